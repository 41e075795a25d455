"""People's judgements of the past tenses of new verbs, laid out as Albright and Hayes's are.

There are two tables, one of real verbs and one of new verbs. Both have the columns `lemma_ipa` and
`past_ipa`, with spaces between the sounds. That of new verbs also needs `mean_rating`, and `kind`,
which is `regular` or `irregular`. It may have `production`, the share of people who gave the form.

The two published files write sounds differently. So ɨ is read as ə and ɝ as ɚ, and a new verb with
no mark of stress is stressed on its first vowel.
"""

from collections.abc import Sequence
from typing import NamedTuple

from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, Row, is_table, read_table
from acqsim.support.errors import InputError

Sounds = tuple[str, ...]
REGULAR, IRREGULAR = "regular", "irregular"
PEOPLE = ("rating", "raw_rating", "production")
MODELS = ("rule_model", "analogy_model")

_LEMMA, _PAST = Column("lemma_ipa"), Column("past_ipa")
_RATING = Column("mean_rating rating")
_COLUMNS = (
    _LEMMA,
    _PAST,
    Column("past_type2 past_type kind"),
    _RATING,
    Column("mean_rating_phonotactic_adjusted", optional=True),
    Column("production_prob production", optional=True),
    Column("rule_based_model_predicted", optional=True),
    Column("analogical_model_predicted", optional=True),
    Column("lemma_type", optional=True),
)
STRESS = "ˈ"
_SAME_SOUNDS = str.maketrans({"ɨ": "ə", "ɝ": "ɚ"})
"""The published list of verbs tells these apart, and the published test does not."""


class Verb(NamedTuple):
    lemma: Sounds
    past: Sounds
    line: int


class Judged(NamedTuple):
    lemma: Sounds
    past: Sounds
    kind: str
    is_core: bool
    measures: dict[str, float | None]
    """Under the names in PEOPLE and MODELS."""


class Wugs(NamedTuple):
    verbs: list[Verb]
    judged: list[Judged]
    texts: tuple[Text, Text]


def read_wugs(texts: Sequence[Text], where: str) -> Wugs:
    """The two tables are told apart by their columns. Raises InputError."""
    tables = [text for text in texts if is_table(text.lines, (_LEMMA, _PAST))]
    tests = [text for text in tables if is_table(text.lines, (_LEMMA, _RATING))]
    lists = [text for text in tables if text not in tests]
    if len(tests) != 1 or len(lists) != 1:
        raise InputError(
            "expected two tables with the columns lemma_ipa and past_ipa: one of real verbs, and "
            f"one of new verbs that also has mean_rating. Found {len(lists)} and {len(tests)}",
            where,
        )
    verbs = [
        Verb(_sounds(row, "lemma_ipa"), _sounds(row, "past_ipa"), row.line)
        for row in _rows(lists[0], (_LEMMA, _PAST))
    ]
    stressed = {s[1:] for verb in verbs for s in verb.lemma + verb.past if s[0] == STRESS}
    judged = [_judged(row, stressed) for row in _rows(tests[0], _COLUMNS)]
    return Wugs(verbs, judged, (lists[0], tests[0]))


def _rows(text: Text, columns: Sequence[Column]) -> list[Row]:
    if not (rows := read_table(text, columns)):
        raise InputError("this table has no verb", text.location)
    return rows


def _sounds(row: Row, column: str) -> Sounds:
    if not (sounds := row[column].translate(_SAME_SOUNDS).split()):
        raise row.fault(f"the column {column} is empty")
    return tuple(sounds)


def _with_stress(sounds: Sounds, vowels: set[str]) -> Sounds:
    """The real verbs mark stress. A new one that does not is stressed on its first vowel."""
    if any(sound[0] == STRESS for sound in sounds):
        return sounds
    first = next((place for place, sound in enumerate(sounds) if sound in vowels), None)
    return tuple(STRESS * (place == first) + sound for place, sound in enumerate(sounds))


def _judged(row: Row, vowels: set[str]) -> Judged:
    if (kind := row.label("past_type2").removesuffix("s")) not in (REGULAR, IRREGULAR):
        raise row.fault(f"expected regular or irregular, not {row['past_type2']!r}", "past_type2")
    if (raw := row.number("mean_rating")) is None:
        raise row.fault("the rating is missing")
    adjusted = row.number("mean_rating_phonotactic_adjusted")
    others = ("production_prob", "rule_based_model_predicted", "analogical_model_predicted")
    values = raw if adjusted is None else adjusted, raw, *map(row.number, others)
    return Judged(
        _with_stress(_sounds(row, "lemma_ipa"), vowels),
        _with_stress(_sounds(row, "past_ipa"), vowels),
        kind,
        row.label("lemma_type") != "peripheral",
        dict(zip((*PEOPLE, *MODELS), values, strict=True)),
    )
