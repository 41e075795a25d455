"""Constants that were missed: a form shows that there is one, and its class, but not which.

`det|??` is some determiner. Where a form lacks several, each has a number, as in `det|??2`.
Unlike a guess, an unknown constant is never scored as right.
"""

from collections.abc import Collection, Iterator, Mapping

from acqsim.logic.constants import name_parts
from acqsim.logic.terms import Constant, Junction, Term, constant, map_constants
from acqsim.support.caches import cached

UNKNOWN = "??"


@cached(2**16)
def is_unknown(name: str) -> bool:
    return name_parts(name).stem.rstrip("0123456789") == UNKNOWN


@cached(2**16)
def unknown_like(name: str) -> str:
    """The unknown constant of this one's class."""
    word_class = name_parts(name).word_class
    return f"{word_class}|{UNKNOWN}" if word_class else UNKNOWN


def renamed(form: Term, names: Mapping[str, str]) -> Term:
    return map_constants(form, lambda c: constant(names.get(c.name, c.name), c.type, c.binds))


def masked(form: Term, missed: Collection[str]) -> Term:
    """The form with an unknown constant in the place of each of the `missed` names."""
    if not missed:
        return form
    blanks = {name: unknown_like(name) for name in missed}
    order = dict.fromkeys(name for name in _names(form, blanks) if name in blanks)
    return renamed(form, {name: f"{blanks[name]}{n}" for n, name in enumerate(order, 1)})


def _names(term: Term, blanks: Mapping[str, str]) -> Iterator[str]:
    """Conjuncts are sorted by their names, which the numbers must not give away."""
    if isinstance(term, Constant):
        yield term.name
    children = list(term.children)
    if isinstance(term, Junction):
        children.sort(key=lambda child: renamed(child, blanks).order(keep=False))
    for child in children:
        yield from _names(child, blanks)
