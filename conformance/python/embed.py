from typing import Any

from exchange import answer_with
from sentence_transformers import SentenceTransformer


def embed(name: str, texts: list[str]) -> Any:
    return SentenceTransformer(name, device="cpu").encode(texts, batch_size=4).tolist()


answer_with(embed)
