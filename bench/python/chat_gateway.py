"""The service that a team writes by hand to stream OpenAI chat from Triton's vLLM backend.

Usage: chat_gateway.py PORT TRITON_ADDRESS MODEL
"""

import codecs
import time
import uuid
from collections.abc import AsyncIterator
from typing import Any

import numpy as np
import orjson
import tritonclient.grpc.aio as grpcclient
from fastapi import FastAPI
from fastapi.responses import StreamingResponse
from pydantic import BaseModel
from serving import serve

FLAGS = (
    "stream",
    "exclude_input_in_output",
    "return_finish_reason",
    "return_num_input_tokens",
    "return_num_output_tokens",
)


class Message(BaseModel):
    role: str
    content: str


class ChatRequest(BaseModel):
    messages: list[Message]
    max_tokens: int = 1024
    temperature: float = 1


def inputs_for(chat: ChatRequest) -> list[grpcclient.InferInput]:
    turns = "".join(f"<|im_start|>{m.role}\n{m.content}<|im_end|>\n" for m in chat.messages)
    texts = {
        "text_input": f"{turns}<|im_start|>assistant\n".encode(),
        "sampling_parameters": orjson.dumps(chat.model_dump(exclude={"messages"})),
    }
    return [
        grpcclient.InferInput(name, [1], "BYTES").set_data_from_numpy(np.array([text], object))
        for name, text in texts.items()
    ] + [
        grpcclient.InferInput(name, [1], "BOOL").set_data_from_numpy(np.array([True]))
        for name in FLAGS
    ]


async def events(
    triton: grpcclient.InferenceServerClient, model: str, chat: ChatRequest
) -> AsyncIterator[bytes]:
    envelope = {
        "id": f"chatcmpl-{uuid.uuid4()}",
        "object": "chat.completion.chunk",
        "created": int(time.time()),
        "model": model,
    }

    def event(**fields: object) -> bytes:
        return b"data: %b\n\n" % orjson.dumps(envelope | fields)

    def chunk(delta: dict[str, str], reason: str | None = None) -> bytes:
        return event(choices=[{"index": 0, "delta": delta, "finish_reason": reason}])

    async def requests() -> AsyncIterator[dict[str, Any]]:
        yield {"model_name": model, "inputs": inputs_for(chat)}

    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    role = {"role": "assistant"}
    tokens = 0
    responses = triton.stream_infer(requests())
    try:
        async for result, error in responses:
            if error:
                yield event(error={"message": str(error)})
                return
            # The raw bytes cost far less than as_numpy, which builds an array for each output.
            response = result.get_response()
            names = (output.name for output in response.outputs)
            raw = dict(zip(names, response.raw_output_contents, strict=True))
            tokens += int.from_bytes(raw["num_output_tokens"], "little")
            if text := decoder.decode(raw["text_output"][4:]):
                yield chunk(role | {"content": text})
                role = {}
    except BaseException:
        responses.cancel()
        raise

    prompt_tokens = int.from_bytes(raw["num_input_tokens"], "little")
    usage = {
        "prompt_tokens": prompt_tokens,
        "completion_tokens": tokens,
        "total_tokens": prompt_tokens + tokens,
    }
    last = chunk({}, raw["finish_reason"][4:].decode())
    yield last + event(choices=[], usage=usage) + b"data: [DONE]\n\n"


def create_app(address: str, model: str) -> FastAPI:
    app = FastAPI()
    triton: grpcclient.InferenceServerClient | None = None

    @app.post("/v1/chat/completions")
    async def complete(chat: ChatRequest) -> StreamingResponse:
        nonlocal triton
        # The channel belongs to the event loop that opens it.
        triton = triton or grpcclient.InferenceServerClient(address)
        return StreamingResponse(events(triton, model, chat), media_type="text/event-stream")

    return app


if __name__ == "__main__":
    serve(create_app)
