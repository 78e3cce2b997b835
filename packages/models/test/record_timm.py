"""Rewrites the digests in timm-pixels.json, since timm cannot be imported without torch.

Run it with the export environment's Python, and the folder of the sample photos.
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np
from PIL import Image
from timm.data import create_transform, resolve_data_config

path = Path(__file__).with_name("timm-pixels.json")
cases = json.loads(path.read_text())
for case in cases:
    config = resolve_data_config(pretrained_cfg=case["pretrained_cfg"])
    case["mean"], case["std"] = config["mean"], config["std"]
    mean, std = (np.array(case[key])[:, None, None] for key in ("mean", "std"))
    for name in case["sha256"]:
        tensor = create_transform(**config)(Image.open(Path(sys.argv[1], name)).convert("RGB"))
        levels = np.rint((tensor.numpy() * std + mean) * 255).astype(np.uint8)
        case["sha256"][name] = hashlib.sha256(levels.tobytes()).hexdigest()
path.write_text(json.dumps(cases, indent=2) + "\n")
