"""Returns each input X as the output X_out, after a delay if one is asked for."""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import time

import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        self.delay_ms = config["parameters"]["delay_ms"]["string_value"]
        self.types = {each["name"]: each["data_type"] for each in config["input"]}
        self.decoupled = triton.using_decoupled_model_transaction_policy(config)

    def execute(
        self, requests: list[triton.InferenceRequest]
    ) -> list[triton.InferenceResponse] | None:
        responses = [self.answer(request) for request in requests]
        if not self.decoupled:
            return responses
        for request, response in zip(requests, responses, strict=True):
            request.get_response_sender().send(
                response, flags=triton.TRITONSERVER_RESPONSE_COMPLETE_FINAL
            )
        return None

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        parameters = json.loads(request.parameters())
        time.sleep(float(parameters.get("delay_ms", self.delay_ms)) / 1000)
        if "fail" in parameters:
            return triton.InferenceResponse(error=triton.TritonError(str(parameters["fail"])))
        return triton.InferenceResponse([self.echo(each) for each in request.inputs()])

    def echo(self, tensor: triton.Tensor) -> triton.Tensor:
        name = f"{tensor.name()}_out"
        if self.types[tensor.name()] == "TYPE_BF16":  # numpy has no such type.
            return triton.Tensor.from_dlpack(name, tensor.to_dlpack())
        return triton.Tensor(name, tensor.as_numpy())
