"""Syntactic categories. Equal categories are one object, so `is` compares them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import NamedTuple

from acqsim.support.errors import InputError

FORWARD, BACKWARD, VERTICAL = "/", "\\", "|"
GAP = "WH"
"""Prefix of the atoms that stand for what a question asks about. Their slash stays vertical."""


class Argument(NamedTuple):
    slash: str
    category: Category


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Category:
    """An atom such as NP, or a functor such as (S\\NP)/NP."""

    text: str
    goal: str
    """The atom that is left after every argument."""
    arguments: tuple[Argument, ...] = ()
    """In the order in which they are taken: the outermost slash first."""
    atoms: int = 1

    def after(self, taken: int) -> Category:
        """What is left when the first `taken` arguments have been found."""
        return category(self.goal, self.arguments[taken:])

    def taking(self, arguments: Iterable[Argument]) -> Category:
        """The functor that takes `arguments` and gives this category."""
        return category(self.goal, (*arguments, *self.arguments))

    def __repr__(self) -> str:
        return self.text

    def __reduce__(self) -> tuple[object, ...]:
        return read_category, (self.text,)


def category(goal: str, arguments: tuple[Argument, ...] = ()) -> Category:
    # Two threads may make the same category at once, and both must get one object.
    key = goal, arguments
    return _categories.get(key) or _categories.setdefault(key, _made(*key))


_categories: dict[tuple[str, tuple[Argument, ...]], Category] = {}


def _made(goal: str, arguments: tuple[Argument, ...]) -> Category:
    if not arguments:
        return Category(goal, goal)
    result, (slash, taken) = category(goal, arguments[1:]), arguments[0]
    left, right = (f"({part})" if part.arguments else part.text for part in (result, taken))
    return Category(f"{left}{slash}{right}", goal, arguments, result.atoms + taken.atoms)


@cache
def undirected(directed: Category) -> Category:
    """The category with every slash vertical."""
    arguments = tuple(Argument(VERTICAL, undirected(taken)) for _, taken in directed.arguments)
    return category(directed.goal, arguments)


@cache
def directed_arguments(taken: Category) -> tuple[Argument, ...]:
    """Every way of taking an undirected category as an argument."""
    slashes = (VERTICAL,) if taken.goal.startswith(GAP) else (FORWARD, BACKWARD)
    return tuple(Argument(slash, variant) for variant in directions(taken) for slash in slashes)


@cache
def directions(skeleton: Category) -> tuple[Category, ...]:
    """Every way of giving directions to the slashes of an undirected category."""
    choices = [directed_arguments(taken) for _, taken in skeleton.arguments]
    return tuple(category(skeleton.goal, arguments) for arguments in product(*choices))


@cache
def read_category(text: str) -> Category:
    """Read a category. Slashes associate to the left, so S\\NP/NP is (S\\NP)/NP."""
    tokens = re.findall(r"[()/\\|]|[^()/\\|\s]+", text)[::-1]
    malformed = InputError(f"{text!r} is not a category such as (S\\NP)/NP")

    def operand() -> Category:
        if not tokens or tokens[-1] in ")/\\|":
            raise malformed
        if (token := tokens.pop()) != "(":
            return category(token)
        inner = functor()
        if not tokens or tokens.pop() != ")":
            raise malformed
        return inner

    def functor() -> Category:
        result = operand()
        while tokens and tokens[-1] in (FORWARD, BACKWARD, VERTICAL):
            result = result.taking([Argument(tokens.pop(), operand())])
        return result

    if len(tokens) > 200:
        raise malformed
    whole = functor()
    if tokens:
        raise malformed
    return whole
