"""The weighted grammar for requests. Its features see meanings as they are built, not restored."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from acqsim.ccg.categories import category
from acqsim.ccg.charts.category_chart import Leaf, Leaves, Span
from acqsim.ccg.charts.chart import Item, log_sum
from acqsim.ccg.combinators import Rules
from acqsim.ccg.derivation import Parse
from acqsim.learners.genlex.lexicon import LexicalItem, Trigger
from acqsim.learners.genlex.model import LONGEST_PHRASE, Analysed, Goal, Model
from acqsim.learners.genlex.requests.conversion import convert
from acqsim.learners.genlex.requests.events import KINDS, USUAL, Events
from acqsim.learners.genlex.requests.lexicon import RequestLexicon
from acqsim.learners.genlex.requests.restoration import restore
from acqsim.learners.genlex.requests.sentence import Sentence
from acqsim.learners.genlex.requests.triggers import sort_of
from acqsim.learners.genlex.settings import GenlexSettings
from acqsim.learners.loglinear.compiled.analysis import Tables
from acqsim.learners.loglinear.compiled.chart import FlatChart, Joins, Sketch
from acqsim.learners.loglinear.compiled.judge import NO_GOAL, Judge, Weights
from acqsim.learners.loglinear.compiled.meanings import Limits
from acqsim.learners.loglinear.semantics import Semantics
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.ontology import Ontology
from acqsim.logic.reduction import without_repeats
from acqsim.logic.terms import Term
from acqsim.logic.types import ENTITY
from acqsim.support.caches import cached

_ROOTS = tuple(map(category, ("N", "Q", "S")))
_EVENTS = frozenset(Trigger("event", kind) for kind in KINDS.values())
"""An event may leave no trace in the form, as in `arriving in Denver`."""
_OF_THE_WHOLE = frozenset(
    {"value", "function", "of name", "of names", "beside", "top", "bottom", "answer", "count"}
)
"""These uses say what is asked for, which any word of the sentence may bear on."""
_SEARCHES = ((15.0, 1, 0.02), (40.0, 3, 0.0))
"""In turn: the margin, the factor of the beam, and the least support for a new lexeme."""
_MARGIN = 14.0
_MOST_SKIPPING_COST = 40.0
_ANY_NUMBER = 1000


class RequestModel(Model):
    lexicon: RequestLexicon

    def __init__(self, settings: GenlexSettings, lexicon: RequestLexicon) -> None:
        super().__init__(settings, lexicon, Semantics(Ontology({}, {})))
        self.weights = Weights({})
        self._joins, self._judge = Joins(Rules(max_degree=0)), Judge(self._semantics.ontology)
        self._events = Events(())
        self.restore = cached(2**15)(lambda meaning: restore(meaning, self._events))
        self._converted = cached(2**14)(lambda form: convert(form, self._events))
        self._sentence = lru_cache(maxsize=4)(self._read)

    @property
    def novelty(self) -> float:
        """The sorts in categories leave a first weight nothing to rule out."""
        return 0.0

    def prepare(self, pairs: Sequence[tuple[Words, Term]]) -> None:
        self._events = Events(form for _, form in pairs)
        self.restore.cache_clear()
        self._converted.cache_clear()
        self._sentence.cache_clear()
        self.lexicon.align([(words, self._converted(form)) for words, form in pairs])

    def goal(self, words: Words, form: Term) -> Goal:
        converted = self._converted(form)
        triggers = frozenset(self.lexicon.uses_in(converted))
        wanted = {trigger.constant for trigger in triggers}
        proposed = [
            c for c in self.lexicon.triggers(words, converted) if c in wanted or c.type is ENTITY
        ]
        # Only another kind of event shows that a verb of leaving has one.
        proposed += [USUAL] if triggers & _EVENTS else []
        return Goal(without_repeats(form), proposed, triggers | _EVENTS)

    def form_features(self, form: Term) -> tuple[str, ...]:
        return self._semantics.analyse(form).features

    def _read(self, words: Words) -> Sentence:
        given = self.lexicon.given
        named = {
            span: given[words[slice(*span)]]
            for span in _spans(len(words))
            if words[slice(*span)] in given
        }
        sorts = {span: sorted({*map(sort_of, its)}) for span, its in named.items()}
        return Sentence(words, sorts, [*map(self.lexicon.likeliest, words)])

    def _cues(self, words: Words, span: Span, item: LexicalItem) -> list[str]:
        if not self.settings.context_features:
            return []
        sentence = self._sentence(words)
        is_global = item.trigger is not None and item.trigger.use in _OF_THE_WHOLE
        cues = (*sentence.around(span), *(sentence.anywhere if is_global else ()))
        return [f"{item.kind} {cue}" for cue in cues]

    def _skip_features(self, words: Words, place: int) -> tuple[str, ...]:
        kind = f"skip {words[place]}"
        beside = self._sentence(words).beside((place, place + 1))
        return kind, *[f"{kind} {cue}" for cue in beside if self.settings.context_features]

    def _request_leaves(self, words: Words, goal: Goal | None, least: float) -> Leaves:
        lexicon, proposed = self.lexicon, goal.proposed if goal else ()
        new_names = [constant for constant in proposed if constant.type is ENTITY]
        named = {span: lexicon.names(words[slice(*span)], new_names) for span in _spans(len(words))}
        sorts = {sort_of(name) for names in named.values() for name in names}
        leaves: Leaves = {}
        for span, names in named.items():
            phrase, found = words[slice(*span)], []
            if not names and phrase[1:] and not lexicon.is_seed(phrase):
                continue
            own = (
                new_names
                if phrase[1:]
                else [*new_names, *lexicon.supported(phrase[0], proposed, least)]
            )
            contexts: dict[str, float] = {}
            for item in lexicon.items(phrase, own):
                if goal and item.trigger and item.trigger not in goal.allowed:
                    continue
                if sorts.issuperset(item.sorts):
                    if item.kind not in contexts:
                        contexts[item.kind] = self.total(self._cues(words, span, item))
                    score = self.weight(item) + contexts[item.kind]
                    source = item, span
                    found.append(
                        Leaf(score, item.template.category, item.shell, item.names, source, span)
                    )
            leaves[span] = found
        return leaves

    def _sketch(self, words: Words, leaves: Leaves, beam: int) -> Sketch:
        skips = self._skip_costs(words)
        return Sketch(self._joins, len(words), leaves, _ROOTS, beam, skips, _MOST_SKIPPING_COST)

    def _tables(self) -> Tables:
        if not isinstance(self.weights, Weights):
            self.weights = Weights(self.weights)
        return self._judge.tables(self.weights)

    def _restored(self, chart: FlatChart, floor: float) -> Iterator[tuple[Item, Term]]:
        """The roots that have a form, best first."""
        for root in sorted(chart.roots, key=lambda root: -root.score):
            if root.score >= floor and (form := self.restore(root.meaning)):
                yield root, form

    def _best(self, words: Words, beam: int, floor: float | None) -> Iterator[tuple[Item, Term]]:
        sketch = self._sketch(words, self._request_leaves(words, None, 0.0), beam)
        limits = Limits(
            beam, sketch.best_score - _MARGIN if floor is None else floor - _MARGIN, False
        )
        chart = FlatChart(sketch, limits, self._tables, NO_GOAL)
        return self._restored(chart, -math.inf if floor is None else floor)

    def best_of_each(
        self, words: Words, forms: set[Term], floor: float | None
    ) -> tuple[Analysed | None, Analysed | None]:
        best: dict[bool, Item] = {}
        for root, form in self._best(words, self.settings.beam, floor):
            if True in best and root.score <= best[True].score - self.settings.error_cost:
                break
            best.setdefault(form in forms, root)
            if len(best) == 2 or (floor is not None and False in best):
                break
        found = {key: self.analysed(words, root, root.meaning) for key, root in best.items()}
        return found.get(True), found.get(False)

    def best_correct(self, words: Words, goal: Goal) -> Analysed | None:
        converted = self._converted(goal.form)
        links = self._semantics.analyse(converted).links
        needed = {c.name: _ANY_NUMBER for c in constants_in(converted)}
        for margin, width, least in _SEARCHES:
            leaves, beam = self._request_leaves(words, goal, least), width * self.settings.beam
            sketch = self._sketch(words, leaves, beam)
            parts = self._judge.goal(links, needed, leaves, is_loose=True)
            limits = Limits(beam, sketch.best_score - margin, False)
            chart = FlatChart(sketch, limits, self._tables, parts)
            for root, form in self._restored(chart, -math.inf):
                if form is goal.form:
                    return self.analysed(words, root, root.meaning)
        return None

    def parses(self, words: Words, best: int) -> list[Parse]:
        """A form scores as its best derivation, which is what the perceptron trains."""
        tops: dict[Term, Item] = {}
        # A narrow chart may be filled by meanings that have no form.
        for width, floor in ((1, None), (4, -math.inf)):
            for root, form in self._best(words, width * self.settings.parsing_beam, floor):
                tops.setdefault(form, root)
            if tops:
                break
        total = log_sum(root.score for root in tops.values())
        return [
            Parse(form, math.exp(root.score - total), root.derivation(words))
            for form, root in [*tops.items()][:best]
        ]


@lru_cache(maxsize=64)
def _spans(length: int) -> list[Span]:
    ends = [range(start + 1, min(length, start + LONGEST_PHRASE) + 1) for start in range(length)]
    return [(start, end) for start, own in enumerate(ends) for end in own]
