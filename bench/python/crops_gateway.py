"""Detects and then embeds each box, as an expert would: one decode, reused buffers, shared memory.

Usage: crops_gateway.py PORT TRITON_ADDRESS DETECTOR ENCODER opencv|pillow
"""

import asyncio
import os
import uuid
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from pathlib import Path

import cv2
import numpy as np
import orjson
import tritonclient.grpc.aio as grpcclient
from fastapi import FastAPI, HTTPException, Request, Response
from fastapi_gateway import Placement, read_detections
from PIL import Image
from serving import serve
from tuned_gateway import SLOTS, Slot

SIDE = 224
MOST_BOXES = 20
MEAN = (0.485, 0.456, 0.406)
STD = (0.229, 0.224, 0.225)

Photo = cv2.typing.MatLike


class CropSlot(Slot):
    """Also a second mapped file, for one photo's boxes."""

    def __init__(self) -> None:
        super().__init__()
        self.crops_name = f"crops-gateway-{uuid.uuid4().hex}"
        self.crops_path = Path("/dev/shm", self.crops_name)
        self.crops_file = self.crops_path.open("w+b")
        shape = (MOST_BOXES, 3, SIDE, SIDE)
        self.crops = np.asarray(np.memmap(self.crops_file, np.float32, "w+", shape=shape))
        self.crop = np.empty((SIDE, SIDE, 3), np.uint8)
        self.crop_planes = list(np.empty((3, SIDE, SIDE), np.uint8))

    def decode(self, jpeg: bytes) -> tuple[Photo, Placement]:
        photo = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_COLOR)
        if photo is None:
            raise HTTPException(400, "The upload is not an image")
        return photo, self.write(photo, (photo.shape[1], photo.shape[0]))

    def cut(self, photo: Photo, boxes: list[dict[str, float]], with_pillow: bool) -> None:
        height, width = photo.shape[:2]
        # Resizing treats each channel alike, so Pillow may be given BGR.
        whole = Image.fromarray(photo) if with_pillow else None
        for box, tensor in zip(boxes, self.crops, strict=False):
            left, right = int(box["x1"] * width), int(box["x2"] * width)
            top, bottom = int(box["y1"] * height), int(box["y2"] * height)
            crop: Photo
            if whole:
                part = whole.crop((left, top, right, bottom))
                crop = np.asarray(part.resize((SIDE, SIDE), Image.Resampling.BICUBIC))
            else:
                crop = cv2.resize(photo[top:bottom, left:right], (SIDE, SIDE), self.crop)
            channels = reversed(cv2.split(crop, self.crop_planes))
            for channel, plane, mean, std in zip(channels, tensor, MEAN, STD, strict=True):
                cv2.addWeighted(channel, 1 / 255 / std, channel, 0, -mean / std, plane, cv2.CV_32F)


class Service:
    def __init__(self, address: str, detector: str, encoder: str, resizer: str) -> None:
        self.detector, self.encoder = detector, encoder
        self.with_pillow = resizer == "pillow"
        self.triton = grpcclient.InferenceServerClient(address)
        self.threads = ThreadPoolExecutor(os.cpu_count())
        self.idle: asyncio.LifoQueue[CropSlot] = asyncio.LifoQueue()

    async def add_slot(self) -> None:
        slot = CropSlot()
        for path, tensor in ((slot.path, slot.tensor), (slot.crops_path, slot.crops)):
            try:
                name = path.name
                await self.triton.register_system_shared_memory(name, f"/{name}", tensor.nbytes)
            finally:
                path.unlink()
        self.idle.put_nowait(slot)

    async def answer(self, jpeg: bytes) -> dict[str, object]:
        in_thread = asyncio.get_running_loop().run_in_executor
        slot = await self.idle.get()
        try:
            photo, placement = await in_thread(self.threads, slot.decode, jpeg)
            found = await self.triton.infer(self.detector, [slot.input], client_timeout=30)
            boxes = read_detections(found, placement, 0.25)[:MOST_BOXES]
            await in_thread(self.threads, slot.cut, photo, boxes, self.with_pillow)
            crops = slot.crops[: len(boxes)]
            given = grpcclient.InferInput("images", crops.shape, "FP32")
            given.set_shared_memory(slot.crops_name, crops.nbytes)
            embedded = await self.triton.infer(self.encoder, [given], client_timeout=30)
        finally:
            self.idle.put_nowait(slot)
        vectors = embedded.as_numpy("cells")
        vectors = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
        return {
            "detections": [
                {**box, "embedding": vector} for box, vector in zip(boxes, vectors, strict=True)
            ],
            "num_detections": len(boxes),
            "status": "success",
            "image": {"width": photo.shape[1], "height": photo.shape[0]},
        }


def create_app(*arguments: str) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[dict[str, Service]]:
        service = Service(*arguments)
        for _slot in range(SLOTS):
            await service.add_slot()
        yield {"service": service}

    app = FastAPI(lifespan=lifespan)

    @app.post("/v1/detect")
    async def detect(request: Request) -> Response:
        answer = await request.state.service.answer(await request.body())
        body = orjson.dumps(answer, option=orjson.OPT_SERIALIZE_NUMPY)
        return Response(body, media_type="application/json")

    return app


if __name__ == "__main__":
    serve(create_app)
