"""Stands in for a classifier or an image encoder, with an output that shows where pixels landed.

The input, [N, 3, H, W], is cut into 8 by 8 cells. The output is the mean of each channel of each
cell, 192 values, repeated as far as its shape needs. With the parameter `answered`, only that many
of a call's photos get an answer, and the rest get zeros.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import numpy as np
import triton_python_backend_utils as triton

CELLS = 8


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        (self.output,) = config["output"]
        self.answered = config.get("parameters", {}).get("answered")

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        images = request.inputs()[0].as_numpy()
        count, _, height, width = images.shape
        cells = images.reshape(count, 3, CELLS, height // CELLS, CELLS, width // CELLS)
        means = cells.mean(axis=(3, 5), dtype=np.float64).astype(np.float32)
        rows = np.stack([np.resize(row, self.output["dims"]) for row in means])
        if self.answered:
            rows[int(self.answered["string_value"]) :] = 0
        return triton.InferenceResponse([triton.Tensor(self.output["name"], rows)])
