from typing import Any

import torch
from exchange import answer_with
from sentence_transformers import CrossEncoder


def rerank(name: str, requests: list[dict[str, Any]]) -> Any:
    model = CrossEncoder(name, device="cpu", activation_fn=torch.nn.Identity())
    return [
        model.predict([(each["query"], text) for text in each["documents"]], batch_size=4).tolist()
        for each in requests
    ]


answer_with(rerank)
