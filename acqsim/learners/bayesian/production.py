"""Production: the most probable utterances for a meaning, under the posterior means."""

from collections import defaultdict
from heapq import nlargest

import numpy as np

from acqsim.ccg.charts.inside_outside import inside, total_weight
from acqsim.ccg.charts.yields import Yield, best_yields
from acqsim.ccg.combinators import Rules, combine
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.forests import Forest, Forests
from acqsim.learners.bayesian.guidance import bounded_forests, size_of
from acqsim.learners.bayesian.keys import ItemKeys, Lexeme, word_keys
from acqsim.learners.bayesian.lexicon import Lexicon
from acqsim.learners.bayesian.model import Model, product
from acqsim.learners.protocol import GAP, Utterance, Words
from acqsim.logic.shapes import fill, shape_of
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError

_SHORTLIST, _MOST_UTTERANCES = 12, 100
"""The strings with the best derivations are reranked by the sum over all of their derivations."""
_WORDS_PER_LEXEME = 12
_ABOVE_CHANCE = 1.001
"""A word stands for an item only if the item makes it this much likelier than its base."""
_WIDER_GAP = -40.0
"""The log weight of each further constant in one gap, which could else swallow known words."""


def say(
    model: Model, lexicon: Lexicon, forests: Forests, meaning: Term, best: int
) -> list[Utterance]:
    """The `best` utterances, best first. There are none for a meaning over max_constants."""
    if not 1 <= best <= _MOST_UTTERANCES:
        raise AcqsimError(
            f"the number of utterances must be between 1 and {_MOST_UTTERANCES}, not {best}"
        )
    settings, size = model.settings, size_of(meaning)
    if size > settings.max_constants:
        return []
    vocabulary = _Vocabulary(lexicon, shape_of(meaning)[1], model)

    def attempt(draft: Words) -> list[Utterance]:
        [forest] = bounded_forests(model, lexicon, forests, draft, [meaning])
        return _Speaker(model, forest, vocabulary).utterances(max(best, _SHORTLIST))

    # Pruning is guided by a sentence. Blanks favour no order, and a first try is a better guide.
    utterances = attempt((GAP,) * size)
    if utterances and settings.prune_forests and size > settings.exact_constants:
        utterances = attempt(utterances[0].words) or utterances
    return utterances[:best]


class _Vocabulary:
    """The words that the lexicon offers for the constants of one meaning."""

    def __init__(self, lexicon: Lexicon, names: Lexeme, model: Model) -> None:
        self._counts: defaultdict[Lexeme, dict[str, float]] = defaultdict(dict)
        self._unspoken: set[Lexeme] = set()
        """Constants that some word has carried besides its head."""
        self._model = model
        wanted = set(names)
        for word in lexicon:
            for (_, lexeme), count in lexicon.items_of(word):
                head, rest = model.head_and_rest(lexeme)
                self._unspoken.add(rest)
                if not lexeme or head in wanted:
                    counts = self._counts[self._key(lexeme)]
                    counts[word] = counts.get(word, 0.0) + count

    def _key(self, lexeme: Lexeme) -> Lexeme:
        return self._model.head_and_rest(lexeme)[:1] if self._model.settings.shells else lexeme

    def words_for(self, lexeme: Lexeme) -> list[str]:
        # Else any word could swallow a constant that has none, and hide the gap.
        if self._model.head_and_rest(lexeme)[1] not in self._unspoken:
            return []
        counts = self._counts[self._key(lexeme)]
        return nlargest(_WORDS_PER_LEXEME, sorted(counts), key=counts.__getitem__)


class _Speaker:
    """One forest, with the log weight of each of its nodes as each phrase."""

    def __init__(self, model: Model, forest: Forest, vocabulary: _Vocabulary) -> None:
        self._model, self._forest = model, forest
        self._rules = model.rules(forest.rules).weights[:, 0]
        offered = [vocabulary.words_for(lexeme) for lexeme in forest.lexemes]
        texts = dict.fromkeys([GAP, *[text for own in offered for text in own]])
        self._columns = {tuple(text.split(" ")): column for column, text in enumerate(texts)}
        with np.errstate(divide="ignore"):
            self._leaves = self._leaf_scores(offered)

    def _leaf_scores(self, offered: list[list[str]]) -> Floats:
        model, forest = self._model, self._forest
        base = np.array([[word_base(phrase, model.settings) for phrase in self._columns]])
        words = np.zeros((len(forest.templates), len(self._columns)))
        for group, texts in enumerate(offered):
            if texts:
                nodes = np.flatnonzero(forest.graph.groups == group)
                columns = [self._columns[tuple(text.split(" "))] for text in texts]
                keys, chance = ItemKeys(*forest.items[:, nodes]), base[:, columns]
                weights = model.words(keys, word_keys(texts), chance).weights
                words[nodes[:, None], columns] = weights * (weights > _ABOVE_CHANCE * chance)

        items, scores = ItemKeys(*forest.items), np.log(words)
        # A gap weighs as much as a new word does.
        wordless = ~words.any(axis=1) & (items.constants > 0)
        scores[wordless, 0] = np.log(base[0, 0]) + (items.constants[wordless] - 1) * _WIDER_GAP
        leaves: Floats = scores + np.log(product(model.items(items)) * model.penalty(items))
        return leaves

    def utterances(self, wanted: int) -> list[Utterance]:
        forest, rules = self._forest, self._model.settings.rules
        found = best_yields(
            forest.graph, np.log(self._rules), self._leaves, list(self._columns), wanted
        )
        scores = np.array([self._summed_score(each) for each in found])
        shares = np.exp(scores - np.logaddexp.reduce(scores))
        utterances = [
            Utterance(each.words, share, _derivation(each, forest, rules))
            for each, share in zip(found, shares.tolist(), strict=True)
        ]
        return sorted(utterances, key=lambda utterance: -utterance.probability)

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
    children = tuple(_derivation(child, forest, rules) for child in found.children)
    ways = combine(children[0].category, children[1].category, rules) if children else ()
    symbol = next((way.symbol for way, parent in ways if parent is category), "")
    return Derivation(category, fill(shell, lexeme), found.words, symbol, children)
