"""Neighbour cues: how the words around a word tell which of its lexical items is meant."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.kernels.arrays import Floats, Integers, stacked
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Tokens, Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions
from acqsim.learners.bayesian.store.keys import ItemKeys, name_of, text_key
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.protocol import Words
from acqsim.logic.constants import name_parts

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
_MOST_KNOWN = 2**15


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
        for word in tokens.words:
            if word not in classes:
                classes[word] = self._class_of(self.grammar.lexicon.commonest(word, 1))
        own = [classes[word] for word in tokens.words]
        if tokens.use == Use.SAYING:
            # A word that the speaker has just coined has no usual item, and only this one.
            items = tokens.items.head.tolist(), tokens.items.category.tolist()
            for (start, _), head, category in zip(tokens.spans, *items, strict=True):
                own[start] = own[start] or _class_key(name_of(head), name_of(category))
        context = _Context(tokens.words, own)
        around = [context.around(*span) for span in tokens.spans]
        weight: float = self.settings.neighbour_weight
        return weight * self._weights.scores(_facts(_facts_in(tokens.items), around, tokens.sizes))

    def learn(self, evidence: Evidence) -> None:
        """Cues learn only what the lexicon, as it was before this utterance, failed to predict."""
        if not evidence.analysis:
            return
        words, lexicon = evidence.words, self.grammar.lexicon
        commonest = {word: lexicon.commonest(word, _RIVALS) for word in words}
        context = _Context(words, [self._class_of(commonest[word]) for word in words])
        items: list[Item] = []
        priors: list[float] = []
        contexts, sizes, chosen = [], [], []
        for start, end, meant in evidence.analysis.tokens:
            text = " ".join(words[start:end])
            rivals = dict(commonest.get(text) or lexicon.commonest(text, _RIVALS))
            floor = _RAREST_SHARE * sum(rivals.values())
            rivals.setdefault(meant, 0.0)
            if len(rivals) > 1:
                chosen.append(len(items) + [*rivals].index(meant))
                items += rivals
                priors += [math.log(count + floor) for count in rivals.values()]
                contexts.append(context.around(start, end))
                sizes.append(len(rivals))
        if chosen:
            facts = _facts(_item_facts(items, lexicon), contexts, sizes)
            starts = np.array([0, *accumulate(sizes)])
            self._weights.learn(facts, np.array(priors), starts, np.array(chosen), evidence.belief)

    def _class_of(self, commonest: Sequence[tuple[Item, float]]) -> int:
        """What a word usually is: the class of its head, with its category."""
        if not commonest:
            return 0
        (template, lexeme), _ = commonest[0]
        return _class_key(self.grammar.lexicon.classed_by(lexeme), template.category)


_known_facts: dict[bool, dict[Item, bytes]] = {False: {}, True: {}}


def _item_facts(items: Sequence[Item], lexicon: Lexicon) -> Integers:
    """The same few items of each word are asked about again and again."""
    known = _known_facts[lexicon.content_heads]
    if len(known) > _MOST_KNOWN:
        known = _known_facts[lexicon.content_heads] = {}
    if new := [item for item in items if item not in known]:
        known.update(zip(new, map(np.ndarray.tobytes, _facts_in(lexicon.keys(new))), strict=True))
    return stacked(map(known.__getitem__, items), len(_OF_ITEM))


def _facts_in(items: ItemKeys) -> Integers:
    return np.array([getattr(items, name) for name in _OF_ITEM]).T


@lru_cache(maxsize=2**14)
def _class_key(name: str, category: Category | str) -> int:
    return text_key(f"{name_parts(name).word_class} {category}")


class _Context:
    """An utterance as its neighbour cues see it."""

    def __init__(self, words: Words, classes: Sequence[int]) -> None:
        self._words = words
        self._keys = [_EDGE, _EDGE, *map(text_key, words), _EDGE, _EDGE]
        self._classes = [_EDGE, _EDGE, *classes, _EDGE, _EDGE]

    def around(self, start: int, end: int) -> tuple[int, ...]:
        keys, classes = self._keys, self._classes
        near = start + 1, end + 2, start, end + 3
        own = text_key(" ".join(self._words[start:end]))
        return own, *[keys[i] for i in near], keys[2], keys[-3], *[classes[i] for i in near]


def _facts(items: Integers, contexts: Sequence[tuple[int, ...]], sizes: Sequence[int]) -> Integers:
    facts = np.empty((len(items), len(_OF_ITEM + _OF_CONTEXT)), np.int64)
    facts[:, : len(_OF_ITEM)] = items
    facts[:, len(_OF_ITEM) :] = np.array(contexts, np.int64).repeat(sizes, axis=0)
    return facts
