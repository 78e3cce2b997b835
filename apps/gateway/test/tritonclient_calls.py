"""Calls a server with tritonclient.http on its defaults, and prints what came back as JSON."""

import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
import tritonclient.http as http
from tritonclient.utils import InferenceServerException, triton_to_np_dtype

client = http.InferenceServerClient(sys.argv[1])
datatypes = sys.argv[2].split(",")


def sample(datatype: str) -> np.ndarray:
    """The extremes of a datatype, repeated until a reply is worth compressing."""
    dtype = triton_to_np_dtype(datatype)
    if datatype == "BYTES":
        values = [b"", "héllo".encode(), b'"\\\n', b"shell"]
    elif datatype == "BOOL":
        values = [True, False, False, True]
    elif "INT" in datatype:
        values = [np.iinfo(dtype).min, np.iinfo(dtype).max, 0, 1]
    elif datatype == "BF16":
        values = [1.5, -3e38, 1e-38, 0.1]
    else:
        values = [np.finfo(dtype).min, np.finfo(dtype).max, np.finfo(dtype).tiny, 0.1]
    return np.array([values] * 400, dtype=dtype)


def infer(datatype: str, binary: bool = True, top: int = 0, **options: Any) -> dict[str, Any]:
    array = sample(datatype)
    tensor = http.InferInput(datatype, list(array.shape), datatype)
    tensor.set_data_from_numpy(array, binary_data=binary)
    name = f"{datatype}_out"
    if top or not binary:
        options["outputs"] = [http.InferRequestedOutput(name, binary, class_count=top)]
    result = client.infer("every", [tensor], request_id="r1", **options)
    reply, received = result.get_response(), result.as_numpy(name)
    for output in reply["outputs"]:
        output.pop("data", None)
    if datatype == "BYTES" and not binary:
        received = np.vectorize(str.encode, otypes=[object])(received)
    return {
        "reply": reply,
        "values": repr(received.tolist()),
        "echoed": bool(np.array_equal(received, array)),
    }


def refusal(call: Callable[[], object]) -> str | None:
    try:
        call()
    except InferenceServerException as error:
        return str(error.status())
    return None


results: dict[str, Any] = {}
for datatype in datatypes:
    results[f"{datatype} binary"] = infer(datatype)
    for algorithm in ("gzip", "deflate"):
        results[f"{datatype} {algorithm}"] = infer(
            datatype,
            request_compression_algorithm=algorithm,
            response_compression_algorithm=algorithm,
        )
    if datatype not in ("FP16", "BF16"):  # Triton has no JSON for these.
        results[f"{datatype} json"] = infer(datatype, binary=False)

wrong_shape = http.InferInput("FP32", [3], "FP32").set_data_from_numpy(np.zeros(3, np.float32))
discovery = {
    "classes": infer("FP32", top=2),
    "version": infer("INT8", model_version="1")["reply"],
    "health": [client.is_server_live(), client.is_server_ready()],
    "ready": [client.is_model_ready(*it) for it in [("every",), ("every", "9"), ("nope",)]],
    "metadata": [client.get_model_metadata("every"), client.get_model_metadata("every", "1")],
    "index": client.get_model_repository_index(),
    "refusals": [
        refusal(lambda: client.get_model_metadata("nope")),
        refusal(lambda: client.infer("nope", [wrong_shape])),
        refusal(lambda: client.infer("every", [wrong_shape])),
        refusal(lambda: client.infer("spell", [])),
    ],
}
print(json.dumps({"results": results, "discovery": discovery}))
