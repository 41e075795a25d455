"""The initial lexicon (section 5.5.1): English function words, which belong to no domain."""

from functools import cache

from acqsim.learners.genlex.templates import Template, with_shifts, written
from acqsim.learners.protocol import Words

_BOTH = "lambda x: f(x) and g(x)"
_PIED = "g(lambda y: p(x, y))"


def _asking(head: str) -> list[tuple[str, str]]:
    return [
        (r"Q/(S\NP)/N", f"lambda f, g: {head}({_BOTH})"),
        ("Q/(S/NP)/N", f"lambda f, g: {head}({_BOTH})"),
        (r"Q/(S/PP)\(PP/NP)/N", f"lambda f, p, g: {head}(lambda x: f(x) and {_PIED})"),
        ("Q/N", f"lambda f: {head}(f)"),
    ]


def _extreme(pick: str, end: str, counting: str) -> list[tuple[str, str]]:
    return [
        ("NP/N/DEG", f"lambda m, f: {pick}(f, m)"),
        ("PP/DEG", f"lambda m, x: {end}(x, m)"),
        ("NP/N", f"lambda f: {counting}(f)"),
    ]


_SEEDS = {
    "what, which": [
        *_asking("some"),
        ("Q/NP", "lambda x: x"),
        (r"Q\(S/NP)/N", f"lambda f, g: some({_BOTH})"),
    ],
    "how many": [*_asking("count"), ("Q/NP/DEG", "lambda m: m")],
    "how": [("Q/NP/DEG", "lambda m: m")],
    "number of": [("NP/N", "lambda f: count(f)")],
    "that, which, who": [
        (r"N\N/(S\NP)", f"lambda g, f: {_BOTH}"),
        (r"N\N/(S/NP)", f"lambda g, f: {_BOTH}"),
    ],
    "which, whom": [(r"N\N/(S/PP)\(PP/NP)", f"lambda p, g, f, x: f(x) and {_PIED}")],
    "whose": [(r"N\N/PP", f"lambda g, f: {_BOTH}")],
    "is, are, was, were": [
        (r"S\NP/PP", "lambda f: f"),
        (r"S\NP/N", "lambda f: f"),
        (r"S\NP/NP", "lambda y, x: equals(x, y)"),
        ("S/PP/NP", "lambda x, f: f(x)"),
        ("S/N/NP", "lambda x, f: f(x)"),
    ],
    "do, does, did": [(r"S\NP/(S\NP)", "lambda f: f"), ("S/NP/(S/NP)", "lambda f: f")],
    "the": [("NP/N", "lambda f: the(f)")],
    "the, a, an, any, some, all, each, every": [("NP/N", "lambda f: some(f)")],
    "no": [("NP/N", "lambda f: no(f)")],
    "not, n't": [(f"{c}/({c})", "lambda f, x: not f(x)") for c in (r"S\NP", "PP", "N")],
    "excluding, except": [("PP/NP", "lambda y, x: not equals(x, y)")],
    "and": [
        (r"S\NP\(S\NP)/(S\NP)", f"lambda g, f: {_BOTH}"),
        (r"S\NP\(S\NP)/PP", f"lambda g, f: {_BOTH}"),
    ],
    "or": [(rf"{c}\({c})/({c})", "lambda g, f, x: f(x) or g(x)") for c in (r"S\NP", "N")],
    "most": _extreme("argmax", "top", "most"),
    "least": _extreme("argmin", "bottom", "fewest"),
}

_PREPOSITIONS = (
    "about above across after along among around at before behind below beside between by for "
    "from in inside into near of on outside over per through throughout to under with within"
)
CLOSED_CLASSES = {
    **dict.fromkeys(_PREPOSITIONS.split(), "preposition"),
    **dict.fromkeys(("where", "when"), "wh-adverb"),
}
"""Words whose part of speech is given, and whose meaning is learnt."""


@cache
def seed_entries() -> dict[Words, tuple[Template, ...]]:
    entries: dict[Words, tuple[Template, ...]] = {}
    for phrases, rows in _SEEDS.items():
        found = with_shifts([written((f"{phrases} {row[0]}", *row)) for row in rows])
        for phrase in phrases.split(","):
            words = tuple(phrase.split())
            entries[words] = (*entries.get(words, ()), *found)
    return entries
