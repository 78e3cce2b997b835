"""Encodes each case of standard input with Hugging Face's Rust tokenizer."""

import json
import sys
from functools import cache

from tokenizers import Tokenizer, Truncation


@cache
def load(path):
    return Tokenizer.from_file(path).compile()


def encode(path, texts, maxLength, query=None, side="right"):
    inputs = texts if query is None else [(query, text) for text in texts]
    truncation = Truncation(maxLength, "longest_first", side)
    encodings = load(path).encode_batch(inputs, padding=None, truncation=truncation)
    return [{"ids": each.ids, "types": each.type_ids} for each in encodings]


json.dump([encode(**case) for case in json.loads(sys.stdin.buffer.read())], sys.stdout)
