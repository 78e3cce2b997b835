"""YOLOX through OpenCV and ONNX Runtime, sharing no code with Conch.

Usage: yolox_reference.py MODEL PHOTO...
Prints a JSON list with each photo's detections, in the form that /v1/detect gives them.
"""

import json
import sys

import cv2
import numpy as np
import onnxruntime

CONFIDENCE = 0.25
IOU = 0.45


def decode(rows, side):
    """Turns grid offsets and log sizes into x, y, width and height, in the model's pixels."""
    cells = np.array(
        [
            (column, row, stride)
            for stride in (8, 16, 32)
            for row in range(side // stride)
            for column in range(side // stride)
        ]
    )
    centres = (rows[:, 0:2] + cells[:, :2]) * cells[:, 2:]
    sizes = np.exp(rows[:, 2:4]) * cells[:, 2:]
    return np.hstack([centres - sizes / 2, sizes])


def detect(session, path):
    (model_input,) = session.get_inputs()
    side = model_input.shape[-1]
    photo = cv2.imread(path)
    height, width = photo.shape[:2]
    scale = min(side / width, side / height)
    resized = cv2.resize(photo, (int(width * scale), int(height * scale)))
    canvas = np.full((side, side, 3), 114, np.uint8)
    canvas[: resized.shape[0], : resized.shape[1]] = resized

    tensor = canvas.transpose(2, 0, 1)[None].astype(np.float32)
    rows = session.run(None, {model_input.name: tensor})[0][0]

    boxes = decode(rows, side)
    classes = rows[:, 5:].argmax(axis=1)
    scores = rows[:, 4] * rows[:, 5:].max(axis=1)
    kept = cv2.dnn.NMSBoxesBatched(
        boxes.tolist(), scores.tolist(), classes.tolist(), CONFIDENCE, IOU
    )
    corners = np.hstack([boxes[:, :2], boxes[:, :2] + boxes[:, 2:]])
    corners = (corners / scale / (width, height, width, height)).clip(0, 1)
    return [
        {
            **dict(zip(("x1", "y1", "x2", "y2"), corners[index].tolist(), strict=True)),
            "confidence": float(scores[index]),
            "class": int(classes[index]),
        }
        for index in kept
    ]


if __name__ == "__main__":
    model, *photos = sys.argv[1:]
    session = onnxruntime.InferenceSession(model, providers=["CPUExecutionProvider"])
    json.dump([detect(session, photo) for photo in photos], sys.stdout)
