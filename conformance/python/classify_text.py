from typing import Any

from exchange import answer_with
from transformers import pipeline


def classify(name: str, texts: list[str]) -> Any:
    return pipeline("text-classification", name, device="cpu")(texts, top_k=None, truncation=True)


answer_with(classify)
