"""From transcripts to pairs. An utterance of a chosen speaker is converted or rejected."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from acqsim.converter import Rejection, convert
from acqsim.converter.trees import Utterance
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair, Rejected
from acqsim.corpus.readers.chat import is_generated, read_chat
from acqsim.corpus.readers.conll import has_lemma_first, read_conll
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.tokens import tokenise

logger = logging.getLogger(__name__)


class Transcript(NamedTuple):
    text: Text
    sessions: dict[str, list[Utterance]]
    """By name. Each becomes a file of the corpus."""
    generated: bool = False

    @property
    def utterances(self) -> list[Utterance]:
        return [utterance for session in self.sessions.values() for utterance in session]


def chat_transcripts(texts: Sequence[Text]) -> list[Transcript]:
    return [Transcript(t, {t.name: read_chat(t)}, is_generated(t.lines)) for t in texts]


def conll_transcripts(texts: Sequence[Text]) -> list[Transcript]:
    # A file that is too short to show the order of its columns follows the others.
    evident = [has_lemma_first(text) for text in texts]
    usual = evident.count(True) > evident.count(False)
    orders = [usual if order is None else order for order in evident]
    if any(orders):
        logger.warning(
            "%s: column 2 seems to hold lemmas and column 3 words, so %d file(s) are read that way",
            texts[evident.index(True)].location,
            sum(orders),
        )
    return [
        Transcript(text, _sessions_by_age(text.name, read_conll(text, order)))
        for text, order in zip(texts, orders, strict=True)
    ]


def _sessions_by_age(name: str, utterances: Sequence[Utterance]) -> dict[str, list[Utterance]]:
    """A treebank may hold years of speech in any order. Each month of age makes a session."""
    path = PurePosixPath(name)
    sessions = defaultdict(list)
    for utterance in sorted(utterances, key=lambda u: (u.age is None, u.age or 0)):
        month = "no_age" if utterance.age is None else f"{int(utterance.age)}m"
        sessions[str(path.with_stem(f"{path.stem}_{month}"))].append(utterance)
    return dict(sessions) if len(sessions) > 1 else {name: next(iter(sessions.values()), [])}


def convert_transcript(transcript: Transcript, selection: Selection) -> Corpus:
    """The corpus of one transcript. A session that yields no pair is listed as ignored."""
    text, utterances = transcript.text, transcript.utterances
    if doubtful := selection.of_unknown_role(utterances):
        logger.warning(
            "%s:%d: left out %d utterance(s) whose speaker has no role; "
            "give the role, or choose the speakers by code",
            text.location,
            doubtful[0].line,
            len(doubtful),
        )
    chosen = {utterance.line for utterance in selection.chosen(utterances)}
    files, ignored, rejected = [], [], []
    for name, session in transcript.sessions.items():
        outcomes = [_outcome(each, selection.coverage) for each in session if each.line in chosen]
        rejected += [outcome for outcome in outcomes if isinstance(outcome, Rejected)]
        if pairs := tuple(outcome for outcome in outcomes if isinstance(outcome, Pair)):
            files.append(CorpusFile(name, pairs, text.sha256))
        elif outcomes:
            ignored.append((name, "no utterance could be converted"))
        else:
            ignored.append((name, "no utterance of the chosen speakers"))
    return Corpus(
        text.name,
        tuple(files),
        generated=transcript.generated,
        ignored=tuple(ignored),
        rejected=tuple(rejected),
        converted=sum(len(file.pairs) for file in files),
        selection=selection,
    )


def _outcome(utterance: Utterance, coverage: Coverage) -> Pair | Rejected:
    try:
        meaning = convert(utterance, coverage).meaning
    except Rejection as rejection:
        return Rejected(
            utterance.file,
            utterance.line,
            utterance.speaker,
            utterance.text,
            rejection.reason,
            rejection.detail or utterance.detail,
        )
    return Pair(
        utterance.sentence,
        tokenise(utterance.sentence),
        (meaning,),
        utterance.file,
        utterance.line,
        speaker=utterance.speaker,
        age=utterance.age,
        from_transcript=True,
    )
