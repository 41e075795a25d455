"""Filling in the constants that a candidate lacks, before it is learnt from.

The words that the learner knows say which constants they may be. Each way to place those is a
candidate of its own, so the grammar says where each belongs. The rest stay unknown.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.learners.protocol import Lesson, Words
from acqsim.logic.constants import GUESS
from acqsim.logic.shapes import shape_of, slots_of
from acqsim.logic.terms import Term
from acqsim.logic.types import Type
from acqsim.logic.unknowns import UNKNOWN, is_unknown, renamed, unknown_like
from acqsim.support.caches import cached

_Kind = tuple[str, Type]
"""All that is perceived of a missed constant: its class, as an unknown's name, and its type."""
_SURE = 0.5
"""A word suggests a constant once P(word | constant) is above this."""
_USUAL_CLASS = 0.2
"""It must also have had that class in this share of its uses, or one slip would feed on itself."""
_MOST_COMPLETIONS, _MOST_TRIED = 6, 500


class Completions:
    """The forms that a context set may stand for. A whole candidate stands only for itself."""

    def __init__(self, grammar: Grammar, words: Words, candidates: tuple[Term, ...]) -> None:
        self.forms = candidates
        self._of: dict[Term, list[Term]] = {}
        if any(map(_unknowns, candidates)):
            named = [_named_by(grammar, word) for word in words]
            self._of = {each: _completions(each, named) for each in candidates}
            forms = {form for own in self._of.values() for form in own}
            self.forms = tuple(sorted(forms, key=Term.order))

    def beliefs(self, in_forms: dict[Term, float]) -> dict[Term, float]:
        """Candidates that come to the same form share the belief in it."""
        if not self._of:
            return in_forms
        beliefs: defaultdict[Term, float] = defaultdict(float)
        for form, belief in in_forms.items():
            sources = [each for each, own in self._of.items() if form in own]
            for candidate in sources:
                beliefs[candidate] += belief / len(sources)
        return dict(beliefs)

    def lesson(self, of_forms: Lesson) -> Lesson:
        if not self._of:
            return of_forms
        posterior, reasons = self.beliefs(of_forms.posterior), of_forms.skipped
        unused = {each: own[0] for each, own in self._of.items() if each not in posterior}
        return Lesson(posterior, {each: reasons[form] for each, form in unused.items()})


def unsayable(meaning: Term) -> Term:
    """Many words have stood for an unknown constant, and none is its word. A guess has none."""
    names = _unknowns(meaning)
    return renamed(meaning, {name: unknown_like(name).replace(UNKNOWN, GUESS) for name in names})


@cached(2**10)
def _unknowns(form: Term) -> dict[str, _Kind]:
    shape, names = shape_of(form)
    if not any(map(is_unknown, names)):
        return {}
    slots = zip(names, slots_of(shape), strict=True)
    return {name: (unknown_like(name), slot.type) for name, slot in slots if is_unknown(name)}


def _named_by(grammar: Grammar, word: str) -> dict[_Kind, str]:
    """For each kind of constant, the one that this word surely names, if any."""
    by_class: defaultdict[str, float] = defaultdict(float)
    commonest: dict[_Kind, tuple[float, str, Item]] = {}
    items, counts = grammar.lexicon.unscaled(word)
    for item, count in zip(items, counts, strict=True):
        if head := grammar.lexicon.head_of(item[1]):
            kind = _kind_of(head, item)
            by_class[kind[0]] += count
            if not is_unknown(head) and count > commonest.get(kind, (0.0,))[0]:
                commonest[kind] = count, head, item
    floor = _USUAL_CLASS * sum(counts)
    usual = {kind: found for kind, found in commonest.items() if by_class[kind[0]] >= floor}
    if not usual:
        return {}
    keys = grammar.lexicon.keys([item for _, _, item in usual.values()])
    chances = np.ravel(grammar.naming(grammar.leaves(keys, [(word,)], Use.PARSING)))
    heads = zip(usual.items(), chances, strict=True)
    return {kind: head for (kind, (_, head, _)), chance in heads if chance > _SURE}


@cached(2**16)
def _kind_of(head: str, item: Item) -> _Kind:
    template, lexeme = item
    return unknown_like(head), slots_of(template.shell)[lexeme.index(head)].type


def _completions(candidate: Term, named: Sequence[Mapping[_Kind, str]]) -> list[Term]:
    """Those that fill the most places. A word whose constant was perceived has nothing to add."""
    places, seen = _unknowns(candidate), set(shape_of(candidate)[1])
    offers = [own for own in named if own and seen.isdisjoint(own.values())]
    fillable = [place for place in places.items() if any(place[1] in own for own in offers)]
    ways = list(islice(_placings(fillable, offers), _MOST_TRIED))
    most = max(map(len, ways))
    blanks = {name: kind[0] for name, kind in places.items()}
    forms = dict.fromkeys(renamed(candidate, blanks | way) for way in ways if len(way) == most)
    # To keep only some of the ways would be to choose among them with no evidence.
    is_settled = len(forms) <= _MOST_COMPLETIONS and len(ways) < _MOST_TRIED
    return list(forms) if is_settled else [renamed(candidate, blanks)]


def _placings(
    places: Sequence[tuple[str, _Kind]], offers: Sequence[Mapping[_Kind, str]]
) -> Iterator[dict[str, str]]:
    """Each way to give places their constants. A word fills one place, and so does a constant."""
    if not places:
        yield {}
        return
    (place, kind), rest = places[0], places[1:]
    for name in dict.fromkeys(own[kind] for own in offers if kind in own):
        left = [own for own in offers if own.get(kind) != name]
        yield from ({place: name} | way for way in _placings(rest, left))
    yield from _placings(rest, offers)
