"""What transformers makes of photos and texts: preprocess.py OUTPUT JOBS.json."""

import json
import sys
from pathlib import Path

from transformers import AutoImageProcessor, AutoTokenizer
from transformers.image_utils import load_image

output = Path(sys.argv[1])
jobs = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))

for index, folder in enumerate(jobs["processors"]):
    processor = AutoImageProcessor.from_pretrained(folder, use_fast=False)
    for number, photo in enumerate(jobs["photos"]):
        pixels = processor(load_image(photo), return_tensors="np")["pixel_values"]
        pixels.astype("<f4").tofile(output / f"{index}-{number}.bin")

texts = jobs["texts"]
ids = [
    AutoTokenizer.from_pretrained(folder)(
        jobs["texts"], truncation=True, max_length=limit
    ).input_ids
    for folder, limit in jobs["tokenizers"]
]
(output / "ids.json").write_text(json.dumps(ids))
