"""Surprisal on held-out speech, beside shuffles of its words and beside a trigram.

Run: ACQSIM_DATA=FOLDER python benchmarks/surprisal.py
"""

import logging
import time
from dataclasses import replace
from random import Random
from statistics import fmean

from measure import DATA, print_table

import acqsim
from acqsim.probes.trigram import Trigram

HELD_OUT_FILES = 2


def shuffled(words, chance):
    """A final question mark stays last, or it would give every question away."""
    end = len(words) - (words[-1] == "?")
    while (other := (*chance.sample(words[:end], end), *words[end:])) == words:
        pass
    return other


def seconds(score, sentences):
    start = time.process_time()
    for words in sentences:
        score(words)
    return time.process_time() - start


def measures(model, held_out, heard):
    spoken = {words: [word for word in words if word != "?"] for words in held_out}
    long = [words for words in held_out if len(spoken[words]) >= 3 and len(set(spoken[words])) > 1]
    chance, bits = Random(0), model.surprisal
    wins = fmean(bits(words) < bits(shuffled(words, chance)) for words in long)
    # The trigram does not spell new words, so no new word's own bits are counted.
    known = [
        each
        for words in held_out
        for word, each in zip((*words, ""), model.word_surprisals(words), strict=True)
        if word in heard or not word
    ]
    slower = seconds(model.word_surprisals, held_out) / seconds(bits, held_out)
    return {
        "Less surprising than a shuffle": f"{wins:.1%}",
        "Bits a word": f"{sum(known) / (len(known) - len(held_out)):.2f}",
        "Time word by word, over time whole": f"{slower:.1f}",
    }


def rows(name, learners):
    corpus = acqsim.read_corpus(DATA / name)
    earlier, trigram = replace(corpus, files=corpus.files[:-HELD_OUT_FILES]), Trigram()
    held_out = [pair.words for file in corpus.files[-HELD_OUT_FILES:] for pair in file.pairs]
    heard = {word for pair in earlier for word in pair.words}
    for pair in earlier:
        trigram.hear(pair.words)
    models = {f"`{each}`": acqsim.train(earlier, each) for each in learners} | {"Trigram": trigram}
    for label, model in models.items():
        yield {"Corpus": name, "Model": label} | measures(model, held_out, heard)


logging.disable()
print_table([*rows("eve-pairs", ("online", "paper")), *rows("eve-chat-ud", ("online",))])
