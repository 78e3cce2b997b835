"""Answers every photo with the arrays of the .npz file that the parameter `path` names.

If the file has `input_shape` and `input_centre`, a photo that was fed otherwise is an error, unless
it is blank. The DETR family's other inputs are used as those models use them.
"""

from __future__ import annotations  # Triton adds its classes only after importing the model.

import json

import numpy as np
import triton_python_backend_utils as triton


class TritonPythonModel:
    def initialize(self, args: dict[str, str]) -> None:
        config = json.loads(args["model_config"])
        self.arrays = dict(np.load(config["parameters"]["path"]["string_value"]))
        self.photo = config["input"][0]["name"]
        self.names = [output["name"] for output in config["output"]]

    def execute(self, requests: list[triton.InferenceRequest]) -> list[triton.InferenceResponse]:
        return [self.answer(request) for request in requests]

    def answer(self, request: triton.InferenceRequest) -> triton.InferenceResponse:
        inputs = {tensor.name(): tensor.as_numpy() for tensor in request.inputs()}
        photos = inputs[self.photo]
        count, _, height, width = photos.shape
        if "input_shape" in self.arrays and np.ptp(photos[0, 0, height // 2]) > 0:
            np.testing.assert_equal((height, width), self.arrays["input_shape"])
            centre = photos[0, :, height // 2, width // 2]
            np.testing.assert_allclose(centre, self.arrays["input_centre"], atol=0.04)
        if "pixel_mask" in inputs:
            np.testing.assert_equal(inputs["pixel_mask"], np.ones((count, 64, 64)))

        outputs = {name: np.stack([self.arrays[name]] * count) for name in self.names}
        if "orig_target_sizes" in inputs:
            outputs["boxes"] *= np.tile(inputs["orig_target_sizes"], 2)[:, None]
        return triton.InferenceResponse([triton.Tensor(*output) for output in outputs.items()])
