"""A speaker's habits: the learnt cues to each choice that it makes in wording a meaning.

It chooses which constants get a word, their order, the word for each, and the empty words between.
To say nothing is a choice like any other, so it costs as much as it is unusual.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions
from acqsim.learners.bayesian.store.favourites import Favourites
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.learners.bayesian.wording import lessons, practice
from acqsim.learners.bayesian.wording.outlines import EDGE, FACTS, REQUEST, Outline

_BETWEEN = (
    "last, last last2, name2, name2 last, kind2 last, form2 last, name kind2, kind kind2,"
    "name name2, form kind2 distance, link kind kind2, mood last, mood kind kind2,"
    "mood kind2 last_empty, mood asked last, mood asked_of last, asked last kind2,"
    "asked_of last name2, mood name2 last, unsaid last, unsaid2 last, unsaid2 kind2,"
    "last_empty kind2, last_empty last kind2, binder2 place2 kind, gap2 last, named_link last,"
    "form2 owner2 kind, all_unsaid last mood, all_unsaid kind2 last_empty,"
    "all_unsaid name2 last_empty last, child2 last, child_form2 name2 last, word"
)
_CUES = {
    "said": "name, kind, name owner, name place, name mood, name owner mood, kind place,"
    "name place outer_place mood, name inflected_place outer_place, name child,"
    "name owner outer_place mood, name child_form mood, name binder place, name owner outer_place,"
    "twin, twin kind, twin name, twin place, twin kind place outer_place",
    "before": "link, link distance mood, named_link, link mood, named_link mood,"
    "link distance kind kind2, link distance kind kind2 mood, link name kind2, link kind name2,"
    "link name name2, link kind kind2 place mood, link distance name kind2 mood,"
    "link distance kind name2 mood, distance place place2 mood,"
    "link place place2 binder binder2, link gap gap2 mood, link form form2",
    "next": "link distance, link distance kind kind2 mood, link name kind2, link kind name2,"
    "name name2, kind kind2 mood, name kind2 mood, kind name2 mood, named_link,"
    "kind kind2 place2 mood asked, unsaid, unsaid2, unsaid distance, unsaid2 kind2, all_unsaid",
    "pause": _BETWEEN,
    "empty": _BETWEEN.replace(",", " word,"),
    "word": "name word, last word, last last2 word, name2 word, form2 word, kind2 word,"
    "kind2 last word, unsaid word, unsaid last word, mood word, mood last word, child word,"
    "child_form word, owner word, place word, last_empty word, asked_of word, name2 last word,"
    "child mood word",
}
"""Model files hold a cue by its place in its list, so new ones go at the end."""
_RATE, _ORDER_RATE = 0.15, 0.1
_KEPT, _MOST_CUES = 10, 200_000
_USUAL = 3

Request = tuple[int, ...]


class Progress(NamedTuple):
    """What has been said so far."""

    words: tuple[str, ...] = ()
    keys: tuple[int, int, int] = (0, 0, 0)
    """Those of the last word, of the one before it, and of the last empty word."""

    def then(self, word: str, is_empty: bool) -> "Progress":
        key = text_key(word)
        return Progress((*self.words, word), (key, self.keys[0], key if is_empty else self.keys[2]))


class Plan:
    """The constants that get a word, in order. The others are left to the words beside them."""

    def __init__(self, outline: Outline, order: Sequence[int]) -> None:
        self.outline, self.stops = outline, [EDGE, *order, EDGE, EDGE]
        spoken = np.array(order, np.int64)
        self.unsaid = lessons.unsaid_facts(outline.constants, outline.parents, spoken)

    def requests(self, step: int, said: Progress, words: Iterable[int]) -> list[Request]:
        """For each of these words between two stops. That of a pause has the word 0."""
        one, other = self.stops[step : step + 2]
        *beside, everywhere = self.unsaid.tolist()
        return [(one, other, w, *said.keys, beside[one], beside[other], everywhere) for w in words]


class Habits:
    def __init__(self) -> None:
        self.weights = {
            choice: CueWeights(
                conjunctions(FACTS, cues.split(",")),
                _ORDER_RATE if choice in ("before", "next") else _RATE,
                _MOST_CUES,
            )
            for choice, cues in _CUES.items()
        }
        self.in_context, self.anywhere = Favourites(_KEPT), Favourites(8 * lessons.COMMON)
        self._texts: dict[int, str] = {}
        """Those of the empty words, by their keys."""

    def scores(self, choice: str, outline: Outline, requests: Sequence[Request]) -> Floats:
        return self.weights[choice].scores(outline.facts(np.array(requests, np.int64)))

    def odds_of_saying(self, outline: Outline) -> Floats:
        requests = np.zeros((len(outline.names), REQUEST), np.int64)
        requests[:, 0] = np.arange(len(requests))
        return practice.SAID + self.weights["said"].scores(outline.facts(requests))

    def odds_of_empty_word(self, outline: Outline, requests: Sequence[Request]) -> Floats:
        return practice.EMPTY_WORD + self.scores("pause", outline, requests)

    def may_go_unsaid(self, name: str) -> bool:
        """Only one that has, or a constant with no word could be dropped to hide the gap."""
        return lessons.UNSAID in self.in_context.of(text_key(name))

    def usual_words(self, name: str, words: Iterable[str]) -> list[bool]:
        """Whether each has been a rival among this constant's words. Else its cues never lost."""
        counts = self.in_context.of(text_key(name))
        return [counts.get(text_key(word), 0) >= _USUAL for word in words]

    def precedence(self, outline: Outline) -> Floats:
        """For each two constants, the log probability that the first comes before the second."""
        count = len(outline.names)
        requests = np.zeros((count * count, REQUEST), np.int64)
        requests[:, 0], requests[:, 1] = np.divmod(np.arange(count * count), count)
        scores = self.weights["before"].scores(outline.facts(requests)).reshape(count, count)
        return np.asarray(-np.logaddexp(0, scores.T - scores))

    def next_scores(self, outline: Outline, before: Floats, orders: Integers, said: int) -> Floats:
        """A row for each order, and a column for each of its constants after the first `said`."""
        requests, priors = lessons.steps(
            outline.pairs, outline.nearness, before, orders, said, said + 1
        )
        scores = priors + self.weights["next"].scores(outline.facts(requests))
        return np.asarray(scores.reshape(len(orders), -1))

    def empty_words(self, plan: Plan, step: int, said: Progress) -> list[str]:
        """Those that are worth weighing at this point."""
        name = plan.outline.constants.item(plan.stops[step + 1], 0)
        keys = [*islice(self._common, lessons.COMMON)]
        for context in (name ^ lessons.BEFORE, said.keys[0] ^ lessons.AFTER):
            keys += islice(self.in_context.of(context), lessons.IN_CONTEXT)
        return [self._texts[key] for key in dict.fromkeys(keys)]

    def empty_priors(self, words: Iterable[str]) -> list[float]:
        counts = self._common
        return [math.log(counts.get(text_key(word), 0) + lessons.UNCOUNTED) for word in words]

    @property
    def _common(self) -> dict[int, int]:
        return self.anywhere.of(lessons.ANYWHERE)

    def learn(self, outline: Outline, spoken: Sequence[tuple[str, int]], belief: float) -> None:
        """`spoken` has each word with its constant, or with EDGE if it is empty."""
        keys, empty = list[int](), 0
        for word, node in spoken:
            keys += (key := text_key(word)), node
            if node == EDGE:
                self._texts[key], empty = word, empty + 1
        stores, count = self.weights.values(), len(outline.names)
        rooms = practice.most_options(count, len(spoken), empty)
        *cues, contexts = practice.practise(
            tuple(map(CueWeights.with_room, stores, rooms)),
            self.in_context.with_room(2 * len(spoken) + count) + self.anywhere.with_room(1),
            outline[1:],
            np.array(keys, np.int64).reshape(-1, 2),
            belief,
        ).tolist()
        self.in_context.used += contexts
        for store, added in zip(stores, cues, strict=True):
            store.used += added

    def stored(self) -> list[str]:
        return [*self._texts.values()]

    def restore(self, stored: list[str]) -> None:
        self._texts = {text_key(word): word for word in stored}
