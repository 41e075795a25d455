"""What a run records: the people's speech once, and the learner's at each checkpoint."""

from collections.abc import Callable, Sequence
from functools import partial
from weakref import WeakValueDictionary

from acqsim.corpus.converting.child_reading import NO_CHILD
from acqsim.learners.protocol import Learner
from acqsim.probes.probe import Probe, Row
from acqsim.simulation.recording import Recorder, Setup
from acqsim.studies.child_speech import people
from acqsim.studies.child_speech.next_utterances import Ordering, understanding_rows
from acqsim.studies.child_speech.saying import Saying
from acqsim.studies.child_speech.timeline import Timeline
from acqsim.support.errors import AcqsimError

MORPHEMES, PEOPLE_LENGTHS, PEOPLE_PLACES = "speech_morphemes", "people_lengths", "people_places"
SAID, UNDERSTOOD, ORDERED = "learner_said", "child_understood", "child_ordered"
_timelines = WeakValueDictionary[int, Timeline]()


def _timeline(setup: Setup) -> Timeline:
    """The probes on one corpus share it. It holds the corpus, whose id is therefore not reused."""
    corpus = setup.corpus
    if corpus.tagged_speech is None:
        raise AcqsimError(NO_CHILD.format(name=corpus.name))
    return _timelines.setdefault(id(corpus), Timeline(corpus, corpus.tagged_speech))


def _at(times: Sequence[int], rows: Callable[[Learner, int], list[Row]]) -> Probe:
    """A learner that was trained before has a clock of its own, so the probe keeps the time."""
    coming = iter(times)
    return Probe(lambda learner: rows(learner, next(coming)), at=times)


def _once(rows: Callable[[Timeline], list[Row]], setup: Setup) -> Probe:
    timeline = _timeline(setup)
    return Probe(lambda learner: rows(timeline), at=[0])


def _said(setup: Setup) -> Probe:
    saying = Saying(_timeline(setup))
    return _at(saying.times, saying.rows)


def _understood(setup: Setup) -> Probe:
    timeline = _timeline(setup)
    return _at(timeline.starts[1:], partial(understanding_rows, timeline))


def _ordered(setup: Setup) -> Probe:
    timeline = _timeline(setup)
    return _at(timeline.starts[1:], Ordering(timeline).rows)


_MAKERS: dict[str, Callable[[Setup], Probe]] = {
    MORPHEMES: partial(_once, people.morpheme_rows),
    PEOPLE_LENGTHS: partial(_once, people.length_rows),
    PEOPLE_PLACES: partial(_once, people.place_rows),
    SAID: _said,
    UNDERSTOOD: _understood,
    ORDERED: _ordered,
}
RECORDERS = {
    name: Recorder(make, needs_later_files=True, needs_child=True) for name, make in _MAKERS.items()
}
