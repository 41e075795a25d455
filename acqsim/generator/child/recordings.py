"""Cuts the stream of generated utterances into recordings, each a file of the corpus."""

from itertools import islice
from numbers import Integral
from typing import NamedTuple

from acqsim.generator.child.grammar import Utterance, generate_utterances
from acqsim.support.errors import AcqsimError

FILES = 20
"""As many as the Eve corpus has."""
FIRST_AGE = 18
"""In months, as in the Eve corpus. Recordings are a month apart."""
SPEAKER = "MOT"


class Recording(NamedTuple):
    name: str
    age: int
    """The target child's, in months."""
    utterances: tuple[Utterance, ...]


def generate_recordings(utterances: int, seed: int) -> list[Recording]:
    """Twenty of nearly equal size. Raises AcqsimError for a bad count or seed."""
    check_count_and_seed(utterances, seed, FILES)
    stream = generate_utterances(seed)
    size, longer_files = divmod(utterances, FILES)
    return [
        Recording(
            f"generated_{index + 1:02}",
            FIRST_AGE + index,
            tuple(islice(stream, size + (index < longer_files))),
        )
        for index in range(FILES)
    ]


def check_count_and_seed(utterances: int, seed: int, files: int) -> None:
    if not _is_whole_number(utterances) or utterances < files:
        raise AcqsimError(
            f"the number of utterances must be a whole number of at least {files}, "
            f"one for each file, not {utterances!r}."
        )
    if not _is_whole_number(seed):
        raise AcqsimError(f"the seed must be a whole number, not {seed!r}.")


def _is_whole_number(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)
