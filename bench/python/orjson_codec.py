"""Times orjson: `write|read FOLDER SECONDS` prints the median milliseconds of one call.

The folder holds one FP32 tensor twice: raw in tensor.bin, and as a request in request.json.
"""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import orjson

job, folder, seconds = sys.argv[1], Path(sys.argv[2]), float(sys.argv[3])
tensor = np.fromfile(folder / "tensor.bin", np.float32)
request = (folder / "request.json").read_bytes()


def write() -> bytes:
    return orjson.dumps(tensor, option=orjson.OPT_SERIALIZE_NUMPY)


def read() -> object:
    return orjson.loads(request)


def median_ms(call: Callable[[], object]) -> float:
    times: list[float] = []
    end = time.perf_counter() + seconds
    while (start := time.perf_counter()) < end or len(times) < 3:
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1000


for numbers in orjson.loads(write()), orjson.loads(request)["inputs"][0]["data"]:
    if not np.array_equal(np.array(numbers, np.float32), tensor):
        sys.exit("orjson's numbers are not the tensor's")
print(median_ms(write if job == "write" else read))
