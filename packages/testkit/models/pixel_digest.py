"""Stands in for an ImageNet classifier, with scores that change if any one input value does.

Each value must be an 8-bit level after ImageNet's normalization, within rounding. The scores are a
hash of those levels.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import hashlib

import numpy as np
import triton_python_backend_utils as triton

MEAN = np.array([0.485, 0.456, 0.406], np.float32).reshape(3, 1, 1)
STD = np.array([0.229, 0.224, 0.225], np.float32).reshape(3, 1, 1)
CLASSES = 1000
TOLERANCE_LEVELS = 0.001


class TritonPythonModel:
    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        values = request.inputs()[0].as_numpy() * (255 * STD) + 255 * MEAN
        levels = np.rint(values).clip(0, 255)
        if not np.abs(values - levels).max() <= TOLERANCE_LEVELS:
            return triton.InferenceResponse(error=triton.TritonError("A value is not a level"))
        digests = [hashlib.sha256(photo.astype(np.uint8).tobytes()).digest() for photo in levels]
        rows = [np.random.default_rng(list(each)).permutation(CLASSES) / 10 for each in digests]
        return triton.InferenceResponse([triton.Tensor("logits", np.array(rows, np.float32))])
