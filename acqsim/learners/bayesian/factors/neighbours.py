"""Neighbour cues: how the words around a word tell which of its lexical items is meant.

The cues are the two words on each side, their classes, and the first and last word of the
utterance. They compete, as store/cue_weights.py describes, and learn at the rate `cue_rate`.
"""

import math
from collections.abc import Sequence

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Tokens, Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions
from acqsim.learners.bayesian.store.items import CATEGORY, FORM, FRAME, HEAD, ITEM
from acqsim.learners.bayesian.store.keys import name_of, text_key
from acqsim.learners.protocol import Words
from acqsim.logic.constants import name_parts
from acqsim.support.caches import cached

_OF_ITEM = ("category", "frame", "form", "head")
_OF_CONTEXT = (
    *("word", "before", "after", "before2", "after2", "first", "last"),
    *("class_before", "class_after", "class_before2", "class_after2"),
)
_CONTEXTS = (
    *("before", "after", "before2", "after2", "first", "last"),
    *("word before", "word after", "word first", "word last", "before after"),
    *("class_before", "class_after", "class_before class_after"),
    *("word class_before", "word class_after"),
    *("class_before class_before2", "class_after class_after2"),
)
_CUES = conjunctions(
    _OF_ITEM + _OF_CONTEXT,
    [f"{context} {about}" for context in _CONTEXTS for about in ("frame", "form")]
    + [f"{context} head" for context in ("before", "after")]
    + [f"{context} category" for context in ("class_before", "class_after")],
)
"""Model files hold a cue by its place in this list, so new ones go at the end."""
_RIVALS = 8
"""The item that was meant competes with this many of the word's commonest."""
_RAREST_SHARE = 0.01
_EDGE = 1
"""Stands for the word, and the class, beyond either end of an utterance."""
_COLUMNS = len(_OF_ITEM + _OF_CONTEXT)

_Spans = Sequence[tuple[int, int]]


class Neighbours(Factor):
    is_syntax = True
    needs = {"neighbour_weight": True}
    reads = ("neighbour_weight", "cue_rate")
    optional = (Use.SAYING,)
    cannot = {
        Use.LEARNING: "Its cues learn what the lexicon fails to predict, so must not teach it.",
        Use.SURPRISAL: "Its cues read the words that are yet to be predicted.",
    }

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._weights = self.tables["neighbour"] = CueWeights(_CUES, self.settings.cue_rate)

    def score_tokens(self, tokens: Tokens) -> Floats:
        classes: dict[str, int] = self.grammar.memo(Neighbours, dict)
        if new := [word for word in tokens.words if word not in classes]:
            classes.update(
                zip(new, self._classes(self.grammar.lexicon.commonest(new, 1)[0]), strict=True)
            )
        own, items = [classes[word] for word in tokens.words], tokens.items
        if tokens.use == Use.SAYING:
            # A word that the speaker has just coined has no usual item, and only this one.
            rows = tokens.spans, items.head.tolist(), items.category.tolist()
            for (start, _), head, category in zip(*rows, strict=True):
                own[start] = own[start] or _class_key(name_of(head), name_of(category))
        contexts = _contexts(*_sentence(tokens.words, own, tokens.spans))
        described = np.array([getattr(items, name) for name in _OF_ITEM])
        weight: float = self.settings.neighbour_weight
        sizes = np.array(tokens.sizes, np.int64)
        return weight * self._weights.scores_in_contexts(contexts, sizes, described)

    def learn(self, evidence: Evidence) -> None:
        """Cues learn only what the lexicon, as it was before this utterance, failed to predict."""
        if not (analysis := evidence.analysis):
            return
        words, lexicon, spans = evidence.words, self.grammar.lexicon, analysis.spans
        commonest = rivals = lexicon.commonest(words, _RIVALS)
        if len(spans) < len(words):
            rivals = lexicon.commonest([" ".join(words[i:j]) for i, j in spans], _RIVALS)
        sentence = _sentence(words, self._classes(commonest[0]), spans)
        choices = _choices(*sentence, analysis.items, *rivals, lexicon.items.rows)
        self._weights.learn(*choices, evidence.belief)

    def _classes(self, commonest: Integers) -> list[int]:
        """What each word usually is: the class of its head, with its category."""
        lexicon, classes = self.grammar.lexicon, []
        for number in commonest[:, 0].tolist():
            if number < 0:
                classes.append(0)
            else:
                template, lexeme = lexicon.items.listed[number]
                classes.append(_class_key(lexicon.classed_by(lexeme), template.category))
        return classes


@cached(2**14)
def _class_key(name: str, category: Category | str) -> int:
    return text_key(f"{name_parts(name).word_class} {category}")


def _sentence(words: Words, classes: Sequence[int], spans: _Spans) -> tuple[Integers, Integers]:
    """A row of words and a row of classes, with two edges at each end; and for each span, its
    start, its end and its words."""
    keys, edges = [*map(text_key, words)], (_EDGE, _EDGE)
    places = [(i, j, keys[i] if j - i == 1 else text_key(" ".join(words[i:j]))) for i, j in spans]
    sentence = np.array([(*edges, *keys, *edges), (*edges, *classes, *edges)], np.int64)
    return sentence, np.array(places, np.int64)


@kernel
def _contexts(sentence: Integers, places: Integers) -> Integers:
    """A row of facts for each span, in which those of _OF_ITEM are blank."""
    contexts = np.zeros((len(places), _COLUMNS), np.int64)
    for place in range(len(places)):
        start, end, own = places[place, 0], places[place, 1], contexts[place]
        for column in range(4):
            near = end + 2 + column // 2 if column % 2 else start + 1 - column // 2
            own[5 + column], own[11 + column] = sentence[0, near], sentence[1, near]
        own[4], own[9], own[10] = places[place, 2], sentence[0, 2], sentence[0, -3]
    return contexts


@kernel
def _choices(
    sentence: Integers,
    places: Integers,
    meant: Integers,
    rivals: Integers,
    counts: Floats,
    known: Integers,
) -> tuple[Integers, Floats, Integers, Integers]:
    """Each token's item among its rivals, if it has any, as CueWeights learns from them."""
    tokens, most, contexts = len(rivals), len(rivals) * (_RIVALS + 1), _contexts(sentence, places)
    facts, priors = np.empty((most, _COLUMNS), np.int64), np.empty(most)
    starts, chosen, choice = np.zeros(tokens + 1, np.int64), np.empty(tokens, np.int64), 0
    for token in range(tokens):
        total, row, own = 0.0, starts[choice], -1
        for rank in range(_RIVALS):
            total += counts[token, rank]
        for rank in range(_RIVALS):
            if rivals[token, rank] >= 0:
                _describe(known[rivals[token, rank]], contexts[token], facts[row])
                priors[row] = math.log(counts[token, rank] / total + _RAREST_SHARE)
                own = row if known[rivals[token, rank], ITEM] == meant[token, ITEM] else own
                row += 1
        if own < 0:
            _describe(meant[token], contexts[token], facts[row])
            priors[row], own = math.log(_RAREST_SHARE), row
            row += 1
        if row - starts[choice] > 1:
            chosen[choice], starts[choice + 1] = own, row
            choice += 1
    return facts[: starts[choice]], priors, starts, chosen[:choice]


@inner
def _describe(keys: Integers, context: Integers, facts: Integers) -> None:
    facts[0], facts[1], facts[2], facts[3] = keys[CATEGORY], keys[FRAME], keys[FORM], keys[HEAD]
    for column in range(4, _COLUMNS):
        facts[column] = context[column]
