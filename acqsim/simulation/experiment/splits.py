"""The data of an experiment with splits: every fold, read before anything is run."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from acqsim.corpus.downloads.catalogue import ORIGINS
from acqsim.corpus.knowledge import Knowledge
from acqsim.corpus.loading import read_corpus
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.readers.knowledge_files import read_knowledge
from acqsim.corpus.sources import read_text
from acqsim.simulation.experiment.design import FOLD, Experiment, Split
from acqsim.simulation.folds import Fold, at_sizes, cross_validation
from acqsim.support.errors import AcqsimError


@dataclass(frozen=True)
class Benchmark:
    corpus: Corpus
    """Every file that was read, for the record."""
    folds: dict[str, list[Fold]]
    """By the name of their split."""

    def training(self, split: str) -> Corpus:
        """Every pair that some fold of the split trains on, once."""
        folds = self.folds[split]
        pairs = dict.fromkeys(pair for fold in folds for pair in fold.train)
        return replace(folds[0].train, files=(CorpusFile(split, tuple(pairs)),))


def cross_validated(corpus: Corpus, split: Split) -> Benchmark:
    return Benchmark(corpus, {split.name: cross_validation(corpus, split.folds, Knowledge())})


def read_benchmark(experiment: Experiment, sources: Sequence[str | Path]) -> Benchmark:
    """Read the splits that have runs. Their paths start from the one folder in `sources`."""
    reader = _Reader(experiment, sources)
    used = {run.split for run in experiment.runs()}
    folds = {
        split.name: at_sizes(reader.folds(split), split.sizes, split.clip_sizes)
        for split in experiment.splits
        if split.name in used
    }
    name = experiment.dataset or reader.folder.resolve().name
    generated = any(fold.train.generated for each in folds.values() for fold in each)
    files, notices = tuple(reader.files.values()), tuple(reader.notices)
    return Benchmark(Corpus(name, files, generated=generated, notices=notices), folds)


class _Reader:
    def __init__(self, experiment: Experiment, sources: Sequence[str | Path]) -> None:
        if len(sources) != 1:
            raise AcqsimError("an experiment with [[splits]] takes one folder as its corpus")
        self._experiment = experiment
        self.folder = Path(os.path.expanduser(sources[0]))  # noqa: PTH111 (Path's fails on ~name)
        self.files: dict[str, CorpusFile] = {}
        self.notices: dict[str, None] = {}
        if not self.folder.is_dir():
            raise self._absent(f"there is no folder {self.folder}")

    def folds(self, split: Split) -> list[Fold]:
        given = (split.np_list, split.types, split.signatures)
        knowledge = read_knowledge(*[self._recorded(path) if path else None for path in given])
        if not split.test:
            return cross_validation(self._corpus(split.train), split.folds, knowledge)
        return [
            Fold(
                self._corpus(split.train.replace(FOLD, number)),
                {
                    name: self._corpus(path.replace(FOLD, number))
                    for name, path in split.test.items()
                },
                knowledge,
            )
            for number in map(str, range(split.folds or 1))
        ]

    def _corpus(self, path: str) -> Corpus:
        found = self._find(path)
        design = self._experiment
        child = next(iter(design.child), None)
        corpus = read_corpus(
            found,
            speakers=design.speakers,
            child=child,
            language=design.language,
            tagger=design.tagger,
        )
        self.notices |= dict.fromkeys(f"{path}: {notice}" for notice in corpus.notices)
        for file in corpus.files:
            name = path if found.is_file() and len(corpus.files) == 1 else f"{path}: {file.name}"
            self.files[name] = replace(file, name=name)
        return corpus

    def _recorded(self, path: str) -> Path:
        found = self._find(path)
        self.files[path] = CorpusFile(path, (), read_text(found).sha256)
        return found

    def _find(self, path: str) -> Path:
        is_pattern = any(sign in path for sign in "*?[")
        if not is_pattern and not (self.folder / path).exists():
            raise self._absent(f"{self.folder} has no {path}")
        return self.folder / path

    def _absent(self, problem: str) -> AcqsimError:
        name = self._experiment.dataset
        if name in ORIGINS:
            advice = f"Download the data with `acqsim fetch {name}`, or name their"
        elif name:
            advice = (
                f"`acqsim fetch` does not have {name}. Put its files in corpora/{name} "
                "(see corpora/README.md), or name their"
            )
        else:
            advice = "Name the data's"
        return AcqsimError(f"{problem}. {advice} folder with --corpus.")
