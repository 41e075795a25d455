"""Waiting on a Dask cluster, whose workers and scheduler may go away."""

import asyncio
import logging
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

from acqsim.support.errors import AcqsimError, missing_extra

logger = logging.getLogger(__name__)
CONNECT_SECONDS, POLL_SECONDS, PATIENCE_SECONDS = 15.0, 2.0, 600.0
_RESUME = "The finished runs are kept, and the same command goes on from them."


@contextmanager
def connected(scheduler: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("--scheduler", "dask") from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise AcqsimError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from error
    # When the scheduler dies, each of Dask's background tasks logs a traceback.
    noisy = [logging.getLogger(name) for name in ("distributed", "tornado", "asyncio")]
    levels = [each.level for each in noisy]
    for each in noisy:
        each.setLevel(logging.CRITICAL + 1)
    try:
        yield client
    finally:
        # Closing cancels an attempt to reconnect, which may log that after the levels are back.
        logging.getLogger("distributed.client").addFilter(_is_no_cancellation)
        with suppress(OSError):
            client.close()
        for each, level in zip(noisy, levels, strict=True):
            each.setLevel(level)


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))


def as_finished(client: Any, futures: Iterable[Any]) -> Iterator[Any]:
    """A cluster may be slow to get its first worker, but is given up long after its last."""
    from distributed import wait

    pending, last_worker, has_warned = set(futures), None, False
    while pending:
        with suppress(Exception):  # A timeout, or trouble that the question below brings out.
            wait(pending, POLL_SECONDS, "FIRST_COMPLETED")
        if _workers(client):
            last_worker, has_warned = time.monotonic(), False
        elif last_worker is not None and time.monotonic() - last_worker > PATIENCE_SECONDS:
            raise AcqsimError(f"the Dask cluster has lost all its workers. {_RESUME}")
        elif not has_warned:
            logger.warning("the Dask cluster has no worker; %d runs wait for one", len(pending))
            has_warned = True
        done = {future for future in pending if future.done()}
        pending -= done
        yield from done


def _workers(client: Any) -> int:
    try:
        if client.status == "running":
            return len(client.sync(client.scheduler.ncores, callback_timeout=4 * CONNECT_SECONDS))
    except (OSError, RuntimeError, AttributeError, CancelledError):
        pass
    raise AcqsimError(f"the connection to the Dask scheduler was lost. {_RESUME}")
