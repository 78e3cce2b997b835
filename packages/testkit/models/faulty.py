"""A model that breaks on request, while its server goes on saying that it is ready.

While its `folder` holds a file named `fail`, every call fails. While it holds one named `hang`,
calls wait. The text "poison" always fails, "crash" kills the server, and the first "break" makes
the file `fail`. Otherwise `pooled` holds [first, last, rows, length] for each row: its numbers, or
a string's bytes.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import os
import signal
import time
from pathlib import Path

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        self.folder = Path(json.loads(args["model_config"])["parameters"]["folder"]["string_value"])
        self.has_broken = False

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        while (self.folder / "hang").exists():
            time.sleep(0.02)
        given = request.inputs()[0].as_numpy()
        texts = list(given.ravel()) if given.dtype == object else []
        if b"crash" in texts:
            os.kill(os.getppid(), signal.SIGKILL)
        if b"break" in texts and not self.has_broken:
            self.has_broken = True
            (self.folder / "fail").touch()
        if b"poison" in texts or (self.folder / "fail").exists():
            return triton.InferenceResponse(error=triton.TritonError("CUDA error: launch failure"))
        rows = texts or list(given)
        pooled = np.array([[row[0], row[-1], len(rows), len(row)] for row in rows], np.float32)
        return triton.InferenceResponse([triton.Tensor("pooled", pooled)])
