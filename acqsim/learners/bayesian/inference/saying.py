"""Production: the most probable utterances for a meaning, under the posterior means."""

from itertools import accumulate, pairwise

import numpy as np

from acqsim.ccg.charts.inside_outside import inside, total_weight
from acqsim.ccg.charts.yields import Yield, best_yields
from acqsim.ccg.combinators import Rules, combinator_of
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Productions, Tokens, Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.rewording import leaves_of, reworded
from acqsim.learners.bayesian.inference.search import bounded_forests, size_of
from acqsim.learners.bayesian.spelling.words_of_items import WordsOfItems
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.keys import ItemKeys
from acqsim.learners.protocol import GAP, Utterance, Words
from acqsim.logic.shapes import fill, shape_of
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError

_SHORTLIST, _MOST_UTTERANCES = 12, 100
"""The strings with the best derivations are reranked by the sum over all of their derivations."""
_OTHER_WORDS, _UNLIKELY_WORD = 8, -4.0
"""In rewording, the words that are tried for an item, down to this log ratio to its best."""
_ABOVE_CHANCE = 1.001
"""A word stands for an item only if the item makes it this much likelier than its base."""
_WIDER_GAP = -40.0
"""The log weight of each further constant in one gap, which could else swallow known words."""


def say(grammar: Grammar, meaning: Term, best: int) -> list[Utterance]:
    """The `best` utterances, best first. There are none for a meaning over max_constants."""
    if not 1 <= best <= _MOST_UTTERANCES:
        raise AcqsimError(
            f"the number of utterances must be between 1 and {_MOST_UTTERANCES}, not {best}"
        )
    settings, size = grammar.settings, size_of(meaning)
    if size > settings.max_constants:
        return []
    vocabulary = WordsOfItems(grammar, shape_of(meaning)[1])

    def attempt(draft: Words) -> list[Utterance]:
        [forest] = bounded_forests(grammar, draft, [meaning])
        return _Speaker(grammar, meaning, forest, vocabulary).utterances(max(best, _SHORTLIST))

    # Pruning is guided by a sentence. Blanks favour no order, and a first try is a better guide.
    utterances = attempt((GAP,) * size)
    if utterances and settings.prune_forests and size > settings.exact_constants:
        utterances = attempt(utterances[0].words) or utterances
    return utterances[:best]


class _Speaker:
    """One forest, with the log weight of each of its nodes as each phrase."""

    def __init__(
        self, grammar: Grammar, meaning: Term, forest: Forest, vocabulary: WordsOfItems
    ) -> None:
        self._grammar, self._meaning, self._forest = grammar, meaning, forest
        self._rules = grammar.weigh_joins(Productions(forest.rules, Use.SAYING))
        offered = [vocabulary.words_for(lexeme) for lexeme in forest.lexemes]
        texts = dict.fromkeys([GAP, *[text for own in offered for text in own]])
        self._columns = {tuple(text.split(" ")): column for column, text in enumerate(texts)}
        self._items = ItemKeys._make(forest.items)
        with np.errstate(divide="ignore"):
            self._leaves = self._leaf_scores(offered)

    def _leaf_scores(self, offered: list[list[str]]) -> Floats:
        leaves = self._grammar.leaves(self._items, list(self._columns), Use.SAYING)
        is_offered = np.zeros((len(offered), len(self._columns)), bool)
        for group, texts in enumerate(offered):
            is_offered[group, [self._columns[tuple(text.split(" "))] for text in texts]] = True
        words, others = self._grammar.weigh_leaves_apart(leaves)
        is_apt = is_offered[self._forest.graph.groups] & (words > _ABOVE_CHANCE * leaves.chance)
        scores, constants = np.log(words * is_apt), self._items.constants
        # A gap weighs as much as a new word does.
        wordless = ~is_apt.any(axis=1) & (constants > 0)
        scores[wordless, 0] = np.log(leaves.chance[0, 0]) + (constants[wordless] - 1) * _WIDER_GAP
        return np.asarray(scores + np.log(others))

    def utterances(self, wanted: int) -> list[Utterance]:
        forest = self._forest
        # A factor may weigh above 1, and a string must not gain by empty words without end.
        ceilings = np.where(self._items.constants > 0, np.inf, 0.0)[:, None]
        bounded = np.minimum(np.log(self._rules), 0.0), np.minimum(self._leaves, ceilings)
        found = best_yields(forest.graph, *bounded, list(self._columns), wanted)
        if found and self._grammar.has("score_next", Use.SAYING):
            best = reworded(found[0], self._other_words, self._in_context)
            found += [best] * all(each.words != best.words for each in found)
        scores = np.array([self._summed_score(each) + self._in_context(each) for each in found])
        shares = np.exp(scores - np.logaddexp.reduce(scores))
        utterances = [
            Utterance(each.words, share, self._derivation(each))
            for each, share in zip(found, shares.tolist(), strict=True)
        ]
        return sorted(utterances, key=lambda utterance: -utterance.probability)

    def _other_words(self, leaf: Yield) -> dict[Words, float]:
        texts, scores = list(self._columns), self._leaves[leaf.node]
        likeliest = np.argsort(-scores, kind="stable")[:_OTHER_WORDS].tolist()
        return {
            texts[column]: scores.item(column) - scores.item(self._columns[leaf.words])
            for column in likeliest
            if scores[column] > scores.max() + _UNLIKELY_WORD and texts[column] != leaf.words
        }

    def _derivation(self, found: Yield) -> Derivation:
        return _derivation(found, self._forest, self._grammar.settings.rules)

    def _in_context(self, found: Yield) -> float:
        """What the factors that see a whole sentence say of a string, by its best derivation."""
        grammar, leaves = self._grammar, list(leaves_of(found))
        spans = list(pairwise(accumulate([len(leaf.words) for leaf in leaves], initial=0)))
        nodes, total = [leaf.node for leaf in leaves], 0.0
        keys = ItemKeys._make(self._forest.items.take(nodes, axis=1))
        lexemes = [self._forest.lexemes[self._forest.graph.groups[node]] for node in nodes]
        carriers = [(start, lexeme) for (start, _), lexeme in zip(spans, lexemes, strict=True)]
        for scores in (
            grammar.score_tokens(Tokens(found.words, spans, [1] * len(spans), keys, Use.SAYING)),
            grammar.score_readings(
                Readings(
                    found.words,
                    [self._meaning],
                    [carriers],
                    Use.SAYING,
                    lambda: [self._derivation(found)],
                )
            ),
        ):
            total += 0.0 if scores is None else float(scores.sum())
        return total

    def _summed_score(self, found: Yield) -> float:
        """The log weight of all the derivations of a string."""
        words = found.words
        ends = [(i, j) for i in range(len(words)) for j in range(i + 1, len(words) + 1)]
        ends = [(i, j) for i, j in ends if words[i:j] in self._columns]
        spans = np.array(ends, np.int32)
        scores = self._leaves[:, [self._columns[words[i:j]] for i, j in ends]]
        # Each word takes its share of the best derivation's score out, so nothing underflows.
        with np.errstate(over="ignore"):
            scaled = np.exp(scores - found.score * (spans[:, 1] - spans[:, 0]) / len(words))
        chart = inside(self._forest.graph, self._rules, np.ascontiguousarray(scaled), spans)
        total = total_weight(chart)
        # A very wide gap can still put the sum out of range. The best derivation then stands in.
        return found.score + (float(np.log(total)) if 0 < total < np.inf else 0.0)


def _derivation(found: Yield, forest: Forest, rules: Rules) -> Derivation:
    (category, shell), lexeme = forest.item(found.node)
    own = category, fill(shell, lexeme), found.words
    if not found.children:
        return Derivation(*own)
    left, right = (_derivation(child, forest, rules) for child in found.children)
    symbol = combinator_of(category, left.category, right.category, rules).symbol
    return Derivation(*own, symbol, (left, right))
