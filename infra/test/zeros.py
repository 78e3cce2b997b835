"""Stands in for a model's weights: answers with zeros of each configured output's shape."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        self.outputs = json.loads(args["model_config"])["output"]

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(len(request.inputs()[0].as_numpy())) for request in requests]

    def answer(self, count: int) -> triton.InferenceResponse:
        return triton.InferenceResponse(
            [
                triton.Tensor(output["name"], np.zeros((count, *output["dims"]), np.float32))
                for output in self.outputs
            ]
        )
