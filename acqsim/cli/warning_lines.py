"""How the commands show warnings."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from acqsim.support.console import printable


class _Warnings(logging.Handler):
    """Looks up standard error each time, since a progress bar swaps it while it is shown."""

    held: list[logging.LogRecord] | None = None

    def emit(self, record: logging.LogRecord) -> None:
        if self.held is None:
            print(printable(f"warning: {record.getMessage()}"), file=sys.stderr)
        else:
            self.held.append(record)


WARNINGS = _Warnings(logging.WARNING)


@contextmanager
def warnings_last() -> Iterator[None]:
    """Hold warnings back until the block's own output is shown, so that they do not scroll away."""
    held = WARNINGS.held = []
    try:
        yield
        if sys.stdout is not None:
            sys.stdout.flush()
    finally:
        WARNINGS.held = None
        for record in held:
            WARNINGS.emit(record)
