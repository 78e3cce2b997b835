"""Exports a folder of safetensors weights: export.py LIBRARY TASK FOLDER OUTPUT.

The folder holds only JSON, vocabularies and safetensors, so there is no code or pickle to load.
"""

import sys
from pathlib import Path
from typing import Any

import torch
from optimum.exporters.onnx import export, validate_model_outputs
from optimum.exporters.tasks import TasksManager
from transformers import AutoConfig, AutoTokenizer

# Far above rounding, and far below the error of a wrongly traced branch.
TOLERANCE = 0.01


def load_transformers(folder: Path, task: str) -> Any:
    config = AutoConfig.from_pretrained(folder, trust_remote_code=False)
    # A detector would fetch its backbone's first weights, only to replace them with its own.
    if getattr(config, "use_pretrained_backbone", False):
        config.use_pretrained_backbone = False
    model, report = TasksManager.get_model_class_for_task(task).from_pretrained(
        folder,
        config=config,
        use_safetensors=True,
        trust_remote_code=False,
        output_loading_info=True,
    )
    # transformers fills the gaps with random numbers. No text's vector is read from the pooler.
    reads_pooler = model.main_input_name == "pixel_values"
    missing = [key for key in report["missing_keys"] if reads_pooler or "pooler." not in key]
    if missing:
        sys.exit(f"Its weights lack {', '.join(missing[:4])}.")
    return model


def load_timm(folder: Path, task: str) -> Any:
    import timm

    model = timm.create_model(f"local-dir:{folder}", pretrained=True, exportable=True)
    TasksManager.standardize_model_attributes(model, "timm")
    return model


class SentenceEncoder(torch.nn.Module):  # type: ignore[misc]
    """All of a model's modules. Optimum predates the library's present form of it."""

    def __init__(self, folder: Path, task: str) -> None:
        from sentence_transformers import SentenceTransformer

        super().__init__()
        self.steps = SentenceTransformer(str(folder), device="cpu", trust_remote_code=False)
        self.config = self.steps[0].auto_model.config
        self.config.export_model_type = "transformer"

    def forward(self, features: dict[str, Any]) -> dict[str, Any]:
        found = self.steps(features)
        return {name: found[name] for name in ("token_embeddings", "sentence_embedding")}


def onnx_config(model: Any, library: str, task: str, pooled: bool) -> Any:
    usual = TasksManager.get_exporter_config_constructor("onnx", model, task, library_name=library)

    class Pooled(usual.func):  # type: ignore[misc, name-defined]
        """An image encoder's vector is its pooler_output, which Optimum leaves out."""

        @property
        def outputs(self) -> dict[str, dict[int, str]]:
            return {**super().outputs, "pooler_output": {0: "batch_size"}}

    return (Pooled if pooled else usual.func)(model.config, **usual.keywords)


def main(library: str, task: str, folder: Path, output: Path) -> None:
    load = {
        "transformers": load_transformers,
        "timm": load_timm,
        "sentence_transformers": SentenceEncoder,
    }[library]
    model = load(folder, task).float().eval()
    takes_photos = library == "timm" or getattr(model, "main_input_name", "") == "pixel_values"
    config = onnx_config(model, library, task, takes_photos and task == "feature-extraction")
    graph = output / "model.onnx"
    _, names = export(model, config, graph)
    validate_model_outputs(config, model, graph, names, TOLERANCE, use_subprocess=False)
    if not takes_photos:
        # Older repositories have only a vocabulary.
        AutoTokenizer.from_pretrained(folder, trust_remote_code=False).save_pretrained(output)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
