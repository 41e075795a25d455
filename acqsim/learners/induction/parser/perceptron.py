"""The weights of the parsing features, and their averaged perceptron (Wang, equation 6.6)."""

import math
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.induction.parser.chart import CATEGORY, HEAD, RESULT, STEP, Scores
from acqsim.learners.induction.parser.features import (
    HASH_BITS,
    pair_scores,
    pair_slots,
    surroundings_of,
    templates,
)
from acqsim.learners.induction.parser.grammar import Grammar
from acqsim.learners.induction.parser.products import Singles
from acqsim.learners.induction.rules import Kind
from acqsim.learners.induction.trees import ROOT, phrases


class Pairs(NamedTuple):
    """A sentence, ready for its features to be looked up."""

    tags: Integers
    parts: list[Integers]


class Perceptron:
    """All weights lie in one vector: first the hashed ones, and then a table of each shape."""

    def __init__(self, grammar: Grammar, tags: int, with_context: bool) -> None:
        self._grammar, self._with_context = grammar, with_context
        self._templates = templates(with_context)
        # The last category stands for any that the grammar lacks.
        self._shapes = {
            "steps": (len(grammar.table), 2, tags),
            "kinds": (len(Kind), 2, tags, tags),
            "edge_tags": (2, tags, tags, tags),
            "words": (tags, len(grammar.categories) + 1),
            "roots": (len(grammar.categories) + 1,),
        }
        ends = 2**HASH_BITS + np.cumsum([0, *map(math.prod, self._shapes.values())])
        self._starts = dict(zip(self._shapes, ends.tolist(), strict=False))
        self.weights = np.zeros(ends[-1], np.float32)
        self._tables = {
            name: self.weights[start : start + math.prod(self._shapes[name])].reshape(
                self._shapes[name]
            )
            for name, start in self._starts.items()
        }
        self._lateness: Floats | None = None
        """Each update times its moment, from which the average follows."""
        self._moment = 0

    def read(self, codes: Integers, tags: Integers) -> Pairs:
        surroundings = surroundings_of(codes)
        return Pairs(tags, [own.parts(surroundings) for own in self._templates])

    def scores(self, sentence: Pairs, supertags: Singles, bad_root: float) -> Scores:
        """`bad_root` is the cost of a whole sentence that is neither S nor N."""
        tables = self._tables
        arcs, near, far = (
            pair_scores(self.weights, own, parts, sentence.tags)
            for own, parts in zip(self._templates, sentence.parts, strict=True)
        )
        words = supertags + tables["words"][sentence.tags, : supertags.shape[1]]
        roots = tables["roots"][:-1] - np.float32(bad_root) * ~self._grammar.is_root
        return Scores(
            words, arcs, near, far, tables["steps"], tables["kinds"], tables["edge_tags"], roots
        )

    def step_scores(self, steps: Integers, head_tags: Integers, other_tags: Integers) -> Singles:
        """The part of a step's score that differs among the derivations of one tree."""
        own, tables = self._grammar.table[steps], self._tables
        by_kind = tables["kinds"][own["kind"], own["head_is_left"], head_tags, other_tags]
        by_step = tables["steps"][steps, 0, head_tags] + tables["steps"][steps, 1, other_tags]
        scores: Singles = by_kind + by_step
        return scores

    def update(self, sentence: Pairs, wanted: Integers, found: Integers) -> None:
        """Move towards the features of the oracle derivation, if the parser's tree is wrong."""
        if self._lateness is None:
            self._lateness = np.zeros(len(self.weights))
        self._moment += 1
        if (wanted[:, HEAD] != found[:, HEAD]).any():
            for rows, sign in ((wanted, 1), (found, -1)):
                slots = self.slots(sentence, rows)
                np.add.at(self.weights, slots, np.float32(sign))
                np.add.at(self._lateness, slots, float(sign * self._moment))

    def average(self) -> None:
        """End the training: each weight becomes its mean over all sentences."""
        if self._lateness is not None:
            self.weights -= self._lateness / (self._moment + 1)
        self._lateness = None

    def slots(self, sentence: Pairs, rows: Integers) -> Integers:
        """Where the weights of a derivation's features lie, with repeats."""
        tags, words = sentence.tags, np.arange(len(rows))
        is_root = rows[:, HEAD] == ROOT
        others = words[~is_root]
        heads, steps = rows[others, HEAD], rows[others, STEP]
        first, last = np.array(phrases(rows[:, HEAD].tolist()))[others].T
        side = (heads < others).astype(np.int64)
        near, far = np.where(side, first, last), np.where(side, last, first)
        pairs = (np.where(is_root, len(rows), rows[:, HEAD]), words), (heads, near), (heads, far)
        slots = [
            pair_slots(own, parts, tags, *pair)
            for own, parts, pair in zip(self._templates, sentence.parts, pairs, strict=True)
        ]

        def add(name: str, *indices: Integers | int) -> None:
            slots.append(self._starts[name] + np.ravel_multi_index(indices, self._shapes[name]))

        add("kinds", self._grammar.table["kind"][steps], side, tags[heads], tags[others])
        add("steps", steps, 0, tags[heads])
        if self._with_context:
            add("steps", steps, 1, tags[others])
            add("edge_tags", side, tags[heads], tags[others], tags[near])
            add("words", tags, rows[:, CATEGORY])
            add("roots", rows[is_root, RESULT])
        return np.concatenate(slots)
