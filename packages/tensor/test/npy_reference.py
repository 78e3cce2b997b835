"""`save FOLDER` writes .npy files of every kind, and `load FILE...` reads some. Both print what
numpy says each file holds."""

import json
import sys
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

CODES = ["b1", "u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f2", "f4", "f8", "S", "U"]
WORDS = ["", "a", "a\0b", "née", "日本語", "🐚"]


def sample(code: str, shape: tuple[int, ...]) -> NDArray[Any]:
    random = np.random.default_rng(5)
    if code in "SU":
        words = np.array(WORDS if code == "U" else [word.encode() for word in WORDS])
        return np.asarray(random.choice(words, shape), words.dtype)
    return np.asarray(random.integers(0, 2 if code == "b1" else 60_000, shape)).astype(code)


def describe(array: NDArray[Any]) -> dict[str, object]:
    """The array in the protocol's terms, with its raw form in hexadecimal."""
    if array.dtype.kind in "SU":
        items = [item.encode() if isinstance(item, str) else item for item in array.ravel()]
        raw = b"".join(len(item).to_bytes(4, "little") + item for item in items)
        datatype = "BYTES"
    else:
        raw = array.astype(array.dtype.newbyteorder("<")).tobytes("C")
        datatype = array.dtype.name.upper().replace("FLOAT", "FP")
    return {"datatype": datatype, "shape": array.shape, "data": raw.hex()}


def save(folder: Path) -> dict[str, object]:
    np.save(folder / "objects.npy", np.array([{}, None]))
    np.save(folder / "records.npy", np.zeros(2, [("a", "f4")]))
    np.save(folder / "complex.npy", np.zeros(2, "c8"))
    saved: dict[str, object] = {}
    shapes = [(), (5,), (2, 0), (2, 3, 1, 4)]
    for code, shape, ends, order, major in product(CODES, shapes, "<>", "CF", [1, 2, 3]):
        array = sample(code, shape)
        path = folder / f"{len(saved)}.npy"
        with path.open("wb") as file:
            stored = array.astype(array.dtype.newbyteorder(ends), order=order)
            np.lib.format.write_array(file, stored, (major, 0))
        saved[str(path)] = describe(array)
    return saved


if sys.argv[1] == "save":
    print(json.dumps(save(Path(sys.argv[2]))))
else:
    print(json.dumps([describe(np.load(path)) for path in sys.argv[2:]]))
