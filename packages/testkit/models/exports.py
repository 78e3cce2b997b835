"""Stands in for a detector's export, in the layout that the parameter `layout` names.

A red photo has one object: class 2, score 0.9, from 220, 270 to 420, 370 in a 640 by 640 input.
Any other photo has none. The background is as each head gives it: boxes on every anchor with
scores near 0, keypoints in pixels, an angle in radians.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
from collections.abc import Callable

import numpy as np
import triton_python_backend_utils as triton
from numpy.typing import NDArray

Array = NDArray[np.float32 | np.int32]
CORNERS = (220, 270, 420, 370)
CENTRED = (320, 320, 200, 100)


def anchors(found: bool, classes: int, extras: tuple[float, ...] = ()) -> Array:
    """A row for each anchor of the three grids. Two neighbours see the object."""
    cells = [
        (x + stride / 2, y + stride / 2, stride, stride)
        for stride in (8, 16, 32)
        for y in range(0, 640, stride)
        for x in range(0, 640, stride)
    ]
    rows = np.full((len(cells), 4 + classes + len(extras)), 1e-5, np.float32)
    rows[:, :4] = cells
    rows[:, 4 + classes :] = extras
    if found:
        rows[8200:8202, :4] = CENTRED
        rows[8200:8202, 4 + min(2, classes - 1)] = (0.9, 0.8)
    return rows


def finished(found: bool, slots: int) -> Array:
    rows = np.zeros((slots, 6), np.float32)
    if found:
        rows[0] = (*CORNERS, 0.9, 2)
    return rows


def queries(found: bool) -> Array:
    rows = np.tile(np.array([0.3, 0.6, 0.1, 0.2, 0.02, 5], np.float32), (300, 1))
    if found:
        rows[0] = (*(side / 640 for side in CENTRED), 0.9, 2)
    return rows


def logits(found: bool) -> Array:
    rows = anchors(found, 80)
    rows[:, 4:] = np.where(rows[:, 4:] > 0.5, 0.9, -11)
    return rows


def lists(found: bool) -> list[Array]:
    rows = finished(found, 100)
    return [rows[:, :4], rows[:, 4], rows[:, 5]]


def crowd(_: bool) -> list[Array]:
    """Twenty boxes in any photo, 40 to 154 pixels wide, as EfficientNMS gives them."""
    boxes, scores = np.zeros((100, 4), np.float32), np.zeros(100, np.float32)
    for n in range(20):
        left, top = 160.3 + 8 * n, 160.3 + 37 * (n % 5)
        boxes[n], scores[n] = (left, top, left + 40 + 6 * n, top + 160 - 5 * n), 0.9 - n / 100
    return [np.array([20], np.int32), boxes, scores, np.zeros(100, np.int32)]


LAYOUTS: dict[str, Callable[[bool], list[Array]]] = {
    "raw": lambda found: [anchors(found, 80).T],
    "transposed": lambda found: [anchors(found, 80)],
    "pose": lambda found: [anchors(found, 1, (310, 120, 0.6) * 17).T],
    "segment": lambda found: [anchors(found, 1, (1,) * 32).T, np.ones((32, 160, 160), np.float32)],
    "obb": lambda found: [anchors(found, 15, (0.785,)).T],
    "logits": lambda found: [logits(found).T],
    "nms": lambda found: [finished(found, 100)],
    "rtdetr": lambda found: [queries(found)],
    "lists": lists,
    "crowd": crowd,
}


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        self.layout = config["parameters"]["layout"]["string_value"]
        self.first_only = "first_only" in config["parameters"]
        self.names = [output["name"] for output in config["output"]]

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        images = triton.get_input_tensor_by_name(request, "images").as_numpy()
        found = images[:, 0, 320, 320] > 0.75
        if self.first_only:
            found[1:] = False
        if self.layout == "yolov7":
            rows = [(photo, *CORNERS, 2, 0.9) for photo in np.flatnonzero(found)]
            outputs = [np.array(rows, np.float32).reshape(-1, 7)]
        else:
            answers = [LAYOUTS[self.layout](each) for each in found]
            outputs = [np.stack(parts) for parts in zip(*answers, strict=True)]
        return triton.InferenceResponse(
            [
                triton.Tensor(name, np.ascontiguousarray(data))
                for name, data in zip(self.names, outputs, strict=True)
            ]
        )
