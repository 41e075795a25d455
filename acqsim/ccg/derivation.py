"""Derivation trees, and how they are printed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from acqsim.ccg.categories import Category
from acqsim.ccg.proofs import Label, Proof, as_html, lay_out
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.support import markup

_REWRITING = "form"
"""Names the last step of a proof, where a parser tidies the meaning that its rules have built."""


@dataclass(frozen=True, repr=False)
class Derivation:
    category: Category
    meaning: Term
    words: tuple[str, ...]
    rule: str = ""
    """The symbol of the combinator that joins the children. A leaf has none."""
    children: tuple[Derivation, ...] = ()
    skipped: tuple[int, ...] = ()
    """The places among a leaf's words of those that the parser passed over."""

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

    def _label(self) -> Label:
        meaning = readable(self.meaning, classes=False)
        return Label(self.category.text, meaning, self.rule, self.words, self.skipped)

    def proof(self) -> Proof:
        return lay_out(self, Derivation._label)

    def _repr_html_(self) -> str:
        return markup.block(as_html(self.proof()))


@dataclass(frozen=True, repr=False)
class Parse:
    """One meaning of a sentence."""

    meaning: Term
    probability: float
    """Summed over its derivations, as a share of all the parses found."""
    derivation: Derivation | None = None
    """The most probable one, from learners that have derivations."""

    def proof(self) -> Proof:
        """That of its derivation, which it must have. It ends in this parse's own meaning."""
        top = self.derivation
        assert top
        if top.meaning is not self.meaning:
            top = Derivation(top.category, self.meaning, top.words, _REWRITING, (top,))
        return top.proof()

    def __repr__(self) -> str:
        return f"Parse({self.meaning}, probability={self.probability:.3f})"

    def _repr_html_(self) -> str:
        heading = f"<p>{markup.formula(repr(self.meaning))} (P = {self.probability:.3f})</p>"
        return markup.block(heading, as_html(self.proof()) if self.derivation else "")
