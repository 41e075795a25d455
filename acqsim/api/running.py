"""`acqsim.run`."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from acqsim.api.reporting import save_with_report
from acqsim.api.sources import Source, check_out, corpus_from
from acqsim.corpus.contexts import Distractors, Uncertainty
from acqsim.corpus.given_sets import as_given, given_set_notices
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.perception import PerceptionChoice, read_perception
from acqsim.corpus.selection import Coverage
from acqsim.corpus.stretches import in_stretches
from acqsim.learners.registry import (
    DEFAULT_LEARNER,
    LearnerChoice,
    idle_notices,
    named_recipes,
    settings_by_learner,
)
from acqsim.probes.answer_key import answer_key
from acqsim.probes.lexicon_history import HISTORY_TABLE
from acqsim.probes.word_choice import WordChoice, choose_words, doubts_about
from acqsim.simulation.analysis import recorders_named
from acqsim.simulation.corpus_record import (
    REJECTED_TABLE,
    coverage_table,
    describe_corpus,
    rejected_table,
)
from acqsim.simulation.engine.executors import in_groups
from acqsim.simulation.engine.tasks import (
    Task,
    abreast,
    perform_together,
    summing_learners,
    with_fingerprints,
)
from acqsim.simulation.engine.workers import worker_count
from acqsim.simulation.feeding import check_can_learn, warn_of_summing
from acqsim.simulation.flat_part import flat_part
from acqsim.simulation.recording import (
    ACCURACY,
    PROBES,
    Measures,
    ProbeChoice,
    Recorder,
    recorders_from,
)
from acqsim.simulation.result_files import check_folder, check_table_names
from acqsim.simulation.results import COLUMNS, CONDITION, Results, Tables, stacked
from acqsim.simulation.runs import Run
from acqsim.support.arguments import checked
from acqsim.support.caches import empty_caches
from acqsim.support.console import progress_bar
from acqsim.support.errors import AcqsimError
from acqsim.support.inputs import noting_inputs
from acqsim.support.memory import rare_collections
from acqsim.support.version import __version__

logger = logging.getLogger(__name__)
_USUAL_CANDIDATES = (1, 3, 5, 7)
_USUAL_PROBES = (ACCURACY, "word_order", "word_meaning")


@checked
@noting_inputs()
@rare_collections()
def run(
    corpus: Source | None = None,
    *,
    out: str | Path | None = None,
    learners: LearnerChoice | Sequence[LearnerChoice] = DEFAULT_LEARNER,
    candidates: int | Sequence[int] | None = None,
    distractors: Distractors = "neighbours",
    missing: float = 0.0,
    concreteness: PerceptionChoice | None = None,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
    flat: bool = False,
    words: str | WordChoice = None,
    probes: ProbeChoice | None = None,
    settings: Mapping[str, object] | None = None,
    seed: int = 0,
    jobs: int = 1,
    progress: bool = False,
) -> Results:
    """Train on files 1..n and test on file n + 1, for every n, probing after every utterance.

    A single file is cut into stretches, which take the place of files. Without `corpus`, a
    generated one is used. With `out`, the tables, figures and report are written to that folder.
    `read_corpus` and `train` explain the arguments that they share with this. The others:

        learners     Names or classes, to compare. A setting such as "paper.beam" changes just one.
        candidates   Without it, a corpus's own candidate sets are used as given, and any other
                     corpus gets 1, 3, 5 and 7.
        words        The words to follow, each WORD or WORD=CONSTANT. By default: a, another and
                     any, where the corpus has them, and four nouns of differing frequency.
        probes       Each adds a table of its name; installed ones may be listed by name.
        flat         Keep only the pairs that the PCFG learners can use, for every learner.
        jobs         The number of processes; 0 is one on each core. It changes no result.

    The tables of the `Results` begin with the columns `learner` and `candidates`, and go on:

        accuracy         test_file, file, pairs, exact, with_guessing. The last three are counts.
        word_order       utterance, order, probability, by_category, as `word_order` explains.
        word_meaning     utterance, word, meaning, exposures, probability, word_given_meaning.
        lexicon_history  utterance, word, meaning, exposures, probability.
        examples         sentence, gold, parsed, correct, derivation. They are in the report.
        skipped          file, line, sentence, reason: each pair that a learner could not use.

    For transcripts there is also `rejected`, as `convert` writes it. Where the corpus gives the
    child's age, `accuracy` and each probe's table have an `age` in months: that of the test file,
    or of the last utterance heard.

    `lexicon_history` has every word, at up to 40 steps on a log scale. A word gets rows at a step
    only if it was heard since its last rows, or a probability has moved by 0.01; otherwise its last
    rows still hold. A meaning is listed from when it is among the three most probable until it
    falls below 0.01, and is empty if the word has none.

    >>> results = acqsim.run(acqsim.generate_corpus(utterances=40), candidates=[1, 3])
    >>> results.summary()[["learner", "candidates", "order"]]
      learner  candidates order
    0  online           1   SVO
    1  online           3   SVO
    """
    recipes = named_recipes(learners)
    asked = _USUAL_CANDIDATES if candidates is None else candidates
    sizes = list(dict.fromkeys(map(int, asked if isinstance(asked, Iterable) else [asked])))
    if not sizes:
        raise AcqsimError("give at least one number of candidates")
    perception = None if concreteness is None else read_perception(concreteness)
    levels = [Uncertainty(size, distractors, missing, perception=perception) for size in sizes]
    configured = settings_by_learner(recipes, settings or {})
    for name in recipes if perception else ():
        check_can_learn(recipes[name].make(name, configured[name]), levels[0])
    own_probes = _own_probes(probes or {})
    check_table_names([*COLUMNS, HISTORY_TABLE, REJECTED_TABLE, *own_probes])
    if out is not None:
        check_out(Path(out), corpus)

    data = corpus_from(
        corpus,
        seed,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        tagger=tagger,
    )
    if out is not None:
        rejected = [REJECTED_TABLE] if data.selection is not None else []
        check_folder(Path(out), [*COLUMNS, HISTORY_TABLE, *rejected, *own_probes])
    if flat:
        data = flat_part(data)
    data = in_stretches(data)
    if candidates is None and data.has_own_candidates:
        levels = [as_given(levels[0], data)]
    named = [key.rpartition(".")[2] for key in settings or ()]
    idle = [
        each
        for name in recipes
        for each in idle_notices(name, recipes[name], configured[name], named)
    ]
    unrated = perception.notices(data) if perception else []
    if notices := [*idle, *given_set_notices(data, levels), *unrated]:
        logger.warning("%s", "\n".join(notices))
        data = replace(data, notices=(*data.notices, *notices))
    if len(data.files) < 2:
        logger.warning("the corpus has one pair, so there is nothing to test parsing on")
    followed = choose_words(words, key := answer_key(data))
    if doubts := doubts_about(words, key):
        logger.warning("%s", "\n".join(doubts))
        data = replace(data, notices=(*data.notices, *doubts))
    recorders = {name: PROBES[name] for name in _USUAL_PROBES} | own_probes
    measures = Measures(recorders | {HISTORY_TABLE: PROBES[HISTORY_TABLE]}, followed)
    tasks = [
        Task(Run(name, recipe, configured[name], level, seed), measures)
        for name, recipe in recipes.items()
        for level in levels
    ]
    warn_of_summing(summing_learners(tasks, data))
    tables = stacked(
        _perform(tasks, data, jobs, progress, in_order=bool(own_probes)),
        always=[*COLUMNS, *own_probes],
    )
    record: dict[str, Any] = {
        "version": __version__,
        "corpus": describe_corpus(data),
        "settings": {
            "candidates": [level.label for level in levels],
            "distractors": distractors,
            "missing": missing,
            **({"concreteness": perception.described()} if perception else {}),
            "seed": seed,
            "words": list(followed),
            "learners": configured,
        },
        "skipped": _count_skipped(tables["skipped"]),
    }
    if data.selection is not None:
        tables[REJECTED_TABLE] = rejected_table(data)
        record["settings"] |= {name: its for name, its in asdict(data.selection).items() if its}
        record["coverage"] = coverage_table(data).to_dict("records")
    results = Results(tables, record)
    if out is not None:
        empty_caches()
        from acqsim.report.rendering import write_results  # matplotlib is slow to import

        save_with_report(results, Path(out), partial(write_results, results))
    return results


def _own_probes(probes: ProbeChoice) -> dict[str, Recorder]:
    if isinstance(probes, Mapping):
        return recorders_from(probes, shared=True)
    from acqsim.studies import STUDIES  # its figures take seconds to import

    named = recorders_named([probes] if isinstance(probes, str) else probes, STUDIES)
    return {name: its for name, its in named.items() if name not in (*_USUAL_PROBES, HISTORY_TABLE)}


def _perform(
    tasks: Sequence[Task], corpus: Corpus, jobs: int, progress: bool, in_order: bool
) -> list[Tables]:
    """`in_order` is for a user's probes, which may count on one run ending before the next."""
    workers, finished = worker_count(jobs, len(tasks)), {}
    groups = [[number] for number in range(len(tasks))] if in_order else abreast(tasks, workers)
    with progress_bar("Learning", len(tasks) * len(corpus), progress) as advance:
        if workers > 1:
            for outcome in in_groups(with_fingerprints(tasks), groups, corpus, workers):
                finished[outcome.number] = outcome.tables
                advance(len(corpus))
        else:
            for group in groups:
                tables = perform_together([tasks[n] for n in group], corpus, lambda: advance(1))
                finished.update(zip(group, tables, strict=True))
    return [finished[number] for number in range(len(tasks))]


def _count_skipped(skipped: pd.DataFrame) -> list[dict[Any, Any]]:
    counts = skipped.groupby([*CONDITION, "reason"], sort=False).size()
    return counts.reset_index(name="count").to_dict("records")
