from typing import Any

import timm
import torch
from exchange import answer_with
from timm.data import ImageNetInfo, create_transform, resolve_model_data_config
from transformers.image_utils import load_image


def classify(name: str, paths: list[str]) -> Any:
    model = timm.create_model(f"hf-hub:{name}", pretrained=True).eval()
    transform = create_transform(**resolve_model_data_config(model))
    label_of = ImageNetInfo().index_to_description
    answers = []
    for path in paths:
        # timm leaves loading to its caller. This turns a photo upright and drops its alpha.
        with torch.no_grad():
            scores = model(transform(load_image(path))[None])[0].softmax(0)
        ranked = scores.argsort(descending=True).tolist()
        answers.append([{"label": label_of(i), "score": scores[i].item()} for i in ranked])
    return answers


answer_with(classify)
