"""Classification and box embeddings through Pillow, OpenCV and numpy, sharing no code with Conch.

Usage: image_tasks_reference.py BOXES PHOTO...
The model is the test kit's cell_means.py. Prints a JSON list with an object for each photo.
"""

import json
import sys

import cv2
import numpy as np
from PIL import Image

MEAN = np.array([0.485, 0.456, 0.406])
STD = np.array([0.229, 0.224, 0.225])


def resize_and_crop(rgb, short_side, side):
    """As torchvision's Resize and CenterCrop."""
    height, width = rgb.shape[:2]
    width, height = (short_side * length // min(width, height) for length in (width, height))
    left, top = round((width - side) / 2), round((height - side) / 2)
    resized = Image.fromarray(rgb).resize((width, height), Image.Resampling.BILINEAR)
    return np.array(resized)[top : top + side, left : left + side]


def model(pixels):
    cell = len(pixels) // 8
    return pixels.reshape(8, cell, 8, cell, 3).mean(axis=(1, 3)).transpose(2, 0, 1).ravel()


def embed(rgb, box):
    height, width = rgb.shape[:2]
    x1, y1, x2, y2 = (np.array(box) * (width, height, width, height)).astype(int)
    vector = model(resize_and_crop(rgb[y1:y2, x1:x2], 256, 256) / 255)
    return (vector / np.linalg.norm(vector)).tolist()


def describe(path, boxes):
    rgb = cv2.cvtColor(cv2.imread(path), cv2.COLOR_BGR2RGB)
    powers = np.exp(model((resize_and_crop(rgb, 256, 224) / 255 - MEAN) / STD))
    stretched = model((cv2.resize(rgb, (224, 224))[..., ::-1] / 255 - 0.5) / 0.25)
    return {
        "imagenet": (powers / powers.sum()).tolist(),
        "tagger": (1 / (1 + np.exp(-stretched))).tolist(),
        "boxes": [embed(rgb, box) for box in boxes],
    }


if __name__ == "__main__":
    boxes, *photos = sys.argv[1:]
    json.dump([describe(photo, json.loads(boxes)) for photo in photos], sys.stdout)
