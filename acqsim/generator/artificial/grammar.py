"""The description of an artificial language, and reading it from a file.

docs/your-data/generator.md gives the keys. A language needs nouns and at least one verb, and an
intransitive sentence leaves out the O of its order.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from acqsim.corpus.sources import read_text
from acqsim.corpus.tokens import tokenise
from acqsim.generator.child.linearisation import ORDERS
from acqsim.logic.applicative import read_syntax
from acqsim.support.errors import AcqsimError, InputError
from acqsim.support.toml_files import check_format, check_names, read_record, read_toml, typed

GRAMMAR_FORMAT = 1
Vocabulary = Mapping[str, str]
"""Each word with the stem of its constant."""
_CLASSES = ("nouns", "transitive_verbs", "intransitive_verbs")
_STEM = re.compile(r"[^\s(),|$]+")


@dataclass(frozen=True)
class Case:
    """`ka` is a word of its own, `-ka` a suffix and `ka-` a prefix. An empty marker is none."""

    subject: str = ""
    object: str = ""
    intransitive_subject: str = ""
    """A file that leaves it out gets the marker of `subject`."""
    position: str = "after"
    """Where a marker that is a word stands, from its noun."""
    rate: Mapping[str, float] = field(default_factory=dict)
    """By word order, the share of nouns that get their marker. It is 1 for any other order."""


@dataclass(frozen=True)
class Grammar:
    nouns: Vocabulary
    transitive_verbs: Vocabulary = field(default_factory=dict)
    intransitive_verbs: Vocabulary = field(default_factory=dict)
    order: Mapping[str, float] = field(default_factory=lambda: {"SVO": 1.0})
    """The weight of each."""
    case: Case = Case()
    frequencies: str = "uniform"
    name: str = ""
    utterances: int = 1000


def read_grammar(file: str | Path) -> Grammar:
    path = Path(file)
    if not path.is_file():
        raise InputError("there is no such file", str(path))
    grammar = read_toml(read_text(path).lines, path, grammar_from)
    return replace(grammar, name=grammar.name or path.stem)


def grammar_from(table: dict[str, Any]) -> Grammar:
    check_format(table, GRAMMAR_FORMAT)
    special: dict[str, Any] = {key: partial(_vocabulary, key) for key in _CLASSES}
    grammar = read_record(Grammar, table, special | {"order": _orders, "case": _case})
    check_names("kind of frequencies", [grammar.frequencies], ("uniform", "zipf"))
    if not grammar.transitive_verbs and not grammar.intransitive_verbs:
        raise AcqsimError("the language needs `transitive_verbs`, `intransitive_verbs` or both")
    if len(set(grammar.nouns.values())) < (2 if grammar.transitive_verbs else 1):
        raise AcqsimError("'nouns' needs a word, and two meanings if there are transitive verbs")
    if len(grammar.case.rate) < len(ORDERS):
        check_names("order of this language", grammar.case.rate, grammar.order)
    return grammar


def _vocabulary(key: str, value: Any) -> Vocabulary:
    """A list of words, each with a meaning of its own; or a table of words with their meanings."""
    if isinstance(value, dict):
        entries = [(word, typed(word, stem, str).strip()) for word, stem in value.items()]
    else:
        entries = [(word, _word(word)) for word in typed(key, value, tuple[str, ...])]
    vocabulary: dict[str, str] = {}
    for written, stem in entries:
        if (word := _word(written)) in vocabulary:
            raise AcqsimError(f"{written!r} is in {key} twice")
        if not _STEM.fullmatch(stem) or read_syntax(f"n|{stem}").name != f"n|{stem}":
            raise AcqsimError(
                f"{stem!r} cannot name a meaning: it must have no spaces, brackets, commas, "
                "| or $, and no number after an underscore"
            )
        vocabulary[word] = stem
    return vocabulary


def _word(written: str) -> str:
    """As a learner hears it."""
    words = tokenise(written)
    if len(words) != 1 or written.strip()[-1] in ".,!?":
        raise AcqsimError(f"{written!r} must be one word, without punctuation")
    return words[0]


def _orders(value: Any) -> dict[str, float]:
    if not isinstance(value, dict):
        value = dict.fromkeys(typed("order", value, tuple[str, ...]), 1)
    weights = _by_order(value, math.inf, "a weight of 0 or more")
    if not 0 < sum(weights.values()) < math.inf:
        raise AcqsimError(
            "'order' needs an order with a weight above 0, as in { SOV = 0.6, OSV = 0.4 }"
        )
    return weights


def _case(value: Any) -> Case:
    def rates(rate: Any) -> dict[str, float]:
        if not isinstance(rate, dict) and not 0 <= typed("rate", rate, float) <= 1:
            raise AcqsimError(f"'rate' must be from 0 to 1, not {rate}")
        by_order = rate if isinstance(rate, dict) else dict.fromkeys(ORDERS, rate)
        return _by_order(by_order, 1, "a rate from 0 to 1")

    def marker(role: str, written: Any) -> str:
        word = _word(written) if typed(role, written, str).strip() else ""
        if word.startswith("-") and word.endswith("-"):
            raise AcqsimError(f"{written!r} must be a word, a suffix (-ka) or a prefix (ka-)")
        return word

    table = typed("case", value, dict)
    roles = ("subject", "object", "intransitive_subject")
    case = read_record(Case, table, {r: partial(marker, r) for r in roles} | {"rate": rates})
    check_names("position", [case.position], ("after", "before"))
    if "intransitive_subject" in table:
        return case
    return replace(case, intransitive_subject=case.subject)


def _by_order(table: dict[str, Any], most: float, wanted: str) -> dict[str, float]:
    numbers: dict[str, float] = {}
    for written, number in table.items():
        check_names("word order", [order := written.strip().upper()], ORDERS)
        if order in numbers:
            raise AcqsimError(f"the order {written!r} is given twice")
        if not 0 <= typed(written, number, float) <= min(most, 1e300):
            raise AcqsimError(f"{written!r} takes {wanted}, not {number}")
        numbers[order] = float(number)
    return numbers
