"""A generated corpus, as pairs or as CHAT transcripts."""

from dataclasses import replace
from hashlib import sha256

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.tokens import tokenise
from acqsim.generator.child.linearisation import linearise
from acqsim.generator.child.recordings import SPEAKER, Recording, generate_recordings
from acqsim.generator.child.transcription import transcribe
from acqsim.logic.applicative import write_form


def generate_child_corpus(order: str, utterances: int, seed: int) -> Corpus:
    """Child-directed-like speech with its meanings, in 20 files of nearly equal size.

    One seed gives the same meanings and words in every order, and a longer corpus begins with
    the utterances of a shorter one. Raises AcqsimError for an unknown order or a bad count.
    """
    order = str(order).upper()
    files = tuple(_file(recording, order) for recording in generate_recordings(utterances, seed))
    return Corpus(corpus_name(order), files, generated=True)


def generate_transcripts(
    order: str = "SVO", utterances: int = 4000, seed: int = 0
) -> dict[str, str]:
    """The speech of `generate_corpus` as CHAT with %mor and %gra: each file's name and text."""
    return {
        f"{recording.name}.cha": transcribe(recording, str(order).upper())
        for recording in generate_recordings(utterances, seed)
    }


def corpus_name(order: str) -> str:
    return f"generated ({order.upper()})"


def _file(recording: Recording, order: str) -> CorpusFile:
    """Its hash is that of the pairs as Sent:/Sem: text. A pair's line is its number."""
    pairs: list[Pair] = []
    digest = sha256()
    for line, utterance in enumerate(recording.utterances, start=1):
        words = " ".join(node.word for node in linearise(utterance, order))
        sentence = f"{words} {'?' if utterance.is_question else '.'}"
        pair = Pair(sentence, tokenise(sentence), (utterance.meaning,), recording.name, line)
        pairs.append(replace(pair, speaker=SPEAKER, age=float(recording.age)))
        form = write_form(utterance.meaning)
        digest.update(f"Sent: {sentence}\nSem: {form}\nexample_end\n\n".encode())
    return CorpusFile(recording.name, tuple(pairs), digest.hexdigest())
