"""Surprisal word by word: what the grammar expects next, as the factors on next words revise it."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import NONE, Meetings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.prefixes import Outlook, Place, read
from acqsim.learners.bayesian.inference.sentence_model import SentenceModel
from acqsim.learners.bayesian.store.marks import Sketch
from acqsim.learners.protocol import Words

_SMALLEST_SHARE = 2e-3
"""Where a category with a sibling is less likely than this, its words keep their probabilities."""

_ORDERS = 3
_INTONATION = "?"


def word_surprisals(grammar: Grammar, words: Words) -> list[float]:
    """−log₂ P(word | the words before it) for each word, and then the same for the end."""
    model = grammar.memo(SentenceModel, lambda: SentenceModel(grammar))
    outlook = grammar.memo(Outlook, lambda: Outlook(model))
    places = read(model, outlook, words, grammar.settings.max_item_words)
    ratios = np.array([place.word for place in places[:-1]] + [places[-1].ending])
    if words and grammar.has("score_next", Use.SURPRISAL):
        options = grammar.memo(_Options, lambda: _Options(grammar, model))
        ratios[:-1] = _revised(grammar, options, words, places[:-1])
    logs = np.log(ratios) + np.array([*map(model.any_word.log, words), 0.0])
    return [-each / math.log(2) for each in grammar.recall_next(words, logs).tolist()]


class _Options:
    """All the words that could come next. Those never heard go together if they look alike."""

    def __init__(self, grammar: Grammar, model: SentenceModel) -> None:
        texts = [text for text in dict.fromkeys([*grammar.heard, *model.texts]) if " " not in text]
        columns: defaultdict[Sketch, int] = defaultdict(lambda: len(columns))
        columns[Sketch("", "", "")] = 0
        self._columns = {text: columns[grammar.sketch(text)] for text in texts}
        self.sketches, own = tuple(columns), [*self._columns.values()]
        chances = np.bincount(own, [math.exp(model.any_word.log(t)) for t in texts], len(columns))
        chances[0] = 1 - chances[1:].sum()
        leaves = model.listed(texts, own, len(columns)) + chances[:, None] * model.unlisted
        self.leaves = np.vstack([leaves.T, chances])
        """P(a leaf with each option | category), and last P(option) as a bare word."""
        self.masses = self.leaves.sum(axis=1)

    def column_of(self, word: str) -> int:
        return self._columns.get(word, 0)


def _revised(grammar: Grammar, options: _Options, words: Words, places: list[Place]) -> Floats:
    """The words that could follow each sibling share out its probability again, by their scores."""
    found, shares = [], [place.chances * options.masses for place in places]
    likely = [own > _SMALLEST_SHARE * own.sum() for own in shares]
    rows = [
        (here, d)
        for here, own in enumerate(likely)
        for d in np.flatnonzero(own.any(axis=1)).tolist()
    ]
    at, distances = np.array(rows, np.int64).reshape(-1, 2).T
    aunts = np.array([_aunts(places[here], here, d, len(words)) for here, d in rows]).reshape(
        len(rows), len(words)
    )
    meetings = Meetings(words, at, np.where(distances > 0, at - distances, NONE), aunts)
    scores = iter(grammar.score_next(meetings, options.sketches))
    for here, place in enumerate(places):
        own, column = place.chances * np.append(place.leaves, 1.0), options.column_of(words[here])
        for distance in distances[at == here]:
            categories, score = np.flatnonzero(likely[here][distance]), next(scores)
            expected = place.chances[distance, categories] @ options.leaves[categories]
            biases = np.exp(score - score.max())
            own[distance, categories] *= biases[column] * expected.sum() / (expected @ biases)
        found.append(own.sum() + place.longer)
    return np.array(found)


def _aunts(place: Place, here: int, sibling: int, words: int) -> Floats:
    weights, found = place.aunts[sibling], np.zeros(words)
    if sibling:
        before = weights[1 : here + 1][::-1] / weights.sum()
        found[here - len(before) : here] = before
    return found


def likeliest_order(grammar: Grammar, words: Sequence[str]) -> Words:
    """With no meaning to go by, a beam search for the order that surprises least."""
    end = (_INTONATION,) * words.count(_INTONATION)
    beam: list[tuple[Words, Words]] = [((), tuple(sorted(w for w in words if w != _INTONATION)))]
    while len(beam[0][1]) > 1:
        longer = {
            (*said, word): rest[:place] + rest[place + 1 :]
            for said, rest in beam
            for place, word in enumerate(rest)
        }
        # The words still to come are charged too, or the common ones would all go first.
        bits = {
            said: sum(word_surprisals(grammar, said + rest + end)) for said, rest in longer.items()
        }
        beam = sorted(longer.items(), key=lambda each: bits[each[0]])[:_ORDERS]
    return beam[0][0] + beam[0][1] + end
