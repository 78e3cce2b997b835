"""Has a cross-encoder's tensors and does next to no work.

A row's score is the sum of a weight for each of its tokens, which depends on the token's id, type
and position. So it changes if a token is lost, moved, mistyped or read from the padding. With more
than one class, class `c` gets that score times `c - 1`.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        (output,) = json.loads(args["model_config"])["output"]
        self.name = output["name"]
        classes = int(output["dims"][-1])
        self.factors = np.arange(classes) - 1 if classes > 1 else np.ones(1)

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        given = {tensor.name(): tensor.as_numpy() for tensor in request.inputs()}
        ids = given["input_ids"]
        mixed = ids * (np.arange(ids.shape[1]) + 1) + 50 * given.get("token_type_ids", 0)
        scores = ((mixed % 101 - 50) * given["attention_mask"]).sum(axis=1) / 256
        logits = np.outer(scores, self.factors).astype(np.float32)
        return triton.InferenceResponse([triton.Tensor(self.name, logits)])
