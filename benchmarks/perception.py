"""The three parameters of partial perception, fitted to British and Australian children's ages.

Run: ACQSIM_DATA=FOLDER python benchmarks/perception.py

A pass of `humanlike` is too slow to repeat for a whole grid. So a stand-in adds up the traces that
a word's perceived hearings leave in its memory. It is first calibrated against `humanlike` on Eve.
"""

import logging
from collections import defaultdict
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from measure import DATA, print_table

import acqsim
from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.people.norms import read_norms
from acqsim.corpus.perception import read_perception
from acqsim.learners.humanlike.settings import HUMANLIKE
from acqsim.logic.constants import names_in
from acqsim.probes.answer_key import answer_key
from acqsim.simulation.feeding import feed
from acqsim.simulation.statistics.correlation import correlation
from acqsim.studies.acquisition_age.analysis import NEVER
from acqsim.studies.acquisition_age.probe import WOULD_SAY, WordAges

FITTED_TO = ("English (British)", "English (Australian)")
GRID = {
    "visibility": (0.5, 0.3, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01),
    "clear_from": (4.0, 4.25, 4.5, 4.75, 5.0),
    "least_chance": (0.0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05),
}
TRIAL = {"visibility": 0.1, "clear_from": 4.5, "least_chance": 0.01}
"""The calibration does not start from the defaults, so that it does not depend on its result."""
ATTENTIONS = np.arange(0.3, 1.55, 0.05)
DRAWS = 10


class StandIn:
    def __init__(self, corpus, words):
        self.key, self.never = answer_key(corpus), NEVER * len(corpus)
        hearings, heard = defaultdict(list), set()
        for time, pair in enumerate(corpus, 1):
            names, distinct = names_in(pair.meanings), set(pair.words)
            heard |= distinct
            trace = HUMANLIKE.encoding / max(len(distinct) * len(names), 1) ** HUMANLIKE.load
            # The link at which Memory.word_given_thing passes the mark, if the word has no rival.
            needed = (len(heard) * WOULD_SAY / (1 - WOULD_SAY)) ** (1 / HUMANLIKE.focus) - 1
            for word in distinct & words:
                if self.key.constants.get(word) in names:
                    hearings[word].append((time, trace, needed))
        self.words, chance = sorted(hearings), np.random.default_rng(0)
        self._hearings = [np.array(hearings[word]).T for word in self.words]
        self._draws = [chance.random((DRAWS, own.shape[1])) for own in self._hearings]

    def log_times(self, perception, attention):
        """A row for each word and a column for each draw. `attention` scales every trace."""
        rows = []
        for word, own, draws in zip(self.words, self._hearings, self._draws, strict=True):
            times, traces, needed = own
            is_seen = draws < perception.chance(self.key.constants[word])
            knows = attention * np.cumsum(traces * is_seen, axis=1) > needed
            rows.append(np.where(knows.any(axis=1), times[knows.argmax(axis=1)], self.never))
        return pd.DataFrame(np.log(rows), self.words)


def calibrated(perception, words):
    """The attention at which the stand-in is as slow as the learner, and how well they agree."""
    corpus = acqsim.read_corpus(DATA / "eve-chat-ud")
    stand_in, learner = StandIn(corpus, words), acqsim.make_learner("humanlike")
    observe, times = WordAges(stand_in.key, len(corpus)), {}
    steps = feed(learner, corpus.files, Uncertainty(perception=perception), seed=0)
    for time, step in enumerate(steps, 1):
        times |= {row["word"]: time for row in observe(learner, step) if row["known"]}
    real = np.log([times.get(word, stand_in.never) for word in stand_in.words])
    guesses = {each: stand_in.log_times(perception, each).mean(axis=1) for each in ATTENTIONS}
    best = min(guesses, key=lambda each: abs(guesses[each].mean() - real.mean()))
    return best, correlation(guesses[best], real)


def agreement(times, norms):
    """Pearson's r, as a mean over the draws."""
    with np.errstate(invalid="ignore"):
        return np.corrcoef(norms["aoa"], times.loc[norms["word"]].T)[0, 1:].mean()


def scores(times, norms):
    """The mean r of the two lists over all words, and within their categories."""
    groupings = norms.groupby("language"), norms.groupby(["language", "lexical_category"])
    return [np.mean([agreement(times, own) for _, own in each]) for each in groupings]


def main():
    logging.disable()
    listed = [n for n in read_norms(DATA / "wordbank" / "aoa.csv") if n.language in FITTED_TO]
    senses = pd.DataFrame(listed).groupby(["language", "word"], as_index=False)
    norms = senses.agg({"aoa": "mean", "lexical_category": "first"})
    trial = read_perception({"file": DATA / "concreteness", **TRIAL})
    attention, likeness = calibrated(trial, set(norms["word"]))
    stand_in = StandIn(acqsim.read_corpus(DATA / "children.zip", child="all"), set(norms["word"]))
    norms = norms[norms["word"].isin(stand_in.words)]
    fits = {}
    for values in product(*GRID.values()):
        perception = replace(trial, **dict(zip(GRID, values, strict=True)))
        fits[values] = scores(stand_in.log_times(perception, attention), norms)
    # There is no r for a category of which no word is ever known.
    best = max(fits, key=lambda values: np.nan_to_num(sum(fits[values]), nan=-np.inf))
    found = dict(zip(GRID, best, strict=True)) | {
        "r over all words": f"{fits[best][0]:.2f}",
        "r within categories": f"{fits[best][1]:.2f}",
        "Attention of the stand-in": f"{attention:.2f}",
        "r of the stand-in with the learner": f"{likeness:.2f}",
    }
    print_table({"Figure": name, "Value": value} for name, value in found.items())


if __name__ == "__main__":
    main()
