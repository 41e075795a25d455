"""A first guess at which word carries which constant, made without any grammar.

Where several words of an utterance are new, its derivations are all much alike, and a learner
that commits to some of them learns noise. So it also keeps plain counts of which constants go with
which words, which classes go with a word's edges and neighbours, and on which side of its owner
each place is filled. Constants then compete for the words.

For the first `aligned_utterances`, the result weighs the lexical items of any utterance with two or
more words that are still new.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.places import tree_of
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store.base import ANYWHERE
from acqsim.learners.bayesian.store.counts import MEAN, Decay, DirichletProcesses
from acqsim.learners.bayesian.store.keys import (
    STRUCTURAL,
    UNSPOKEN,
    Lexeme,
    text_key,
)
from acqsim.learners.protocol import Words
from acqsim.logic.constants import name_parts
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

_CONCENTRATIONS = {"constant": 0.5, "any_class": 10.0, "class": 2.0, "side": 4.0, "silence": 3.0}
_NOTHING = text_key("no constant")
_FAMILIAR = 3
"""Hearings after which a word no longer counts as new."""
_SIDES = np.array([[text_key("before"), text_key("after")]])
_SILENCE = np.array([[text_key("silent"), text_key("said")]])
_CLASS_BASE, _EVEN = np.array([[0.1]]), np.array([[0.5]])
_CUES = 4
_CUE_POWER = 0.6
"""The cues to a class overlap, so each counts for less than it would alone."""
_EMPTY_SHARE, _EMPTY_BASE = 0.5, 0.6
_SILENT, _SILENT_IF_STRUCTURAL = 0.03, 0.5
_NEARNESS = np.array([0.3, 2.0, 1.2, 1.2, 0.6, 0.6, 0.6, 0.6, 0.3])
"""The weight of each distance, in words, between a constant and its owner."""
_ROUNDS, _BALANCING_STEPS = 3, 10
_DOUBT = 0.003
"""The chance that is left for any word to carry any constant."""


class Alignment(NamedTuple):
    """Each table has a row for each occurrence of a constant."""

    names: list[str]
    carried: Floats
    """The chance that each word carries it. A last row holds the chance that a word is empty."""
    sides: Floats
    """The chances that it comes before its owner, and after."""
    question: "_Question"

    def rows(self, names: Sequence[str]) -> Floats:
        """P(word | constant), for each of `names`."""
        table = np.equal.outer(np.array(names, object), np.array(self.names, object))
        rows: Floats = table @ self.carried[:-1] + _DOUBT
        return np.asarray(rows / rows.sum(axis=1, keepdims=True))

    def of_lexemes(self, lexemes: Sequence[Lexeme]) -> Floats:
        """For each lexeme and word, the chance that each constant is either that word's or silent.

        They cannot all be silent. A lexeme with no constant has the chance that the word is empty.
        """
        names = np.array(list(dict.fromkeys(self.names)), object)
        same = np.equal.outer(names, np.array(self.names, object))
        said = np.minimum(same @ self.carried[:-1], 1)
        silent = np.clip(same @ (1 - self.carried[:-1].sum(axis=1)), 0, 1) + _DOUBT
        holds = np.array([[lexeme.count(name) for name in names] for lexeme in lexemes], float)
        either = np.exp(holds @ np.log(said + silent[:, None]))
        all_silent = np.exp(holds @ np.log(silent))[:, None]
        is_empty = ~holds.any(axis=1, keepdims=True)
        chances: Floats = np.where(
            is_empty, self.carried[-1] + _DOUBT, either - (1 - _DOUBT) * all_silent
        )
        return chances


class _Question(NamedTuple):
    """The keys of an utterance and a meaning."""

    words: Integers
    cues: Integers
    constants: Integers
    classes: Integers
    """Like `constants`, this is a row that ends in the key of no constant."""
    places: Integers


@cached(2**15)
def _word_keys(word: str) -> tuple[int, ...]:
    cues = f"first {word[:1]}", f"last {word[-1:]}", f"after {word}", f"before {word}"
    return text_key(word), *map(text_key, cues)


@cached(2**15)
def _constant_row(name: str) -> tuple[int, int, float]:
    is_structural = name in STRUCTURAL
    word_class = name if is_structural else name_parts(name).word_class
    silent = 1.0 if name == UNSPOKEN else _SILENT_IF_STRUCTURAL if is_structural else _SILENT
    return text_key(name), text_key(word_class), silent


class Aligner(Factor):
    """Its counts are whole hearings, and do not decay."""

    name = "alignment"
    is_syntax = True
    outlasts_reset = ("aligned_constant", "aligned_silence", "aligned_any_class")
    needs = {"aligned_utterances": True}
    reads = ("aligned_utterances",)
    cannot = only(Use.LEARNING, because="It needs both the words and a meaning.")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._families = {
            name: DirichletProcesses(alpha, Decay()) for name, alpha in _CONCENTRATIONS.items()
        }
        self.tables |= {f"aligned_{name}": table for name, table in self._families.items()}

    @property
    def _is_early(self) -> bool:
        return bool(self.grammar.utterances < self.settings.aligned_utterances)

    def guides(self, words: Words, meanings: list[Term]) -> dict[Term, Alignment]:
        """There are none if the known words leave little to guess."""
        heard = self.grammar.heard
        if not self._is_early or sum(heard[word] < _FAMILIAR for word in words) < 2:
            return {}
        return {meaning: self._align(words, meaning) for meaning in meanings}

    def learn(self, evidence: Evidence) -> None:
        if self._is_early and evidence.meant is not None:
            alignment = evidence.guides.get(evidence.meant)
            if not isinstance(alignment, Alignment):
                alignment = self._align(evidence.words, evidence.meant)
            self._observe(alignment, evidence.belief)

    def _align(self, words: Words, meaning: Term) -> Alignment:
        tree, families = tree_of(meaning), self._families
        keys = np.array([_word_keys(word) for word in ("", *words, "")], np.int64)
        cues = np.concatenate([keys[1:-1, 1], keys[1:-1, 2], keys[:-2, 3], keys[2:, 4]])
        constants, classes, silent = zip(
            *map(_constant_row, tree.names), (_NOTHING, _NOTHING, 0.0), strict=True
        )
        places = tree.places[tree.fillers[:, 2], 2]
        question = _Question(
            keys[1:-1, 0].copy(), cues, np.array([constants]), np.array([classes]), places
        )

        prior = families["any_class"].weights(ANYWHERE, question.classes, _CLASS_BASE, MEAN)
        by_cue = families["class"].weights(cues, question.classes, prior, MEAN) / prior
        base = by_cue.reshape(_CUES, len(words), -1).prod(axis=0) ** _CUE_POWER
        base[:, :-1] /= 2 * len(words)
        base[:, -1] *= _EMPTY_BASE
        scores = families["constant"].weights(question.words, question.constants, base, MEAN).T
        never_said = np.array(silent[:-1])[:, None]
        silence = families["silence"].weights(
            question.constants[0, :-1], _SILENCE, np.hstack([never_said, 1 - never_said]), MEAN
        )
        carried, sides = _compete(
            # Always in one memory layout, since each other would be compiled apart.
            np.ascontiguousarray(2 * len(words) * scores[:-1] * silence[:, 1:]),
            _EMPTY_SHARE * scores[-1],
            silence[:, 0].copy(),
            np.array(tree.parents, np.int64),
            families["side"].weights(places, _SIDES, _EVEN, MEAN),
        )
        return Alignment(tree.names, carried, sides, question)

    def _observe(self, alignment: Alignment, belief: float) -> None:
        question, families = alignment.question, self._families
        by_word = alignment.carried.T.copy()
        said = np.minimum(by_word[:, :-1].sum(axis=0), 1)[:, None]
        families["constant"].observe(question.words, question.constants, by_word, belief)
        families["class"].observe(
            question.cues, question.classes, np.tile(by_word, (_CUES, 1)), belief
        )
        families["any_class"].observe(ANYWHERE, question.classes, by_word.sum(0)[None], belief)
        families["side"].observe(question.places, _SIDES, alignment.sides, belief)
        families["silence"].observe(
            question.constants[0, :-1], _SILENCE, np.hstack([1 - said, said]), belief
        )


@kernel
def _balance(scores: Floats, empty: Floats, silent: Floats, carried: Floats) -> None:
    """Scale the scores until each constant has one word or none, and each word likewise."""
    count, length = scores.shape
    of_words, of_constants = np.ones(length), np.ones(count)
    for _ in range(_BALANCING_STEPS):
        for node in range(count):
            total = silent[node]
            for word in range(length):
                total += scores[node, word] * of_words[word]
            of_constants[node] = 1 / total
        for word in range(length):
            total = empty[word]
            for node in range(count):
                total += scores[node, word] * of_constants[node]
            of_words[word] = 1 / total
    for word in range(length):
        carried[count, word] = empty[word] * of_words[word]
        for node in range(count):
            carried[node, word] = of_constants[node] * scores[node, word] * of_words[word]


@kernel
def _compete(
    scores: Floats, empty: Floats, silent: Floats, parents: Integers, side_priors: Floats
) -> tuple[Floats, Floats]:
    """Balance, and between times let each constant and its owner tell each other where they are.

    This is belief propagation: a message leaves out what its receiver last said.
    """
    count, length = scores.shape
    carried, sides = np.zeros((count + 1, length)), np.zeros((count, 2))
    from_owner, to_owner = np.ones((count, length)), np.ones((count, length))
    own, owners, told = np.zeros(length), np.zeros(length), np.zeros((count, length))
    _balance(scores, empty, silent, carried)
    for _ in range(_ROUNDS):
        for node in range(count):
            for word in range(length):
                told[node, word] = 1.0
        for node in range(count):
            owner = parents[node]
            if owner < 0:
                continue
            own_total = owners_total = 1e-9
            for word in range(length):
                own[word] = carried[node, word] / from_owner[node, word]
                owners[word] = carried[owner, word] / to_owner[node, word]
                own_total, owners_total = own_total + own[word], owners_total + owners[word]
                from_owner[node, word] = to_owner[node, word] = 1e-3
            before = after = 1e-9
            for here in range(length):
                for there in range(length):
                    weight = _NEARNESS[min(abs(here - there), len(_NEARNESS) - 1)]
                    if here != there:
                        weight *= 2 * side_priors[node, int(here > there)]
                    from_owner[node, here] += weight * owners[there] / owners_total
                    to_owner[node, there] += weight * own[here] / own_total
                    before += (here < there) * weight * own[here] * owners[there]
                    after += (here > there) * weight * own[here] * owners[there]
            sides[node, 0], sides[node, 1] = before / (before + after), after / (before + after)
            for word in range(length):
                told[node, word] *= from_owner[node, word]
                told[owner, word] *= to_owner[node, word]
        for node in range(count):
            # Position moves a constant among the words, and does not make it more or less silent.
            old = new = 1e-300
            for word in range(length):
                old, new = old + carried[node, word], new + carried[node, word] * told[node, word]
            for word in range(length):
                told[node, word] *= scores[node, word] * old / new
        _balance(told, empty, silent, carried)
    return carried, sides
