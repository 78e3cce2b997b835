"""Renders chat templates with Jinja2, set up as Transformers sets it up.

Reads {"conversations": {NAME: variables}, "snippets": [...], "values": {...}} and prints each
conversation's prompt from each of trl's templates, and each snippet's text. A failure is null.
"""

import json
import sys
import sysconfig
from datetime import datetime
from pathlib import Path

from jinja2 import nodes
from jinja2.ext import Extension, loopcontrols
from jinja2.sandbox import ImmutableSandboxedEnvironment


class Generation(Extension):
    """Marks what a model is trained on, and changes nothing in a prompt."""

    tags = frozenset({"generation"})

    def parse(self, parser):
        next(parser.stream)
        return nodes.Scope(parser.parse_statements(["name:endgeneration"], drop_needle=True))


def refuse(message):
    raise ValueError(message)


environment = ImmutableSandboxedEnvironment(
    trim_blocks=True, lstrip_blocks=True, extensions=[Generation, loopcontrols]
)
environment.filters["tojson"] = lambda value, ensure_ascii=False, **options: json.dumps(
    value, ensure_ascii=ensure_ascii, **options
)
environment.globals.update(raise_exception=refuse, strftime_now=datetime(2026, 3, 7, 12).strftime)
DEFAULTS = {"tools": None, "add_generation_prompt": True, "bos_token": "<s>", "eos_token": "</s>"}


def render(template, variables):
    try:
        return template.render(DEFAULTS | variables)
    except Exception:
        return None


def prepared(message, wants_lists):
    """As a server hands one of OpenAI's messages to Transformers."""
    message = json.loads(json.dumps(message))
    if wants_lists and isinstance(message["content"], str):
        message["content"] = [{"type": "text", "text": message["content"]}]
    if "reasoning_content" in message:
        message["thinking"] = message["reasoning_content"]
    for call in message.get("tool_calls", []):
        call["function"]["arguments"] = json.loads(call["function"]["arguments"])
    return message


def prompts(jinja, conversations):
    template = environment.from_string(jinja)
    trial = render(template, {"messages": [{"role": "user", "content": "<trial>"}]})
    wants_lists = "<trial>" not in (trial or "")
    return {
        name: render(
            template, given | {"messages": [prepared(m, wants_lists) for m in given["messages"]]}
        )
        for name, given in conversations.items()
    }


job = json.load(sys.stdin.buffer)
templates = {
    path.stem: path.read_text("utf8")
    for path in sorted(Path(sysconfig.get_path("purelib"), "trl/chat_templates").glob("*.jinja"))
    if not path.stem.endswith("_training")
}
json.dump(
    {
        "templates": [
            {"name": name, "jinja": jinja, "prompts": prompts(jinja, job["conversations"])}
            for name, jinja in templates.items()
        ],
        "snippets": [render(environment.from_string(s), job["values"]) for s in job["snippets"]],
    },
    sys.stdout,
)
