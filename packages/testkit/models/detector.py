"""An end2end detector that does next to no work, yet shows a wrong or mixed-up tensor.

Each quarter of the input, in reading order, gives one box of class 0, 1, 2 or 3 and score 0.9,
0.8, 0.7 or 0.6. With r, g and b the means of a few of its pixels, from 0 to 1, the box is

    160 + 150 r, 160 + 150 g, 330 + 150 b, 330 + 150 (r + g + b) / 3

in pixels, which is inside the picture for any centred letterbox up to 2:1. The parameter
box_unit divides them: 640 gives fractions of the input. With first_only it overlooks the rest of
a batch, as a model written for one photo does.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json
import time

import numpy as np
import triton_python_backend_utils as triton

MAX_BOXES = 100
QUARTERS = 4


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        parameters = json.loads(args["model_config"])["parameters"]
        self.delay_ms = parameters["delay_ms"]["string_value"]
        self.box_unit = float(parameters.get("box_unit", {}).get("string_value", 1))
        self.rows = 1 if "first_only" in parameters else None

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        if delay_ms := float(json.loads(request.parameters()).get("delay_ms", self.delay_ms)):
            time.sleep(delay_ms / 1000)

        images = request.inputs()[0].as_numpy()
        if images.ndim == 4:
            images = images[: self.rows]
        samples = images[..., 10::20, 10::20].astype(np.float32).reshape(-1, 3, 2, 16, 2, 16)
        if images.dtype == np.uint8:
            samples /= 255
        count = len(samples)
        colours = samples.mean(axis=(3, 5)).reshape(count, 3, QUARTERS).transpose(0, 2, 1)

        boxes = np.zeros((count, MAX_BOXES, 4), np.float32)
        boxes[:, :QUARTERS] = (160, 160, 330, 330)
        boxes[:, :QUARTERS, :3] += 150 * colours
        boxes[:, :QUARTERS, 3] += 150 * colours.mean(axis=2)
        scores = np.zeros((count, MAX_BOXES), np.float32)
        scores[:, :QUARTERS] = (0.9, 0.8, 0.7, 0.6)
        classes = np.zeros((count, MAX_BOXES), np.int32)
        classes[:, :QUARTERS] = range(QUARTERS)

        outputs = {
            "num_dets": np.full((count, 1), QUARTERS, np.int32),
            "det_boxes": boxes / np.float32(self.box_unit),
            "det_scores": scores,
            "det_classes": classes,
        }
        has_batch = images.ndim == 4
        return triton.InferenceResponse(
            [triton.Tensor(name, data if has_batch else data[0]) for name, data in outputs.items()]
        )
