"""Saving new results with their report, in such a way that no fault in either loses them."""

from collections.abc import Callable
from pathlib import Path

from acqsim.simulation.results import Results
from acqsim.support.errors import AcqsimError
from acqsim.support.overwriting import OverwriteError, free_path


def save_with_report(results: Results, folder: Path, write: Callable[[Path], object]) -> None:
    """If a file in `folder` is in the way, the results go into a new folder within it."""
    try:
        _keeping_tables(results, folder, write)
    except OverwriteError as error:
        spare = free_path(folder / "results")
        _keeping_tables(results, spare, write)
        raise OverwriteError(f"{error}. The results are saved in {spare} instead.") from error


def _keeping_tables(results: Results, folder: Path, write: Callable[[Path], object]) -> None:
    """If `write` fails to make the report, the tables are saved without it."""
    try:
        write(folder)
    except OverwriteError:
        raise
    except Exception as error:
        # Should the fault be in saving, this meets it again and says so.
        results.save(folder)
        raise AcqsimError(
            f"the tables are saved in {folder}, but the report could not be made "
            f"({type(error).__name__}: {error}). `acqsim redraw` tries again."
        ) from error
