"""One pass over a language's training rows, with a wug test after each training set."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import pandas as pd

from acqsim.corpus.bundles import one_word
from acqsim.corpus.downloads.catalogue import release_named
from acqsim.corpus.loading import corpus_name
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.readers.inflection_sets import NAMING, InflectionSet, Language, by_language
from acqsim.corpus.readers.inflection_tables import Inflection
from acqsim.corpus.sources import find_texts
from acqsim.learners.wug_test import WugTest
from acqsim.simulation.materials import Materials, fetched
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.simulation.word_lists import check_inflecting, hear_rows
from acqsim.studies.inflection.outcomes import outcome
from acqsim.support.errors import InputError

_COLUMNS = ["heard", "test", "benchmark", "lemma", "features", "right", "answer", "outcome"]


class InflectionTables(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        paths = paths or [fetched("inflection", "--corpus")]
        found = find_texts(*paths)
        self._languages = by_language(found.texts)
        if not self._languages:
            raise InputError(f"there is no training set here: {NAMING}", ", ".join(map(str, paths)))
        languages = self._languages.values()
        read = [each.text for its in languages for each in (*its.training, *its.tests.values())]
        others = [(t.name, "not a training or test set") for t in found.texts if t not in read]
        self.source = Corpus(
            corpus_name(paths),
            tuple(CorpusFile(text.name, (), text.sha256) for text in read),
            ignored=(*found.ignored, *others),
            notices=tuple(notice for its in languages for notice in _overlaps(its)),
        )

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        check_inflecting(runs)
        return [run._replace(split=name) for name in self._languages for run in runs]

    def perform(self, run: Run, measures: Measures) -> Tables:
        language, answers = self._languages[run.split], []
        published = {sha: name for name, sha in release_named("inflection").checksums.items()}
        learner, heard = run.new_learner(), list[Inflection]()
        for rows, sha256 in _stages(language.training):
            # A set that only adds rows to the last one is heard in the same pass.
            if [row[:3] for row in rows[: len(heard)]] != [row[:3] for row in heard]:
                learner, heard = run.new_learner(), []
            hear_rows(learner, rows[len(heard) :], run.seed)
            heard, test = rows, WugTest(learner, warns=False)
            for name, own in language.tests.items():
                files = [published.get(each) for each in (sha256, own.text.sha256)]
                benchmark = " ".join(map(str, files)) * all(files)
                answers += [(len(rows), name, benchmark, *_answered(test, r)) for r in own.rows]
        return {"answers": pd.DataFrame(answers, columns=_COLUMNS)}


def _stages(training: list[InflectionSet]) -> Iterator[tuple[list[Inflection], str]]:
    """The rows of each set, with its hash. A lone set is also cut after 10, 20, 50, 100... rows."""
    if len(training) == 1:
        rows = training[0].rows
        sizes = [step * 10**power for power in range(1, 8) for step in (1, 2, 5)]
        yield from ((rows[:size], "") for size in sizes if size < len(rows))
    yield from ((each.rows, each.text.sha256) for each in training)


def _answered(test: WugTest, row: Inflection) -> tuple[str, ...]:
    answer = test.ask(row.lemma, row.bundle).form
    # A learner hears no capitals, so they cannot count against it.
    kind = outcome(*map(one_word, (row.lemma, row.form, answer)))
    return row.lemma, str(row.bundle), row.form, answer, kind


def _overlaps(language: Language) -> Iterator[str]:
    heard = {(row.lemma, row.bundle) for each in language.training for row in each.rows}
    for text, rows in language.tests.values():
        if known := [row for row in rows if (row.lemma, row.bundle) in heard]:
            yield (
                f"{len(known):,} row(s) of {text.name}, such as line {known[0].line}, are in a "
                "training set too. They test memory, and not a rule."
            )
