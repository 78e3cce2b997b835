"""The service that a team writes by hand to put a text encoder behind OpenAI's API.

Usage: fastapi_embeddings.py PORT TRITON_ADDRESS MODEL TOKENIZER_FILE sync|async
"""

import base64
from typing import Any, Literal

import numpy as np
import orjson
import tokenizers
import tritonclient.grpc as grpcclient
from fastapi import FastAPI, HTTPException, Response
from numpy.typing import NDArray
from pydantic import BaseModel
from serving import async_client, serve

MAX_LENGTH = 256
MAX_BATCH = 32

# Requests already run side by side, so the tokenizer's own threads would only add contention.
tokenizers.set_max_threads(1)


class EmbeddingRequest(BaseModel):
    input: str | list[str]
    encoding_format: Literal["float", "base64"] = "float"


def inputs_for(texts: list[list[int]]) -> list[grpcclient.InferInput]:
    ids = np.zeros((len(texts), max(map(len, texts))), np.int64)
    mask = np.zeros_like(ids)
    for row, text in enumerate(texts):
        ids[row, : len(text)] = text
        mask[row, : len(text)] = 1
    arrays = {"input_ids": ids, "attention_mask": mask, "token_type_ids": np.zeros_like(ids)}
    return [
        grpcclient.InferInput(name, array.shape, "INT64").set_data_from_numpy(array)
        for name, array in arrays.items()
    ]


def pool(result: grpcclient.InferResult, texts: list[list[int]]) -> NDArray[np.float32]:
    hidden = result.as_numpy("last_hidden_state")
    # No masked temporary, and no division for the mean: normalizing makes that unnecessary.
    sums = np.stack([hidden[row, : len(text)].sum(axis=0) for row, text in enumerate(texts)])
    vectors: NDArray[np.float32] = sums / np.linalg.norm(sums, axis=1, keepdims=True)
    return vectors


class Job:
    """One request's texts, in batches of like length."""

    def __init__(self, request: EmbeddingRequest, tokenizer: Any) -> None:
        given = [request.input] if isinstance(request.input, str) else request.input
        texts = [each.ids for each in tokenizer.encode_batch(given, padding=None, truncation=None)]
        if max(map(len, texts)) > MAX_LENGTH:
            raise HTTPException(400, f"A text has more than {MAX_LENGTH} tokens")
        self.packed = request.encoding_format == "base64"
        self.tokens = sum(map(len, texts))
        self.order = sorted(range(len(texts)), key=lambda index: len(texts[index]))
        self.batches = [
            [texts[index] for index in self.order[start : start + MAX_BATCH]]
            for start in range(0, len(texts), MAX_BATCH)
        ]

    def respond(self, model: str, results: list[grpcclient.InferResult]) -> Response:
        vectors = (vector for each in map(pool, results, self.batches) for vector in each)
        embeddings = {
            index: base64.b64encode(vector).decode() if self.packed else vector
            for index, vector in zip(self.order, vectors, strict=True)
        }
        answer = {
            "object": "list",
            "model": model,
            "usage": {"prompt_tokens": self.tokens, "total_tokens": self.tokens},
            "data": [
                {"object": "embedding", "index": index, "embedding": embeddings[index]}
                for index in range(len(embeddings))
            ],
        }
        body = orjson.dumps(answer, option=orjson.OPT_SERIALIZE_NUMPY)
        return Response(body, media_type="application/json")


def create_app(address: str, model: str, tokenizer_file: str, form: str) -> FastAPI:
    app = FastAPI()
    triton = grpcclient.InferenceServerClient(address)
    tokenizer = tokenizers.Tokenizer.from_file(tokenizer_file).compile()

    # FastAPI runs it in its thread pool.
    def embed(request: EmbeddingRequest) -> Response:
        job = Job(request, tokenizer)
        results = [triton.infer(model, inputs_for(each), client_timeout=30) for each in job.batches]
        return job.respond(model, results)

    # All on the event loop, which costs less than handing such short work to a thread.
    async def embed_async(request: EmbeddingRequest) -> Response:
        job = Job(request, tokenizer)
        infer = async_client(address).infer
        results = [await infer(model, inputs_for(each), client_timeout=30) for each in job.batches]
        return job.respond(model, results)

    app.add_api_route("/v1/embeddings", embed if form == "sync" else embed_async, methods=["POST"])
    return app


if __name__ == "__main__":
    serve(create_app)
