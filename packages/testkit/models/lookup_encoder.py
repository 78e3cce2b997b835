"""Has MiniLM's tensors and does next to no work: a token's vector is a row of a random table."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import time

import numpy as np
import triton_python_backend_utils as triton

TABLE = np.random.default_rng(0).standard_normal((1021, 384), np.float32)


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        given = json.loads(args["model_config"]).get("parameters", {})
        # A call takes `delay_ms` whatever its batch, and fails if it holds the token `fail_id`.
        self.delay_ms = float(given.get("delay_ms", {}).get("string_value", 0))
        self.fail_id = int(given.get("fail_id", {}).get("string_value", -1))

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        if self.delay_ms:
            time.sleep(self.delay_ms / 1000)
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        ids = triton.get_input_tensor_by_name(request, "input_ids").as_numpy()
        if self.fail_id >= 0 and self.fail_id in ids:
            return triton.InferenceResponse(error=triton.TritonError("a bad token"))
        vectors = TABLE[ids % len(TABLE)]
        return triton.InferenceResponse([triton.Tensor("last_hidden_state", vectors)])
