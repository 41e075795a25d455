"""One transcript as sessions of trees, whichever its format."""

import logging
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from acqsim.converter.trees import Utterance
from acqsim.corpus.readers.chat import is_generated, read_chat
from acqsim.corpus.readers.conll import has_lemma_first, read_conll
from acqsim.corpus.sources import Text

logger = logging.getLogger(__name__)


class Transcript(NamedTuple):
    text: Text
    sessions: dict[str, list[Utterance]]
    """By name. Each becomes a file of the corpus."""
    generated: bool = False

    @property
    def utterances(self) -> list[Utterance]:
        return [utterance for session in self.sessions.values() for utterance in session]


Wanted = Callable[[str, str], bool]
"""Whether the speaker with this code and role needs to be analysed."""
Reader = Callable[[Text, str, Wanted | None], Transcript]
"""The second argument is the code of the chosen child, in case the text has several."""


def chat_reader(_: Sequence[Text]) -> Reader:
    def read(text: Text, child: str, wanted: Wanted | None) -> Transcript:
        utterances = read_chat(text, child, wanted)
        return Transcript(text, {text.name: utterances}, is_generated(text.lines))

    return read


def plain_reader(
    sessions_in: Callable[[Text], dict[str, list[Utterance]]],
) -> Callable[[Sequence[Text]], Reader]:
    return lambda _: lambda text, _child, _wanted: Transcript(text, sessions_in(text))


def conll_reader(texts: Sequence[Text]) -> Reader:
    # A file that is too short to show the order of its columns follows the others.
    evident = [has_lemma_first(text) for text in texts]
    usual = evident.count(True) > evident.count(False)
    orders = {
        text.location: usual if order is None else order
        for text, order in zip(texts, evident, strict=True)
    }
    if any(orders.values()):
        logger.warning(
            "%s: column 2 seems to hold lemmas and column 3 words, so %d file(s) are read that way",
            texts[evident.index(True)].location,
            sum(orders.values()),
        )

    def read(text: Text, _child: str, _wanted: Wanted | None) -> Transcript:
        utterances = read_conll(text, orders[text.location])
        return Transcript(text, _sessions_by_age(text.name, utterances))

    return read


def _sessions_by_age(name: str, utterances: Sequence[Utterance]) -> dict[str, list[Utterance]]:
    """A treebank may hold years of speech in any order. Each month of age makes a session."""
    path = PurePosixPath(name)
    sessions = defaultdict(list)
    for utterance in sorted(utterances, key=lambda u: (u.age is None, u.age or 0)):
        month = "no_age" if utterance.age is None else f"{int(utterance.age)}m"
        sessions[str(path.with_stem(f"{path.stem}_{month}"))].append(utterance)
    return dict(sessions) if len(sessions) > 1 else {name: next(iter(sessions.values()), [])}
