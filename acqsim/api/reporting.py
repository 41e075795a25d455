"""Saving new results with their report, in such a way that no fault in the report loses them."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from acqsim.simulation.results import Results
from acqsim.support.errors import AcqsimError


@contextmanager
def keeping_tables(results: Results, folder: str | Path) -> Iterator[None]:
    """If the block fails to write the report, the tables are saved without it."""
    try:
        yield
    except Exception as error:
        # Should the fault be in saving, this meets it again and says so.
        results.save(folder)
        raise AcqsimError(
            f"the tables are saved in {folder}, but the report could not be made "
            f"({type(error).__name__}: {error}). `acqsim redraw` tries again."
        ) from error
