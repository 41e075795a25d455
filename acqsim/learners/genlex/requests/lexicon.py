"""The lexicon for requests. A constant fills the templates of the uses that training forms make.

The sorts of names thus do the work of signatures, which this grammar does not read. Events are
found by `departure`, `arrival` and `return` within the names of constants.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from acqsim.learners.genlex.initial import Alignment
from acqsim.learners.genlex.lexicon import (
    LONGEST_NEW_NAME,
    Lexeme,
    LexicalItem,
    Lexicon,
    Trigger,
    filled,
)
from acqsim.learners.genlex.morphology import Morphology
from acqsim.learners.genlex.operators import BOTTOM, LESS, MORE, TOP
from acqsim.learners.genlex.requests.events import USUAL
from acqsim.learners.genlex.requests.templates import (
    ANSWER,
    CLOSED,
    ELLIPTICAL,
    LISTED,
    NAME,
    SEEDS,
    Row,
    rows_of,
    templates,
)
from acqsim.learners.genlex.requests.triggers import sort_of, triggers_in
from acqsim.learners.genlex.settings import GenlexSettings
from acqsim.learners.genlex.templates import Template
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.protocol import Words
from acqsim.logic.readable import readable
from acqsim.logic.terms import Constant, Term
from acqsim.logic.types import ENTITY
from acqsim.support.caches import cached

_OPERATOR_OF = {"top": TOP.name, "bottom": BOTTOM.name, "below": LESS.name, "above": MORE.name}
_LISTING = 4.0
"""What a name costs, besides ellipsis, if it is joined to the next by an unsaid `or`."""
_LEAST_USES_OF_TWO = 2
"""A name brings two relations only if so many training forms do so."""


class RequestLexicon(Lexicon):
    _closed = CLOSED

    def __init__(self, settings: GenlexSettings, morphology: Morphology) -> None:
        super().__init__(settings, morphology)
        self._counts: Counter[Trigger] = Counter()
        self._namesakes: set[tuple[Term, Term]] = set()
        self._uses: dict[Term | None, list[Trigger]] = {}
        self._relations: dict[str, list[Trigger]] = {}
        """For each sort, the relations that take its names."""

    def align(self, pairs: Sequence[tuple[Words, Term]]) -> None:
        """Take first weights, and the uses of each constant, from converted training pairs."""
        self._initial = Alignment([(self._stems(words), form) for words, form in pairs], True)
        self._namesakes = {pair for names in self.given.values() for pair in permutations(names, 2)}
        self._counts = Counter(trigger for _, form in pairs for trigger in self.uses_in(form))
        self._uses, self._relations = {USUAL: [Trigger("event", USUAL)]}, {}
        for trigger in self._counts:
            self._uses.setdefault(trigger.constant, []).append(trigger)
            if trigger.use in ELLIPTICAL:
                self._relations.setdefault(trigger.sorts[0], []).append(trigger)
        self._items.cache_clear()

    def uses_in(self, converted: Term) -> Iterator[Trigger]:
        return triggers_in(converted, self._namesakes)

    def likeliest(self, word: str) -> str:
        """The constant that alignment ties to a word, or else nothing."""
        return self._initial.likeliest.get(self._stem(word), "")

    def names(self, words: Words, proposed: Sequence[Term] = ()) -> list[Term]:
        found = [*self.given.get(words, ()), *self.learnt.get(words, ())]
        found += proposed if len(words) <= LONGEST_NEW_NAME else ()
        return [name for name in dict.fromkeys(found) if name.type is ENTITY] if found else found

    def supported(self, word: str, proposed: Sequence[Term], least: float) -> list[Term]:
        """Those of the proposed constants that alignment gives this probability for the word."""
        (stem,) = self._stems((word,))
        return [
            each
            for each in proposed
            if each is USUAL or self._initial.support(stem, _name(each)) >= least
        ]

    def items(self, words: Words, proposed: Sequence[Term] = ()) -> Iterator[LexicalItem]:
        for name in self.names(words, proposed):
            yield from self._items(words, Lexeme(words, name))
        if words in SEEDS:
            yield from self._items(words, Lexeme(words, None))
        if len(words) == 1:
            for stem in dict.fromkeys((each.stem,) for each in self._analyses(words[0])):
                for constant in dict.fromkeys([*self.learnt.get(stem, ()), *proposed]):
                    if constant.type is not ENTITY:
                        yield from self._items(words, Lexeme(stem, constant))

    def is_seed(self, words: Words) -> bool:
        return words in SEEDS

    def _make_items(self, words: Words, lexeme: Lexeme) -> list[LexicalItem]:
        if lexeme.constant is None:
            return [*self._of_seed(words)]
        if lexeme.constant.type is ENTITY:
            return [*self._of_name(lexeme, lexeme.constant)]
        return [*self._of_word(words[0], lexeme, lexeme.constant)]

    def _of_seed(self, words: Words) -> Iterator[LexicalItem]:
        for row in SEEDS[words]:
            own = (f"{' '.join(words)} as {row.name}",)
            for sorts in [(sort,) for sort in self._relations] if "{0}" in row.category else [()]:
                first = self._settings.marked_weight * (3 if not sorts else 2)
                yield from _items(Lexeme(words, None), row, Trigger(row.use), sorts, first, own)

    def _of_name(self, lexeme: Lexeme, name: Term) -> Iterator[LexicalItem]:
        words, sorts, first = lexeme.stem, (sort_of(name),), 0.0
        if name not in self.given.get(words, ()):
            first = self._initial.weight(self._stems(words), [_name(name)])
            # Otherwise a new name would swallow the words beside it, to save skipping them.
            first += (self._settings.skip_weight - 1) * (len(words) - 1)
        own = (f"{' '.join(words)} = {readable(name)}",)
        yield from _items(lexeme, NAME, None, sorts, first, own)
        yield from _items(lexeme, ANSWER, Trigger("answer", None, sorts), sorts, first, own)
        unsaid = first + self._settings.elliptical_weight / 2
        if Trigger("list") in self._counts:
            yield from _items(lexeme, LISTED, Trigger("list"), sorts, unsaid - _LISTING, own)
        relations = self._relations.get(sorts[0], [])
        total = sum(self._counts[trigger] for trigger in relations)
        others = {sort_of(other): other for other in (*self.given.get(words, ()), name)}
        for trigger in relations:
            row, other = ELLIPTICAL[trigger.use], others.get(trigger.sorts[-1])
            if other and (not trigger.unsaid or self._counts[trigger] >= _LEAST_USES_OF_TWO):
                weight = unsaid + math.log(self._counts[trigger] / total)
                yield from _items(lexeme, row, trigger, trigger.sorts, weight, own, other=other)

    def _of_word(self, word: str, lexeme: Lexeme, constant: Term) -> Iterator[LexicalItem]:
        is_inflected = self._settings.lexicon == "full" and bool(self._morphology(word))
        rows = {
            row: inflection * is_inflected
            for stem, part_of_speech, inflection in self._analyses(word)
            for row in rows_of(part_of_speech, inflection)
            if (stem,) == lexeme.stem
        }
        name = f"{lexeme.stem[0]} = {_name(constant)}"
        for trigger in self._uses.get(constant, ()):
            said = [_name(constant), *filter(None, [_OPERATOR_OF.get(trigger.use)])]
            first = self._initial.weight(self._stems((word,)), said)
            for row, inflection in rows.items():
                if row.use == trigger.use:
                    alone = (
                        " ".join([word, row.use, *trigger.names]),
                        f"{lexeme.stem[0]} as {row.name}",
                    )
                    own = f"{name} as {row.name}", name, *alone
                    is_degree = inflection in ("comparative", "superlative")
                    weight = first + self._settings.degree_weight * is_degree
                    yield from _items(lexeme, row, trigger, trigger.sorts, weight, own, inflection)


def _name(constant: Term) -> str:
    return constant.name if isinstance(constant, Constant) else readable(constant)


def _items(
    lexeme: Lexeme,
    row: Row,
    trigger: Trigger | None,
    sorts: tuple[str, ...],
    first_weight: float,
    own: tuple[str, ...],
    inflection: str = "",
    other: Term | None = None,
) -> Iterator[LexicalItem]:
    kind = " ".join([row.name, *(trigger.names if trigger else ()), *sorts])
    unsaid = (trigger.constant, trigger.unsaid) if trigger else (None, None)
    for template in templates(row, sorts):
        shell, names = _factored(template, lexeme.constant, other, *unsaid)
        shared = f"base {row.name}", f"template {row.name} {row.category} {inflection}", kind
        yield LexicalItem(
            lexeme, template, shell, names, (), first_weight, own, shared, kind, trigger, sorts
        )


@cached(2**14)
def _factored(template: Template, *constants: Term | None) -> tuple[Term, tuple[str, ...]]:
    meaning = filled(template.meaning, dict(zip("vwPR", constants, strict=True)))
    frame, names = factor(template.category, meaning)
    return frame.shell, names
