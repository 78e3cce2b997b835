"""A text encoder whose vectors show what it was sent, and in how large a call.

`tokens` holds [id, position, rows, length] for each token.
`pooled` holds [first, last, rows, length] for each row: its ids, or a string's bytes.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import time

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        self.input_name = config["input"][0]["name"]
        self.delay_ms = float(config["parameters"].get("delay_ms", {}).get("string_value", 0))
        self.types = {
            output["name"]: triton.triton_string_to_numpy(output["data_type"])
            for output in config["output"]
        }

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        time.sleep(self.delay_ms / 1000)
        given = triton.get_input_tensor_by_name(request, self.input_name).as_numpy()
        strings = given.dtype == object
        rows = [list(row) for row in (given.ravel() if strings else np.atleast_2d(given))]
        outputs = []
        for name, datatype in self.types.items():
            vectors = np.array([self.describe(name, row, len(rows)) for row in rows], datatype)
            outputs.append(
                triton.Tensor(name, vectors if strings or given.ndim == 2 else vectors[0])
            )
        return triton.InferenceResponse(outputs)

    def describe(self, output: str, row: list[int], rows: int) -> list[int] | list[list[int]]:
        if output == "pooled":
            return [row[0], row[-1], rows, len(row)]
        return [[token, position, rows, len(row)] for position, token in enumerate(row)]
