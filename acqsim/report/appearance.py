"""How a report's figures are saved: at what width, in which formats and in which style."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from acqsim.support.errors import AcqsimError, unknown

FORMATS = ("png", "pdf", "svg", "tiff")
STYLES = ("report", "paper")
_MILLIMETRES = {"": 1, "mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72}
_NARROWEST, _WIDEST = 30, 600


@dataclass(frozen=True)
class Appearance:
    width: float | None = None
    """In millimetres. By default each figure has its own."""
    formats: tuple[str, ...] = ("png", "pdf")
    style: str = "report"

    def __post_init__(self) -> None:
        if self.style not in STYLES:
            raise unknown("style", self.style, STYLES)


def read_width(width: float | str) -> float:
    """Millimetres, from a number of them or from text such as `8.5cm`."""
    found = re.fullmatch(r"(\d+\.?\d*|\.\d+) *([a-z]*)", str(width).strip().lower())
    if not found or found[2] not in _MILLIMETRES:
        raise AcqsimError(f"{width!r} is no width: write it as 85mm, 8.5cm, 3.35in or 240pt")
    millimetres = float(found[1]) * _MILLIMETRES[found[2]]
    if not _NARROWEST <= millimetres <= _WIDEST:
        raise AcqsimError(
            f"a figure can be {_NARROWEST} to {_WIDEST} mm wide, not {millimetres:g} mm. "
            "For another unit, write it as 8.5cm, 3.35in or 240pt"
        )
    return millimetres


def read_formats(names: Iterable[str]) -> tuple[str, ...]:
    formats = [name.strip().lower().removeprefix(".") for name in names]
    formats = ["tiff" if name == "tif" else name for name in formats]
    for name in formats:
        if name not in FORMATS:
            raise unknown("format", name, FORMATS)
    return tuple(dict.fromkeys(formats))
