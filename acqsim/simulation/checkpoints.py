"""The times in training at which copies of a learner are tested."""

from dataclasses import dataclass
from math import ceil
from typing import Any

from acqsim.support.errors import AcqsimError
from acqsim.support.toml_files import check_names, typed

_MOST_ON_A_LOG_SCALE = 10_000


@dataclass(frozen=True)
class Checkpoints:
    count: int = 5
    """How many follow the one before training."""
    logarithmic: bool = False
    listed: tuple[int, ...] = ()
    """Numbers of utterances, in place of a count."""

    def times(self, length: int) -> list[int]:
        """In a corpus of `length` utterances. Its end stands in for any that lie beyond it."""
        if self.listed:
            return sorted({min(time, length) for time in self.listed})
        if self.logarithmic:
            steps = [round(length ** (step / (self.count - 1))) for step in range(self.count - 1)]
        else:
            steps = list(range(0, length, max(1, ceil(length / self.count))))
        return sorted({0, *(min(step, length) for step in steps), length})


def read_checkpoints(value: Any) -> Checkpoints:
    """A number of even steps, a list of times, or `{ log = N }`."""
    if isinstance(value, list):
        times = typed("checkpoints", value, tuple[int, ...])
        if not times or min(times) < 0:
            raise AcqsimError("'checkpoints' must list numbers of utterances, each 0 or more")
        return Checkpoints(listed=times)
    if isinstance(value, dict):
        check_names("key of checkpoints", value, ["log"])
        count = typed("log", value.get("log", 0), int)
        if not 2 <= count <= _MOST_ON_A_LOG_SCALE:
            raise AcqsimError(
                f"'checkpoints' on a log scale must number from 2 to {_MOST_ON_A_LOG_SCALE:,}, "
                "as in { log = 8 }"
            )
        return Checkpoints(count, logarithmic=True)
    if type(value) is not int:
        raise AcqsimError(
            "'checkpoints' takes a whole number, a list such as [0, 10, 100], or { log = 8 }, "
            f"not {value!r}"
        )
    if value < 1:
        raise AcqsimError("'checkpoints' must be 1 or more; [0] tests only an untrained learner")
    return Checkpoints(value)
