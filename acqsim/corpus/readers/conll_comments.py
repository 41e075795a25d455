"""What the comments of a CoNLL-U file say of each sentence: speaker, child, age and language.

Comments are optional. A language or a child's name that is given at the first sentence holds for
the file, and one given at a `# newdoc` holds for that document. A name may have the prefix
`meta::`.

- `text`: The sentence as written. A final question mark, or `type = question`, makes a question.
- `speaker` or `speaker_id`, `speaker_role`: Who speaks.
- `language`, `lang` or `language_code`: The language, as a code or a name.
- `child_name`, `target_child_name`, `target_child` or `child`: The target child's name.
- `child_age` or `target_child_age`: The child's age, in months or as `1;06.15`.
- `speaker_age`: The child's age, where the child speaks.

In UD_English-CHILDES, `speaker_age` is the child's whoever speaks. A file is read that way if it
has that treebank's `childes_toks` comments, if the other speakers' ages mostly match the child's,
or if most of them cannot be an adult's years (they are under 16, or have three decimals or more).
Otherwise those ages are not used. A file gets one warning for all the ages that are passed over.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.corpus.readers.ages import read_months

logger = logging.getLogger(__name__)

_COMMENT = re.compile(r"#+\s*(?:meta::|global\.)?(.*?)\s*(?:(?:=|:\s)\s*(.*))?", re.IGNORECASE)
_LANGUAGE = (
    *("language", "lang", "language_code", "lang_code", "language_id", "lang_id", "languages"),
    *("newdoc_language", "newdoc_lang", "doc_language", "doc_lang"),
)
_CHILD = ("child_name", "target_child_name", "target_child", "child", "child_id")
_CHILDS_AGE = ("child_age", "target_child_age")
_NOT_GIVEN = frozenset({"", "_", "na", "n/a", "nan", "none", "unknown"})
_YOUNGEST_ADULT = 16
# Nobody gives an adult's years to three places, while days turned into months have many.
_COMPUTED_MONTHS = re.compile(r"[0-9]+\.[0-9]{2,}[1-9][0-9]*")


class About(NamedTuple):
    """One sentence. What the comments do not give is empty."""

    text: str
    is_question: bool
    speaker: str
    role: str
    age: float | None
    """The target child's, in months."""
    language: str
    child: str
    sex: str
    """The target child's."""
    breaks_off: bool


class _Note(NamedTuple):
    value: str = ""
    line: int = 0


_Notes = dict[str, _Note]


def read_comments(comments: Sequence[Sequence[tuple[int, str]]], file: str) -> list[About]:
    """Takes the numbered comment lines of each of a file's sentences."""
    sentences = [_notes(lines) for lines in comments]
    return [
        About(
            notes.get("text", _Note()).value,
            _given(notes, "type").value.endswith("question"),
            _given(notes, "speaker", "speaker_id", "speaker_role").value,
            _given(notes, "speaker_role").value,
            age,
            language.split(",")[0].strip(),
            child,
            _childs_sex(notes),
            any(mark in _given(notes, "type").value for mark in ("trail off", "interruption")),
        )
        for notes, age, language, child in zip(
            sentences,
            _ages(sentences, file),
            _inherited(sentences, _LANGUAGE),
            _inherited(sentences, _CHILD),
            strict=True,
        )
    ]


def _notes(lines: Sequence[tuple[int, str]]) -> _Notes:
    return {
        re.sub(r"[\s-]+", "_", match[1].lower()): _Note(match[2] or "", number)
        for number, line in lines
        if (match := _COMMENT.fullmatch(" ".join(line.split())))
    }


def _given(notes: _Notes, *keys: str) -> _Note:
    present = (notes[key] for key in keys if key in notes)
    return next((note for note in present if note.value.lower() not in _NOT_GIVEN), _Note())


def _inherited(sentences: Sequence[_Notes], keys: Sequence[str]) -> Iterator[str]:
    """A sentence's own value, or else its document's, or else that at the top of the file."""
    of_file = of_document = _given(sentences[0], *keys).value if sentences else ""
    for notes in sentences:
        own = _given(notes, *keys).value
        if any(key.startswith("newdoc") for key in notes):
            of_document = own or of_file
        yield own or of_document


def _ages(sentences: Sequence[_Notes], file: str) -> list[float | None]:
    """The target child's age at each sentence. A file gets at most one warning."""
    is_shared = _speaker_age_is_always_the_childs(sentences)
    ages: list[float | None] = []
    unused: list[tuple[_Note, str]] = []
    for notes in sentences:
        note = _given(notes, *_CHILDS_AGE)
        is_childs = bool(note.value) or is_shared or _is_by_child(notes)
        note = note if note.value else _given(notes, "speaker_age")
        ages.append(read_months(note.value) if is_childs else None)
        if note.value and ages[-1] is None:
            advice = (
                "it seems to be the speaker's own; give the child's as `# child_age`, in months"
            )
            unused.append((note, "give it in months" if is_childs else advice))
    if unused:
        (age, line), advice = unused[0]
        more = f" and {len(unused) - 1:,} more" if unused[1:] else ""
        logger.warning("%s:%d: passed over the age %r%s; %s", file, line, age, more, advice)
    return ages


def _childs_sex(notes: _Notes) -> str:
    """UD_English-CHILDES gives it as the speaker's, whoever speaks."""
    keys = ["child_sex", "child_gender", "target_child_sex"]
    if "childes_toks" in notes or _is_by_child(notes):
        keys += ["speaker_gender", "speaker_sex"]
    sex = _given(notes, *keys).value.lower()
    return {"f": "female", "m": "male"}.get(sex, sex)


def _is_by_child(notes: _Notes) -> bool:
    role = _given(notes, "speaker_role", "speaker", "speaker_id").value
    return role.lower() in ("target_child", "child", "chi")


def _speaker_age_is_always_the_childs(sentences: Sequence[_Notes]) -> bool:
    """So it is in UD_English-CHILDES, whoever speaks. Any other file has to show it."""
    if any("childes_toks" in notes for notes in sentences):
        return True
    ages: dict[bool, set[str]] = {True: set(), False: set()}
    for notes in sentences:
        if read_months(age := _given(notes, "speaker_age").value) is not None:
            ages[_is_by_child(notes)].add(age)
    childs, others = ages[True], ages[False]
    # One age that a mother's years and her child's months share may be chance.
    shared = others & childs
    alike = shared | {age for age in others if shared and re.fullmatch(r"[0-9]+\.0*[1-9].*", age)}
    is_matched = others == childs or len(alike) > max(1, len(others) / 2)
    return is_matched or sum(map(_is_no_adults, others)) > len(others) / 2


def _is_no_adults(age: str) -> bool:
    """Whether this cannot be an adult's age in years."""
    years = float(age.partition(";")[0])
    return years < _YOUNGEST_ADULT or bool(_COMPUTED_MONTHS.fullmatch(age))
