from typing import Any

from exchange import answer_with
from transformers import pipeline


def classify(name: str, paths: list[str]) -> Any:
    classifier = pipeline("image-classification", name, device="cpu")
    return classifier(paths, top_k=classifier.model.config.num_labels)


answer_with(classify)
