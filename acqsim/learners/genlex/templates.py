"""Base templates (tables 4.1 and 4.2), and their transformations (table 5.4).

In a formula, v is the lexeme's constant and P is a relation that goes unsaid.

The chart has no unary rules, so three shifts are applied in the lexicon. A prepositional phrase may
modify a noun, a verb may take its subject first when its object is extracted, and a bare noun may
stand for an indefinite.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from acqsim.ccg.categories import Category, read_category
from acqsim.learners.genlex.formulas import read_formula, type_of
from acqsim.learners.genlex.morphology import PLAIN
from acqsim.logic.reduction import apply
from acqsim.logic.terms import Term
from acqsim.logic.types import function

NAME = "name"
Row = tuple[str, str, str]
"""A name, a category and a formula."""
Rule = tuple[str, str, str, str]
"""A name, the category that it changes, the new one, and a formula that takes the old meaning."""


def _verb(subject: str, rest: str) -> str:
    return f"event(lambda e: subject(e, {subject}) and {rest})"


BASE: dict[str, list[Row]] = {
    NAME: [
        ("name", "NP", "v"),
        ("elliptical phrase", "PP", "lambda x: P(x, v)"),
        ("elliptical modifier", "N/N", "lambda f, x: f(x) and P(x, v)"),
    ],
    "noun": [
        ("noun", "N", "lambda x: v(x)"),
        ("compound noun", "N/N", "lambda f, x: f(x) and v(x)"),
        ("relational noun", "N/NP", "lambda y, x: v(y, x)"),
        ("inverse relational noun", "N/NP", "lambda y, x: v(x, y)"),
        ("function noun", "NP/NP", "lambda x: v(x)"),
        ("possessed noun", r"NP\NP", "lambda x: v(x)"),
        ("function as relation", "N/NP", "lambda y, x: value(v(y), x)"),
        ("apposition", "PP/NP", "lambda y, x: value(v(x), y)"),
        ("measure noun", "DEG", "lambda x: v(x)"),
        ("summed noun", "NP/N", "lambda f: sum(f, lambda x: v(x))"),
    ],
    "verb": [
        ("transitive", r"S\NP/NP", f"lambda y, x: {_verb('x', 'v(e, y)')}"),
        ("inverse transitive", r"S\NP/NP", f"lambda y, x: {_verb('y', 'v(e, x)')}"),
        ("intransitive", r"S\NP", f"lambda x: {_verb('x', 'v(e)')}"),
        ("light verb", r"S\NP/PP", f"lambda f, x: {_verb('x', 'f(e)')}"),
    ],
    "adjective": [
        ("adjective", "N/N", "lambda f, x: f(x) and v(x)"),
        ("predicative adjective", "PP", "lambda x: v(x)"),
        ("transitive adjective", "PP/NP", "lambda y, x: v(x, y)"),
        ("relational adjective", "N/NP/N", "lambda f, y, x: f(x) and v(x, y)"),
        ("degree", "DEG", "lambda x: v(x)"),
        ("light degree", "DEG/DEG", "lambda m: m"),
        ("summing adjective", "NP/N/DEG", "lambda m, f: sum(f, m)"),
    ],
    "preposition": [
        ("preposition", "PP/NP", "lambda y, x: v(x, y)"),
        ("inverse preposition", "PP/NP", "lambda y, x: v(y, x)"),
    ],
    "wh-adverb": [("wh-adverb", "Q/NP", "lambda y: some(lambda x: v(y, x))")],
}


def _superlatives(pick: str, end: str) -> list[Rule]:
    return [
        (pick, "DEG", "NP/N", f"lambda m, f: {pick}(f, m)"),
        (end, "DEG", "PP", f"lambda m, x: {end}(x, m)"),
        (pick, "DEG/DEG", "NP/DEG/N", f"lambda g, f, m: {pick}(f, g(m))"),
        (end, "DEG/DEG", "PP/DEG", f"lambda g, m, x: {end}(x, g(m))"),
    ]


def _comparatives(order: str) -> list[Rule]:
    return [
        (order, "DEG", "PP/NP", f"lambda m, y, x: {order}(m(x), m(y))"),
        (order, "DEG/DEG", "PP/NP/DEG", f"lambda g, m, y, x: {order}(g(m, x), g(m, y))"),
    ]


TRANSFORMATIONS: dict[str, list[Rule]] = {
    "present-participle": [
        ("participle", r"S\NP/NP", "PP/NP", "lambda g: g"),
        ("participle", r"S\NP/PP", "PP/PP", "lambda g: g"),
        ("prenominal", r"S\NP", "N/N", "lambda g, f, x: f(x) and g(x)"),
        ("prenominal", r"S\NP/NP", "N/NP/N", "lambda g, f, y, x: f(x) and g(y, x)"),
    ],
    "past-participle": [
        ("passive", r"S\NP/NP", "PP/NP", "lambda g, y, x: g(x, y)"),
        ("participle", r"S\NP/PP", "PP/PP", "lambda g: g"),
    ],
    "nominal": [("nominal", r"S\NP/NP", "N/NP", "lambda g: g")],
    "comparative": [*_comparatives("more"), *_comparatives("less")],
    "superlative": [*_superlatives("argmax", "top"), *_superlatives("argmin", "bottom")],
}
_UNCHANGED = (PLAIN, "plural")
_MARKED = frozenset(
    {
        *("compound noun", "inverse relational noun", "possessed noun", "summed noun"),
        *("intransitive", "adjective", "predicative adjective", "relational adjective"),
        *("light degree", "prenominal", "nominal", "extracted", "bare"),
    }
)

# The chart has no unary rules, so these are applied in the lexicon, one group after another.
_SHIFTS: list[list[Rule]] = [
    [
        ("extracted", r"S\NP/NP", r"S/NP\NP", "lambda g, x, y: g(y, x)"),
        ("extracted", r"S\NP/PP", r"S/PP\NP", "lambda g, x, f: g(f, x)"),
        ("modifier", "PP", r"N\N", "lambda g, f, x: f(x) and g(x)"),
        ("modifier", "PP/NP", r"N\N/NP", "lambda g, y, f, x: f(x) and g(y, x)"),
        ("modifier", "PP/DEG", r"N\N/DEG", "lambda g, m, f, x: f(x) and g(m, x)"),
        ("modifier", "PP/NP/DEG", r"N\N/NP/DEG", "lambda g, m, y, f, x: f(x) and g(m, y, x)"),
    ],
    [
        ("bare", f"{result}/NP", f"{result}/N", "lambda g, f: g(some(f))")
        for result in (r"S\NP", "PP", r"N\N", "N")
    ],
]


class Template(NamedTuple):
    base: str
    steps: tuple[str, ...]
    """The names of the transformation and the shifts that made it from its base."""
    category: Category
    meaning: Term

    @property
    def markedness(self) -> int:
        """How many of its parts are unusual. Of two analyses that tie, the plainer should win."""
        return sum(part in _MARKED for part in (self.base, *self.steps))


@cache
def templates(part_of_speech: str, inflection: str) -> tuple[Template, ...]:
    found = [written(row) for row in BASE[part_of_speech]]
    if inflection not in _UNCHANGED:
        found = list(_changed(found, TRANSFORMATIONS[inflection]))
    return with_shifts(found)


def written(row: Row) -> Template:
    name, category, formula = row[0], read_category(row[1]), row[2]
    return Template(name, (), category, read_formula(formula, type_of(category)))


def with_shifts(found: Sequence[Template]) -> tuple[Template, ...]:
    for rules in _SHIFTS:
        found = [*found, *_changed(found, rules)]
    return tuple(found)


def _changed(found: Sequence[Template], rules: list[Rule]) -> Iterator[Template]:
    for base, steps, category, meaning in found:
        for name, before, after, formula in rules:
            if category is read_category(before):
                result = read_category(after)
                change = read_formula(formula, function(meaning.type, type_of(result)))
                yield Template(base, (*steps, name), result, apply(change, meaning))
