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
    """The `best` meanings of each sentence: a table of `sentence`, `rank`, `form`, `probability`.

    A sentence with no parse has a row with an empty form. A constant such as `n|?` is a guess at
    a word never heard. `learner.parse(sentence)` gives the derivations too.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.parse(learner, ["you want it", "a wug"])["form"].tolist()
    ['lambda $0_{ev}.v|want(pro|you,pro|it,$0)', 'det|a($0,n|?($0))']
    """
    write = NOTATIONS[learner.notation].write
    rows: list[tuple[str, int, str, float]] = []
    texts = [sentences] if isinstance(sentences, str) else list(sentences)
    for sentence, words in zip(texts, heard_as(learner, texts), strict=True):
        found = [(write(p.meaning), p.probability) for p in learner.parse(words, best)]
        rows += [(sentence, rank, *each) for rank, each in enumerate(found or [("", 0.0)], 1)]
    return Table(rows, columns=["sentence", "rank", "form", "probability"])


@checked
def score(learner: Learner, sentences: str | Iterable[str], words: bool = False) -> pd.DataFrame:
    """Surprisal in bits: a table of `sentence`, `words` (their number) and `surprisal`.

    With `words`, the columns are `sentence`, `position`, `word` and `surprisal`. The end of a
    sentence is then a last row with an empty word, and its rows add up to its surprisal.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> good, bad = acqsim.score(learner, ["you want it", "want it you"])["surprisal"]
    >>> good < bad
    True
    >>> acqsim.score(learner, "you want it", words=True)["word"].tolist()
    ['you', 'want', 'it', '']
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
    """The lexical items of every word, most frequent first, or those of one word.

    The columns are `word`, `heard` (how often), `category`, `meaning` and `weight`. A word's
    heaviest item comes first.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.lexicon(learner, "the").loc[0, ["category", "meaning"]].tolist()
    ['NP/N', 'λf.det|the(x, f(x))']
    """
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
    """The lexemes of a factored lexicon, or those of one phrase, heaviest first.

    The columns are `phrase`, `constants` and `weight`. For any other lexicon the table is empty.

    >>> learner = acqsim.make_learner("fubl")
    >>> _ = learner.learn_one("Kim", ["n:prop|Kim"])
    >>> learner.study()
    >>> acqsim.lexemes(learner, "kim")["constants"].tolist()
    ['n:prop|Kim']
    """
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
    """The templates of a factored lexicon, those that most lexemes use first.

    The columns are `category`, `meaning`, `weight` and `lexemes` (how many use it). For any other
    lexicon the table is empty.

    >>> learner = acqsim.make_learner("fubl")
    >>> _ = learner.learn_one("Kim", ["n:prop|Kim"])
    >>> learner.study()
    >>> acqsim.templates(learner)["category"].tolist()
    ['NP']
    """
    found = learner.templates() if isinstance(learner, Factored) else []
    rows = sorted(found, key=lambda template: (-template[3], -template[2]))
    return Table(rows, columns=["category", "meaning", "weight", "lexemes"])


@checked
def word_meanings(learner: Learner, word: str) -> pd.DataFrame:
    """A row for each `meaning` that the word may have, the most probable first.

    `probability` is P(meaning | word), and `word_given_meaning` is P(word | meaning).

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.word_meanings(learner, "apple").loc[0, "meaning"]
    'λx.n|apple(x)'
    """
    word = typed_word(word, learner.heard)
    rows = []
    if isinstance(learner, KnowsWordMeanings):
        ranking = sorted(learner.meanings_of(word).items(), key=lambda item: -item[1])
        rows = [(readable(form), p, learner.word_probability(word, form)) for form, p in ranking]
    return Table(rows, columns=["meaning", "probability", "word_given_meaning"])


@checked
def word_order(learner: Learner) -> pd.DataFrame:
    """A row for each `order` of subject, verb and object. Empty for a learner with no grammar.

    `probability` is the chance that the grammar puts a plain transitive meaning in that order, and
    `by_category` is the share of transitive verbs whose category has it.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.word_order(learner).set_index("order")["probability"].idxmax()
    'SVO'
    """
    rows = [*order_probe.word_order(learner)]
    return Table(rows, columns=["order", "probability", "by_category"])


@checked
def say(learner: Learner, forms: str | Term | Iterable[str | Term], best: int = 1) -> pd.DataFrame:
    """The `best` ways to say each form: a table of `form`, `rank`, `utterance` and `probability`.

    A form is text or a term. One that cannot be said has a row with an empty utterance, and `___`
    stands where the learner has no word.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
    >>> acqsim.say(learner, "det|the($0,n|apple($0))")["utterance"].tolist()
    ['the apple']
    """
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
