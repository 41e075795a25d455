"""One forest as a speaker uses it: to find strings, to derive them and to weigh them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from acqsim.ccg.charts.inside_outside import inside, total_weight
from acqsim.ccg.charts.yields import Yield, best_yields
from acqsim.ccg.combinators import Rules, combinator_of
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.drafts import Draft
from acqsim.learners.bayesian.events.local import Productions, Tokens, Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.best_derivation import descend
from acqsim.learners.bayesian.inference.rewording import leaves_of, reworded
from acqsim.learners.bayesian.spelling.words_of_heads import uses_of_heads
from acqsim.learners.bayesian.spelling.words_of_items import ABOVE_CHANCE, WordsOfItems
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.keys import ItemKeys
from acqsim.learners.protocol import GAP, Utterance, Words
from acqsim.logic.shapes import fill, shape_of
from acqsim.logic.terms import Term

_OTHER_WORDS, _UNLIKELY_WORD = 8, -4.0
"""In rewording, the words that are tried for an item, down to this log ratio to its best."""
_WIDER_GAP = -40.0
"""The log weight of each further constant in one gap, which could else swallow known words."""


class Speaker:
    """It has the log weight of each node of the forest as each of some texts."""

    def __init__(self, grammar: Grammar, meaning: Term, forest: Forest, texts: list[str]) -> None:
        self._grammar, self._meaning, self._forest = grammar, meaning, forest
        self._rules = grammar.weigh_joins(Productions(forest.rules, Use.SAYING))
        phrases = [tuple(text.split(" ")) for text in dict.fromkeys([GAP, *texts])]
        self._columns = {phrase: column for column, phrase in enumerate(phrases)}
        self._items = ItemKeys._make(forest.items)
        leaves = grammar.leaves(self._items, phrases, Use.SAYING)
        self._words, self._others = grammar.weigh_leaves_apart(leaves)
        self._chance = leaves.chance
        self._leaves: Floats

    @classmethod
    def of_texts(
        cls, grammar: Grammar, meaning: Term, forest: Forest, texts: list[str]
    ) -> "Speaker":
        """Any node may be any of the texts."""
        speaker = cls(grammar, meaning, forest, texts)
        with np.errstate(divide="ignore"):
            speaker._leaves = np.log(speaker._words) + np.log(speaker._others)
        return speaker

    @classmethod
    def of_vocabulary(
        cls, grammar: Grammar, meaning: Term, forest: Forest, vocabulary: WordsOfItems
    ) -> "Speaker":
        """A node may be only the words that are known for it, and else a gap."""
        offered = [vocabulary.words_for(lexeme) for lexeme in forest.lexemes]
        speaker = cls(grammar, meaning, forest, [text for own in offered for text in own])
        with np.errstate(divide="ignore"):
            speaker._leaves = speaker._offered_scores(offered)
        return speaker

    def _offered_scores(self, offered: list[list[str]]) -> Floats:
        is_offered = np.zeros((len(offered), len(self._columns)), bool)
        for group, texts in enumerate(offered):
            is_offered[group, [self._columns[tuple(text.split(" "))] for text in texts]] = True
        is_apt = is_offered[self._forest.graph.groups] & (self._words > ABOVE_CHANCE * self._chance)
        scores, constants = np.log(self._words * is_apt), self._items.constants
        # A gap weighs as much as a new word does.
        wordless = ~is_apt.any(axis=1) & (constants > 0)
        scores[wordless, 0] = np.log(self._chance[0, 0]) + (constants[wordless] - 1) * _WIDER_GAP
        return np.asarray(scores + np.log(self._others))

    def best_strings(self, wanted: int) -> list[Yield]:
        forest = self._forest
        # A factor may weigh above 1, and a string must not gain by empty words without end.
        ceilings = np.where(self._items.constants > 0, np.inf, 0.0)[:, None]
        bounded = np.minimum(np.log(self._rules), 0.0), np.minimum(self._leaves, ceilings)
        found = best_yields(forest.graph, *bounded, list(self._columns), wanted)
        if found and self._grammar.has("score_next", Use.SAYING):
            best = reworded(found[0], self._other_words, self.in_context)
            found += [best] * all(each.words != best.words for each in found)
        return found

    def derive(self, draft: Draft) -> Yield | None:
        """Its best derivation with the draft's own items, if it has one. It keeps its score."""
        texts = [tuple(text.split(" ")) for text in draft.texts]
        spans = np.array(list(pairwise(accumulate(map(len, texts), initial=0))), np.int32)
        leaves = self._leaves[:, [self._columns[text] for text in texts]]
        leaves = np.ascontiguousarray(np.exp(leaves - leaves.max(axis=0)))
        chart = inside(self._forest.graph, self._rules, leaves, spans)
        if not 0 < total_weight(chart) < np.inf:
            return None
        rows = descend(self._forest, self._rules, leaves, spans, chart).tolist()
        words, inner = sum(texts, ()), [row for row, own in enumerate(rows) if own[3] >= 0]

        def below(row: int) -> Yield:
            node, start, end = rows[row][:3]
            first = 1 + 2 * inner.index(row) if row in inner else 0
            children = (below(first), below(first + 1)) if first else ()
            return Yield(node, words[start:end], 0.0 if row else draft.score, children)

        return below(0)

    def reworded(self, found: Yield, draft: Draft) -> Yield:
        """With those of the draft's other words that make it fit together best."""
        uses, names = uses_of_heads(self._grammar), ("", *shape_of(self._meaning)[1])
        heard = {word for name in names for _, word, _ in uses.get(name, ())}

        def others(place: int, leaf: Yield) -> dict[Words, float]:
            logs, own = draft.others[place], " ".join(leaf.words)
            floor = max(logs.values()) + _UNLIKELY_WORD
            return {
                tuple(text.split(" ")): log - logs[own]
                for text, log in logs.items()
                if log > floor and text != own
                # The fit of a coined word is only a guess, which must not overrule the draft.
                if log > logs[own] or {text, own} <= heard
            }

        return reworded(found, others, self.in_context)

    def ranked(self, found: Sequence[Yield], scores: Floats) -> list[Utterance]:
        shares = np.exp(scores - np.logaddexp.reduce(scores))
        utterances = [
            Utterance(each.words, share, self._derivation(each))
            for each, share in zip(found, shares.tolist(), strict=True)
        ]
        return sorted(utterances, key=lambda utterance: -utterance.probability)

    def _other_words(self, _: int, leaf: Yield) -> dict[Words, float]:
        texts, scores = list(self._columns), self._leaves[leaf.node]
        likeliest = np.argsort(-scores, kind="stable")[:_OTHER_WORDS].tolist()
        return {
            texts[column]: scores.item(column) - scores.item(self._columns[leaf.words])
            for column in likeliest
            if scores[column] > scores.max() + _UNLIKELY_WORD and texts[column] != leaf.words
        }

    def _derivation(self, found: Yield) -> Derivation:
        return _derivation(found, self._forest, self._grammar.settings.rules)

    def in_context(self, found: Yield) -> float:
        """What the factors that see a whole sentence say of a string, by its best derivation."""
        spans, nodes = _spans_and_nodes(found)
        keys = ItemKeys._make(self._forest.items.take(nodes, axis=1))
        tokens = Tokens(found.words, spans, [1] * len(spans), keys, Use.SAYING)
        return _total(self._grammar.score_tokens(tokens)) + self.as_reading(found)

    def as_reading(self, found: Yield) -> float:
        """The same without the cues to each item, which cannot compare one order with another."""
        forest, (spans, nodes) = self._forest, _spans_and_nodes(found)
        lexemes = [forest.lexemes[forest.graph.groups[node]] for node in nodes]
        carriers = [(start, lexeme) for (start, _), lexeme in zip(spans, lexemes, strict=True)]
        readings = Readings(
            found.words, [self._meaning], [carriers], Use.SAYING, lambda: [self._derivation(found)]
        )
        return _total(self._grammar.score_readings(readings))

    def summed_score(self, words: Words, best: float | None = None) -> float:
        """The log weight of all the derivations of a string. `best` is that of one of them."""
        ends = [(i, j) for i in range(len(words)) for j in range(i + 1, len(words) + 1)]
        ends = [(i, j) for i, j in ends if words[i:j] in self._columns]
        spans = np.array(ends, np.int32)
        scores = self._leaves[:, [self._columns[words[i:j]] for i, j in ends]]
        if best is None:
            best = float(scores.max(axis=0)[spans[:, 1] - spans[:, 0] == 1].sum())
        # Each word takes its share of the best derivation's score out, so nothing underflows.
        with np.errstate(over="ignore"):
            scaled = np.exp(scores - best * (spans[:, 1] - spans[:, 0]) / len(words))
        chart = inside(self._forest.graph, self._rules, np.ascontiguousarray(scaled), spans)
        total = total_weight(chart)
        # A very wide gap can still put the sum out of range. The best derivation then stands in.
        return best + (float(np.log(total)) if 0 < total < np.inf else 0.0)


def _spans_and_nodes(found: Yield) -> tuple[list[tuple[int, int]], list[int]]:
    leaves = list(leaves_of(found))
    ends = accumulate([len(leaf.words) for leaf in leaves], initial=0)
    return list(pairwise(ends)), [leaf.node for leaf in leaves]


def _total(scores: Floats | None) -> float:
    return 0.0 if scores is None else float(scores.sum())


def _derivation(found: Yield, forest: Forest, rules: Rules) -> Derivation:
    (category, shell), lexeme = forest.item(found.node)
    own = category, fill(shell, lexeme), found.words
    if not found.children:
        return Derivation(*own)
    left, right = (_derivation(child, forest, rules) for child in found.children)
    symbol = combinator_of(category, left.category, right.category, rules).symbol
    return Derivation(*own, symbol, (left, right))
