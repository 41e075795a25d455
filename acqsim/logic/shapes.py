"""Shapes: forms with their constants blanked. The thesis calls a word's shape its shell.

How a form can be split depends only on its shape, so the work is done once for each.
"""

from collections.abc import Callable, Sequence

from acqsim.logic.constants import GUESS, OPERATORS, constants_in, name_parts
from acqsim.logic.terms import Constant, Term, constant, map_constants
from acqsim.support.caches import cached

CONTENT, ADJUNCT = GUESS, f"adjunct|{GUESS}"
_ADJUNCT_CLASSES = ("prep", "adv")
_NUMBER_WIDTH = 3


@cached(2**16, entry_bytes=150)
def role_of(name: str) -> str:
    """The little that a shape keeps of a constant: enough to name its syntactic category."""
    if name in OPERATORS:
        return name
    return ADJUNCT if name_parts(name).word_class.split(":")[0] in _ADJUNCT_CLASSES else CONTENT


def slot_name(number: int, role: str) -> str:
    return f"{number:0{_NUMBER_WIDTH}}{role}"


def slot_number(slot: Constant) -> int:
    return int(slot.name[:_NUMBER_WIDTH])


def slot_role(slot: Constant) -> str:
    return slot.name[_NUMBER_WIDTH:]


@cached(2**12, entry_bytes=1300)
def shape_of(term: Term) -> tuple[Term, tuple[str, ...]]:
    """The shape of a form, and the names that fill its slots, outermost first."""
    shape, blanked = _number(term, lambda original: role_of(original.name))
    return shape, tuple(original.name for original in blanked)


@cached(2**16)
def renumber(part: Term) -> tuple[Term, tuple[int, ...]]:
    """Make a part of a shape into a shape, and say which of the old slots its slots are."""
    shape, slots = _number(part, slot_role)
    return shape, tuple(map(slot_number, slots))


def _number(term: Term, role: Callable[[Constant], str]) -> tuple[Term, list[Constant]]:
    originals = list(dict.fromkeys(constants_in(term)))
    slots = {
        original: constant(slot_name(i, role(original)), original.type, original.binds)
        for i, original in enumerate(originals)
    }
    if any(slot is not original for original, slot in slots.items()):
        term = map_constants(term, lambda original: slots.get(original, original))
    return term, originals


@cached(2**16)
def slots_of(shape: Term) -> tuple[Constant, ...]:
    return tuple(sorted(set(constants_in(shape)), key=slot_number))


@cached(2**15)
def fill(shape: Term, names: Sequence[str]) -> Term:
    """The reverse of `shape_of`."""
    filled = {
        slot: constant(name, slot.type, slot.binds)
        for slot, name in zip(slots_of(shape), names, strict=True)
    }
    return map_constants(shape, lambda slot: filled.get(slot, slot))
