"""Derivation trees, and how they are printed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from acqsim.ccg.categories import Category
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term


@dataclass(frozen=True, repr=False)
class Derivation:
    category: Category
    meaning: Term
    words: tuple[str, ...]
    rule: str = ""
    """The symbol of the combinator that joins the children. A leaf has none."""
    children: tuple[Derivation, ...] = ()

    def leaves(self) -> Iterator[Derivation]:
        if not self.children:
            yield self
        for child in self.children:
            yield from child.leaves()

    def _lines(self, first: str, rest: str) -> Iterator[str]:
        label = f"{self.category} : {readable(self.meaning, classes=False)}"
        if not self.children:
            yield f"{first}{' '.join(self.words)} ⊢ {label}"
            return
        yield f"{first}{label}   [{self.rule}]"
        for child in self.children[:-1]:
            yield from child._lines(f"{rest}├─ ", f"{rest}│  ")
        yield from self.children[-1]._lines(f"{rest}└─ ", f"{rest}   ")

    def __repr__(self) -> str:
        return "\n".join(self._lines("", ""))


@dataclass(frozen=True)
class Parse:
    """One meaning of a sentence."""

    meaning: Term
    probability: float
    """Summed over its derivations, as a share of all the parses found."""
    derivation: Derivation | None = None
    """The most probable one, from learners that have derivations."""
