"""Streams text_input back as text_output, one byte a response. A "!" is an error."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def execute(self, requests: list[triton.InferenceRequest]) -> None:
        for request in requests:
            sender = request.get_response_sender()
            text = triton.get_input_tensor_by_name(request, "text_input").as_numpy().item()
            for byte in text:
                sender.send(respond(bytes([byte])))
            sender.send(flags=triton.TRITONSERVER_RESPONSE_COMPLETE_FINAL)


def respond(piece: bytes) -> triton.InferenceResponse:
    if piece == b"!":
        return triton.InferenceResponse(error=triton.TritonError("cannot spell that"))
    return triton.InferenceResponse([triton.Tensor("text_output", np.array([piece], dtype=object))])
