"""Has MiniLM's tensors and does next to no work: a token's vector is a row of a random table."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import numpy as np
import triton_python_backend_utils as triton

TABLE = np.random.default_rng(0).standard_normal((1021, 384), np.float32)


class TritonPythonModel:
    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        ids = triton.get_input_tensor_by_name(request, "input_ids").as_numpy()
        vectors = TABLE[ids % len(TABLE)]
        return triton.InferenceResponse([triton.Tensor("last_hidden_state", vectors)])
