"""Cuts the stream of generated utterances into the files of a corpus."""

from collections.abc import Iterable
from hashlib import sha256
from itertools import islice
from numbers import Integral

from acqsim.corpus.generator.grammar import Utterance, generate_utterances
from acqsim.corpus.generator.linearisation import linearise
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.tokens import tokenise
from acqsim.errors import AcqsimError
from acqsim.logic.applicative import write_form

FILES = 20
"""As many as the Eve corpus has."""


def generate_corpus(order: str = "SVO", utterances: int = 4000, seed: int = 0) -> Corpus:
    """Child-directed-like speech with its meanings, in 20 files of nearly equal size.

    One seed gives the same meanings and words in every order, and a longer corpus begins with
    the utterances of a shorter one. Raises AcqsimError for an unknown order or a bad count.
    """
    if not _is_whole_number(utterances) or utterances < FILES:
        raise AcqsimError(
            f"the number of utterances must be a whole number of at least {FILES}, "
            f"one for each file, not {utterances!r}."
        )
    if not _is_whole_number(seed):
        raise AcqsimError(f"the seed must be a whole number, not {seed!r}.")
    order = str(order).upper()
    stream = generate_utterances(seed)
    size, longer_files = divmod(utterances, FILES)
    files = tuple(
        _file(f"generated_{index + 1:02}", islice(stream, size + (index < longer_files)), order)
        for index in range(FILES)
    )
    return Corpus(f"generated ({order})", files, generated=True)


def _is_whole_number(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _file(name: str, utterances: Iterable[Utterance], order: str) -> CorpusFile:
    """Its hash is that of the pairs as Sent:/Sem: text. A pair's line is its number."""
    pairs: list[Pair] = []
    digest = sha256()
    for line, utterance in enumerate(utterances, start=1):
        words = " ".join(node.word for node in linearise(utterance, order))
        sentence = f"{words} {'?' if utterance.is_question else '.'}"
        pairs.append(Pair(sentence, tokenise(sentence), (utterance.meaning,), name, line))
        form = write_form(utterance.meaning)
        digest.update(f"Sent: {sentence}\nSem: {form}\nexample_end\n\n".encode())
    return CorpusFile(name, tuple(pairs), digest.hexdigest())
