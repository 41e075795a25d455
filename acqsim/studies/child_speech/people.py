"""The measures of the child and of the adults, period by period."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from acqsim.probes.probe import Row
from acqsim.studies.child_speech.places import ExpectedPlaces
from acqsim.studies.child_speech.reading import Reading
from acqsim.studies.child_speech.timeline import Timeline

CHILD, ADULTS = "the child", "the adults"


def totals(readings: Sequence[Reading]) -> dict[str, int]:
    counted = [each for each in readings if each.is_counted]
    return {
        "utterances": len(counted),
        "words": sum(each.words for each in counted),
        "morphemes": sum(each.morphemes for each in counted),
        "clauses": sum(each.is_clause for each in counted),
        "root_infinitives": sum(each.is_root_infinitive for each in counted),
    }


def length_rows(timeline: Timeline) -> list[Row]:
    return [{**label, **totals(readings)} for label, readings in _samples(timeline)]


@lru_cache(maxsize=1)
def place_rows(timeline: Timeline) -> list[Row]:
    adults = [timeline.read(pair.words) for pair in timeline.corpus]
    expected = ExpectedPlaces(adults, [each.name for each in timeline.morphemes])
    return [
        {**label, "morpheme": name, "places": round(places, 2), "supplied": uses}
        for label, readings in _samples(timeline)
        for name, (places, uses) in expected.count(readings).items()
    ]


def morpheme_rows(timeline: Timeline) -> list[Row]:
    rules = timeline.speech.rules
    return [
        {
            "morpheme": each.name,
            "kind": "function word" if each.is_free else "inflection",
            "frequency": each.frequency,
            "is_main": int(each.is_main),
            "published_rank": float(rules.ranks.get(each.name, "nan")),
            "published_order": rules.order_name,
        }
        for each in timeline.morphemes
    ]


def _samples(timeline: Timeline) -> Iterator[tuple[Row, list[Reading]]]:
    for period in timeline.periods:
        for speaker, said in ((CHILD, period.child), (ADULTS, period.adults)):
            if said:
                label = {"utterance": period.start, **period.label, "speaker": speaker}
                yield label, [timeline.read(each.words) for each in said]
