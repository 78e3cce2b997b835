"""A rerank service as an expert leaves it: Rust's tokenizer, shared memory and little padding.

Usage: fastapi_rerank.py PORT TRITON_ADDRESS MODEL TOKENIZER_FILE
"""

import asyncio
import mmap
import uuid
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager
from pathlib import Path

import numpy as np
import orjson
import tokenizers
import tritonclient.grpc.aio as grpcclient
from fastapi import FastAPI, Request, Response
from numpy.typing import NDArray
from pydantic import BaseModel, Field
from serving import serve

INPUTS = ("input_ids", "attention_mask", "token_type_ids")
TRUNCATION = tokenizers.Truncation(512)
SLOTS = 16
# Conch's limits on a call, so that both make the same calls.
MAX_ROWS = 64
MAX_TOKENS = 8192
FREE_PADDING = 256

# Requests already run side by side, so the tokenizer's own threads would only add contention.
tokenizers.set_max_threads(1)


class RerankRequest(BaseModel):
    query: str
    documents: list[str] = Field(min_length=1, max_length=1000)
    top_n: int | None = None


class Slot:
    """A mapped file that Triton reads."""

    def __init__(self) -> None:
        self.name = f"fastapi-rerank-{uuid.uuid4().hex}"
        self.path = Path("/dev/shm", self.name)
        # Open for as long as the slot lives, which is also how the benchmark counts its size.
        self.file = self.path.open("w+b")
        self.file.truncate(len(INPUTS) * MAX_TOKENS * 8)
        self.values = np.frombuffer(mmap.mmap(self.file.fileno(), 0), np.int64)

    def fill(self, encodings: list[tokenizers.Encoding], lengths: list[int]) -> list[object]:
        shape = (len(lengths), lengths[0])
        tensors = self.values[: len(INPUTS) * shape[0] * shape[1]].reshape(len(INPUTS), *shape)
        tensors.fill(0)
        ids, mask, types = tensors
        for row, (encoding, length) in enumerate(zip(encodings, lengths, strict=True)):
            ids[row, :length] = np.from_dlpack(encoding.ids_dlpack)
            types[row, :length] = np.from_dlpack(encoding.type_ids_dlpack)
        np.less(np.arange(shape[1]), np.array(lengths)[:, None], out=mask)
        return [
            grpcclient.InferInput(name, shape, "INT64").set_shared_memory(
                self.name, ids.nbytes, place * ids.nbytes
            )
            for place, name in enumerate(INPUTS)
        ]


def group_by_length(lengths: list[int]) -> Iterator[list[int]]:
    group: list[int] = []
    tokens = 0
    for index in sorted(range(len(lengths)), key=lengths.__getitem__, reverse=True):
        tokens += lengths[index]
        if group:
            padded = (len(group) + 1) * lengths[group[0]]
            wasteful = padded - tokens > max(FREE_PADDING, tokens / 4)
            if len(group) == MAX_ROWS or padded > MAX_TOKENS or wasteful:
                yield group
                group, tokens = [], lengths[index]
        group.append(index)
    yield group


class Reranker:
    def __init__(self, address: str, model: str, tokenizer_file: str) -> None:
        self.model = model
        self.triton = grpcclient.InferenceServerClient(address)
        self.tokenizer = tokenizers.Tokenizer.from_file(tokenizer_file).compile()
        # The last slot used is the first reused, while it may still be in the CPU's cache.
        self.idle: asyncio.LifoQueue[Slot] = asyncio.LifoQueue()

    async def add_slot(self) -> None:
        slot = Slot()
        try:
            size = slot.values.nbytes
            await self.triton.register_system_shared_memory(slot.name, f"/{slot.name}", size)
        finally:
            slot.path.unlink()  # Both processes have it mapped by now.
        self.idle.put_nowait(slot)

    async def score(self, query: str, documents: list[str]) -> tuple[NDArray[np.float64], int]:
        # On the event loop, which takes less CPU than handing it to a thread.
        pairs = [(query, document) for document in documents]
        encodings = self.tokenizer.encode_batch(pairs, padding=None, truncation=TRUNCATION)
        lengths = [len(encoding) for encoding in encodings]
        logits = np.empty(len(documents))

        async def infer(group: list[int]) -> None:
            slot = await self.idle.get()
            try:
                inputs = slot.fill([encodings[i] for i in group], [lengths[i] for i in group])
                result = await self.triton.infer(self.model, inputs, client_timeout=30)
            finally:
                self.idle.put_nowait(slot)
            logits[group] = result.as_numpy("logits")[:, 0]

        await asyncio.gather(*map(infer, group_by_length(lengths)))
        return logits, sum(lengths)


def create_app(address: str, model: str, tokenizer_file: str) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, Reranker]]:
        reranker = Reranker(address, model, tokenizer_file)
        for _slot in range(SLOTS):
            await reranker.add_slot()
        yield {"reranker": reranker}

    app = FastAPI(lifespan=lifespan)

    @app.post("/v2/rerank")
    async def rerank(request: Request) -> Response:
        asked = RerankRequest.model_validate_json(await request.body())
        logits, tokens = await request.state.reranker.score(asked.query, asked.documents)
        order = np.argsort(-logits, kind="stable")[: asked.top_n]
        scores = 1 / (1 + np.exp(-logits[order]))
        answer = {
            "id": uuid.uuid4().hex,
            "model": model,
            "usage": {"prompt_tokens": tokens, "total_tokens": tokens},
            "results": [
                {"index": index, "relevance_score": score}
                for index, score in zip(order.tolist(), scores.tolist(), strict=True)
            ],
        }
        return Response(orjson.dumps(answer), media_type="application/json")

    return app


if __name__ == "__main__":
    serve(create_app)
