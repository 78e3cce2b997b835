"""Prints, as JSON, files that Pillow wrote and the RGB pixels that it makes of each."""

import base64
import io
import json
import sys

import numpy as np
from PIL import Image, ImageOps

random = np.random.default_rng(1)


def noise(mode, width=37, height=23):
    length = len(Image.new(mode, (width, height)).tobytes())
    return Image.frombytes(mode, (width, height), random.bytes(length))


def case(image, kind, size=None, resample=None, width_first=False, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    seen = ImageOps.exif_transpose(Image.open(file)).convert("RGB")
    if width_first:
        seen = seen.resize((size[0], seen.height), resample)
    if size:
        seen = seen.resize(size, resample)
    return {
        "file": base64.b64encode(file.getvalue()).decode(),
        "size": {"width": seen.width, "height": seen.height},
        "rgb": base64.b64encode(seen.tobytes()).decode(),
    }


def resizes(resample, width_first=False):
    # Whole ratios put pixels on a filter's very edge, and the others are random.
    sides = [(96, 60, 32, 40), (8, 6, 28, 9), (1, 1, 5, 4), (50, 40, 50, 17), (320, 214, 167, 112)]
    sides += random.integers(1, 100, (24, 4)).tolist()
    for index, (width, height, *size) in enumerate(sides):
        exif = Image.Exif()
        exif[0x0112] = index % 8 + 1
        kind = "JPEG" if index % 3 == 1 else "PNG"
        yield case(noise("RGB", width, height), kind, size, resample, width_first, exif=exif)


palette = noise("RGB").quantize(16)
modes = {
    "PNG": ["1", "L", "LA", "RGBA"],
    "JPEG": ["L", "CMYK"],
    "TIFF": ["1", "L", "LA", "RGBA", "CMYK"],
    "WEBP": ["RGBA"],
    "BMP": ["1", "L", "RGBA"],
}
colours = {f"{mode} {kind}": case(noise(mode), kind) for kind in modes for mode in modes[kind]}
colours |= {f"palette {kind}": case(palette, kind) for kind in ["PNG", "GIF", "TIFF", "BMP"]}
colours |= {
    "transparent palette PNG": case(palette, "PNG", transparency=3),
    "transparent GIF": case(palette, "GIF", transparency=3, comment="a", loop=0),
    "progressive JPEG": case(noise("RGB"), "JPEG", progressive=True),
}

names = ["nearest", "box", "bilinear", "hamming", "bicubic", "lanczos"]
filters = {name: list(resizes(Image.Resampling[name.upper()])) for name in names}
antialiased = list(resizes(Image.Resampling.BILINEAR, width_first=True))
json.dump({"filters": filters, "antialiased": antialiased, "colours": colours}, sys.stdout)
