"""One run as a task that any process on any machine can do, given only the data."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import cycle, groupby
from math import ceil
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.contexts import shuffled
from acqsim.corpus.pairs import Corpus
from acqsim.generator import generate_corpus
from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.protocol import Learner
from acqsim.simulation.engine.plugins import Fingerprint, fingerprint
from acqsim.simulation.experiment.splits import Benchmark
from acqsim.simulation.flat_part import flat_part
from acqsim.simulation.folds import Fold, train_and_test
from acqsim.simulation.materials import Materials
from acqsim.simulation.one_pass import Simulation, run_abreast
from acqsim.simulation.recording import ACCURACY, Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError
from acqsim.support.version import __version__

Data = Corpus | Benchmark | Materials
DataByPart = Mapping[tuple[tuple[str, str], ...], Data]
"""By `Run.part`."""
_MOST_ABREAST = 2
"""Each holds a learner in memory, which takes about as much as all the caches."""
_PACKAGE = Path(__file__).parents[2]
_ONLY_SHOWING = {"api", "cli", "experiments", "report", "analysis.py", "figures.py", "page.py"}
"""Folders and files that no run depends on, so that editing them repeats no run."""
_generated = lru_cache(maxsize=2)(generate_corpus)


@cache
def code_version() -> str:
    """The version, with a hash of the code that runs depend on, which a user may have edited."""
    digest = hashlib.sha256()
    for path in sorted(_PACKAGE.rglob("*")):
        is_used = _ONLY_SHOWING.isdisjoint(path.relative_to(_PACKAGE).parts)
        # The converter keeps what it knows of each language in TOML.
        if is_used and path.suffix in (".py", ".toml"):
            digest.update(path.read_text(encoding="utf-8").encode())
    return f"{__version__}+{digest.hexdigest()[:12]}"


def content_hash(corpus: Corpus) -> str:
    """A hash of all that a run can see of a corpus."""
    digest = hashlib.sha256(corpus.notation.encode())
    for speech in corpus.child_speech:
        digest.update(repr(speech).encode())
    if corpus.tagged_speech:
        digest.update(corpus.tagged_speech.digest.encode())
    for file in corpus.files:
        rows = [
            (
                pair.sentence,
                pair.words,
                [form.order() for form in pair.meanings],
                pair.line,
                pair.age,
                pair.withheld,
            )
            for pair in file.pairs
        ]
        digest.update(ascii((file.name, rows)).encode())
    return digest.hexdigest()


def fold_hash(fold: Fold) -> str:
    tests = [(name, content_hash(test)) for name, test in fold.tests.items()]
    told = fold.knowledge
    names = [(words, form.order()) for words, form in told.names]
    content = content_hash(fold.train), tests, names, told.parents, told.signatures
    return hashlib.sha256(ascii(content).encode()).hexdigest()


class Task(NamedTuple):
    run: Run
    measures: Measures
    shuffle: bool = False
    data: str = ""
    """The content hash of the corpus or fold, if the result is to be kept."""
    code: str = ""
    """The version of the code that is to do it, if it may go to another machine."""
    plugins: Fingerprint = Fingerprint()
    """Of its learner and probes."""

    def key(self) -> str:
        """Names the result. Labels are left out, so renaming a variant costs nothing."""
        run = self.run._asdict() | {"variant": "", "part": (), "recipe": None}
        del run["asks_for_candidates"], run["family"]
        # A study's own procedure may ask which settings are swept, as a fit does.
        if not any(each.needs_materials for each in self.measures.recorders.values()):
            del run["swept"]
        measures = sorted(self.measures.recorders), replace(self.measures, recorders={})
        content = run, measures, self.shuffle, self.data, self.code, self.plugins.digest
        return hashlib.sha256(ascii(content).encode()).hexdigest()[:32]


def with_fingerprints(tasks: Sequence[Task]) -> list[Task]:
    """The tasks of one job, all of whose learners of a name are alike, as are its probes."""
    kinds = [(task.run.learner, *task.measures.recorders) for task in tasks]
    found = {
        kind: fingerprint(task.run.recipe, task.measures.recorders)
        for kind, task in dict(zip(kinds, tasks, strict=True)).items()
    }
    return [task._replace(plugins=found[kind]) for kind, task in zip(kinds, tasks, strict=True)]


def summing_learners(tasks: Sequence[Task], corpus: Corpus) -> list[Learner]:
    """One of each learner that will hear several candidates."""
    has_own = corpus.has_own_candidates
    runs = {t.run.learner: t.run for t in tasks if has_own or t.run.uncertainty.candidates > 1}
    return [run.new_learner() for run in runs.values()]


def perform(task: Task, data: Data, on_utterance: Callable[[], object] = lambda: None) -> Tables:
    if task.code and task.code != code_version():
        raise AcqsimError(f"this worker has acqsim {code_version()}, not {task.code}")
    if isinstance(data, Materials):
        return data.perform(task.run, task.measures)
    if isinstance(data, Benchmark):
        return _fold_tables(task, data)
    return _simulation(task, data).run(on_utterance)


def abreast(tasks: Sequence[Task], workers: int) -> list[list[int]]:
    """Tasks by number, in groups that gain by sharing caches: a Bayesian learner's conditions.

    Later conditions tend to be slower, so they are dealt out to and fro.
    """
    groups: list[list[int]] = []
    for _, alike in groupby(range(len(tasks)), lambda number: tasks[number].run.learner):
        own = list(alike)
        width = _MOST_ABREAST if tasks[own[0]].run.recipe.build is BayesianLearner else 1
        hands: list[list[int]] = [[] for _ in range(max(workers, ceil(len(own) / width)))]
        for hand, number in zip(cycle([*hands, *reversed(hands)]), own, strict=False):
            hand.append(number)
        groups += filter(None, hands)
    return groups


def perform_together(
    tasks: Sequence[Task], corpus: Corpus, on_utterance: Callable[[], object] = lambda: None
) -> list[Tables]:
    """No probe may be shared among the tasks, since its calls would come in another order."""
    return run_abreast([_simulation(task, corpus) for task in tasks], on_utterance)


def _fold_tables(task: Task, benchmark: Benchmark) -> Tables:
    run = task.run
    fold = benchmark.folds[run.split][run.fold]
    if not run.np_list:
        fold = replace(fold, knowledge=replace(fold.knowledge, names=()))
    if task.shuffle and run.seed:
        fold = replace(fold, train=shuffled(fold.train, run.seed))
    return train_and_test(run.new_learner(), fold, run.uncertainty, run.seed)


def generated_for(run: Run) -> Corpus:
    corpus = _generated(run.order, run.utterances, run.seed, domain=run.domain)
    return flat_part(corpus) if run.flat else corpus


def _simulation(task: Task, corpus: Corpus) -> Simulation:
    run = task.run
    if run.order:
        corpus = generated_for(run)
    # Probes are made before shuffling, so that every seed follows the same words.
    probes, observers = task.measures.on(corpus, run.seed, run.uncertainty.perception)
    if task.shuffle and run.seed and not run.order:
        corpus = shuffled(corpus, run.seed)
    tests = ACCURACY in task.measures.recorders
    stops_early = task.measures.ends_at_last_checkpoint
    return Simulation(
        corpus,
        run.learner,
        run.settings,
        run.uncertainty,
        run.seed,
        probes,
        observers,
        tests,
        run.recipe,
        until=task.measures.checkpoints.times(len(corpus))[-1] if stops_early else None,
    )
