"""Writes HEIC files of the picture in a PNG, and prints them as JSON: base64 by name."""

import base64
import io
import json
import sys

import pillow_heif
from PIL import Image

pillow_heif.register_heif_opener()
picture = Image.open(sys.stdin.buffer).convert("RGB")
files = {}


def save(name, image, **options):
    file = io.BytesIO()
    image.save(file, "HEIF", quality=90, enc_params={"preset": "ultrafast"}, **options)
    files[name] = base64.b64encode(file.getvalue()).decode()


for orientation in range(1, 9):
    # As on an iPhone, both EXIF and the container record the turn, which must be made only once.
    exif = Image.Exif()
    exif[0x0112] = orientation
    save(f"orientation {orientation}", picture, exif=exif.tobytes())

black = Image.new("RGB", (64, 64))
save("second of two", black, save_all=True, append_images=[picture], primary_index=1)
save("with a thumbnail", picture, thumbnails=[32])
save("tiled", picture, tile_size=64)
save("grey", picture.convert("L"))
save("transparent", Image.merge("RGBA", [*picture.split(), Image.new("L", picture.size, 64)]))

deep = bytes(byte for level in picture.tobytes() for byte in (level, level))
file = io.BytesIO()
pillow_heif.from_bytes("RGB;16", picture.size, deep).save(file, quality=90)
files["10 bits"] = base64.b64encode(file.getvalue()).decode()

json.dump(files, sys.stdout)
