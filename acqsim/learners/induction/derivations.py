"""Derivations without meanings, and the dependencies that are read off them (Wang 6.3)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acqsim.ccg.categories import Category
from acqsim.ccg.kernels.arrays import Integers
from acqsim.ccg.proofs import Label, Proof, as_html, lay_out
from acqsim.learners.induction.parser.chart import CATEGORY, HEAD, RESULT, SIZE, STEP
from acqsim.learners.induction.parser.grammar import GLUE, Grammar
from acqsim.learners.induction.trees import ROOT
from acqsim.support import markup


@dataclass(frozen=True, eq=False, repr=False)
class Phrase:
    """A word, or two phrases that a rule joins."""

    category: Category
    head: int
    """The place of its head word in the sentence, counting from 1."""
    word: str = ""
    rule: str = ""
    children: tuple[Phrase, ...] = ()

    def joined(self, right: Phrase, result: Category, rule: str, head_is_left: bool) -> Phrase:
        return Phrase(result, (self if head_is_left else right).head, "", rule, (self, right))

    def parts(self) -> Iterator[Phrase]:
        """Itself and all below it, from the top down and from left to right."""
        return (phrase for phrase, _ in self._outline())

    def leaves(self) -> list[Phrase]:
        return [each for each in self.parts() if not each.children]

    @property
    def is_glued(self) -> bool:
        """Whether it was joined from pieces, for want of a whole derivation."""
        return any(phrase.rule == GLUE for phrase in self.parts())

    def heads(self) -> list[int]:
        """At each step, the head of one child becomes a dependent of the other's."""
        heads = {self.head: 0}
        for phrase in self.parts():
            heads |= {
                each.head: phrase.head for each in phrase.children if each.head != phrase.head
            }
        return [heads[word] for word in sorted(heads)]

    def _outline(self) -> Iterator[tuple[Phrase, str]]:
        # A long sentence is deeper than Python's recursion allows.
        stack = [(self, "", "")]
        while stack:
            phrase, first, rest = stack.pop()
            yield phrase, first
            if phrase.children:
                left, right = phrase.children
                stack += [(right, f"{rest}└─ ", f"{rest}   "), (left, f"{rest}├─ ", f"{rest}│  ")]

    def proof(self) -> Proof:
        return lay_out(self, lambda each: Label(each.category.text, "", each.rule, [each.word]))

    def _repr_html_(self) -> str:
        return markup.block(as_html(self.proof()))

    def __repr__(self) -> str:
        return "\n".join(
            f"{lead}{each.category}   [{each.rule}]"
            if each.children
            else f"{lead}{each.word} ⊢ {each.category}"
            for each, lead in self._outline()
        )


def from_chart(rows: Integers, words: Sequence[str], grammar: Grammar, first: int) -> Phrase:
    """`first` is the place of the first of these words in their sentence."""
    table, categories = rows.tolist(), grammar.categories
    phrases = [
        Phrase(categories[row[CATEGORY]], place, word)
        for place, (row, word) in enumerate(zip(table, words, strict=True), first)
    ]
    # Each word's phrase grows as it takes its dependents, and the shorter phrases are made first.
    root, *dependents = sorted(range(len(table)), key=lambda word: table[word][SIZE])
    assert table[root][HEAD] == ROOT
    for word in dependents:
        row = table[word]
        head = row[HEAD]
        left, right = phrases[min(head, word)], phrases[max(head, word)]
        result, rule = categories[row[RESULT]], grammar.symbols[row[STEP]]
        phrases[head] = left.joined(right, result, rule, head < word)
    return phrases[root]


def glued(pieces: Sequence[Phrase]) -> Phrase:
    """The pieces of a sentence that is too long for one chart. The first has the root."""
    whole = pieces[0]
    for piece in pieces[1:]:
        whole = whole.joined(piece, whole.category, GLUE, head_is_left=True)
    return whole
