"""A language model that follows a script, and otherwise behaves as its backend's source says.

The script is the JSON after the prompt's last "@@": {"id": ..., "steps": [...]}. A step is a token,
or one of these:

    {"say": "你好", "with": "sentencepiece"}  the tokens of a real tokenizer, or of "byte-level"
    {"hex": "f09f"}                           a token of raw bytes
    {"special": "<eot>", "id": 7}             a special token, which is dropped unless asked for
    {"repeat": 9, "text": "a", "every_ms": 5} many tokens
    {"wait": "name"}                          waits for that file in the folder
    {"block": "name"}                         the same as a first step; it holds up the queue
    {"fail": "why", "final": false}           an error
    {"reason": "abort"}                       the finish_reason to end with

With an id, it adds its inputs to <id>.inputs in the folder, and writes how it ended to <id>.end.
It obeys the token limit and end_id, and no stop string or sampling option.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import base64
import codecs
import functools
import json
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import triton_python_backend_utils as triton

FINAL = 1
PROMPT_TOKENS = 7
TOKENS_BETWEEN_CHECKS = 32
VLLM_DEFAULT_LIMIT = 16
VLLM_KEYS = {
    *("max_tokens", "stop", "seed", "temperature", "top_p", "top_k", "min_p", "lora_name"),
    *("presence_penalty", "frequency_penalty", "repetition_penalty", "stop_token_ids"),
    *("skip_special_tokens", "spaces_between_special_tokens"),
}
LORAS = ["pirate"]


class Stopped(Exception):
    """The request has had its final response. The argument says why."""


class Tokenizer:
    """Turns tokens into text. This one's tokens are their own bytes."""

    def decode(self, tokens: list[Any]) -> str:
        return b"".join(tokens).decode(errors="replace")

    def encode(self, text: str) -> list[Any]:
        return [text.encode()]

    def incrementally(self) -> Callable[[Any], str]:
        """As vLLM decodes: each token in its context, and only whole characters."""
        return codecs.getincrementaldecoder("utf8")("replace").decode


class SentencePiece(Tokenizer):
    """Mistral 7B's. It drops the space before a text's first word."""

    def __init__(self, data: Path) -> None:
        from sentencepiece import SentencePieceProcessor

        self.model = SentencePieceProcessor(str(data / "tokenizer.model.v1"))

    def decode(self, tokens: list[Any]) -> str:
        return str(self.model.decode(tokens))

    def encode(self, text: str) -> list[Any]:
        return list(self.model.encode(text))

    def incrementally(self) -> Callable[[Any], str]:
        tokens, sent = [], ""

        def add(token: Any) -> str:
            nonlocal sent
            tokens.append(token)
            before, sent = sent, self.decode(tokens).rstrip("\ufffd")
            return sent[len(before) :]

        return add


class ByteLevel(Tokenizer):
    """Mistral NeMo's. A token may hold a part of a character."""

    def __init__(self, data: Path) -> None:
        from tiktoken import Encoding

        saved = json.loads((data / "tekken_240718.json").read_bytes())
        config = saved["config"]
        size = config["default_vocab_size"] - config["default_num_special_tokens"]
        ranks = {base64.b64decode(t["token_bytes"]): t["rank"] for t in saved["vocab"][:size]}
        self.model = Encoding(
            "tekken", pat_str=config["pattern"], mergeable_ranks=ranks, special_tokens={}
        )

    def encode(self, text: str) -> list[Any]:
        return list(self.model.decode_tokens_bytes(self.model.encode_ordinary(text)))


@functools.cache
def real_tokenizer(name: str, packages: str) -> Tokenizer:
    sys.path.append(packages)
    kind = SentencePiece if name == "sentencepiece" else ByteLevel
    return kind(Path(packages, "mistral_common/data"))


class Generation:
    """What all layouts share. `piece` says what one streamed response holds."""

    count_type: type = np.int32

    def __init__(self, request: triton.InferenceRequest, config: dict[str, Any]) -> None:
        self.sender = request.get_response_sender()
        self.config = config
        self.parameters = {key: v["string_value"] for key, v in config["parameters"].items()}
        self.folder = Path(self.parameters["folder"])
        self.inputs = {tensor.name(): plain(tensor.as_numpy()) for tensor in request.inputs()}
        _, marker, script = self.input("text_input").rpartition("@@")
        self.script = json.JSONDecoder().raw_decode(script)[0] if marker else {"steps": ["Hi"]}
        self.tokenizer = Tokenizer()
        for step in self.script["steps"]:
            if isinstance(step, dict) and "with" in step:
                self.tokenizer = real_tokenizer(step["with"], self.parameters["packages"])
        self.said: list[Any] = []
        self.reason = "stop"
        self.limit = self.input("max_tokens")
        self.end_ids = [self.input("end_id")]
        self.streams = self.input("stream")
        self.echoes = not self.input("exclude_input_in_output")
        self.keeps_special = False
        self.record("inputs", json.dumps(self.inputs) + "\n", "a")

    def prepare(self) -> None:
        """Reads the options that only this layout has."""

    def piece(self) -> str:
        raise NotImplementedError

    def input(self, name: str) -> Any:
        value = self.inputs.get(name)
        while isinstance(value, list):
            value = value[0]
        return value

    def record(self, suffix: str, text: str, mode: str = "w") -> None:
        if "id" in self.script:
            with (self.folder / f"{self.script['id']}.{suffix}").open(mode) as file:
                file.write(text)

    def run(self) -> None:
        try:
            self.prepare()
            self.generate()
            self.record("end", "finished")
        except Stopped as stopped:
            self.record("end", str(stopped))

    def generate(self) -> None:
        if self.streams and not triton.using_decoupled_model_transaction_policy(self.config):
            self.fail("Streaming is only supported in decoupled mode.")
        for token in self.tokens():
            self.said.append(token)
            if self.streams:
                self.sender.send(self.response(self.piece(), 1, "None"))
            if len(self.said) == self.limit:
                self.reason = "length"
                break
            if len(self.said) % TOKENS_BETWEEN_CHECKS == 0:
                self.stop_if_cancelled()
        if self.streams:
            self.sender.send(self.last_of_stream(), flags=FINAL)
        else:
            text = (self.input("text_input") if self.echoes else "") + self.text()
            self.sender.send(self.response(text, len(self.said), self.reason), flags=FINAL)

    def last_of_stream(self) -> triton.InferenceResponse | None:
        return None

    def text(self) -> str:
        return self.tokenizer.decode(self.said)

    def tokens(self) -> Iterator[Any]:
        for step in self.script["steps"]:
            if isinstance(step, str):
                yield step.encode()
            elif "say" in step:
                yield from self.tokenizer.encode(step["say"])
            elif "hex" in step:
                yield bytes.fromhex(step["hex"])
            elif "special" in step:
                if step.get("id", -1) in self.end_ids:
                    return
                yield step["special"].encode() if self.keeps_special else b""
            elif "repeat" in step:
                for _ in range(step["repeat"]):
                    yield step["text"].encode()
                    time.sleep(step.get("every_ms", 0) / 1000)
            elif "fail" in step:
                self.fail(step["fail"], step.get("final", True))
            elif "reason" in step:
                self.reason = step["reason"]
            elif "wait" in step:
                self.stop_if_cancelled()
                while not (self.folder / step["wait"]).exists():
                    time.sleep(step.get("every_ms", 10) / 1000)
                    self.stop_if_cancelled()

    def fail(self, why: str, final: bool = True) -> None:
        error = triton.InferenceResponse(error=triton.TritonError(why))
        self.sender.send(error, flags=FINAL if final else 0)
        if final:
            raise Stopped("failed")

    def stop_if_cancelled(self) -> None:
        if self.sender.is_cancelled():
            self.sender.send(flags=FINAL)
            raise Stopped("cancelled")

    def response(self, text: str, tokens: int, reason: str) -> triton.InferenceResponse:
        values = {
            "text_output": np.array([text.encode()], object),
            "finish_reason": np.array([reason.encode()], object),
            "num_input_tokens": np.array(PROMPT_TOKENS, self.count_type),
            "num_output_tokens": np.array([tokens], self.count_type),
        }
        if self.input("return_log_probs"):
            values["output_log_probs"] = np.zeros((1, 1, tokens), np.float32)
        shape = (1, 1) if self.config["max_batch_size"] > 0 else None
        return triton.InferenceResponse(
            [
                triton.Tensor(name, value.reshape(shape) if shape and value.ndim < 2 else value)
                for name, value in values.items()
                if name in ("text_output", "output_log_probs") or self.input(f"return_{name}")
            ]
        )


class Vllm(Generation):
    """Streams the new text, in whole characters."""

    count_type = np.uint32

    def prepare(self) -> None:
        options = json.loads(self.input("sampling_parameters") or "{}")
        lora = options.get("lora_name")
        if lora is not None and lora not in LORAS:
            self.fail(f"LoRA {lora} is not supported, we currently support {LORAS}")
        # The real cause goes only to the server's log.
        if not set(options) <= {*VLLM_KEYS, self.parameters["json_key"]}:
            self.fail("Error generating stream: 'NoneType' object has no attribute 'lora_name'")
        for image in self.inputs.get("image", []):
            if not base64.b64decode(image + "==").startswith((b"\xff\xd8", b"\x89PNG")):
                self.fail("Error generating stream: cannot identify image file <_io.BytesIO>")
        self.limit = options.get("max_tokens", VLLM_DEFAULT_LIMIT)
        self.end_ids = options.get("stop_token_ids", [])
        self.keeps_special = not options.get("skip_special_tokens", True)
        self.add = self.tokenizer.incrementally()

    def piece(self) -> str:
        return self.add(self.said[-1])

    def last_of_stream(self) -> triton.InferenceResponse:
        return self.response("", 0, self.reason)


class Ensemble(Generation):
    """Also the BLS model. It decodes each token alone, or with accumulate_tokens all so far."""

    def piece(self) -> str:
        if self.parameters.get("accumulate_tokens", "").lower() in ("true", "yes", "1", "t"):
            return self.text()
        return self.tokenizer.decode(self.said[-1:])


class LlmApi(Generation):
    """Streams all the text so far."""

    def prepare(self) -> None:
        if "sampling_param_stop" in self.inputs:
            self.fail("Error generating request: the tokenizer takes no bytes")
        self.limit = self.input("sampling_param_max_tokens")
        self.streams = self.input("streaming")
        self.echoes = not self.input("sampling_param_exclude_input_from_output")

    def piece(self) -> str:
        return self.text()

    def last_of_stream(self) -> triton.InferenceResponse:
        return self.response(self.text(), 0, self.reason)


def plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    if isinstance(value, list):
        return [plain(element) for element in value]
    return value.decode() if isinstance(value, bytes) else value


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        self.config = json.loads(args["model_config"])
        kinds = {"vllm": Vllm, "ensemble": Ensemble, "llm-api": LlmApi}
        self.kind = kinds[self.config["parameters"]["kind"]["string_value"]]

    def execute(self, requests: list[triton.InferenceRequest]) -> None:
        for request in requests:
            generation = self.kind(request, self.config)
            for step in generation.script["steps"][:1]:
                while isinstance(step, dict) and "block" in step:
                    if (generation.folder / step["block"]).exists():
                        break
                    time.sleep(0.01)
            if triton.using_decoupled_model_transaction_policy(self.config):
                threading.Thread(target=generation.run, daemon=True).start()
            else:
                generation.run()
