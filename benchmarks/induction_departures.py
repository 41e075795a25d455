"""What the departures from Wang are worth, on the English development set.

Run: ACQSIM_DATA=FOLDER python benchmarks/induction_departures.py
"""

import logging

from measure import DATA, print_table

import acqsim
from acqsim.corpus.readers.treebanks import is_mark, read_treebank, treebank_texts

ENGLISH = DATA / "ud-treebanks" / "english"
FEATURES = {"context_features": False}
RULES = {"max_degree": 1, "crossed": False, "shifting": False}
TREES = {"max_words": 20, "lift": False}
VARIANTS = {
    "The defaults": {},
    "Only Wang's parsing features": FEATURES,
    "Her features, rules and choice of training trees": FEATURES | RULES | TREES,
}


def rows():
    gold = read_treebank(treebank_texts([ENGLISH / "dev.conllu"])[0])
    for name, settings in VARIANTS.items():
        learner = acqsim.induce(ENGLISH / "train.conllu", settings=settings)
        hits = [
            [
                token.head == head
                for token, head in zip(s.tokens, t.heads, strict=True)
                if not is_mark(token)
            ]
            for s, t in zip(gold, acqsim.attach(learner, ENGLISH / "dev.conllu"), strict=True)
        ]
        short = [each for each in hits if len(each) <= 20]
        yield {"Settings": name, "Up to 20 words": share(short), "All lengths": share(hits)}


def share(sentences):
    return f"{sum(map(sum, sentences)) / sum(map(len, sentences)):.1%}"


if __name__ == "__main__":
    logging.disable()
    print_table(rows())
