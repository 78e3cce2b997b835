"""Writes a zip to stdout, from a JSON list of [name, base64] on stdin."""

import base64
import io
import json
import sys
import zipfile

archive = io.BytesIO()
with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
    for name, content in json.load(sys.stdin):
        writer.writestr(name, base64.b64decode(content))
sys.stdout.buffer.write(archive.getvalue())
