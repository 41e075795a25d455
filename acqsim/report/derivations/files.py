"""The file of a drawing: its format, and the stamp by which a later drawing may replace it.

The stamp holds a checksum of the rest, so a drawing that somebody has edited is kept.
"""

import re
import struct
import zlib
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from acqsim.ccg.proofs import Proof
from acqsim.support.errors import AcqsimError
from acqsim.support.files import atomic_writer, check_writable_folder
from acqsim.support.overwriting import Kind, check_replaceable

_NOTE = b"Drawn by acqsim, checksum %08x"
_STAMP = re.compile(rb"Drawn by acqsim, checksum [0-9a-f]{8}")
_LARGEST_BYTES = 2**27


def _png_comment(note: bytes) -> bytes:
    chunk = b"tEXtComment\0" + note
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))


class _Format(NamedTuple):
    writer: str
    """MODULE:FUNCTION. It is imported late, since matplotlib is slow to load."""
    comment: Callable[[bytes], bytes]
    ending: bytes
    """The comment goes before the last of these."""


_FORMATS = {
    ".svg": _Format("svg:as_svg", lambda note: b"<!-- %s -->\n" % note, b"</svg>"),
    ".pdf": _Format("pictures:as_pdf", lambda note: b"%% %s\n" % note, b"startxref"),
    ".png": _Format("pictures:as_png", _png_comment, b"\0\0\0\0IEND"),
    ".tex": _Format("latex:as_latex", lambda note: b"%% %s\n" % note, rb"\end{document}"),
}


def check_drawing_path(path: Path) -> None:
    """Raises AcqsimError unless a drawing may be written there."""
    if path.suffix.lower() not in _FORMATS:
        *others, last = _FORMATS
        raise AcqsimError(f"cannot draw {path}: its name must end in {', '.join(others)} or {last}")
    check_writable_folder(path.parent)
    check_replaceable([path], _DRAWING)


def write_drawing(proofs: Sequence[Proof], path: Path) -> None:
    check_drawing_path(path)
    writer, comment, ending = _FORMATS[path.suffix.lower()]
    module, function = writer.split(":")
    content = getattr(import_module(f"{__package__}.{module}"), function)(proofs)
    place = content.rindex(ending)
    with atomic_writer(path, _DRAWING) as file:
        file.write(content[:place] + comment(_note_on(content)) + content[place:])


def _note_on(content: bytes) -> bytes:
    return _NOTE % zlib.crc32(_with_plain_line_ends(content))


def _with_plain_line_ends(content: bytes) -> bytes:
    """Git may have changed them, which is no edit."""
    return re.sub(rb"\r+\n", b"\n", content)


def _is_unedited_drawing(path: Path) -> bool:
    if path.stat().st_size > _LARGEST_BYTES:
        return False
    content = _with_plain_line_ends(path.read_bytes())
    if not (notes := _STAMP.findall(content)):
        return False
    stamp = _with_plain_line_ends(_FORMATS[path.suffix.lower()].comment(notes[-1]))
    return bool(_note_on(content.replace(stamp, b"")) == notes[-1])


_DRAWING = Kind("an unedited drawing", _is_unedited_drawing)
