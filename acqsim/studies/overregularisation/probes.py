"""What a run records: the irregular words, the learner's forms for them, and the child's."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from acqsim.learners.protocol import Inflects, Learner
from acqsim.probes.probe import Probe, Row
from acqsim.simulation.recording import Setup
from acqsim.studies.overregularisation.child import child_rows
from acqsim.studies.overregularisation.irregulars import Irregular, irregulars_in

IRREGULARS, LEARNER_FORMS, CHILD_FORMS = "irregular_words", "learner_forms", "child_forms"
CHECKPOINTS = 20


def irregular_words(setup: Setup) -> Probe:
    return _once([each.label for each in irregulars_in(setup.corpus, setup.key)])


def child_forms(setup: Setup) -> Probe:
    return _once(child_rows(setup.corpus, irregulars_in(setup.corpus, setup.key)))


def _once(rows: list[Row]) -> Probe:
    return Probe(lambda learner: rows, at=[0])


def learner_forms(setup: Setup) -> Probe:
    # The checkpoints are closer at first, where a correct period would be.
    steps = range(1, CHECKPOINTS + 1)
    times = {max(1, round(len(setup.corpus) * (step / CHECKPOINTS) ** 2)) for step in steps}
    return Probe(partial(forms_of, irregulars_in(setup.corpus, setup.key)), at=times)


def forms_of(irregulars: Sequence[Irregular], learner: Learner) -> list[Row]:
    """A row for each form that the learner has heard, or has some word for."""
    if not isinstance(learner, Inflects):
        return []
    rows: list[Row] = []
    for each in irregulars:
        heard = [one for one in each.hearings if one.utterance <= learner.utterances]
        # A corpus may write one inflection in two ways.
        name = Counter(one.name for one in heard or each.hearings).most_common(1)[0][0]
        words = learner.words_for(name)
        if words or heard:
            errors = {word: chance for word, chance in words.items() if word in each.regularised}
            rows.append(
                {
                    **each.label,
                    "heard": len(heard),
                    "correct": sum(words.get(word, 0.0) for word in each.correct),
                    "overregularised": float(sum(errors.values())),
                    "likeliest": next(iter(words), None),
                    "likeliest_error": next(iter(errors), None),
                }
            )
    return rows
