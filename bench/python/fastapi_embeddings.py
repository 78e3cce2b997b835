"""The service that a team writes by hand to put a text encoder behind OpenAI's API.

Usage: fastapi_embeddings.py PORT TRITON_ADDRESS MODEL TOKENIZER_FILE
"""

import base64
from typing import Literal

import numpy as np
import orjson
import tokenizers
import tritonclient.grpc as grpcclient
from fastapi import FastAPI, HTTPException, Response
from numpy.typing import NDArray
from pydantic import BaseModel
from serving import serve

MAX_LENGTH = 256
MAX_BATCH = 32

# Requests already run side by side, so the tokenizer's own threads would only add contention.
tokenizers.set_max_threads(1)


class EmbeddingRequest(BaseModel):
    input: str | list[str]
    encoding_format: Literal["float", "base64"] = "float"


def encode_batch(
    triton: grpcclient.InferenceServerClient, model: str, texts: list[list[int]]
) -> NDArray[np.float32]:
    ids = np.zeros((len(texts), max(map(len, texts))), np.int64)
    mask = np.zeros_like(ids)
    for row, text in enumerate(texts):
        ids[row, : len(text)] = text
        mask[row, : len(text)] = 1
    arrays = {"input_ids": ids, "attention_mask": mask, "token_type_ids": np.zeros_like(ids)}
    inputs = [
        grpcclient.InferInput(name, array.shape, "INT64").set_data_from_numpy(array)
        for name, array in arrays.items()
    ]
    hidden = triton.infer(model, inputs, client_timeout=30).as_numpy("last_hidden_state")

    # No masked temporary, and no division for the mean: normalizing makes that unnecessary.
    sums = np.stack([hidden[row, : len(text)].sum(axis=0) for row, text in enumerate(texts)])
    vectors: NDArray[np.float32] = sums / np.linalg.norm(sums, axis=1, keepdims=True)
    return vectors


def create_app(address: str, model: str, tokenizer_file: str) -> FastAPI:
    app = FastAPI()
    triton = grpcclient.InferenceServerClient(address)
    tokenizer = tokenizers.Tokenizer.from_file(tokenizer_file).compile()

    # Not async, so FastAPI runs it in its thread pool.
    @app.post("/v1/embeddings")
    def embed(request: EmbeddingRequest) -> Response:
        given = [request.input] if isinstance(request.input, str) else request.input
        texts = [each.ids for each in tokenizer.encode_batch(given, padding=None, truncation=None)]
        if max(map(len, texts)) > MAX_LENGTH:
            raise HTTPException(400, f"A text has more than {MAX_LENGTH} tokens")

        by_length = sorted(range(len(texts)), key=lambda index: len(texts[index]))
        embeddings: dict[int, str | NDArray[np.float32]] = {}
        for start in range(0, len(texts), MAX_BATCH):
            indexes = by_length[start : start + MAX_BATCH]
            vectors = encode_batch(triton, model, [texts[index] for index in indexes])
            for index, vector in zip(indexes, vectors, strict=True):
                packed = request.encoding_format == "base64"
                embeddings[index] = base64.b64encode(vector).decode() if packed else vector

        tokens = sum(map(len, texts))
        answer = {
            "object": "list",
            "model": model,
            "usage": {"prompt_tokens": tokens, "total_tokens": tokens},
            "data": [
                {"object": "embedding", "index": index, "embedding": embeddings[index]}
                for index in range(len(texts))
            ],
        }
        body = orjson.dumps(answer, option=orjson.OPT_SERIALIZE_NUMPY)
        return Response(body, media_type="application/json")

    return app


if __name__ == "__main__":
    serve(create_app)
