"""Stands in for Triton's ONNX Runtime backend, which the PyTriton wheel lacks.

Like that one, it loads VERSION/model.onnx, fills in outputs where the configuration has none, and
refuses a configuration that the graph contradicts.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
from pathlib import Path
from typing import Any

import onnxruntime
import triton_python_backend_utils as triton

DATATYPES = {"tensor(float)": "TYPE_FP32", "tensor(int64)": "TYPE_INT64"}


class TritonPythonModel:
    @staticmethod
    def auto_complete_config(config: Any) -> Any:
        given = config.as_dict()
        for output in [] if given.get("output") else load().get_outputs():
            dims = sides_of(output)[1 if given["max_batch_size"] else 0 :]
            datatype = DATATYPES[output.type]
            config.add_output({"name": output.name, "data_type": datatype, "dims": dims})
        return config

    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        self.session = load()
        batch = [-1] if config["max_batch_size"] else []
        compare(config["input"], self.session.get_inputs(), batch)
        compare(config["output"], self.session.get_outputs(), batch)

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        inputs = {tensor.name(): tensor.as_numpy() for tensor in request.inputs()}
        names = list(request.requested_output_names())
        outputs = self.session.run(names, inputs)
        return triton.InferenceResponse(list(map(triton.Tensor, names, outputs)))


def load() -> Any:
    path = Path(triton.get_model_dir(), "model.onnx")
    return onnxruntime.InferenceSession(path, providers=["CPUExecutionProvider"])


def sides_of(tensor: Any) -> list[int]:
    return [side if isinstance(side, int) else -1 for side in tensor.shape]


def compare(configured: list[dict[str, Any]], found: list[Any], batch: list[int]) -> None:
    said = {tensor["name"]: batch + [int(side) for side in tensor["dims"]] for tensor in configured}
    real = {tensor.name: sides_of(tensor) for tensor in found}
    if said != real:
        raise triton.TritonModelException(f"config.pbtxt has {said}, but the graph has {real}")
