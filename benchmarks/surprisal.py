"""Whether held-out utterances are less surprising than their own words in another order.

Run: ACQSIM_DATA=FOLDER python benchmarks/surprisal.py
"""

import logging
from dataclasses import replace
from random import Random

from measure import DATA, print_table

import acqsim

HELD_OUT_FILES = 2


def shuffled(words, chance):
    """A final question mark stays last, or it would give every question away."""
    end = len(words) - (words[-1] == "?")
    while (other := (*chance.sample(words[:end], end), *words[end:])) == words:
        pass
    return other


def row(name, corpus):
    learner = acqsim.train(replace(corpus, files=corpus.files[:-HELD_OUT_FILES]), name)
    held_out = [pair.words for file in corpus.files[-HELD_OUT_FILES:] for pair in file.pairs]
    spoken = {words: [word for word in words if word != "?"] for words in held_out}
    long = [words for words in held_out if len(spoken[words]) >= 3 and len(set(spoken[words])) > 1]
    chance, bits = Random(0), learner.surprisal
    wins = sum(bits(words) < bits(shuffled(words, chance)) for words in long)
    return {
        "Learner": f"`{name}`",
        "Utterances of 3 or more words": f"{len(long):,}",
        "Less surprising than a shuffle": f"{wins / len(long):.1%}",
        "Bits a word": f"{sum(map(bits, held_out)) / sum(map(len, held_out)):.2f}",
    }


logging.disable()
EVE = acqsim.read_corpus(DATA / "eve-pairs")
print_table(row(name, EVE) for name in ("online", "paper"))
