"""R's own data files, which hold two of the published sets."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from acqsim.corpus.sources import Text
from acqsim.support.errors import InputError, missing_extra

SUFFIXES = (".rda", ".rdata", ".rds")


def read_r_file(text: Text) -> Any:
    """Its one object, as plain lists and dictionaries."""
    try:
        import rdata
    except ImportError:
        raise missing_extra(f"Reading {text.name}", "r") from None
    is_single = text.name.lower().endswith(".rds")
    factors: Any = {"factor": rdata.conversion.factor_constructor}
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = rdata.parser.parse_file(
                io.BytesIO(text.data), extension=".rds" if is_single else ".rda"
            )
            found = _plain(rdata.conversion.convert(parsed, constructor_dict=factors))
        (only,) = [found] if is_single else found.values()
    except Exception as error:  # rdata has no error of its own
        problem = f"not an R file with one object ({type(error).__name__}: {error})"
        raise InputError(problem, text.location) from error
    return only


def read_data_frame(text: Text) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each row by its columns' names, with its number."""
    table = read_r_file(text)
    if not isinstance(table, dict) or not all(isinstance(c, list) for c in table.values()):
        raise InputError("it holds no data frame", text.location)
    rows = zip(*table.values(), strict=False)
    return enumerate((dict(zip(table, row, strict=True)) for row in rows), 1)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_plain(inner) for inner in value]
    return value.tolist() if hasattr(value, "tolist") else value
