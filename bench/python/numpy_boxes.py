"""Times numpy and OpenCV on a raw YOLOv8 output: `FILE SECONDS` prints CPU ms and the scores."""

import json
import sys
import time

import cv2
import numpy as np
from numpy.typing import NDArray

CONFIDENCE, IOU, MAX_DETECTIONS, SIDE = 0.25, 0.45, 300, 640

cv2.setNumThreads(1)


def decode(output: NDArray[np.float32]) -> list[dict[str, object]]:
    # The maximum runs along whole rows, and the slower argmax only over the candidates.
    best = output[4:].max(axis=0)
    candidates = np.flatnonzero(best >= CONFIDENCE)
    columns = output[:, candidates]
    scores, classes = best[candidates], columns[4:].argmax(axis=0)
    boxes = columns[:4].T.copy()
    boxes[:, :2] -= boxes[:, 2:] / 2
    kept = cv2.dnn.NMSBoxesBatched(boxes, scores, classes, CONFIDENCE, IOU)[:MAX_DETECTIONS]  # type: ignore[arg-type]
    corners = boxes[kept]
    corners[:, 2:] += corners[:, :2]
    return [
        {"box": box, "confidence": score, "class": label}
        for box, score, label in zip(
            (corners / SIDE).clip(0, 1).tolist(),
            scores[kept].tolist(),
            classes[kept].tolist(),
            strict=True,
        )
    ]


def cpu_ms_per_call(output: NDArray[np.float32], seconds: float) -> float:
    end, calls, start = time.perf_counter() + seconds, 0, time.process_time()
    while time.perf_counter() < end:
        decode(output)
        calls += 1
    return (time.process_time() - start) * 1000 / calls


output, seconds = np.fromfile(sys.argv[1], np.float32).reshape(84, 8400), float(sys.argv[2])
# Warms up. Importing also starts OpenBLAS's threads, which spin for a moment before they sleep.
cpu_ms_per_call(output, seconds)
scores = [each["confidence"] for each in decode(output)]
print(json.dumps({"cpuMs": cpu_ms_per_call(output, seconds), "scores": scores}))
