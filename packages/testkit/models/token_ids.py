"""Stands in for a text encoder. A text's vector is its token ids, repeated to fill the output."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        (self.output,) = json.loads(args["model_config"])["output"]

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        texts = request.inputs()[0].as_numpy().astype(np.float32)
        rows = np.stack([np.resize(ids, self.output["dims"]) for ids in texts])
        return triton.InferenceResponse([triton.Tensor(self.output["name"], rows)])
