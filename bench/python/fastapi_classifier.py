"""The service that a team writes to put a hub classifier behind HTTP, with its own image processor.

Usage: fastapi_classifier.py PORT TRITON_ADDRESS MODEL HUB_NAME sync|async
"""

import io

import numpy as np
import orjson
import tritonclient.grpc as grpcclient
from fastapi import FastAPI, Request, Response
from PIL import Image, ImageOps
from serving import async_client, in_thread, serve
from starlette.concurrency import run_in_threadpool
from transformers import AutoImageProcessor


def respond(result: grpcclient.InferResult, top_k: int) -> Response:
    logits = result.as_numpy("logits")[0]
    scores = np.exp(logits - logits.max())
    scores /= scores.sum()
    best = np.argsort(-scores)[:top_k].tolist()
    predictions = [{"class": index, "confidence": float(scores[index])} for index in best]
    return Response(orjson.dumps({"predictions": predictions}), media_type="application/json")


def create_app(address: str, model: str, hub_name: str, form: str) -> FastAPI:
    app = FastAPI()
    processor = AutoImageProcessor.from_pretrained(hub_name, use_fast=False)
    triton = grpcclient.InferenceServerClient(address) if form == "sync" else None

    def encode(jpeg: bytes) -> list[grpcclient.InferInput]:
        # As transformers' load_image does, without the two copies that it makes of an RGB photo.
        photo: Image.Image = Image.open(io.BytesIO(jpeg))
        ImageOps.exif_transpose(photo, in_place=True)
        if photo.mode != "RGB":
            photo = photo.convert("RGB")
        tensor = processor(photo, return_tensors="np")["pixel_values"]
        pixels = grpcclient.InferInput("pixel_values", tensor.shape, "FP32")
        return [pixels.set_data_from_numpy(tensor)]

    @app.post("/v1/classify")
    async def classify(request: Request, top_k: int = 5) -> Response:
        jpeg = await request.body()
        if triton:
            # What FastAPI does with a handler that is not async, which could not read a raw body.
            return await run_in_threadpool(
                lambda: respond(triton.infer(model, encode(jpeg), client_timeout=30), top_k)
            )
        inputs = await in_thread(encode, jpeg)
        return respond(await async_client(address).infer(model, inputs, client_timeout=30), top_k)

    return app


if __name__ == "__main__":
    serve(create_app)
