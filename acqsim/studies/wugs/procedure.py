"""A learner hears each real verb once, and then gives the chance of each form that people rated."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from acqsim.corpus.bundles import Bundle
from acqsim.corpus.loading import corpus_name
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.people.wugs import MODELS, PEOPLE, Sounds, read_wugs
from acqsim.corpus.readers.inflection_tables import Inflection
from acqsim.corpus.sources import find_texts
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.wug_test import as_inflecting
from acqsim.simulation.materials import Materials, fetched
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.simulation.word_lists import check_inflecting, hear_rows

_PAST = Bundle("v", ("PST",))
_FIRST_LETTER = 0x4E00
"""From here on, thousands of letters have no capital and join with no other."""


class NewVerbs(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        paths = paths or [fetched("wugs", "--corpus")]
        found = find_texts(*paths)
        self._verbs, self._judged, read = read_wugs(found.texts, ", ".join(map(str, paths)))
        real = dict.fromkeys(sound for each in self._verbs for sound in each.lemma + each.past)
        new = dict.fromkeys(sound for each in self._judged for sound in each.lemma + each.past)
        # A learner compares letters, so a sound such as `tʃ` must be one letter.
        self._letters = {sound: chr(_FIRST_LETTER + n) for n, sound in enumerate(real | new)}
        unheard = ", ".join(sound for sound in new if sound not in real)
        notice = f"No real verb has these sounds of the new verbs: {unheard}. Is one mistyped?"
        others = [(t.name, "not a table of verbs") for t in found.texts if t not in read]
        self.source = Corpus(
            corpus_name(paths),
            tuple(CorpusFile(text.name, (), text.sha256) for text in read),
            ignored=(*found.ignored, *others),
            notices=(notice,) if unheard else (),
        )

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        check_inflecting(runs)
        return list(runs)

    def perform(self, run: Run, measures: Measures) -> Tables:
        learner, spelt = run.new_learner(), self._spelt
        rows = [Inflection(spelt(v.lemma), spelt(v.past), _PAST, v.line) for v in self._verbs]
        hear_rows(learner, rows, run.seed)
        inflections = as_inflecting(learner).inflections
        forms = [
            {
                "item": item,
                "lemma": "".join(lemma),
                "form": "".join(past),
                "kind": kind,
                "core": is_core,
                "probability": inflections(spelt(lemma), Cell(*_PAST)).get(spelt(past), 0.0),
                **given,
            }
            for item, (lemma, past, kind, is_core, given) in enumerate(self._judged, 1)
        ]
        return {"forms": pd.DataFrame(forms).astype(dict.fromkeys((*PEOPLE, *MODELS), float))}

    def _spelt(self, sounds: Sounds) -> str:
        return "".join(self._letters[sound] for sound in sounds)
