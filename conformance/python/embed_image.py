from typing import Any

from exchange import answer_with
from transformers import pipeline


def embed(name: str, paths: list[str]) -> Any:
    encoder = pipeline("image-feature-extraction", name, device="cpu", pool=True)
    return [encoder(path, return_tensors=True).flatten().tolist() for path in paths]


answer_with(embed)
