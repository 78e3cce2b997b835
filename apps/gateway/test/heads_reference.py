"""Makes up a reply for each head, and decodes it with whole arrays, OpenCV and pycocotools.

Usage: heads_reference.py FOLDER WIDTH HEIGHT RED GREEN BLUE

It writes FOLDER/NAME.npz for replay.py, and prints each head's tensors and detections, for a photo
of that size with that colour at its centre.
"""

import json
import sys
from pathlib import Path

import cv2
import numpy as np
from pycocotools import mask as coco

FOLDER = Path(sys.argv[1])
WIDTH, HEIGHT, *COLOUR = map(int, sys.argv[2:])
CONFIDENCE, IOU, SIDE = 0.25, 0.45, 640
PLAIN = np.array(COLOUR) / 255
STANDARD = (PLAIN - (0.485, 0.456, 0.406)) / (0.229, 0.224, 0.225)

SCALE = SIDE / max(WIDTH, HEIGHT)
RESIZED = np.array([round(WIDTH * SCALE), round(HEIGHT * SCALE)])
CORNER = (SIDE - RESIZED) // 2

random = np.random.default_rng(16)
heads = {}


def record(name, outputs, detections, shape=(SIDE, SIDE), centre=PLAIN):
    np.savez(FOLDER / f"{name}.npz", input_shape=shape, input_centre=centre, **outputs)
    datatypes = {"float32": "FP32", "float16": "FP16", "int64": "INT64"}
    tensors = [
        {"name": key, "datatype": datatypes[array.dtype.name], "dims": array.shape}
        for key, array in outputs.items()
    ]
    heads[name] = {"outputs": tensors, "detections": detections}


def sigmoid(logits):
    return 1 / (1 + np.exp(-logits.astype(float)))


def corners(centres):
    return np.hstack([centres[:, :2] - centres[:, 2:] / 2, centres[:, :2] + centres[:, 2:] / 2])


def listed(boxes, scores, classes):
    return [
        dict(zip(("x1", "y1", "x2", "y2"), boxes[i].clip(0, 1).tolist(), strict=True))
        | {"confidence": float(scores[i]), "class": int(classes[i])}
        for i in np.argsort(-scores, kind="stable")
        if scores[i] >= CONFIDENCE
    ]


def queries(count, columns):
    """Twelve queries see something, and the first of them sees two classes."""
    logits = random.normal(-6, 1, (count, columns)).astype(np.float32)
    logits[np.arange(12) * 7, random.integers(1, columns - 1, 12)] = random.uniform(-1.5, 4, 12)
    logits[0, [1, columns - 2]] = (2.5, 1.5)
    centres = random.uniform((0.1, 0.1, 0.05, 0.05), (0.9, 0.9, 0.6, 0.6), (count, 4))
    return logits, centres.astype(np.float32)


def best_of_all(logits, centres):
    best = np.argsort(-logits, axis=None)[:300]
    query, label = np.unravel_index(best, logits.shape)
    return corners(centres)[query], sigmoid(logits)[query, label], label


def detr_family():
    logits, centres = queries(100, 92)
    logits += 6
    logits[:, -1] = 6
    scores = (np.exp(logits) / np.exp(logits).sum(1, keepdims=True))[:, :-1]
    found = listed(corners(centres), scores.max(1), scores.argmax(1))
    shape = (800, int(800 * WIDTH / HEIGHT))
    record("detr", {"logits": logits, "pred_boxes": centres}, found, shape, STANDARD)

    logits, centres = queries(300, 80)
    boxes, scores, labels = best_of_all(logits, centres)
    found = listed(boxes, scores, labels)
    record("optimum", {"logits": logits, "pred_boxes": centres}, found)
    record("authors", {"labels": labels, "boxes": boxes, "scores": np.float32(scores)}, found)

    scores, labels = sigmoid(logits).max(1), logits.argmax(1)
    table = np.column_stack([centres, scores, labels]).astype(np.float32)
    record("ultralytics", {"output0": table}, listed(corners(centres), scores, labels))

    logits, centres = queries(300, 91)
    found = listed(*best_of_all(logits, centres))
    record("rfdetr", {"dets": centres, "labels": logits}, found, (560, 560), STANDARD)


def anchors(classes, extras):
    """A row for each anchor. Three anchors see each of eight objects, and some leave the photo."""
    table = np.hstack(
        [
            random.uniform(8, SIDE, (8400, 4)),
            random.uniform(0, 0.01, (8400, classes)),
            extras,
        ]
    )
    for rows in random.permutation(8400)[:24].reshape(8, 3):
        box = random.uniform((40, 130, 40, 40), (600, 510, 300, 300))
        table[rows, :4] = box + random.normal(0, 1.5, (3, 4))
        table[rows, 4 + random.integers(classes)] = random.uniform(0.3, 0.95, 3)
    return table.astype(np.float32)


def finish(table, classes):
    """What an end-to-end export gives: corners, score, class and the extras, in 300 rows."""
    scores, labels = table[:, 4 : 4 + classes].max(1), table[:, 4 : 4 + classes].argmax(1)
    boxes = corners(table[:, :4])
    sized = np.hstack([boxes[:, :2], table[:, 2:4]])
    kept = cv2.dnn.NMSBoxesBatched(sized.tolist(), scores, labels, CONFIDENCE, IOU)
    rows = np.column_stack([boxes, scores, labels, table[:, 4 + classes :]])[kept]
    return np.pad(rows, ((0, 300 - len(rows)), (0, 0))).astype(np.float32)


def with_extras(rows, read):
    found = []
    for row in rows[rows[:, 4] > 0].astype(float):
        box = (row[:4] - np.tile(CORNER, 2)) / np.tile(RESIZED, 2)
        if extras := read(row):
            found.append(listed(box[None], row[4:5], row[5:6])[0] | extras)
    return found


def mask_of(row, prototypes):
    logits = np.tensordot(row[6:], prototypes.astype(float), 1)
    enlarged = cv2.resize(logits, (SIDE, SIDE), interpolation=cv2.INTER_LINEAR)
    y, x = np.mgrid[:SIDE, :SIDE]
    mask = (enlarged > 0) & (x >= row[0]) & (x < row[2]) & (y >= row[1]) & (y < row[3])
    columns, rows = (
        corner + ((np.arange(side) + 0.5) * resized / side).astype(int)
        for corner, resized, side in zip(CORNER, RESIZED, (WIDTH, HEIGHT), strict=True)
    )
    mask = np.asfortranarray(mask[np.ix_(rows, columns)], np.uint8)
    rle = coco.encode(mask)
    return mask.any() and {"mask": {"size": rle["size"], "counts": rle["counts"].decode()}}


def keypoints_of(row):
    points = row[6:].reshape(17, 3)
    places = ((points[:, :2] - CORNER) / RESIZED).clip(0, 1)
    return {
        "keypoints": [
            {"x": x, "y": y, "confidence": confidence}
            for (x, y), confidence in zip(places.tolist(), points[:, 2].tolist(), strict=True)
        ]
    }


def yolo_family():
    coarse = random.normal(0, 1, (32, 12, 12))
    prototypes = np.stack([cv2.resize(plane, (160, 160)) for plane in coarse]).astype(np.float32)
    prototypes[0] = 1
    table = anchors(80, random.normal(0, 1, (8400, 32)))
    # The best box of all has an empty mask.
    table[table[:, 4:84].max(1).argmax(), 84] = -1000
    rows = finish(table, 80)
    found = with_extras(rows, lambda row: mask_of(row, prototypes))
    assert len(found) < np.count_nonzero(rows[:, 4])
    record("seg", {"output0": table.T, "output1": prototypes}, found)

    halves = prototypes.astype(np.float16)
    found = with_extras(rows, lambda row: mask_of(row, halves))
    record("seg_finished", {"output0": rows, "output1": halves}, found)

    table = anchors(1, random.uniform((-20, 0, 0), (660, 640, 1), (8400, 17, 3)).reshape(-1, 51))
    rows = finish(table, 1)
    record("pose", {"output0": table.T}, with_extras(rows, keypoints_of))
    record("pose_finished", {"output0": rows}, with_extras(rows, keypoints_of))


detr_family()
yolo_family()
print(json.dumps(heads))
