"""Tables in JSON: an object on each line, as BLiMP has, or one list of objects."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from acqsim.corpus.tables.cells import is_content
from acqsim.support.errors import InputError

_OPENING = re.compile(r'\s*\[?\s*\{\s*["\'“]')
_BETWEEN = re.compile(r"[\s,\[\]]*")


def is_json(lines: Sequence[str]) -> bool:
    return bool(_OPENING.match("".join(islice(filter(is_content, lines), 3))))


def json_records(lines: Sequence[str], file: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each object, with the number of the line on which it begins."""
    text = "\n".join(line if is_content(line) else "" for line in lines)
    decoder, end, start, number = json.JSONDecoder(strict=False), 0, 0, 1
    while (gap := _BETWEEN.match(text, end)) and gap.end() < len(text):
        number, start = number + text.count("\n", start, gap.end()), gap.end()
        try:
            record, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            # An object that is cut short is noticed only where the next one begins.
            is_cut = lines[error.lineno - 1].startswith("{") and error.lineno > number
            line, column = (number, 0) if is_cut else (error.lineno, error.colno - 1)
            problem = f"not valid JSON: {error.msg}"
            raise InputError(problem, file, line, lines[line - 1], column) from None
        except (ValueError, RecursionError):
            raise InputError("this JSON is too large or too deep", file, number) from None
        if not isinstance(record, dict):
            raise InputError("expected an object in { }", file, number, lines[number - 1])
        yield number, record
