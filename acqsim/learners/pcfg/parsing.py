"""The meanings with the most probable derivations, whether or not training showed them.

Unseen meanings are too many to list. All those of one arrangement have the same weight at the top
of the tree, so once the sentence is cut, each phrase can choose its concept alone.
"""

import heapq
from collections.abc import Iterator
from itertools import combinations, pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import category
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.learners.pcfg.flattening import Flat
from acqsim.learners.pcfg.grammar import NULL_CONCEPT, ROLES
from acqsim.learners.pcfg.model import ARGUMENT, Model
from acqsim.learners.pcfg.phrases import PHRASE, own_words, phrase_charts, rescale
from acqsim.learners.protocol import Words

_COMPARED = 10
"""A probability is a share among at least this many meanings."""


class Analysis(NamedTuple):
    weight: float
    arrangement: str
    concepts: tuple[int, ...]
    cuts: tuple[int, ...]
    """Where each phrase starts, and where the last one ends."""


def parse(model: Model, words: Words, best: int) -> list[Parse]:
    weights = np.stack([model.word_probabilities(word) for word in words], axis=1)
    rescale(weights)
    chart = phrase_charts(model.phrase_rules, weights, True)
    phrases = chart[..., PHRASE]
    # Smoothing never gives a seen meaning less than an unseen one, so the first find is its best.
    analyses = heapq.merge(
        _seen(model, phrases), _unseen(model, phrases), key=attrgetter("weight"), reverse=True
    )
    found: dict[Flat, Analysis] = {}
    for analysis in analyses:
        if analysis.weight == 0 or len(found) == max(best, _COMPARED):
            break
        found.setdefault(_meaning(model, analysis), analysis)
    total = sum(analysis.weight for analysis in found.values())
    return [
        Parse(flat.meaning, each.weight / total, _derivation(model, each, words, weights, chart))
        for flat, each in list(found.items())[:best]
    ]


def _seen(model: Model, phrases: Floats) -> Iterator[Analysis]:
    """The best analysis of each clause in the grammar, best first."""
    weights, cuts = _best_cuts(model.clause_concepts, phrases)
    weights *= model.clause_weights * (model.clause_concepts[:, 0] != 0)  # not the null meaning
    for clause in np.argsort(-weights, kind="stable"):
        arrangement = model.clauses[clause].arrangement
        concepts = tuple(model.clause_concepts[clause, : len(arrangement)].tolist())
        bounds = tuple(cuts[clause, : len(arrangement) + 1].tolist())
        yield Analysis(float(weights[clause]), arrangement, concepts, bounds)


@kernel
def _best_cuts(clauses: Integers, phrases: Floats) -> tuple[Floats, Integers]:
    length = phrases.shape[1] - 1
    weights, cuts = np.zeros(len(clauses)), np.zeros((len(clauses), 4), np.int64)
    for clause in range(len(clauses)):
        first, second, third = clauses[clause, 0], clauses[clause, 1], clauses[clause, 2]
        for cut in range(1, length + 1):
            for next_cut in range(cut, length + 1):
                weight = phrases[first, 0, cut] * phrases[second, cut, next_cut]
                weight *= phrases[third, next_cut, length]
                if weight > weights[clause]:
                    weights[clause] = weight
                    cuts[clause, 1], cuts[clause, 2], cuts[clause, 3] = cut, next_cut, length
    return weights, cuts


def _unseen(model: Model, phrases: Floats) -> Iterator[Analysis]:
    """Every predicate with any arguments, at the weight of an unseen meaning, best first."""
    length = phrases.shape[1] - 1
    # For each slot, its concepts by rank, start and end.
    ranked = {
        slot: concepts[np.argsort(-phrases[concepts], axis=0, kind="stable")]
        for slot, concepts in model.fillers.items()
    }
    queue: list[tuple[float, str, tuple[int, ...], tuple[int, ...], tuple[int, ...]]] = []

    def offer(arrangement: str, cuts: tuple[int, ...], ranks: tuple[int, ...]) -> None:
        weight, concepts = model.unseen_weights[arrangement], []
        for role, start, end, rank in zip(arrangement, cuts, cuts[1:], ranks, strict=False):
            ranking = ranked[len(arrangement) - 1 if role == "V" else ARGUMENT]
            if rank == len(ranking):
                return
            concepts.append(ranking.item(rank, start, end))
            weight *= phrases.item(concepts[-1], start, end)
        heapq.heappush(queue, (-weight, arrangement, tuple(concepts), cuts, ranks))

    for arrangement in model.unseen_weights:
        for inner in combinations(range(1, length), len(arrangement) - 1):
            offer(arrangement, (0, *inner, length), (0,) * len(arrangement))
    while queue:
        cost, arrangement, concepts, cuts, ranks = heapq.heappop(queue)
        yield Analysis(-cost, arrangement, concepts, cuts)
        # Only places up to the first that has moved go on, so each choice is reached once.
        for place, rank in enumerate(ranks):
            offer(arrangement, cuts, (*ranks[:place], rank + 1, *ranks[place + 1 :]))
            if rank:
                break


def _meaning(model: Model, analysis: Analysis) -> Flat:
    by_role = dict(zip(analysis.arrangement, analysis.concepts, strict=True))
    predicate, *arguments = (model.concepts[by_role[role]] for role in ROLES if role in by_role)
    return Flat(predicate, tuple(arguments))


def _derivation(
    model: Model, analysis: Analysis, words: Words, weights: Floats, chart: Floats
) -> Derivation:
    """The tree of figure 2, without the Ph and PhX nodes."""
    phrases = []
    spans = zip(analysis.arrangement, analysis.concepts, pairwise(analysis.cuts), strict=True)
    for role, number, (start, end) in spans:
        concept = model.concepts[number]
        own = own_words(number, start, end, model.phrase_rules, weights, chart)
        leaves = tuple(
            Derivation(category("Word"), concept if is_own else NULL_CONCEPT, (word,))
            for word, is_own in zip(words[start:end], own, strict=True)
        )
        phrases.append(Derivation(category("Phrase"), concept, words[start:end], role, leaves))
    meaning = _meaning(model, analysis).meaning
    return Derivation(category("S"), meaning, words, analysis.arrangement, tuple(phrases))
