"""The service that a team writes by hand to put an end2end detector behind HTTP.

Usage: fastapi_gateway.py PORT TRITON_ADDRESS MODEL sync|async
"""

from dataclasses import dataclass
from typing import Annotated

import cv2
import numpy as np
import orjson
import tritonclient.grpc as grpcclient
from fastapi import FastAPI, File, HTTPException, Response
from numpy.typing import NDArray
from serving import async_client, in_thread, serve
from starlette.formparsers import MultiPartParser

SIDE = 640
PAD = (114, 114, 114)
OUTPUTS = ("num_dets", "det_boxes", "det_scores", "det_classes")

# Requests already run side by side, so OpenCV's own threads would only add contention.
cv2.setNumThreads(1)
# Starlette would otherwise send every upload over 1 MB through a temporary file.
MultiPartParser.spool_max_size = 50_000_000


@dataclass(frozen=True)
class Placement:
    """Where the resized photo lies in the model's input."""

    left: int
    top: int
    width: int
    height: int


def letterbox(photo: cv2.typing.MatLike) -> tuple[NDArray[np.float32], Placement]:
    scale = SIDE / max(photo.shape[:2])
    height, width = (round(side * scale) for side in photo.shape[:2])
    if scale != 1:
        photo = cv2.resize(photo, (width, height), interpolation=cv2.INTER_LINEAR)
    left, top = (SIDE - width) // 2, (SIDE - height) // 2
    right, bottom = SIDE - width - left, SIDE - height - top
    canvas = cv2.copyMakeBorder(photo, top, bottom, left, right, cv2.BORDER_CONSTANT, value=PAD)

    # One pass for each plane, with no float temporaries: cheaper than cv2.dnn.blobFromImage.
    tensor = np.empty((1, 3, SIDE, SIDE), np.float32)
    for channel, plane in zip(reversed(cv2.split(canvas)), tensor[0], strict=True):
        np.multiply(channel, np.float32(1 / 255), out=plane)
    return tensor, Placement(left, top, width, height)


def read_detections(
    result: grpcclient.InferResult, at: Placement, confidence: float
) -> list[dict[str, float]]:
    (count,), boxes, scores, classes = (result.as_numpy(name)[0] for name in OUTPUTS)
    corners = (boxes[:count] - (at.left, at.top) * 2) / ((at.width, at.height) * 2)
    return [
        {"x1": x1, "y1": y1, "x2": x2, "y2": y2, "confidence": score, "class": label}
        for (x1, y1, x2, y2), score, label in zip(
            corners.clip(0, 1).tolist(),
            scores[:count].tolist(),
            classes[:count].tolist(),
            strict=True,
        )
        if score >= confidence
    ]


def respond(
    result: grpcclient.InferResult, at: Placement, size: tuple[int, int], confidence: float
) -> Response:
    detections = read_detections(result, at, confidence)
    answer = {
        "detections": detections,
        "num_detections": len(detections),
        "status": "success",
        "image": {"width": size[0], "height": size[1]},
    }
    return Response(orjson.dumps(answer), media_type="application/json")


def encode(jpeg: bytes) -> tuple[grpcclient.InferInput, Placement, tuple[int, int]]:
    photo = cv2.imdecode(np.frombuffer(jpeg, np.uint8), cv2.IMREAD_COLOR)
    if photo is None:
        raise HTTPException(400, "The upload is not an image")
    tensor, placement = letterbox(photo)
    images = grpcclient.InferInput("images", tensor.shape, "FP32").set_data_from_numpy(tensor)
    return images, placement, (photo.shape[1], photo.shape[0])


def create_app(address: str, model: str, form: str) -> FastAPI:
    app = FastAPI()
    triton = grpcclient.InferenceServerClient(address)

    # FastAPI runs it in its thread pool. OpenCV, numpy and gRPC release the GIL.
    def detect(image: Annotated[bytes, File()], confidence: float = 0.25) -> Response:
        images, at, size = encode(image)
        return respond(triton.infer(model, [images], client_timeout=30), at, size, confidence)

    async def detect_async(image: Annotated[bytes, File()], confidence: float = 0.25) -> Response:
        images, at, size = await in_thread(encode, image)
        result = await async_client(address).infer(model, [images], client_timeout=30)
        return respond(result, at, size, confidence)

    app.add_api_route("/v1/detect", detect if form == "sync" else detect_async, methods=["POST"])
    return app


if __name__ == "__main__":
    serve(create_app)
