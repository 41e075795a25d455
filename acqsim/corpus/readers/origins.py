"""The comment by which a written pair remembers its place in a transcript."""

import json
import math
import re
from dataclasses import replace

from acqsim.corpus.pairs import Pair
from acqsim.support.errors import InputError

ORIGIN = re.compile(r"\s*//\s*origin:\s*(?=\{)")
_TYPES = {"file": (str,), "line": (int,), "speaker": (str,), "age": (int, float, type(None))}
_EXAMPLE = '{"file": "kim.cha", "line": 12, "speaker": "MOT", "age": 18.5}'


def origin_comment(pair: Pair) -> str:
    fields = {name: getattr(pair, name) for name in _TYPES}
    return f"// origin: {json.dumps(fields, ensure_ascii=False)}"


def with_origin(pair: Pair, origin: str) -> Pair:
    """The pair with the fields that `origin`, the JSON of such a comment, gives."""
    try:
        fields = json.loads(origin)
        is_sound = all(type(value) in _TYPES.get(name, ()) for name, value in fields.items())
        is_sound = is_sound and 0 <= float(fields.get("age") or 0) < math.inf
    except (ValueError, OverflowError, RecursionError):
        is_sound = False
    if not is_sound:
        raise InputError(f"expected an origin such as {_EXAMPLE}")
    return replace(pair, **fields, from_transcript=True)
