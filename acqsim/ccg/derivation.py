"""Derivation trees, and how they are printed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from acqsim.ccg.categories import Category
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.support import markup

_STEP = "display:inline-block;text-align:center;white-space:nowrap;line-height:1.4"
_PREMISES = "display:flex;justify-content:space-around;align-items:flex-start;gap:1em"
_LINE = "display:flex;align-items:center;height:1em;font-size:0.8em"
_STROKE = "flex:1;border-top:1px solid"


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

    def _proof(self) -> str:
        """The layout of the CCG literature: words on top, and each step under a rule."""
        above = "".join(child._proof() for child in self.children)
        meaning = markup.formula(readable(self.meaning, classes=False))
        return (
            f'<div style="{_STEP}"><div style="{_PREMISES}">'
            f"{above or '<b>' + escape(' '.join(self.words)) + '</b>'}</div>"
            f'<div style="{_LINE}"><span style="{_STROKE}"></span>{escape(self.rule)}</div>'
            f"<div>{escape(self.category.text)}</div><div>{meaning}</div></div>"
        )

    def _repr_html_(self) -> str:
        return markup.block(self._proof())


@dataclass(frozen=True, repr=False)
class Parse:
    """One meaning of a sentence."""

    meaning: Term
    probability: float
    """Summed over its derivations, as a share of all the parses found."""
    derivation: Derivation | None = None
    """The most probable one, from learners that have derivations."""

    def __repr__(self) -> str:
        return f"Parse({self.meaning}, probability={self.probability:.3f})"

    def _repr_html_(self) -> str:
        heading = f"<p>{markup.formula(repr(self.meaning))} (P = {self.probability:.3f})</p>"
        return markup.block(heading, self.derivation._proof() if self.derivation else "")
