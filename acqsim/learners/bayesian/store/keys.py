"""The fingerprints by which productions are looked up, for many items at once."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.categories import Category
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, Rows, kernel, packed, stacked
from acqsim.ccg.kernels.hashing import mix
from acqsim.ccg.splitting.inventory import Rule, Template
from acqsim.learners.bayesian.store.base import (
    category_base,
    equivalent_orders,
    rule_base,
    shell_size,
)
from acqsim.learners.bayesian.store.counts import fingerprint
from acqsim.logic.constants import STRUCTURAL as STRUCTURAL
from acqsim.logic.constants import UNSPOKEN as UNSPOKEN
from acqsim.logic.constants import name_parts
from acqsim.logic.encoding import encode
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

Lexeme = tuple[str, ...]
"""The constants that fill a shell, outermost first. One of them is its head."""
_HEAD = ""
"""Holds the head's place among the other constants, where that is not the first."""

text_key = cached(2**16, entry_bytes=150)(fingerprint)
_names: dict[int, str] = {}


def name_key(name: str) -> int:
    """The key of a category or a constant. These are few, so `names_of` can give them back."""
    _names[key := text_key(name)] = name
    return key


name_of = _names.__getitem__


def names_of(keys: Integers) -> NDArray[np.str_]:
    distinct, places = np.unique(keys, return_inverse=True)
    return np.array([_names[key] for key in distinct.tolist()], np.str_)[places]


START, _NO_CHILD = name_key("START"), name_key("")


class ItemKeys(NamedTuple):
    """Columns that describe lexical items without their words."""

    category: Integers
    shell: Integers
    shell_size: Integers
    equivalent_orders: Integers
    lexeme: Integers
    head: Integers
    rest: Integers
    word_class: Integers
    stem: Integers
    form: Integers
    """The head's class and inflection."""
    constants: Integers
    """How many there are."""
    meaning: Integers
    frame: Integers
    """Everything but the head: category, shell and the other constants."""
    item: Integers


_CATEGORY, _SHELL, _LEXEME, _HEAD_KEY, _REST, _MEANING = map(
    ItemKeys._fields.index, ("category", "shell", "lexeme", "head", "rest", "meaning")
)
_OF_TEMPLATE, _OF_LEXEME = _LEXEME, _MEANING - _LEXEME


@cached(2**12)
def _shell_key(shell: Term) -> int:
    return fingerprint(json.dumps(encode(shell)))


@cached(2**15)
def _template_row(template: Template) -> bytes:
    category, shell = template
    return packed(
        name_key(category.text),
        _shell_key(shell),
        shell_size(shell),
        equivalent_orders(category),
    )


def template_rows(templates: Iterable[Template]) -> Integers:
    """The fields of ItemKeys before `lexeme`."""
    return stacked(map(_template_row, templates), _OF_TEMPLATE)


def head_and_rest(lexeme: Lexeme, content_heads: bool) -> tuple[str, Lexeme]:
    """The head is the first constant, or the first that is not structural. It is "" if none."""
    if content_heads and lexeme and lexeme[0] in STRUCTURAL:
        for place, name in enumerate(lexeme):
            if name not in STRUCTURAL:
                return name, (*lexeme[:place], _HEAD, *lexeme[place + 1 :])
    return lexeme[0] if lexeme else "", lexeme[1:]


def with_head(head: str, rest: Lexeme) -> Lexeme:
    """The reverse of `head_and_rest`."""
    if _HEAD in rest:
        return tuple(head if name == _HEAD else name for name in rest)
    return (head, *rest) if head else rest


@cached(2**16)
def _head_keys(head: str) -> tuple[int, bytes]:
    word_class, stem, inflection = name_parts(head)
    return name_key(head), packed(*map(text_key, (word_class, stem, f"{word_class}|{inflection}")))


@cached(2**15)
def _lexeme_row(lexeme: Lexeme, content_heads: bool) -> bytes:
    head, rest = head_and_rest(lexeme, content_heads)
    key, of_head = _head_keys(head)
    # Few lexemes come again once they have left this cache, so their texts are not kept.
    own = packed(fingerprint(" ".join(lexeme)), key, fingerprint(" ".join(rest)))
    return own + of_head + packed(len(lexeme))


def lexeme_rows(lexemes: Sequence[Lexeme], content_heads: bool) -> Integers:
    """The fields of ItemKeys from `lexeme` to `constants`."""
    return stacked(map(_lexeme_row, lexemes, repeat(content_heads)), _OF_LEXEME)


@kernel
def item_columns(templates: Integers, lexemes: Integers, groups: Indices) -> Integers:
    """A row for each field of ItemKeys. Item i joins template i with lexeme groups[i]."""
    matrix = np.empty((_OF_TEMPLATE + _OF_LEXEME + 3, len(templates)), np.int64)
    for i in range(len(templates)):
        for field in range(_OF_TEMPLATE):
            matrix[field, i] = templates[i, field]
        for field in range(_OF_LEXEME):
            matrix[_OF_TEMPLATE + field, i] = lexemes[groups[i], field]
        frame = mix(mix(matrix[_CATEGORY, i], matrix[_SHELL, i]), matrix[_REST, i])
        matrix[-3, i] = mix(matrix[_SHELL, i], matrix[_LEXEME, i])
        matrix[-2, i], matrix[-1, i] = frame, mix(frame, matrix[_HEAD_KEY, i])
    return matrix


def item_matrix(items: Sequence[tuple[Template, Lexeme]], content_heads: bool) -> Integers:
    templates, lexemes = zip(*items, strict=True)
    return item_columns(
        template_rows(templates),
        lexeme_rows(lexemes, content_heads),
        np.arange(len(items), dtype=np.int32),
    )


def item_keys(items: Sequence[tuple[Template, Lexeme]], content_heads: bool) -> ItemKeys:
    return ItemKeys._make(item_matrix(items, content_heads))


RuleRow = tuple[int, int, int, int, float]
"""The keys of a rule's parent, of its pair of children and of each child; and its base."""


class RuleKeys(NamedTuple):
    """Syntactic productions, ready for DirichletProcesses."""

    heads: Integers
    outcomes: Integers
    base: Floats
    children: Integers

    @staticmethod
    def of(rows: Sequence[RuleRow]) -> RuleKeys:
        keys = np.array([row[:-1] for row in rows], np.int64).reshape(-1, 4)
        return RuleKeys.of_table(keys, np.array([row[-1] for row in rows], np.float64))

    @staticmethod
    def of_table(keys: Integers, bases: Floats) -> RuleKeys:
        return RuleKeys(keys[:, 0].copy(), keys[:, 1:2].copy(), bases[:, None], keys[:, 2:])

    @staticmethod
    def joined(parts: Sequence[RuleKeys]) -> RuleKeys:
        return RuleKeys(*map(np.concatenate, zip(*parts, strict=True)))


@cached(2**12)
def rule_row(rule: Rule, rules: Rules) -> RuleRow:
    parent, left, right = rule.parent.text, rule.left.text, rule.right.text
    outcome = fingerprint(f"{left} {right}")
    return name_key(parent), outcome, name_key(left), name_key(right), rule_base(rule, rules)


@cached(2**16)
def root_row(category: Category) -> RuleRow:
    key = name_key(category.text)
    return START, key, key, _NO_CHILD, category_base(category)


class RuleRows:
    """The keys of a list of rules that grows."""

    def __init__(self, combinators: Rules) -> None:
        self._combinators, self.keys, self.bases = combinators, Rows(np.int64, 4), Rows(np.float64)

    def catch_up(self, rules: Sequence[Rule]) -> None:
        rows = [rule_row(rule, self._combinators) for rule in rules[len(self.keys) :]]
        self.keys.extend([row[:-1] for row in rows])
        self.bases.extend([row[-1] for row in rows])


def category_keys(categories: Sequence[Category]) -> Integers:
    return np.array([name_key(category.text) for category in categories], np.int64)


def word_keys(phrases: Sequence[str]) -> Integers:
    return np.array([text_key(phrase) for phrase in phrases], np.int64)
