"""A speaker's habits: the learnt cues to each choice that it makes in wording a meaning.

It chooses which constants get a word, their order, the word for each, and the empty words between.
To say nothing is a choice like any other, so it costs as much as it is unusual.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, islice
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions
from acqsim.learners.bayesian.store.favourites import Favourites
from acqsim.learners.bayesian.store.keys import text_key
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
_SAID, _EMPTY_WORD = 2.0, -3.0
"""The log odds, before anything is learnt, that a constant has a word, and of an empty word."""
_COMMON, _IN_CONTEXT, _FOR_CONSTANT = 12, 3, 5
_UNCOUNTED = 0.3
_ANYWHERE = ""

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
        self._unsaid, self._all_unsaid = [0] * (len(outline.names) + 1), 0
        if len(order) < len(outline.names):
            parents, keys = outline.parents, [text_key(name) for name in outline.names]
            unsaid = set(range(len(keys))).difference(order)
            for node, parent in enumerate(parents):
                if parent != EDGE and (node in unsaid) != (parent in unsaid):
                    own, other = (parent, node) if node in unsaid else (node, parent)
                    self._unsaid[own] ^= keys[other] >> (other == parent)
            for key in {keys[node] for node in unsaid}:
                self._all_unsaid ^= key

    def around(self, step: int, said: Progress) -> tuple[Request, Request]:
        """A request between two stops, but for its word."""
        one, other = self.stops[step : step + 2]
        return (one, other), (*said.keys, self._unsaid[one], self._unsaid[other], self._all_unsaid)

    def requests(self, step: int, said: Progress, words: Iterable[str]) -> list[Request]:
        pair, context = self.around(step, said)
        return [(*pair, text_key(word), *context) for word in words]

    def name_after(self, step: int) -> str:
        node = self.stops[step + 1]
        return "" if node == EDGE else self.outline.names[node]


class Habits:
    def __init__(self) -> None:
        self.weights = {
            choice: CueWeights(
                conjunctions(FACTS, cues.split(",")),
                _ORDER_RATE if choice in ("before", "next") else _RATE,
            )
            for choice, cues in _CUES.items()
        }
        self._favourites = {
            "of_constant": Favourites(_FOR_CONSTANT + 2),
            "before_constant": Favourites(_IN_CONTEXT + 1),
            "after_word": Favourites(_IN_CONTEXT + 1),
            "anywhere": Favourites(8 * _COMMON),
        }

    def scores(self, choice: str, outline: Outline, requests: Sequence[Request]) -> Floats:
        return self.weights[choice].scores(outline.facts(np.array(requests, np.int64)))

    def odds_of_saying(self, outline: Outline) -> Floats:
        return _SAID + self.weights["said"].scores(_of_each(outline))

    def odds_of_empty_word(self, outline: Outline, requests: Sequence[Request]) -> Floats:
        return _EMPTY_WORD + self.scores("pause", outline, requests)

    def may_go_unsaid(self, name: str) -> bool:
        """Only one that has, or a constant with no word could be dropped to hide the gap."""
        return "" in self._favourites["of_constant"].of(name)

    def precedence(self, outline: Outline) -> Floats:
        """For each two constants, the log probability that the first comes before the second."""
        count = len(outline.names)
        requests = np.zeros((count * count, REQUEST), np.int64)
        requests[:, 0], requests[:, 1] = np.divmod(np.arange(count * count), count)
        scores = self.weights["before"].scores(outline.facts(requests)).reshape(count, count)
        return np.asarray(-np.logaddexp(0, scores.T - scores))

    def next_scores(self, outline: Outline, before: Floats, orders: Integers, said: int) -> Floats:
        """A row for each order, and a column for each of its constants after the first `said`."""
        requests, priors = _steps(outline.pairs, outline.nearness, before, orders, said, said + 1)
        scores = priors + self.weights["next"].scores(outline.facts(requests))
        return np.asarray(scores.reshape(len(orders), -1))

    def empty_words(self, plan: Plan, step: int, said: Progress) -> list[str]:
        """Those that are worth weighing at this point."""
        own = self._favourites
        common = islice(own["anywhere"].of(_ANYWHERE), _COMMON)
        before = islice(own["before_constant"].of(plan.name_after(step)), _IN_CONTEXT)
        after = islice(own["after_word"].of("".join(said.words[-1:])), _IN_CONTEXT)
        return list(dict.fromkeys([*common, *before, *after]))

    def empty_priors(self, words: Iterable[str]) -> list[float]:
        return _priors(self._favourites["anywhere"].of(_ANYWHERE), words)

    def learn(self, outline: Outline, spoken: Sequence[tuple[str, int]], belief: float) -> None:
        """`spoken` has each word with its constant, or with EDGE if it is empty."""
        order = [node for _, node in spoken if node != EDGE]
        said = np.zeros(len(outline.names))
        said[order] = 1
        self.weights["said"].learn_whether(_of_each(outline), _SAID, said, belief)
        for node, name in enumerate(outline.names):
            if node not in order:
                self._favourites["of_constant"].add(name, "")
        if len(order) > 1:
            self._learn_order(outline, np.array([order], np.int64), belief)
        self._learn_words(Plan(outline, order), spoken, belief)

    def _learn_order(self, outline: Outline, orders: Integers, belief: float) -> None:
        count = orders.shape[1]
        facts, weights = outline.facts(_both_ways(orders[0])), self.weights["before"]
        before = _precedence(weights.scores(facts), orders[0], len(outline.names))
        starts = np.arange(0, len(facts) + 1, 2)
        weights.learn(facts, np.zeros(len(facts)), starts, starts[:-1], belief)
        requests, priors = _steps(outline.pairs, outline.nearness, before, orders, 0, count - 1)
        starts = np.array([0, *accumulate(range(count, 1, -1))])
        self.weights["next"].learn(outline.facts(requests), priors, starts, starts[:-1], belief)

    def _learn_words(self, plan: Plan, spoken: Sequence[tuple[str, int]], belief: float) -> None:
        pauses: list[Request] = []
        choices = {"empty": _Choices([], [], [0]), "word": _Choices([], [], [0])}
        step, said, own = 0, Progress(), self._favourites
        for word, node in spoken:
            pauses += plan.requests(step, said, ("",))
            if node == EDGE:
                options = dict.fromkeys([word, *self.empty_words(plan, step, said)])
                choices["empty"].add(plan.requests(step, said, options), self.empty_priors(options))
                own["anywhere"].add(_ANYWHERE, word)
                own["before_constant"].add(plan.name_after(step), word)
                own["after_word"].add("".join(said.words[-1:]), word)
            else:
                name, step = plan.name_after(step), step + 1
                counts = own["of_constant"].of(name)
                if rivals := [each for each in counts if each and each != word][:_FOR_CONSTANT]:
                    words = [word, *rivals]
                    choices["word"].add(plan.requests(step, said, words), _priors(counts, words))
                own["of_constant"].add(name, word)
            said = said.then(word, node == EDGE)
        facts = plan.outline.facts(np.array(pauses + plan.requests(step, said, ("",)), np.int64))
        were_empty = np.array([*[node == EDGE for _, node in spoken], False], np.float64)
        self.weights["pause"].learn_whether(facts, _EMPTY_WORD, were_empty, belief)
        for choice, (requests, priors, ends) in choices.items():
            if requests:
                facts, starts = plan.outline.facts(np.array(requests, np.int64)), np.array(ends)
                self.weights[choice].learn(facts, np.array(priors), starts, starts[:-1], belief)

    def stored(self) -> dict[str, Any]:
        return {name: own.stored() for name, own in self._favourites.items()}

    def restore(self, stored: dict[str, Any]) -> None:
        for name, own in self._favourites.items():
            own.restore(stored[name])


class _Choices(NamedTuple):
    """Several choices end to end. In each, the first option is the one that was taken."""

    requests: list[Request]
    priors: list[float]
    ends: list[int]

    def add(self, requests: list[Request], priors: list[float]) -> None:
        self.requests.extend(requests)
        self.priors.extend(priors)
        self.ends.append(len(self.priors))


def _priors(counts: dict[str, int], words: Iterable[str]) -> list[float]:
    return [math.log(counts.get(word, 0) + _UNCOUNTED) for word in words]


def _of_each(outline: Outline) -> Integers:
    requests = np.zeros((len(outline.names), REQUEST), np.int64)
    requests[:, 0] = np.arange(len(outline.names))
    return outline.facts(requests)


@kernel
def _both_ways(order: Integers) -> Integers:
    """Requests for each two constants, in this order and then in the other."""
    requests, row = np.zeros((len(order) * (len(order) - 1), REQUEST), np.int64), 0
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            requests[row, 0] = requests[row + 1, 1] = order[i]
            requests[row, 1] = requests[row + 1, 0] = order[j]
            row += 2
    return requests


@kernel
def _precedence(scores: Floats, order: Integers, count: int) -> Floats:
    """As `Habits.precedence`, from the scores of `_both_ways`."""
    before, row = np.zeros((count, count)), 0
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            lead = scores[row] - scores[row + 1]
            before[order[i], order[j]] = -math.log1p(math.exp(-lead))
            before[order[j], order[i]] = before[order[i], order[j]] - lead
            row += 2
    return before


@kernel
def _steps(
    pairs: Integers, nearness: Integers, before: Floats, orders: Integers, first: int, end: int
) -> tuple[Integers, Floats]:
    """At each of these steps of each order, a request and a prior for every constant still to say.

    Its facts of `unsaid` are of the nearest constant that it would pass over, if any.
    """
    count = orders.shape[1]
    rows = len(orders) * (end - first) * (2 * count - first - end + 1) // 2
    requests, priors, row = np.zeros((rows, REQUEST), np.int64), np.zeros(rows), 0
    for own in range(len(orders)):
        for step in range(first, end):
            last = orders[own, step - 1] if step else EDGE
            for option in range(step, count):
                node = nearest = orders[own, option]
                for later in range(step, count):
                    other = orders[own, later]
                    priors[row] += before[node, other] if other != node else 0.0
                    lead = nearness[last, other] - nearness[last, nearest]
                    if lead > 0 or (lead == 0 and nearest != node and node != other < nearest):
                        nearest = other
                requests[row, 0], requests[row, 1] = last, node
                if nearest != node:
                    requests[row, 6], requests[row, 8] = pairs[last, nearest, 2], 1
                    requests[row, 7] = pairs[last, nearest, 0]
                row += 1
    return requests, priors
