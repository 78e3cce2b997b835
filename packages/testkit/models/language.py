"""A language model that follows a script, with the tensors of vLLM's or TensorRT-LLM's backend.

The script is the JSON after the prompt's last "@@": {"id": ..., "steps": [...]}. A step is a token,
or one of these:

    {"hex": "f09f"}                           a token of raw bytes
    {"repeat": 9, "text": "a", "every_ms": 5} many tokens
    {"wait": "name"}                          waits for that file in the folder
    {"block": "name"}                         the same as a first step; it holds up the queue
    {"fail": "why", "final": false}           an error
    {"reason": "abort"}                       the finish_reason to end with

With an id, it writes its inputs to <id>.inputs in the folder, and how it ended to <id>.end.
It obeys the token limit and no other option.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import triton_python_backend_utils as triton

FINAL = 1
PROMPT_TOKENS = 7
VLLM_DEFAULT_LIMIT = 16
TOKENS_BETWEEN_CHECKS = 32


class Stopped(Exception):
    """The request has had its final response. The argument says why."""


class Generation:
    def __init__(self, request: triton.InferenceRequest, config: dict[str, Any]) -> None:
        self.sender = request.get_response_sender()
        self.folder = Path(config["parameters"]["folder"]["string_value"])
        self.outputs = [output["name"] for output in config["output"]]
        self.inputs = {tensor.name(): plain(tensor.as_numpy()) for tensor in request.inputs()}
        self.is_vllm = "sampling_parameters" in self.inputs
        _, marker, script = self.input("text_input").rpartition("@@")
        self.script = json.JSONDecoder().raw_decode(script)[0] if marker else {"steps": ["Hi"]}
        self.reason = "stop"
        self.record("inputs", json.dumps(self.inputs))

    def input(self, name: str) -> Any:
        value = self.inputs.get(name)
        while isinstance(value, list):
            value = value[0]
        return value

    def record(self, suffix: str, text: str) -> None:
        if "id" in self.script:
            (self.folder / f"{self.script['id']}.{suffix}").write_text(text)

    def run(self) -> None:
        try:
            self.generate()
            self.record("end", "finished")
        except Stopped as stopped:
            self.record("end", str(stopped))

    def generate(self) -> None:
        limit = self.input("max_tokens") or json.loads(self.input("sampling_parameters")).get(
            "max_tokens", VLLM_DEFAULT_LIMIT
        )
        echo = b"" if self.input("exclude_input_in_output") else self.input("text_input").encode()
        unsent = [echo]
        for count, token in enumerate(self.tokens(), 1):
            if self.input("stream"):
                self.sender.send(self.response(echo + token, 1, "None"))
            else:
                unsent.append(token)
            if count == limit:
                self.reason = "length"
                break
            if count % TOKENS_BETWEEN_CHECKS == 0:
                self.stop_if_cancelled()
        # vLLM's final response carries data. TensorRT-LLM's may be a bare flag.
        bare = self.input("stream") and not self.is_vllm
        last = None if bare else self.response(b"".join(unsent), len(unsent) - 1, self.reason)
        self.sender.send(last, flags=FINAL)

    def tokens(self) -> Iterator[bytes]:
        for step in self.script["steps"]:
            if isinstance(step, str):
                yield step.encode()
            elif "hex" in step:
                yield bytes.fromhex(step["hex"])
            elif "repeat" in step:
                for _ in range(step["repeat"]):
                    yield step["text"].encode()
                    time.sleep(step.get("every_ms", 0) / 1000)
            elif "fail" in step:
                error = triton.InferenceResponse(error=triton.TritonError(step["fail"]))
                if step.get("final", True):
                    self.sender.send(error, flags=FINAL)
                    raise Stopped("failed")
                self.sender.send(error)
            elif "reason" in step:
                self.reason = step["reason"]
            elif "wait" in step:
                self.stop_if_cancelled()
                while not (self.folder / step["wait"]).exists():
                    time.sleep(step.get("every_ms", 10) / 1000)
                    self.stop_if_cancelled()

    def stop_if_cancelled(self) -> None:
        if self.sender.is_cancelled():
            self.sender.send(flags=FINAL)
            raise Stopped("cancelled")

    def response(self, text: bytes, tokens: int, reason: str) -> triton.InferenceResponse:
        count_type = np.uint32 if self.is_vllm else np.int32
        values = {
            "text_output": np.array([text], object),
            "finish_reason": np.array([reason.encode()], object),
            "num_input_tokens": np.array(PROMPT_TOKENS, count_type),
            "num_output_tokens": np.array([tokens], count_type),
        }
        return triton.InferenceResponse(
            [
                triton.Tensor(name, values[name] if self.is_vllm else values[name].reshape(1, 1))
                for name in self.outputs
                if name == "text_output" or self.input(f"return_{name}")
            ]
        )


def plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    if isinstance(value, list):
        return [plain(element) for element in value]
    return value.decode() if isinstance(value, bytes) else value


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        self.config = json.loads(args["model_config"])

    def execute(self, requests: list[triton.InferenceRequest]) -> None:
        for request in requests:
            generation = Generation(request, self.config)
            for step in generation.script["steps"][:1]:
                while isinstance(step, dict) and "block" in step:
                    if (generation.folder / step["block"]).exists():
                        break
                    time.sleep(0.01)
            if triton.using_decoupled_model_transaction_policy(self.config):
                threading.Thread(target=generation.run, daemon=True).start()
            else:
                generation.run()
