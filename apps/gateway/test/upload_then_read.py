"""Sends a whole batch before it reads a byte, as requests and browsers do. Prints the last row."""

import http.client
import json
import sys
import time
from collections.abc import Iterator
from urllib.parse import urlsplit

url, count, seconds = urlsplit(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])


def lines() -> Iterator[bytes]:
    # An id comes back in its row, so the reply is as large as the upload.
    line = json.dumps({"id": "x" * 100_000, "input": "a"}).encode() + b"\n"
    for _ in range(count):
        time.sleep(seconds / count)
        yield line


connection = http.client.HTTPConnection(url.netloc, timeout=60)
connection.request("POST", f"{url.path}?{url.query}", lines())
print(connection.getresponse().read().splitlines()[-1].decode())
