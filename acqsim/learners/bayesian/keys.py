"""The fingerprints by which productions are looked up, for many items at once."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel, packed, stacked
from acqsim.ccg.kernels.hashing import mix
from acqsim.ccg.splitting.inventory import Rule, Template
from acqsim.learners.bayesian.base import equivalent_orders, rule_base, shell_size
from acqsim.learners.bayesian.counts import fingerprint
from acqsim.logic.constants import OPERATORS, name_parts
from acqsim.logic.encoding import encode
from acqsim.logic.terms import Term

Lexeme = tuple[str, ...]
"""The constants that fill a shell, outermost first. One of them is its head."""
STRUCTURAL = OPERATORS | {"BARE", "att", "and_comp", "obl", "rel", "topic"}
"""Constants that belong to a notation, and that forms hold whether or not a word is said."""
UNSPOKEN = "pro|unspoken"
"""The converter's name for a participant that the utterance leaves open."""
_HEAD = ""
"""Holds the head's place among the other constants, where that is not the first."""

text_key = lru_cache(maxsize=2**16)(fingerprint)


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


@lru_cache(maxsize=2**12)
def _shell_key(shell: Term) -> int:
    return fingerprint(json.dumps(encode(shell)))


@lru_cache(maxsize=2**15)
def _template_row(template: Template) -> bytes:
    category, shell = template
    return packed(
        text_key(category.text),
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


@lru_cache(maxsize=2**16)
def _head_keys(head: str) -> tuple[int, bytes]:
    word_class, stem, inflection = name_parts(head)
    return text_key(head), packed(*map(text_key, (word_class, stem, f"{word_class}|{inflection}")))


@lru_cache(maxsize=2**15)
def _lexeme_row(lexeme: Lexeme, content_heads: bool) -> bytes:
    head, rest = head_and_rest(lexeme, content_heads)
    key, of_head = _head_keys(head)
    # Few lexemes come again once they have left this cache, so their texts are not kept.
    own = packed(fingerprint(" ".join(lexeme)), key, fingerprint(" ".join(rest)))
    return own + of_head + packed(len(lexeme))


def lexeme_rows(lexemes: Sequence[Lexeme], content_heads: bool = False) -> Integers:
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


def item_keys(items: Sequence[tuple[Template, Lexeme]], content_heads: bool = False) -> ItemKeys:
    return ItemKeys._make(item_matrix(items, content_heads))


class RuleKeys(NamedTuple):
    """Syntactic productions, ready for DirichletProcesses."""

    heads: Integers
    outcomes: Integers
    base: Floats

    @staticmethod
    def of(rows: Sequence[tuple[int, int, float]]) -> RuleKeys:
        return RuleKeys(
            np.array([row[0] for row in rows], np.int64),
            np.array([row[1] for row in rows], np.int64).reshape(-1, 1),
            np.array([row[2] for row in rows], np.float64).reshape(-1, 1),
        )


@lru_cache(maxsize=2**12)
def rule_row(rule: Rule, rules: Rules) -> tuple[int, int, float]:
    outcome = fingerprint(f"{rule.left.text} {rule.right.text}")
    return text_key(rule.parent.text), outcome, rule_base(rule, rules)


def category_keys(categories: Sequence[Category]) -> Integers:
    return np.array([text_key(category.text) for category in categories], np.int64)


def word_keys(phrases: Sequence[str]) -> Integers:
    """One row of outcomes."""
    return np.array([[text_key(phrase) for phrase in phrases]], np.int64)
