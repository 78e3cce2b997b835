"""Runs the ONNX file that the model's `path` parameter names."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import onnxruntime
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self.session = onnxruntime.InferenceSession(
            config["parameters"]["path"]["string_value"], options, ["CPUExecutionProvider"]
        )
        self.output_names = [output["name"] for output in config["output"]]

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        inputs = {tensor.name(): tensor.as_numpy() for tensor in request.inputs()}
        outputs = self.session.run(self.output_names, inputs)
        return triton.InferenceResponse(list(map(triton.Tensor, self.output_names, outputs)))
