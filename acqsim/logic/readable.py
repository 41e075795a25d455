"""Terms for people to read, with or without the classes of their constants."""

from acqsim.logic.constants import name_parts
from acqsim.logic.terms import Term, written


def readable(term: Term, classes: bool = True) -> str:
    """Write a term for reading. With `classes` off, `v|see` is written `see`."""
    return written(term) if classes else written(term, _without_class)


def _without_class(name: str) -> str:
    return "".join(name_parts(name)[1:])
