from typing import Any

from exchange import answer_with
from transformers import pipeline


def detect(name: str, paths: list[str]) -> Any:
    # The backbone's first weights would be fetched, only to be replaced by the detector's own.
    options = {"use_pretrained_backbone": False}
    detector = pipeline("object-detection", name, device="cpu", model_kwargs=options)
    # The pipeline truncates corners to whole pixels, which alone can cost a small box its overlap.
    detector._get_bounding_box = lambda box: box.tolist()
    return [detector(path, threshold=0.7) for path in paths]


answer_with(detect)
