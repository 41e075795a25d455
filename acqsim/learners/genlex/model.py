"""The weighted grammar of section 2.4: its features, and its charts.

Features fire on the lexeme, the base template, the transformed template and their pairings; on each
item with the word before and after it; on each skipped word; and on the form (semantics.py).
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple, TypeVar

from acqsim.ccg.categories import category
from acqsim.ccg.charts.category_chart import CategoryChart, Leaf, Leaves, Span
from acqsim.ccg.charts.chart import Chart, Item
from acqsim.ccg.combinators import Rules
from acqsim.ccg.derivation import Parse
from acqsim.learners.genlex.conversion import (
    Functions,
    convert,
    functions_in,
    with_relational_nouns,
)
from acqsim.learners.genlex.lexicon import LexicalItem, Lexicon
from acqsim.learners.genlex.operators import MARK, THE, promised
from acqsim.learners.genlex.restoration import restore, restore_part
from acqsim.learners.genlex.semantics import CROWDING
from acqsim.learners.genlex.settings import GenlexSettings
from acqsim.learners.loglinear.grammar import Grammar
from acqsim.learners.loglinear.semantics import ILL_TYPED, Semantics, root_feature
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Constant, Term
from acqsim.support.caches import cached

LONGEST_PHRASE = 8
_MOST_SKIPPED = 4
"""Most words skipped in a row, except at either end of a sentence."""
_MARGINS = (12.0, 30.0, math.inf)
_COVERAGE_BONUS = 3.0
Scored = TypeVar("Scored", Leaf, tuple[float, Leaf])


class Goal(NamedTuple):
    """A form that a parse should give."""

    form: Term
    proposed: Sequence[Term]
    """The constants that GENLEX may pair with words."""
    allowed: frozenset[object]
    """The constants that its items may promise, or the triggers that they may serve."""


class Analysed(NamedTuple):
    """The best derivation of a form, as the perceptron sees it."""

    form: Term
    score: float
    items: list[LexicalItem]
    own: list[str]
    shared: list[str]


class Model:
    def __init__(self, settings: GenlexSettings, lexicon: Lexicon, semantics: Semantics) -> None:
        self.settings, self.lexicon, self._semantics = settings, lexicon, semantics
        self.weights = {ILL_TYPED: settings.ill_typed_weight, CROWDING: settings.crowding_weight}
        self._grammar = Grammar(Rules(max_degree=1))
        self._grammar.roots = dict.fromkeys(map(category, ("Q", "NP", "N")))
        self._facts = cached(2**16)(self._find_facts)
        self._functions: Functions = {}

    @property
    def novelty(self) -> float:
        """The first weight of a feature of a form that no training form has."""
        return self.settings.novelty_weight

    def prepare(self, pairs: Sequence[tuple[Words, Term]]) -> None:
        """Take from all the training pairs what is needed before the first step."""
        self._functions = functions_in(form for _, form in pairs)
        self.lexicon.align([(w, with_relational_nouns(f, self._functions)) for w, f in pairs])

    def goal(self, words: Words, form: Term) -> Goal:
        converted = convert(form, self._functions)
        # Where the two differ, it is only in the scope that an existential is written with.
        form = restore(converted) or form
        allowed = frozenset([*promised(converted), *promised(form)])
        return Goal(form, self.lexicon.triggers(words, converted), allowed)

    def form_features(self, form: Term) -> tuple[str, ...]:
        return (*self._semantics.analyse(form).features, root_feature(form))

    def _form_score(self, form: Term) -> float:
        novel = repeat(self.novelty)
        return sum(map(self.weights.get, self.form_features(form), novel))

    def total(self, features: Sequence[str]) -> float:
        return sum(map(self.weights.get, features, repeat(0.0)))

    def weight(self, item: LexicalItem) -> float:
        return item.first_weight + self.total(item.own) + self.total(item.shared)

    def _context(self, words: Words, span: Span, kind: str) -> tuple[str, ...]:
        if not self.settings.context_features:
            return ()
        before, after = words[span[0] - 1 : span[0]], words[span[1] : span[1] + 1]
        return f"{kind} after {''.join(before)}", f"{kind} before {''.join(after)}"

    def _cues(self, words: Words, span: Span, item: LexicalItem) -> Sequence[str]:
        return self._context(words, span, item.kind)

    def _skip_features(self, words: Words, place: int) -> tuple[str, ...]:
        kind = f"skip {words[place]}"
        return kind, *self._context(words, (place, place + 1), kind)

    def _lexical(
        self, words: Words, goal: Goal | None, width: int
    ) -> Iterator[tuple[Span, list[Leaf]]]:
        for start in range(len(words)):
            for end in range(start + 1, min(len(words), start + LONGEST_PHRASE) + 1):
                span, found = (start, end), []
                contexts: dict[str, float] = {}
                for item in self.lexicon.items(words[start:end], goal.proposed if goal else ()):
                    if goal and not goal.allowed.issuperset(item.promised):
                        continue
                    if item.kind not in contexts:
                        contexts[item.kind] = self.total(self._context(words, span, item.kind))
                    score = self.weight(item) + contexts[item.kind]
                    # Right parses all earn the same bonus, which keeps their parts in the beam.
                    score += _COVERAGE_BONUS * len(item.promised) if goal else 0.0
                    source = item, span
                    found.append(
                        Leaf(score, item.template.category, item.shell, item.names, source, span)
                    )
                if found:
                    yield span, self._pruned(found, width)

    def _skip_costs(self, words: Words) -> list[float]:
        return [
            self.settings.skip_weight
            + self.lexicon.emptiness(word)
            + self.total(self._skip_features(words, place))
            for place, word in enumerate(words)
        ]

    def _leaves(self, words: Words, goal: Goal | None, width: int = 1) -> Leaves:
        """An item also covers skipped words after it, and the first item those before it."""
        length, costs = len(words), self._skip_costs(words)
        options: dict[Span, list[tuple[float, Leaf]]] = {}
        for (start, end), found in self._lexical(words, goal, width):
            for first in {start, 0}:
                for last in {*range(end, min(length, end + _MOST_SKIPPED)), length}:
                    cost = sum(costs[first:start]) + sum(costs[end:last])
                    scored = [(leaf.score + cost, leaf) for leaf in found]
                    options.setdefault((first, last), []).extend(scored)
        return {
            span: [Leaf(score, *leaf[1:]) for score, leaf in self._pruned(scored, width)]
            for span, scored in options.items()
        }

    def _pruned(self, scored: list[Scored], width: int) -> list[Scored]:
        most, margin = width * self.settings.entries_per_span, width * self.settings.entry_margin
        kept = sorted(scored, key=itemgetter(0), reverse=True)[:most]
        return [each for each in kept if each[0] >= kept[0][0] - margin]

    def chart(self, words: Words, beam: int, floor: float | None = None) -> Chart:
        """The parses that score over `floor`, or else the best ones."""
        whole = 0, len(words)

        def judge(meaning: Term, span: Span) -> float | None:
            if span != whole:
                return self.total(self._semantics.analyse(restore_part(meaning)).features)
            form = restore(meaning)
            return None if form is None else self._form_score(form)

        guide = CategoryChart(len(words), self._leaves(words, None), self._grammar, beam)
        if floor is not None:
            return Chart(guide, beam, floor, judge)
        for margin in _MARGINS:
            chart = Chart(guide, beam, guide.best_score - margin, judge)
            if any(root.score >= guide.best_score - margin for root in chart.roots):
                break
        return chart

    def parses(self, words: Words, best: int) -> list[Parse]:
        chart = self.chart(words, self.settings.parsing_beam)
        return chart.parses(words, best, lambda meaning: restore(meaning) or meaning)

    def best_of_each(
        self, words: Words, forms: set[Term], floor: float | None
    ) -> tuple[Analysed | None, Analysed | None]:
        """The best right parse and the best wrong one, with the lexicon as it is."""
        best: dict[bool, Analysed] = {}
        roots = self.chart(words, self.settings.beam, floor).roots
        for root in sorted(roots, key=lambda root: root.best + root.own, reverse=True):
            if (form := restore(root.meaning)) and (form in forms) not in best:
                best[form in forms] = self.analysed(words, root, form)
        return best.get(True), best.get(False)

    def best_correct(self, words: Words, goal: Goal) -> Analysed | None:
        """The best parse that gives a form, from a chart of only what could be a part of it."""
        whole, (links, counts) = (0, len(words)), self._facts(goal.form)

        def judge(meaning: Term, span: Span) -> float | None:
            if span == whole:
                return 0.0 if restore(meaning) is goal.form else None
            own_links, own_counts = self._facts(restore_part(meaning))
            return 0.0 if own_links <= links and own_counts <= counts else None

        for margin, width in ((_MARGINS[0], 1), (_MARGINS[1], 3)):
            leaves, beam = self._leaves(words, goal, width), width * self.settings.beam
            guide = CategoryChart(len(words), leaves, self._grammar, beam)
            if roots := Chart(guide, beam, guide.best_score - margin, judge).roots:
                return self.analysed(words, max(roots, key=lambda root: root.best), goal.form)
        return None

    def _find_facts(self, form: Term) -> tuple[frozenset[str], frozenset[tuple[str, int]]]:
        """How a form links its constants, and each occurrence of one, with its number."""
        links = [link for link in self._semantics.analyse(form).links if MARK not in link]
        counts = Counter(c.name for c in constants_in(form) if _is_lasting(c))
        occurrences = [(name, n) for name, count in counts.items() for n in range(count)]
        return frozenset(links), frozenset(occurrences)

    def analysed(self, words: Words, root: Item, form: Term) -> Analysed:
        found = Analysed(form, 0.0, [], [], [])
        first, skipped = 0.0, dict.fromkeys(range(len(words)))
        for node in root.nodes():
            if isinstance(node.way, Leaf):
                item, span = node.way.source
                first += item.first_weight
                found.items.append(item)
                found.own.extend(item.own)
                found.shared.extend([*item.shared, *self._cues(words, span, item)])
                for place in range(*span):
                    del skipped[place]
        for place in skipped:
            first += self.settings.skip_weight + self.lexicon.emptiness(words[place])
            found.own.extend(self._skip_features(words, place))
        score = first + self.total(found.own) + self.total(found.shared) + self._form_score(form)
        found.shared.extend(self.form_features(form))
        return found._replace(score=score)


def _is_lasting(constant: Constant) -> bool:
    """Whether every form built from a meaning with this constant still has it."""
    return constant is not THE and not constant.name.endswith(MARK)
