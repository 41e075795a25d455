"""`acqsim.train`."""

import logging
from collections import Counter, deque
from collections.abc import Mapping
from itertools import islice
from pathlib import Path

from acqsim.api.sources import Source, corpus_from
from acqsim.corpus.contexts import Distractors, Uncertainty
from acqsim.corpus.given_sets import given_set_notices
from acqsim.corpus.packing import unpacked
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.perception import PerceptionChoice, read_perception
from acqsim.corpus.readers.knowledge_files import read_knowledge
from acqsim.corpus.selection import Coverage
from acqsim.learners.protocol import Learner
from acqsim.learners.registry import DEFAULT_LEARNER, LearnerChoice, make_learner
from acqsim.simulation.feeding import check_can_learn, feed, warn_of_summing
from acqsim.support.arguments import checked
from acqsim.support.console import progress_bar
from acqsim.support.errors import AcqsimError
from acqsim.support.memory import rare_collections

logger = logging.getLogger(__name__)
_PLACES_SHOWN = 3


@checked
@rare_collections()
def train(
    corpus: Source,
    learner: LearnerChoice = DEFAULT_LEARNER,
    *,
    candidates: int = 1,
    distractors: Distractors = "neighbours",
    missing: float = 0.0,
    concreteness: PerceptionChoice | None = None,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
    np_list: str | Path | None = None,
    types: str | Path | None = None,
    signatures: str | Path | None = None,
    settings: Mapping[str, object] | None = None,
    seed: int = 0,
    progress: bool = False,
    stop_at: int | None = None,
) -> Learner:
    """Train a new learner of the given name or class, or go on training one, and return it.

    `corpus` is a corpus or its paths; `read_corpus` explains the arguments for transcripts. The
    pairs that the learner cannot use are logged as a warning, by reason.

        candidates    How many meanings come with each utterance: its own, and those of others.
        distractors   Whose: "neighbours" in the same file, which needs an odd number of
                      candidates, or "random" utterances of this file and earlier ones.
        missing       How often the true meaning is replaced by a further distractor.
        concreteness  A file of ratings, or "classes", or a dictionary of a `file` and such
                      parameters as `visibility`. Meanings are then only partly perceived.
        np_list, types, signatures
                      Files that a new ubl, fubl, genlex or morpho starts from.
        settings      Changes to a new learner's settings, which `acqsim settings` lists.
        stop_at       It hears only that many of the corpus's utterances.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> learner = acqsim.train(corpus, candidates=3, settings={"beam": 30}, stop_at=10)
    >>> acqsim.train(corpus, learner).utterances
    50
    """
    perception = None if concreteness is None else read_perception(concreteness)
    uncertainty = Uncertainty(candidates, distractors, missing, perception=perception)
    if not isinstance(learner, Learner):
        learner = make_learner(learner, **(settings or {}))
    elif settings:
        raise AcqsimError("a learner that exists keeps its settings; they cannot be changed")
    check_can_learn(learner, uncertainty)
    if (np_list, types, signatures) != (None, None, None):
        if learner.utterances:
            raise AcqsimError(
                "an NP list, types and signatures are for a new learner; "
                "one that resumes keeps those that it began with"
            )
        learner.tell(read_knowledge(np_list, types, signatures))
    data = corpus_from(
        corpus,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        tagger=tagger,
        packed=True,
    )
    count = len(data) if stop_at is None else check_utterance(stop_at, 0, data)
    if data.rejected:
        logger.warning(
            "%d of %d utterances could not be converted; `acqsim convert` lists them",
            len(data.rejected),
            len(data.rejected) + data.converted,
        )
    if not learner.utterances:
        learner.notation = data.notation
    elif learner.heard == Counter(
        w for pair in islice(data, learner.utterances) for w in pair.words
    ):
        logger.warning(
            "to judge by its counts of words, the learner has already heard the first %d "
            "utterances of %s, and now hears them again. To go on, give it only later files",
            *(learner.utterances, data.name),
        )
    if candidates > 1:
        for notice in given_set_notices(data, [uncertainty]):
            logger.warning("%s", notice)
    for notice in perception.notices(data) if perception else ():
        logger.warning("%s", notice)
    if learner.expects_one_meaning and (candidates > 1 or data.has_own_candidates):
        warn_of_summing([learner])
    skipped: dict[str, list[str]] = {}
    # A file that was read here is freed once it is heard, which makes room for the learner.
    unheard = deque(data.files)
    del data
    files = (unpacked(unheard.popleft()) for _ in range(len(unheard)))
    with progress_bar("Learning", count, progress and not learner.is_batch) as advance:
        for step in islice(feed(learner, files, uncertainty, seed), count):
            if step.problem:
                skipped.setdefault(step.problem, []).append(f"{step.pair.file}:{step.pair.line}")
            advance(1)
    if skipped:
        _warn_of_skipped(skipped, count)
    if steps := learner.steps_to_study():
        with progress_bar("Training", steps, progress) as advance:
            learner.study(lambda: advance(1))
    return learner


def check_utterance(number: int, lowest: int, corpus: Corpus) -> int:
    if not lowest <= number <= len(corpus):
        raise AcqsimError(
            f"{corpus.name} has {len(corpus):,} utterances, so the number of an utterance "
            f"must be from {lowest} to {len(corpus):,}, not {number:,}"
        )
    return number


def _warn_of_skipped(places_by_reason: dict[str, list[str]], total: int) -> None:
    lines = []
    for reason, places in places_by_reason.items():
        more = len(places) - _PLACES_SHOWN
        rest = f" and {more:,} more" if more > 0 else ""
        lines.append(f"  {', '.join(places[:_PLACES_SHOWN])}{rest}: {reason}")
    count = sum(map(len, places_by_reason.values()))
    if count > _PLACES_SHOWN:
        lines.append("  `acqsim run` lists them all in skipped.csv")
    logger.warning("%d of %d pairs were not learnt from:\n%s", count, total, "\n".join(lines))
