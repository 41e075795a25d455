r"""How two categories join, and which of them holds the head (Wang 6.3 and 6.4.2).

The phrase that takes an argument holds the head, unless it is a modifier. `attach --tree` shows
these symbols, each with its mirror image:

    >    Application: N/N and N give N.
    >B   Composition of a modifier with its head. B2 passes up two arguments, and × is crossed.
    >T   Type raising with composition: N and (S\N)/N give S/N, as in "that she drew".
    >E   Taking in an EMPTY.
    >M   Type shifting: a plain N or S modifies a modifier, so N and S/S give S/S.

A star flips the choice of head. These words have one; only the last two keep it with
`special=false`:

    Adpositions and subordinators (case, mark)      from   (N\N)/N*
    Copulas                                         is     (S\N)/N*
    Relative pronouns                               that   (N\N)/(S*/N)
    Control verbs, which would look like modifiers  try    (S\N)/(S*\N)
    Coordinators, and commas between conjuncts      and    (N\N)/N*
    Possessive markers                              's     (N/N)\N*

Where a treebank hangs "and" on the first conjunct, it is a plain modifier.
"""

from enum import IntEnum
from typing import NamedTuple

from acqsim.ccg.categories import BACKWARD, FORWARD, Argument, Category, category
from acqsim.ccg.combinators import Rules, combine
from acqsim.support.caches import cached

N, S = category("N"), category("S")
EMPTY = category("EMPTY")
"""Joins any neighbour, and leaves it as it was."""
STAR = "*"
OPPOSITE = {FORWARD: BACKWARD, BACKWARD: FORWARD}
_ARROWS = {FORWARD: ">", BACKWARD: "<"}


class Kind(IntEnum):
    ARGUMENT = 0
    """A head applies to its dependent."""
    MODIFIER = 1
    MARKER = 2
    """A special category applies to its own head."""
    COMPOSITION = 3
    RAISING = 4
    ABSORPTION = 5
    SHIFT = 6
    GLUE = 7
    """No rule of the grammar. It joins the pieces of a sentence that has no derivation."""


class Step(NamedTuple):
    """One use of a rule."""

    left: Category
    right: Category
    result: Category
    symbol: str
    kind: Kind
    head_is_left: bool
    slash: str = ""
    """The direction in which the main functor looks, if there is one."""

    @property
    def composes(self) -> bool:
        """Eisner's normal form: if so, the result may not be a main functor with the same slash."""
        return self.kind in (Kind.COMPOSITION, Kind.RAISING)


def functor(result: Category, slash: str, argument: Category) -> Category:
    return result.taking([Argument(slash, argument)])


def is_modifier(given: Category) -> bool:
    """X/X or X\\X."""
    return bool(given.arguments) and given.arguments[0].category is given.after(1)


def gives_modifier(given: Category) -> bool:
    """Whether it is a modifier, now or after some of its arguments."""
    return any(is_modifier(given.after(taken)) for taken in range(len(given.arguments)))


def is_special(given: Category) -> bool:
    """Whether its next argument is starred, as in (N\\N)/N*."""
    return bool(given.arguments) and given.arguments[0].category.goal.endswith(STAR)


def starred(plain: Category) -> Category:
    """The same functor, with the dependency on its next argument flipped."""
    slash, taken = plain.arguments[0]
    return functor(plain.after(1), slash, category(taken.goal + STAR, taken.arguments))


def unstarred(given: Category) -> Category:
    if not is_special(given):
        return given
    slash, taken = given.arguments[0]
    return functor(given.after(1), slash, category(taken.goal.removesuffix(STAR), taken.arguments))


@cached(2**16)
def steps_between(left: Category, right: Category, rules: Rules) -> tuple[Step, ...]:
    """Every way in which two neighbours join."""
    if left is EMPTY or right is EMPTY:
        kept, symbol = (right, ">E") if left is EMPTY else (left, "<E")
        absorbed = Step(left, right, kept, symbol, Kind.ABSORPTION, right is EMPTY)
        return () if kept is EMPTY else (absorbed,)
    found = [
        make(left, right, slash, rules)
        for make in (_combined, _raised, _shifted)
        for slash in (FORWARD, BACKWARD)
    ]
    return tuple(step for step in found if step)


def _combined(left: Category, right: Category, slash: str, rules: Rules) -> Step | None:
    """Application and composition. The functor is the head, unless it is a modifier."""
    main, other = (left, right) if slash == FORWARD else (right, left)
    plain = unstarred(main)
    pair = (plain, right) if slash == FORWARD else (left, plain)
    for combinator, result in combine(*pair, rules):
        if combinator.slash != slash:
            continue
        is_head = is_modifier(plain) == is_special(main)
        kind = Kind.ARGUMENT if is_head else Kind.MARKER if is_special(main) else Kind.MODIFIER
        if combinator.degree:
            # Two modifiers that composed would have to wait for a head. Applying them to it one
            # after the other gives the same dependencies, and is the normal form.
            if kind is not Kind.MODIFIER or is_modifier(other):
                return None
            kind = Kind.COMPOSITION
        head_is_left = is_head == (slash == FORWARD)
        return Step(left, right, result, combinator.symbol, kind, head_is_left, slash)
    return None


def _raised(left: Category, right: Category, slash: str, rules: Rules) -> Step | None:
    """Type raising, only ever with composition: N (S\\N)/N ⇒ S/N. The verb is the head."""
    noun, verb = (left, right) if slash == FORWARD else (right, left)
    result = functor(S, slash, N)
    if not rules.max_degree or noun is not N or verb is not verb_for_raising(slash):
        return None
    return Step(left, right, result, f"{_ARROWS[slash]}T", Kind.RAISING, slash != FORWARD, slash)


def verb_for_raising(slash: str) -> Category:
    return functor(functor(S, OPPOSITE[slash], N), slash, N)


def _shifted(left: Category, right: Category, slash: str, _: Rules) -> Step | None:
    """Type shifting, only ever with application: a plain N or S modifies a modifier."""
    phrase, head = (left, right) if slash == FORWARD else (right, left)
    if phrase.arguments or not gives_modifier(head):
        return None
    return Step(left, right, head, f"{_ARROWS[slash]}M", Kind.SHIFT, slash != FORWARD)
