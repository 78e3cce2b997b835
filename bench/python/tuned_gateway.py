"""The same service as an expert leaves it: reduced decoding, reused buffers and shared memory.

Importing fastapi_gateway also applies its settings for OpenCV's threads and Starlette's uploads.

Usage: tuned_gateway.py PORT TRITON_ADDRESS MODEL sync|async
"""

import asyncio
import io
import uuid
from pathlib import Path

import cv2
import numpy as np
import tritonclient.grpc as grpcclient
from fastapi import FastAPI, HTTPException, Request, Response
from fastapi_gateway import PAD, SIDE, Placement, respond
from PIL import Image
from serving import async_client, in_thread, serve
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile

SLOTS = 8
SHAPE = (1, 3, SIDE, SIDE)
SCALE = 1 / 255
REDUCED = {
    8: cv2.IMREAD_REDUCED_COLOR_8,
    4: cv2.IMREAD_REDUCED_COLOR_4,
    2: cv2.IMREAD_REDUCED_COLOR_2,
    1: cv2.IMREAD_COLOR,
}


class Slot:
    """A mapped file that Triton reads, and the buffers that fill it."""

    def __init__(self) -> None:
        self.name = f"tuned-gateway-{uuid.uuid4().hex}"
        self.path = Path("/dev/shm", self.name)
        # Open for as long as the slot lives, which is also how the benchmark counts its size.
        self.file = self.path.open("w+b")
        self.tensor = np.asarray(np.memmap(self.file, np.float32, "w+", shape=SHAPE))
        self.input = grpcclient.InferInput("images", SHAPE, "FP32")
        self.input.set_shared_memory(self.name, self.tensor.nbytes)
        self.resized = np.empty(3 * SIDE * SIDE, np.uint8)
        self.planes = np.empty((3, SIDE * SIDE), np.uint8)
        self.placement: Placement | None = None

    def fill(self, jpeg: bytes) -> tuple[Placement, tuple[int, int]]:
        size = Image.open(io.BytesIO(jpeg)).size  # Reads only the header.
        scale = SIDE / max(size)
        shrink = next(by for by in REDUCED if by == 1 or by * scale <= 1)
        photo = cv2.imdecode(np.frombuffer(jpeg, np.uint8), REDUCED[shrink])
        if photo is None:
            raise HTTPException(400, "The upload is not an image")
        if (photo.shape[1] > photo.shape[0]) != (size[0] > size[1]):
            size = (size[1], size[0])  # OpenCV has turned it upright.
        return self.write(photo, size), size

    def write(self, photo: cv2.typing.MatLike, size: tuple[int, int]) -> Placement:
        """`size` is the photo's before any reduced decoding."""
        scale = SIDE / max(size)
        width, height = (round(side * scale) for side in size)
        if photo.shape[:2] != (height, width):
            into = self.resized[: 3 * height * width].reshape(height, width, 3)
            photo = cv2.resize(photo, (width, height), into, interpolation=cv2.INTER_LINEAR)
        at = Placement((SIDE - width) // 2, (SIDE - height) // 2, width, height)
        rows, columns = slice(at.top, at.top + height), slice(at.left, at.left + width)
        if at != self.placement:
            self.pad(rows, columns)
            self.placement = at

        planes = [plane[: height * width].reshape(height, width) for plane in self.planes]
        for channel, plane in zip(reversed(cv2.split(photo, planes)), self.tensor[0], strict=True):
            # OpenCV widens and scales in one pass, where numpy goes through a buffer.
            cv2.addWeighted(channel, SCALE, channel, 0, 0, plane[rows, columns], cv2.CV_32F)
        return at

    def pad(self, rows: slice, columns: slice) -> None:
        level = PAD[0] * SCALE
        self.tensor[..., : rows.start, :] = self.tensor[..., rows.stop :, :] = level
        self.tensor[..., rows, : columns.start] = self.tensor[..., rows, columns.stop :] = level


def create_app(address: str, model: str, form: str) -> FastAPI:
    app = FastAPI()
    triton = grpcclient.InferenceServerClient(address)
    # The last slot used is the first reused, while it may still be in the CPU's cache.
    idle: asyncio.LifoQueue[Slot] = asyncio.LifoQueue()
    for _ in range(SLOTS):
        slot = Slot()
        try:
            triton.register_system_shared_memory(slot.name, f"/{slot.name}", slot.tensor.nbytes)
        finally:
            slot.path.unlink()  # Both processes have it mapped by now.
        idle.put_nowait(slot)

    def answer(slot: Slot, jpeg: bytes, confidence: float) -> Response:
        at, size = slot.fill(jpeg)
        return respond(triton.infer(model, [slot.input], client_timeout=30), at, size, confidence)

    @app.post("/v1/detect")
    async def detect(request: Request, confidence: float = 0.25) -> Response:
        image = (await request.form()).get("image")
        if not isinstance(image, UploadFile):
            raise HTTPException(400, "The form has no image")
        jpeg = await image.read()
        slot = await idle.get()
        try:
            if form == "sync":
                # What FastAPI does with a handler that is not async.
                return await run_in_threadpool(answer, slot, jpeg, confidence)
            at, size = await in_thread(slot.fill, jpeg)
            result = await async_client(address).infer(model, [slot.input], client_timeout=30)
        finally:
            idle.put_nowait(slot)
        return respond(result, at, size, confidence)

    return app


if __name__ == "__main__":
    serve(create_app)
