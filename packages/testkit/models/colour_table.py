"""A detector with YOLOv8's raw output, which is large enough to come back through shared memory.

Each photo gets one box, of class 0, whose score is 0.3 plus half its middle pixel's red.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        images = request.inputs()[0].as_numpy()
        table = np.zeros((len(images), 7, 8400), np.float32)
        table[:, :4, 0] = (320, 320, 100, 100)
        table[:, 4, 0] = 0.3 + images[:, 0, 320, 320] / 2
        return triton.InferenceResponse([triton.Tensor("output0", table)])
