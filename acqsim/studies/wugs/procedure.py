"""A learner hears each real verb once, and then gives the chance of each form that people rated."""

from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

from acqsim.corpus.bundles import Bundle
from acqsim.corpus.loading import corpus_name
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.people.wugs import MODELS, PEOPLE, STRESS, Sounds, read_wugs
from acqsim.corpus.readers.inflection_tables import Inflection
from acqsim.corpus.sources import find_texts
from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.learners.protocol import Learner
from acqsim.learners.wug_test import as_inflecting
from acqsim.logic.constants import names_in
from acqsim.simulation.materials import Materials, fetched
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.simulation.word_lists import check_inflecting, hear_rows
from acqsim.support.errors import AcqsimError

_PAST = Bundle("v", ("PST",))
_PAST_TAGS = ("PST",), ("PAST",)
_MOST_STRANGE = 0.1
"""The share of new verbs that may have a letter which a saved learner never heard."""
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
        for run in runs:
            if run.model:
                self._as_it_heard(run.new_learner())
        return list(runs)

    def perform(self, run: Run, measures: Measures) -> Tables:
        learner = run.new_learner()
        if run.model:
            spelt, cell = self._as_it_heard(learner)
        else:
            spelt, cell = self._spelt, Cell(*_PAST)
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
                "probability": inflections(spelt(lemma), cell).get(spelt(past), 0.0),
                **given,
            }
            for item, (lemma, past, kind, is_core, given) in enumerate(self._judged, 1)
        ]
        return {"forms": pd.DataFrame(forms).astype(dict.fromkeys((*PEOPLE, *MODELS), float))}

    def _as_it_heard(self, learner: Learner) -> tuple[Callable[[Sounds], str], Cell]:
        """A saved learner is asked in its own letters, and for the past tense that it knows."""
        cells = map(cell_of, names_in(entry.meaning for entry in learner.entries()))
        if not (pasts := [c for c in cells if c.word_class == "v" and c.features in _PAST_TAGS]):
            raise AcqsimError("the model has heard no past tense of a verb, as v;PST or v;PAST")
        letters = set("".join(learner.heard))

        def spelt(sounds: Sounds) -> str:
            return "".join(sounds) if STRESS in letters else "".join(sounds).replace(STRESS, "")

        strange = [new for each in self._judged if (new := set(spelt(each.lemma)) - letters)]
        if len(strange) > _MOST_STRANGE * len(self._judged):
            raise AcqsimError(
                "the new verbs are not written as the model's words were: it never heard "
                f"{' '.join(sorted(set().union(*strange)))}. Train it on words in the same "
                "alphabet, or ask it about words in its own with `acqsim inflect`"
            )
        return spelt, max(pasts, key=pasts.count)

    def _spelt(self, sounds: Sounds) -> str:
        return "".join(self._letters[sound] for sound in sounds)
