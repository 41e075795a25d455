"""`check_learner`: the checks that every learner passes, shipped or not."""

import math
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from acqsim.api.sources import Source, corpus_from
from acqsim.ccg.derivation import Parse
from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.generator import generate_corpus
from acqsim.learners.protocol import (
    KnowsWordMeanings,
    KnowsWordOrder,
    Learner,
    Lesson,
    Words,
    copy_of,
)
from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import LearnerChoice, named_recipe
from acqsim.learners.storage import load_model, model_bytes, save_model
from acqsim.logic.terms import Term
from acqsim.simulation.engine.plugins import Parcel, fingerprint
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError

_UTTERANCES = 40
_SLACK = 1e-6
_IN_ANOTHER_PROCESS = """
import pickle, sys
subject = pickle.load(sys.stdin.buffer).open()
answer = subject.behaviour(subject.trained())
open(sys.argv[1], "wb").write(pickle.dumps(answer))
"""

Context = tuple[Words, tuple[Term, ...]]


class CheckError(AcqsimError, AssertionError):
    """A learner failed some of the checks."""


@dataclass(frozen=True)
class _Subject:
    name: str
    recipe: Recipe
    settings: Mapping[str, object]
    notation: str
    contexts: tuple[Context, ...]

    def new(self) -> Learner:
        learner = self.recipe.make(self.name, self.settings)
        learner.notation = self.notation
        return learner

    @property
    def halves(self) -> tuple[tuple[Context, ...], tuple[Context, ...]]:
        middle = len(self.contexts) // 2
        return self.contexts[:middle], self.contexts[middle:]

    def trained(self, between: Callable[[Learner], Learner] = lambda same: same) -> Learner:
        """`between` is given the learner halfway, and gives back the one that goes on."""
        first, second = self.halves
        return _taught(between(_taught(self.new(), first)), second)

    @cached_property
    def usual(self) -> object:
        return self.behaviour(self.trained())

    @property
    def sentences(self) -> list[Words]:
        return [*[words for words, _ in self.contexts[::4]], ("never", "heard"), ()]

    def behaviour(self, learner: Learner) -> object:
        """Its state, and what it does: a learner may have more in it than `state` gives."""
        parses = [
            [(each.meaning.order(), round(each.probability, 6)) for each in learner.parse(words, 3)]
            for words in self.sentences
        ]
        entries = [(e.word, e.meaning.order(), round(e.weight, 6)) for e in learner.entries()]
        return model_bytes(learner), parses, sorted(entries)


def _taught(learner: Learner, contexts: tuple[Context, ...]) -> Learner:
    for words, candidates in contexts:
        learner.learn_one(words, candidates)
    learner.study()
    return learner


def _are_beliefs(values: list[float]) -> bool:
    return all(value >= 0 for value in values) and sum(values) <= 1 + _SLACK


def _lessons_are_valid(subject: _Subject) -> bool:
    learner = subject.new()
    lessons = [(learner.learn_one(words, forms), forms) for words, forms in subject.contexts]
    return all(
        isinstance(lesson, Lesson)
        and {*lesson.posterior, *lesson.skipped} <= set(forms)
        and _are_beliefs(list(lesson.posterior.values()))
        for lesson, forms in lessons
    )


def _parses_are_valid(subject: _Subject) -> bool:
    learners = subject.new(), subject.trained()
    answers = [each.parse(words, 2) for each in learners for words in subject.sentences]
    if not all(isinstance(parse, Parse) for answer in answers for parse in answer):
        return False
    shares = [[parse.probability for parse in answer] for answer in answers]
    return all(len(s) <= 2 and _are_beliefs(s) and s == sorted(s, reverse=True) for s in shares)


def _is_deterministic(subject: _Subject) -> bool:
    return subject.behaviour(subject.trained()) == subject.usual


def _loads_alike(subject: _Subject) -> bool:
    return subject.behaviour(_reloaded(subject.trained())) == subject.usual


def _resumes_alike(subject: _Subject) -> bool:
    return subject.behaviour(subject.trained(_reloaded)) == subject.usual


def _reloaded(learner: Learner) -> Learner:
    with tempfile.TemporaryDirectory() as folder:
        save_model(learner, Path(folder, "model"))
        return load_model(Path(folder, "model"), type(learner))


def _looking_changes_nothing(subject: _Subject) -> bool:
    def look(learner: Learner) -> Learner:
        subject.behaviour(learner)
        for words, forms in subject.halves[1][:3]:
            copy_of(learner).learn_one(words, forms)
            if learner.can_choose:
                learner.choose(words, forms)
            if learner.has_surprisal and not math.isfinite(learner.surprisal(words)):
                raise AcqsimError(f"the surprisal of {' '.join(words)!r} is not finite")
            if isinstance(learner, KnowsWordMeanings):
                learner.meanings_of(words[0])
                learner.word_probability(words[0], forms[0])
        if isinstance(learner, KnowsWordOrder):
            learner.word_order()
        return learner

    return subject.behaviour(subject.trained(look)) == subject.usual


def _ignores_order(subject: _Subject) -> bool:
    turned = replace(subject, contexts=tuple((w, forms[::-1]) for w, forms in subject.contexts))
    return subject.behaviour(turned.trained()) == subject.usual


def _agrees_across_processes(subject: _Subject) -> bool:
    parcel = Parcel.of(replace(subject), fingerprint(subject.recipe).sources)
    hash_seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    path = os.pathsep.join(sys.path)
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        done = subprocess.run(
            [sys.executable, "-c", _IN_ANOTHER_PROCESS, answer],
            input=pickle.dumps(parcel),
            env=os.environ | {"PYTHONHASHSEED": hash_seed, "PYTHONPATH": path},
            capture_output=True,
        )
        if done.returncode:
            raise AcqsimError(done.stderr.decode(errors="replace").strip().rpartition("\n")[2])
        return bool(pickle.loads(answer.read_bytes()) == subject.usual)


_RULES = {
    _lessons_are_valid: (
        "`_learn` gives a Lesson, whose posterior is over the candidates and sums to at most 1"
    ),
    _parses_are_valid: (
        "`_parse` gives at most `best` Parses, best first, whose probabilities sum to at most 1"
    ),
    _is_deterministic: ("the same input teaches it the same, so any random numbers must be seeded"),
    _loads_alike: "a saved model loads as it was, so `state` must hold all that it has learnt",
    _resumes_alike: "a loaded model goes on learning as one that was never stopped",
    _looking_changes_nothing: (
        "parsing, choosing, probing, saving and teaching a copy leave it as it was"
    ),
    _ignores_order: "the order in which candidates are given says nothing",
    _agrees_across_processes: (
        "another process learns the same, so words and terms must not be taken from a set"
    ),
}


@checked
def check_learner(
    learner: LearnerChoice,
    corpus: Source | None = None,
    *,
    settings: Mapping[str, object] | None = None,
    another_process: bool = True,
) -> None:
    """Raise an error that lists the checks that a learner fails, on a small generated corpus.

    The last check starts `another_process`, which takes a few seconds.

    >>> acqsim.extend.check_learner("memorise", another_process=False)
    """
    data = generate_corpus(utterances=_UTTERANCES) if corpus is None else corpus_from(corpus)
    heard = context_sets(data.files, Uncertainty(3), seed=0)
    contexts = tuple((pair.words, forms) for pair, forms in heard if pair.words and forms)
    subject = _Subject(*named_recipe(learner), settings or {}, data.notation, contexts)
    subject.new()  # a wrong setting is the caller's mistake, not the learner's
    failures, cause = [], None
    for check, rule in _RULES.items():
        if check is _agrees_across_processes and not another_process:
            continue
        try:
            if not check(subject):
                failures.append(f"  - {rule}")
        except Exception as error:
            failures.append(f"  - {rule} ({type(error).__name__}: {error})")
            cause = cause or error
    if failures:
        raise CheckError("\n".join([f"{subject.name} fails these checks:", *failures])) from cause
