"""Training on one set of pairs and testing on others, as the semantic parsing benchmarks do."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from random import Random

import pandas as pd

from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.knowledge import Knowledge
from acqsim.corpus.pairs import Corpus, Pair
from acqsim.learners.protocol import Learner
from acqsim.logic.literals import literals
from acqsim.logic.notation import NOTATIONS
from acqsim.probes.probe import Row
from acqsim.simulation.feeding import feed
from acqsim.simulation.one_pass import skipped_row
from acqsim.simulation.results import Tables
from acqsim.simulation.scoring import judge
from acqsim.support.errors import AcqsimError

HELD_OUT = "held out"
COUNTS = ["pairs", "parsed", "correct", "gold_literals", "parsed_literals", "correct_literals"]


@dataclass(frozen=True)
class Fold:
    train: Corpus
    tests: Mapping[str, Corpus]
    knowledge: Knowledge = field(default_factory=Knowledge)
    size: int = 0
    """How many of the training pairs are used; 0 for all."""


def cross_validation(corpus: Corpus, folds: int, knowledge: Knowledge) -> list[Fold]:
    """Each fold holds out a stretch of the corpus, since neighbours often repeat each other."""
    if folds > len(corpus):
        raise AcqsimError(f"{corpus.name} has {len(corpus)} pairs, too few for {folds} folds")

    def part(fold: int, held_out: bool) -> Corpus:
        places = (place * folds // len(corpus) for place in count())
        files = [
            replace(file, pairs=tuple(p for p in file.pairs if (next(places) == fold) == held_out))
            for file in corpus.files
        ]
        return replace(corpus, files=tuple(file for file in files if file.pairs))

    return [Fold(part(n, False), {HELD_OUT: part(n, True)}, knowledge) for n in range(folds)]


def at_sizes(folds: list[Fold], sizes: Sequence[int], clip: bool = False) -> list[Fold]:
    """Every fold at the first size, then at the second, and so on."""
    fewest = min(len(fold.train) for fold in folds)
    if max(sizes, default=0) > fewest and not clip:
        raise AcqsimError(f"'sizes' asks for {max(sizes)} training pairs, but there are {fewest}")
    return [replace(fold, size=size) for size in sizes or (0,) for fold in folds]


def sample(corpus: Corpus, size: int, seed: int) -> Corpus:
    """Pairs drawn at random and kept in order. For one seed, a larger sample holds a smaller."""
    ranks = list(range(len(corpus)))
    Random(f"{seed} sample").shuffle(ranks)
    drawn = (rank < size for rank in ranks)
    files = [replace(f, pairs=tuple(p for p in f.pairs if next(drawn))) for f in corpus.files]
    return replace(corpus, files=tuple(file for file in files if file.pairs))


def train_and_test(learner: Learner, fold: Fold, uncertainty: Uncertainty, seed: int) -> Tables:
    """Gives `predictions` for each test pair, `scores` for each test set, and what is `skipped`.

    `scores` has the COUNTS: of pairs, those parsed and those right, and the same of literals.
    """
    learner.notation = fold.train.notation
    if learner.takes_knowledge:
        learner.tell(fold.knowledge)
    train = sample(fold.train, fold.size, seed) if fold.size else fold.train
    steps = feed(learner, train.files, uncertainty, seed)
    skipped = [skipped_row(step.pair, step.problem) for step in steps if step.problem]
    learner.study()
    predictions = pd.DataFrame(
        {"test": name, **_prediction(learner, pair)}
        for name, test in fold.tests.items()
        for pair in test
    )
    cases = [pair.case for test in fold.tests.values() for pair in test]
    if any(cases):
        predictions = predictions.assign(case=cases, heard=len(train))
    scores = predictions.assign(pairs=1).groupby("test", sort=False)[COUNTS].sum().reset_index()
    tables = {"scores": scores.assign(notation=learner.notation), "predictions": predictions}
    return tables | ({"skipped": pd.DataFrame(skipped)} if skipped else {})


def _prediction(learner: Learner, pair: Pair) -> Row:
    write, verdict = NOTATIONS[learner.notation].write, judge(learner, pair)
    gold = literals(pair.meaning) if pair.meaning else Counter()
    parsed = literals(verdict.parse.meaning) if verdict.parse else Counter()
    return {
        "file": pair.file,
        "line": pair.line,
        "sentence": pair.sentence,
        "gold": write(pair.meaning) if pair.meaning else "",
        "predicted": write(verdict.parse.meaning) if verdict.parse else "",
        "parsed": verdict.parse is not None,
        "correct": verdict.exact,
        "gold_literals": gold.total(),
        "parsed_literals": parsed.total(),
        "correct_literals": (gold & parsed).total(),
    }
