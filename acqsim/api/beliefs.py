"""What a learner believes, understands and says, as pandas tables."""

from collections.abc import Iterable

import pandas as pd

from acqsim.corpus.typed import typed_word
from acqsim.learners.hearing import heard_as
from acqsim.learners.protocol import Factored, KnowsWordMeanings, Learner, Speaks
from acqsim.logic.notation import NOTATIONS
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes import word_order as order_probe
from acqsim.simulation.results import Table
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError, unknown


@checked
def parse(learner: Learner, sentences: str | Iterable[str], best: int = 1) -> pd.DataFrame:
    """The `best` meanings of each sentence. One with no parse has a row with an empty form."""
    write = NOTATIONS[learner.notation].write
    rows: list[tuple[str, int, str, float]] = []
    texts = [sentences] if isinstance(sentences, str) else list(sentences)
    for sentence, words in zip(texts, heard_as(learner, texts), strict=True):
        found = [(write(p.meaning), p.probability) for p in learner.parse(words, best)]
        rows += [(sentence, rank, *each) for rank, each in enumerate(found or [("", 0.0)], 1)]
    return Table(rows, columns=["sentence", "rank", "form", "probability"])


@checked
def score(learner: Learner, sentences: str | Iterable[str], words: bool = False) -> pd.DataFrame:
    """The surprisal of each sentence in bits; or with `words`, that of each word and of the end.

    The end is a last row with an empty word. A sentence's rows add up to its surprisal.
    """
    texts = [sentences] if isinstance(sentences, str) else list(sentences)
    heard = zip(texts, heard_as(learner, texts), strict=True)
    if not words:
        rows = [(text, len(own), learner.surprisal(own)) for text, own in heard]
        return Table(rows, columns=["sentence", "words", "surprisal"])
    places = [
        (text, number + 1, (*own, "")[number], bits)
        for text, own in heard
        for number, bits in enumerate(learner.word_surprisals(own))
    ]
    return Table(places, columns=["sentence", "position", "word", "surprisal"])


@checked
def lexicon(learner: Learner, word: str | None = None) -> pd.DataFrame:
    """The lexical items of every word, most frequent first, or those of one word."""
    entries = learner.entries()
    if word is not None:
        wanted = typed_word(word, learner.heard)
        entries = [entry for entry in entries if entry.word == wanted]
        if not entries and wanted not in learner.heard:
            raise unknown("word (the learner never heard it)", word, learner.heard)
    entries.sort(key=lambda entry: (-learner.heard[entry.word], entry.word, -entry.weight))
    rows = [(w, learner.heard[w], cat, readable(form), weight) for w, cat, form, weight in entries]
    return Table(rows, columns=["word", "heard", "category", "meaning", "weight"])


@checked
def lexemes(learner: Learner, word: str | None = None) -> pd.DataFrame:
    """The lexemes of a factored lexicon, or those of one phrase, heaviest first."""
    found = learner.lexemes() if isinstance(learner, Factored) else []
    wanted = None if word is None else typed_word(word, learner.heard)
    rows = [
        (phrase, ", ".join(constants), weight)
        for phrase, constants, weight in sorted(found, key=lambda lexeme: -lexeme[2])
        if wanted in (None, phrase)
    ]
    return Table(rows, columns=["phrase", "constants", "weight"])


@checked
def templates(learner: Learner) -> pd.DataFrame:
    """The templates of a factored lexicon, those that most lexemes use first."""
    found = learner.templates() if isinstance(learner, Factored) else []
    rows = sorted(found, key=lambda template: (-template[3], -template[2]))
    return Table(rows, columns=["category", "meaning", "weight", "lexemes"])


@checked
def word_meanings(learner: Learner, word: str) -> pd.DataFrame:
    """P(meaning | word) and P(word | meaning), for each meaning that the word may have."""
    word = typed_word(word, learner.heard)
    rows = []
    if isinstance(learner, KnowsWordMeanings):
        ranking = sorted(learner.meanings_of(word).items(), key=lambda item: -item[1])
        rows = [(readable(form), p, learner.word_probability(word, form)) for form, p in ranking]
    return Table(rows, columns=["meaning", "probability", "word_given_meaning"])


@checked
def word_order(learner: Learner) -> pd.DataFrame:
    """The probability of each of the six orders. Empty for a learner with no grammar."""
    rows = order_probe.word_order(learner)
    return Table(rows, columns=["order", "probability", "by_category"])


@checked
def say(learner: Learner, forms: str | Term | Iterable[str | Term], best: int = 1) -> pd.DataFrame:
    """The `best` utterances for each form. One with none has a row with an empty utterance."""
    speaker, notation = as_speaker(learner), NOTATIONS[learner.notation]
    rows: list[tuple[str, int, str, float]] = []
    for form in [forms] if isinstance(forms, str | Term) else forms:
        meaning = notation.read(form) if isinstance(form, str) else form
        text = form if isinstance(form, str) else notation.write(form)
        found = [(" ".join(u.words), u.probability) for u in speaker.say(meaning, best)]
        rows += [(text, rank, *each) for rank, each in enumerate(found or [("", 0.0)], 1)]
    return Table(rows, columns=["form", "rank", "utterance", "probability"])


def as_speaker(learner: Learner) -> Speaks:
    if not isinstance(learner, Speaks):
        raise AcqsimError(
            f"{learner.name} has no model of how meanings are said; online, paper and paper-mwe do"
        )
    return learner
