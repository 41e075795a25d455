"""A table with an utterance in each row, as childes-db and spreadsheets give it.

The columns, whose other names are in `_COLUMNS`:
- `utterance`: What was said. It is the only one that is needed.
- `speaker`, `role`: Who said it.
- `child`: The child who was recorded.
- `age`: The child's age, as a number or as `1;06.15`. Unless the name says otherwise, numbers are
  months, or days if their median is over 216. A median under 6 is refused, since it may be years.
- `transcript`: Each transcript is a session. Without this column, each age is.
- `utterance_order`: The order within a session, if it is not that of the rows.
- `type`, `language`: A type with the word `question` stands for a final `?`, which childes-db
  drops.

A speaker with no role gets one from the label, if that is a usual code or word such as `CHI`, `SIS`
or `Dad`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import PurePosixPath
from statistics import median

from acqsim.converter.trees import Utterance
from acqsim.corpus.children.mentions import Mention, Passage
from acqsim.corpus.readers.ages import DAYS_IN_MONTH, read_age
from acqsim.corpus.readers.plain_speech import Sessions, passages_of, untagged
from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, Row, is_table, read_table

_MONTHS_IN = {"age_months": 1.0, "age_days": 1 / DAYS_IN_MONTH, "age_years": 12.0}
_COLUMNS = [
    Column("utterance gloss text sentence speech transcription utterances"),
    *[
        Column(names, optional=True)
        for names in (
            "speaker speaker_code speaker_name participant who code speaker_id",
            "role speaker_role",
            "child target_child_name child_name target_child target_child_id child_id",
            "age target_child_age child_age",
            "age_months months age_in_months child_age_months",
            "age_days days age_in_days child_age_days",
            "age_years years age_in_years child_age_years",
            "transcript transcript_id filename file session recording",
            "order utterance_order",
            "type utterance_type",
            "language lang",
            "corpus corpus_name",
            "sex target_child_sex child_sex",
        )
    ],
]
_MISSING = ("na", "n/a", "nan", "null")
_YOUNGEST, _OLDEST = 6, 216
"""In months. A median beyond these is in some other unit."""


def is_utterance_table(lines: Sequence[str]) -> bool:
    return is_table(lines, _COLUMNS)


def table_passages(text: Text) -> list[Passage]:
    return passages_of([(each.line, mention) for each, mention, _, _ in _rows(text)])


def read_utterance_table(text: Text) -> Sessions:
    """A session for each transcript, in its `utterance_order`; or else one for each age."""
    rows, path, sessions = _rows(text), PurePosixPath(text.name), Sessions()
    firsts = {title: place for place, (_, _, title, _) in reversed(list(enumerate(rows)))}
    for utterance, _, title, _ in sorted(rows, key=lambda row: (firsts[row[2]], row[3])):
        name = str(path.with_stem(f"{path.stem}_{title}")) if len(firsts) > 1 else text.name
        sessions.setdefault(name, []).append(utterance)
    return sessions or {text.name: []}


@lru_cache(maxsize=1)
def _rows(text: Text) -> list[tuple[Utterance, Mention | None, str, float]]:
    """Each utterance with its child, the title of its session and its place there."""
    rows = read_table(text, _COLUMNS)
    found = []
    for row, age in zip(rows, _ages(rows), strict=True):
        cells = {name: "" if cell.lower() in _MISSING else cell for name, cell in row.cells.items()}
        said = row["utterance"] * (row["utterance"] not in ("NA", "NULL"))
        speaker, role = cells["speaker"] or cells["role"], cells["role"].replace(" ", "_")
        child, corpus = cells["child"], cells["corpus"]
        is_the_child = child and not role and speaker.casefold() == child.casefold()
        own = untagged(said, text.name, row.line, speaker, "Target_Child" if is_the_child else role)
        # childes-db drops the final mark, and names it in a column.
        asks = own.is_question or "question" in cells["type"].lower()
        language = re.split(r"[\s,]", cells["language"])[0]
        own = replace(own, is_question=asks, age=age, child=child, language=language)
        mention = Mention(child, "", corpus, cells["sex"].lower(), age) if child or age else None
        session = cells["transcript"] or ("" if age is None else f"{age:g}m")
        parts = ([] if cells["transcript"].isdigit() else [child]) + [session.removesuffix(".cha")]
        title = re.sub(r"[^\w-]+", "_", "_".join(filter(None, parts)))
        found.append((own, mention, title, row.number("order") or 0.0))
    return found


def _ages(rows: Sequence[Row]) -> list[float | None]:
    """In months. childes-db's own tables count days, and its R package months."""
    column = next((c for c in (*_MONTHS_IN, "age") if any(row[c] for row in rows)), "age")
    numbers = [None if ";" in row[column] else row.number(column) for row in rows]
    given, scale = [n for n in numbers if n is not None], _MONTHS_IN.get(column, 1.0)
    if given and column == "age":
        scale = _MONTHS_IN["age_days"] if median(given) > _OLDEST else 1.0
        if median(given) < _YOUNGEST:
            problem = "these ages may be years or months; name the column age_years or age_months"
            raise next(row for row in rows if row[column]).fault(problem, column)
    ages = []
    for row, number in zip(rows, numbers, strict=True):
        age = read_age(row[column]) if number is None else round(number * scale, 2)
        if (age is None and ";" in row[column]) or (age or 0) < 0:
            raise row.fault(f"{row[column]!r} is no age, such as 18 months or 1;06.15", column)
        ages.append(age)
    return ages
