"""Lines from standard input, each given as soon as it is complete."""

import io
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import cast

from acqsim.corpus.text import decode_lines
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_FILE_BYTES, MAX_LINE_CHARACTERS

_NAME = "standard input"
_CHUNK_BYTES = 2**16
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")


def input_lines(kind: str) -> Iterator[str]:
    """The answer to each line is sent before the next is waited for."""
    for line in _lines(kind):
        yield line
        if sys.stdout is not None:
            sys.stdout.flush()


def _lines(kind: str) -> Iterator[str]:
    if sys.stdin is None:
        raise AcqsimError(f"give a {kind}, since standard input is closed")
    if sys.stdin.isatty():
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
        print(f"Type one {kind} a line.", file=sys.stderr)
        yield from sys.stdin
        return
    stream = cast(io.BufferedReader, sys.stdin.buffer)
    first = b"" if stream.seekable() else stream.read1(_CHUNK_BYTES)
    # A file keeps nobody waiting, and in UTF-16 a line does not end at a byte.
    if stream.seekable() or first.startswith(_WIDE_MARKS) or b"\0" in first:
        yield from decode_lines(first + stream.read(MAX_FILE_BYTES + 1), _NAME)
    else:
        chunks = chain([first], iter(partial(stream.read1, _CHUNK_BYTES), b""))
        yield from _decoded(_whole_lines(chunks))


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The chunks, cut again at the ends of lines."""
    rest, after_return = b"", False
    for chunk in chunks:
        rest += chunk.removeprefix(b"\n") if after_return else chunk
        after_return = chunk.endswith(b"\r")
        end = max(rest.rfind(b"\n"), rest.rfind(b"\r")) + 1
        if len(rest) - end > 4 * MAX_LINE_CHARACTERS:
            end = len(rest)  # Too long in any encoding, so decoding refuses it.
        yield rest[:end]
        rest = rest[end:]
    yield rest


def _decoded(blocks: Iterator[bytes]) -> Iterator[str]:
    before, is_western = 0, False
    for block in blocks:
        if is_western and not _is_utf8(block):  # It has been warned of once.
            with suppress(UnicodeDecodeError):
                block = block.decode("Windows-1252").encode()
        is_western |= not _is_utf8(block)
        is_plain = _is_utf8(block) and b"\0" not in block and len(block) <= MAX_LINE_CHARACTERS
        # Empty lines stand in for the earlier ones, so that a message has the right number.
        padding = 0 if is_plain else before
        lines = decode_lines(b"\n" * padding + block, _NAME)[padding:]
        before += len(lines)
        yield from lines


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
