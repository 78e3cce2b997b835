"""What every reference shares: SCRIPT MODEL INPUTS.json ANSWERS.json."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any


def answer_with(answer: Callable[[str, Any], Any]) -> None:
    model, inputs, answers = sys.argv[1:]
    given = json.loads(Path(inputs).read_text(encoding="utf-8"))
    Path(answers).write_text(json.dumps(answer(model, given)), encoding="utf-8")
