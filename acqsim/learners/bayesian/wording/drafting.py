"""The search for the wordings of a meaning that a speaker's habits make likeliest."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.drafts import Draft, Naming
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.learners.bayesian.wording.habits import Habits, Plan, Progress
from acqsim.learners.bayesian.wording.outlines import Outline
from acqsim.learners.protocol import GAP

_SETS, _EMPTY_IN_A_ROW = 4, 3
_MARGIN = 4.0
"""For a dozen drafts, choices this far below the best, in logs, are not followed."""
_DOZEN = 12


class _Partial(NamedTuple):
    score: float
    said: Progress = Progress()
    others: tuple[Mapping[str, float], ...] = ()
    spare: tuple[str, ...] | None = None
    """If the words are given, the empty ones that are still to be placed."""


class Drafter:
    def __init__(self, habits: Habits, outline: Outline, wanted: int) -> None:
        self._habits, self._outline, self._wanted = habits, outline, wanted
        self._beam, self._margin = max(wanted, _DOZEN), _MARGIN * max(wanted / _DOZEN, 1)
        self._odds = habits.odds_of_saying(outline).tolist()
        self._before = habits.precedence(outline)

    def freely(self, naming: Naming) -> list[Draft]:
        words = {name: naming.words_for(name) or {GAP: 1.0} for name in self._outline.names}
        options = [words[name] for name in self._outline.names]
        return self._drafts(self._sets(), options, None)

    def with_words(self, naming: Naming, words: Sequence[str]) -> list[Draft]:
        """Each constant takes its likeliest word, if that is likelier than to go without."""
        fits = np.log(naming.table(self._outline.names, words)) + np.array(self._odds)[:, None]
        fits -= np.log(naming.table([""], words))
        taken: dict[int, int] = {}
        for place in np.argsort(-fits, axis=None, kind="stable").tolist():
            node, column = divmod(place, len(words))
            if fits[node, column] > 0 and node not in taken and column not in taken.values():
                taken[node] = column
        options = [{words[taken[n]]: 1.0} if n in taken else {} for n in range(len(fits))]
        spare = tuple(word for column, word in enumerate(words) if column not in taken.values())
        return self._drafts([(0.0, sorted(taken))], options, spare)

    def _drafts(
        self,
        sets: list[tuple[float, list[int]]],
        options: Sequence[Mapping[str, float]],
        spare: tuple[str, ...] | None,
    ) -> list[Draft]:
        orders = sorted([each for own in sets for each in self._orders(*own)], reverse=True)
        chances: Counter[tuple[str, ...]] = Counter()
        found = [
            each
            for score, order in orders[: self._beam]
            if score > orders[0][0] - self._margin * (1 if spare is None else 2)
            for each in self._worded(
                Plan(self._outline, order), options, _Partial(score, spare=spare)
            )
            if each.said.words
        ]
        found.sort(key=lambda each: each.score)
        for each in found:
            chances[each.said.words] += math.exp(each.score - found[-1].score)  # type: ignore[assignment]
        others = {each.said.words: each.others for each in found}
        return [
            Draft(words, math.log(chance), others[words])
            for words, chance in chances.most_common(self._wanted)
            if chance
        ]

    def _sets(self) -> list[tuple[float, list[int]]]:
        """The likeliest sets of constants to be given words."""
        sets: list[tuple[float, list[int]]] = [(0.0, [])]
        for node, (name, odds) in enumerate(zip(self._outline.names, self._odds, strict=True)):
            fuller = [(score, [*own, node]) for score, own in sets]
            if self._habits.may_go_unsaid(name):
                fuller += [(score - odds, own) for score, own in sets]
            sets = sorted(fuller, reverse=True)[:_SETS]
        return [each for each in sets if each[0] > sets[0][0] - self._margin]

    def _orders(self, score: float, nodes: list[int]) -> list[tuple[float, list[int]]]:
        scores, orders = np.array([score]), np.array([nodes], np.int64)
        for said in range(len(nodes) - 1):
            steps = self._habits.next_scores(self._outline, self._before, orders, said)
            steps += scores[:, None] - np.logaddexp.reduce(steps, axis=1, keepdims=True)
            best = np.argsort(-steps, axis=None, kind="stable")[: self._beam]
            rows, columns = np.divmod(best, steps.shape[1])
            scores, orders, own = steps[rows, columns], orders[rows], np.arange(len(best))
            chosen = orders[own, said + columns]
            orders[own, said + columns], orders[:, said] = orders[:, said].copy(), chosen
        return list(zip(scores.tolist(), orders.tolist(), strict=True))

    def _worded(
        self, plan: Plan, options: Sequence[Mapping[str, float]], start: _Partial
    ) -> list[_Partial]:
        order = plan.stops[1:-2]
        partials = self._with_empty_words(plan, 0, [start])
        for step, node in enumerate(order, 1):
            words = [list(options[node])] * len(partials)
            priors = [[math.log(chance) for chance in options[node].values()]] * len(partials)
            partials = self._best(self._chosen("word", plan, step, partials, words, priors))
            partials = self._with_empty_words(plan, step, partials)
        return [each for each in partials if not each.spare]

    def _with_empty_words(self, plan: Plan, step: int, partials: list[_Partial]) -> list[_Partial]:
        habits, done = self._habits, list[_Partial]()
        for _ in range(1 + max(_EMPTY_IN_A_ROW, *[len(each.spare or ()) for each in partials])):
            requests = [own for each in partials for own in plan.requests(step, each.said, (0,))]
            going = []
            for each, odds in zip(
                partials, habits.odds_of_empty_word(plan.outline, requests).tolist(), strict=True
            ):
                score = each.score - float(np.logaddexp(0, odds))
                done.append(each._replace(score=score))
                if each.spare or (each.spare is None and odds > -self._margin):
                    going.append(each._replace(score=score + odds))
            words = [
                list(
                    dict.fromkeys([*(each.spare or ()), *habits.empty_words(plan, step, each.said)])
                )
                for each in going
            ]
            priors = [habits.empty_priors(own) for own in words]
            longer = self._chosen("empty", plan, step, going, words, priors)
            kept = set(map(id, self._best(done + longer)))
            if not (partials := [each for each in longer if id(each) in kept]):
                break
        return self._best(done)

    def _chosen(
        self,
        choice: str,
        plan: Plan,
        step: int,
        partials: list[_Partial],
        words: list[list[str]],
        priors: list[list[float]],
    ) -> list[_Partial]:
        """Each of `partials`, with each of its own `words` after it."""
        rows = list(zip(partials, words, strict=True))
        if not (
            requests := [
                r for each, own in rows for r in plan.requests(step, each.said, map(text_key, own))
            ]
        ):
            return []
        scores = self._habits.scores(choice, plan.outline, requests)
        if choice == "word":
            name = plan.outline.names[plan.stops[step]]
            scores *= self._habits.usual_words(name, words[0]) * len(rows)
        scores += np.concatenate(priors)
        ends, longer = pairwise(accumulate(map(len, words), initial=0)), []
        for (each, own), (start, end) in zip(rows, ends, strict=True):
            logs = dict(zip(own, _normalised(scores[start:end]), strict=True)) if own else {}
            floor = max(logs.values(), default=0.0) - self._margin
            for word, log in logs.items():
                if (spare := each.spare) is not None and choice == "empty":
                    if word not in spare:
                        continue
                    spare = spare[: spare.index(word)] + spare[spare.index(word) + 1 :]
                elif log < floor:
                    continue
                said = each.said.then(word, choice == "empty")
                others = (*each.others, logs if spare is None else {word: log})
                longer.append(_Partial(each.score + log, said, others, spare))
        return longer

    def _best(self, partials: list[_Partial]) -> list[_Partial]:
        """Only those with as many words left to place can be compared."""
        groups = defaultdict(list)
        for each in sorted(partials, key=lambda each: -each.score):
            groups[len(each.spare or ())].append(each)
        return [
            each
            for group in groups.values()
            for each in group[: self._beam // 2]
            if each.score > group[0].score - self._margin
        ]


def _normalised(scores: Floats) -> list[float]:
    return list((scores - np.logaddexp.reduce(scores)).tolist())
