"""Coverage, time and agreement of the converter.

Run: ACQSIM_DATA=FOLDER python benchmarks/converter.py [--samples SEED]
With --samples it also prints 100 disagreements with eve-pairs and 100 newly covered utterances.
"""

import sys
import time
from random import Random

from measure import DATA, print_table

import acqsim
from acqsim.logic.constants import name_parts
from acqsim.logic.readable import readable
from acqsim.logic.terms import constant, map_constants

TRANSCRIPTS = ("eve-chat-2012", "eve-chat-2019", "eve-chat-ud", "childes-conllu", "hagar-conll")


def without_tags(form):
    """The form with each constant cut down to its stem."""

    def stem(original):
        name = name_parts(original.name).stem.lower()
        return constant(name, original.type, original.binds)

    return map_constants(form, stem)


def compare(converted, published):
    """Match each published pair with a converted utterance of the same words in the same file."""
    agreements, disagreements, new = 0, [], []
    known = {pair.words for pair in published}
    for ours, theirs in zip(converted.files, published.files, strict=True):
        waiting = {}
        for pair in ours.pairs:
            waiting.setdefault(pair.words, []).append(pair)
        new += [pair for pair in ours.pairs if pair.words not in known]
        for pair in theirs.pairs:
            if waiting.get(pair.words):
                match = waiting[pair.words].pop(0)
                if without_tags(match.meaning) is without_tags(pair.meaning):
                    agreements += 1
                else:
                    disagreements.append((match, pair))
    return agreements, disagreements, new


def show(*pairs):
    forms = " ≠ ".join(readable(pair.meaning, classes=False) for pair in pairs)
    print(f"{' '.join(pairs[0].words)} ⇒ {forms}")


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


def main():
    corpora = {}
    print_table(
        row(name, corpora) for name in TRANSCRIPTS[: 1 if "--samples" in sys.argv else None]
    )
    published = acqsim.read_corpus(DATA / "eve-pairs")
    agreements, disagreements, new = compare(corpora["eve-chat-2012"], published)
    shared = agreements + len(disagreements)
    print(
        "\nWhere an utterance is in both eve-pairs and eve-chat-2012, the forms agree,"
        f"\nignoring tags, for {agreements:,} of {shared:,} ({agreements / shared:.1%})."
    )
    if "--samples" in sys.argv:
        chance = Random(int(sys.argv[-1]))
        for sample in (disagreements, [(pair,) for pair in new]):
            print()
            for number, pairs in enumerate(chance.sample(sample, 100), 1):
                print(number, end=" ")
                show(*pairs)


main()
