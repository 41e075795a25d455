"""Coverage, time and agreement of the converter.

Run: ACQSIM_DATA=FOLDER python benchmarks/converter.py [--sample CORPUS SIZE SEED]
With --sample it prints a random sample of a corpus's forms instead, for labelling.
"""

import logging
import sys
import time
from collections import defaultdict
from random import Random

from measure import DATA, print_table

import acqsim
from acqsim.logic.constants import name_parts
from acqsim.logic.readable import readable
from acqsim.logic.terms import constant, map_constants

TRANSCRIPTS = (
    *("eve-chat-2012", "eve-chat-2019", "eve-chat-ud", "childes-conllu", "hagar-conll"),
    *("spanish-chat", "mandarin-chat"),
    *(f"ud-short/{name}.conllu" for name in ("french", "irish", "japanese", "turkish")),
)
COMPARED = (("eve-chat-ud", "eve-chat-2012"), ("eve-chat-2012", "eve-pairs"))


def without_tags(form):
    """The form with each constant cut down to the letters of its stem."""

    def stem(original):
        name = name_parts(original.name).stem.lower()
        return constant(
            name.replace("+", "").replace("_", "") or name, original.type, original.binds
        )

    return map_constants(form, stem)


def letters(pair):
    """Releases split clitics and compounds differently."""
    return "".join(sign for sign in "".join(pair.words).lower() if sign.isalnum() or sign == "?")


def agreement(corpus, reference):
    """How many utterances the reference has too, and for how many it has the same form."""
    forms = defaultdict(set)
    for pair in reference:
        forms[letters(pair)].add(without_tags(pair.meaning))
    shared = [pair for pair in corpus if letters(pair) in forms]
    return len(shared), sum(without_tags(p.meaning) in forms[letters(p)] for p in shared)


def row(name, corpora):
    start = time.process_time()
    corpus = corpora[name] = acqsim.read_corpus(DATA / name)
    seconds, total = time.process_time() - start, len(corpus) + len(corpus.rejected)
    thesis = acqsim.read_corpus(DATA / name, coverage="thesis")
    return {
        "Corpus": name,
        "Utterances": f"{total:,}",
        "Converted": f"{len(corpus) / total:.1%}",
        "With `--coverage thesis`": f"{len(thesis) / total:.1%}",
        "CPU seconds": f"{seconds:.1f}",
    }


def print_sample(name, size, seed):
    pairs = Random(int(seed)).sample(list(acqsim.read_corpus(DATA / name)), int(size))
    for number, pair in enumerate(pairs, 1):
        print(f"{number} {' '.join(pair.words)} ⇒ {readable(pair.meaning, classes=False)}")


def main():
    logging.disable()
    if sys.argv[1:2] == ["--sample"]:
        return print_sample(*sys.argv[2:])
    corpora = {"eve-pairs": acqsim.read_corpus(DATA / "eve-pairs")}
    print_table(row(name, corpora) for name in TRANSCRIPTS)
    print()
    counts = {names: agreement(*map(corpora.get, names)) for names in COMPARED}
    return print_table(
        {
            "Forms of": " against ".join(names),
            "Utterances in both": f"{shared:,}",
            "Same form": f"{same / shared:.1%}",
        }
        for names, (shared, same) in counts.items()
    )


if __name__ == "__main__":
    main()
