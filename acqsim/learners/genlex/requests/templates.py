"""The templates for requests: tables 4.1 and 4.2, and the transformations of table 5.4.

A speaker gives the properties of what she wants in any order, with or without a noun. So each is
an N, and may modify the N before it. Q is a whole question, and NP[ci] a name of the sort ci. In a
formula, v is the lexeme's constant, w is another name for its phrase, and P and R go unsaid.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from acqsim.ccg.categories import read_category
from acqsim.learners.genlex.formulas import read_formula, type_of
from acqsim.learners.genlex.morphology import PLAIN
from acqsim.learners.genlex.seeds import CLOSED_CLASSES
from acqsim.learners.genlex.templates import Template


class Row(NamedTuple):
    name: str
    use: str
    """That of the triggers that it serves. Their sorts go in place of {0} and {1}."""
    category: str
    takes: str
    body: str
    """That of an N says something of x."""


def _taking_properties(name: str, use: str, result: str, body: str) -> list[Row]:
    """A head noun takes the properties after it, before it, or both. They fill its {}."""
    return [
        Row(name, use, f"{result}/N", "f", body.format("f")),
        Row(name, use, rf"{result}\N", "f", body.format("f")),
        Row(name, use, rf"{result}\N/N", "g, f", body.format("lambda y: f(y) and g(y)")),
    ]


_PROPERTY = Row("property", "property", "N", "", "v(x)")
_RELATION = Row("relation", "relation", "N/NP[{0}]", "y", "v(x, y)")
_INVERSE = Row("inverse relation", "inverse", "N/NP[{0}]", "y", "v(y, x)")
_EVENT = Row("event", "event", "N/N", "f", "event(lambda e: subject(e, x) and v(e) and f(e))")
_BOUNDS = [
    Row("upper bound", "below", "N/NP[{0}]", "y", "less(v(x), y)"),
    Row("lower bound", "above", "N/NP[{0}]", "y", "more(v(x), y)"),
]
_ENDS = [Row(end, end, "N", "", f"{end}(x, lambda y: v(y))") for end in ("top", "bottom")]
_VALUES = [
    *_taking_properties("metonymy", "value", "Q", "v(some({}))"),
    *_taking_properties("function", "function", "Q", "v(the({}))"),
    Row("function of a name", "of name", "Q/NP[{0}]", "y", "v(y)"),
    Row("function of names", "of names", "Q/NP[{1}]/NP[{0}]", "y, z", "v(y, z)"),
    Row("function of names reversed", "of names", "Q/NP[{0}]/NP[{1}]", "z, y", "v(y, z)"),
]
_LINKS = [
    Row("relational noun", "link", "N/N", "f", "v(some(f), x)"),
    Row("definite relational noun", "definite link", "N/N", "f", "v(the(f), x)"),
]
_INDEFINITE = Row("relation to an indefinite", "indefinite", "N/N", "f", "v(x, some(f))")

NAME = Row("name", "", "NP[{0}]", "", "v")
ANSWER = Row("answer", "answer", "Q", "", "v")
LISTED = Row("listed name", "list", "NP[{0}]/NP[{0}]", "y", "v or y")
ELLIPTICAL = {
    "relation": Row("elliptical phrase", "relation", "N", "", "P(x, v)"),
    "both": Row("two elliptical phrases", "both", "N", "", "P(x, v) and R(x, w)"),
    "either": Row("elliptical alternatives", "either", "N", "", "P(x, v) or R(x, w)"),
}
"""The last two serve `from the airport to downtown Boston` and `to and from Boston`."""
_NOUNS = [
    *(_PROPERTY, _RELATION, _EVENT, *_LINKS, *_VALUES),
    Row("metonymic noun", "noun with link", "N/N", "f", "v(x) and R(some(f), x)"),
    Row("compound", "relation", r"N\NP[{0}]", "y", "v(x, y)"),
    Row("second answer", "beside", "N", "", "beside(v(x))"),
]
_VERBS = [
    *(_PROPERTY, _RELATION, _INVERSE, _EVENT, _INDEFINITE, *_LINKS, *_VALUES),
    Row("relative", "inverse", r"N\NP[{0}]", "y", "v(y, x)"),
]
_BY_CLASS: dict[tuple[str, str], list[Row]] = {
    ("noun", PLAIN): _NOUNS,
    ("noun", "plural"): _NOUNS,
    ("verb", PLAIN): [*_VERBS, Row("clause", "fact", r"S\NP[{0}]/NP[{1}]", "z, y", "v(y, z)")],
    ("verb", "present-participle"): _VERBS,
    ("verb", "past-participle"): [_PROPERTY, _RELATION, _INVERSE, *_LINKS],
    ("verb", "nominal"): [_PROPERTY, _RELATION, _EVENT],
    # `first` and `last` have no ending, and neither has `expensive` after `most`.
    ("adjective", PLAIN): [_PROPERTY, *_ENDS, *_VALUES],
    ("adjective", "comparative"): _BOUNDS,
    ("adjective", "superlative"): _ENDS,
    ("preposition", PLAIN): [_RELATION, _INVERSE, _INDEFINITE, *_BOUNDS],
    ("wh-adverb", PLAIN): [_INVERSE, *_LINKS, *_VALUES],
}
CLOSED = {
    **CLOSED_CLASSES,
    **dict.fromkeys(("and", "out", "than", "till", "until", "via"), "preposition"),
    "how": "wh-adverb",
}
"""`and` is among the prepositions as the second half of `between … and`."""

_EITHER = [
    Row("or of names", "or", r"NP[{0}]\NP[{0}]/NP[{0}]", "z, y", "y or z"),
    Row("or", "or", r"N\N/N", "g, f", "f(x) or g(x)"),
]
_SEEDS = {
    "or, and": _EITHER,
    "how many, number of": [Row("count", "count", "Q/N", "f", "count(f)")],
    "not, no, except": [Row("not", "not", "N/N", "f", "not f(x)")],
}
SEEDS = {tuple(each.split()): rows for key, rows in _SEEDS.items() for each in key.split(",")}


def rows_of(part_of_speech: str, inflection: str) -> list[Row]:
    return _BY_CLASS[part_of_speech, inflection]


@cache
def templates(row: Row, sorts: tuple[str, ...]) -> tuple[Template, ...]:
    return tuple(_variants(row, sorts))


def _variants(row: Row, sorts: tuple[str, ...]) -> Iterator[Template]:
    def template(steps: tuple[str, ...], text: str, takes: list[str], body: str) -> Template:
        category, bound = read_category(text.format(*sorts)), ", ".join(filter(None, takes))
        formula = f"lambda {bound}: {body}" if bound else body
        return Template(row.name, steps, category, read_formula(formula, type_of(category)))

    is_property = read_category(row.category).goal == "N"
    yield template((), row.category, [row.takes, "x" * is_property], row.body)
    if is_property:
        modifier = rf"N\{row.category}"
        yield template(("modifier",), modifier, [row.takes, "h, x"], f"h(x) and ({row.body})")
