"""Small generated corpora, and changes to them, for tests of learning."""

from dataclasses import replace
from functools import cache

from acqsim import generate_corpus


@cache
def small_corpus(order="SVO", utterances=600, files=3):
    pairs = tuple(generate_corpus(order, utterances))
    whole = generate_corpus(order, 20)
    size = utterances // files
    parts = [replace(whole.files[i], pairs=pairs[i * size : (i + 1) * size]) for i in range(files)]
    return replace(whole, files=tuple(parts))


def with_words(corpus, change):
    """The corpus with `change` applied to the words of each pair."""
    files = [
        replace(file, pairs=tuple(replace(p, words=tuple(change(p.words))) for p in file.pairs))
        for file in corpus.files
    ]
    return replace(corpus, files=tuple(files))
