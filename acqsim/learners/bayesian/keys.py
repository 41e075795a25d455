"""The fingerprints by which productions are looked up, for many items at once."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats, Integers
from acqsim.ccg.categories import Category
from acqsim.ccg.combinators import Rules
from acqsim.ccg.inventory import Rule, Template
from acqsim.learners.bayesian.base import equivalent_orders, rule_base, shell_size
from acqsim.learners.bayesian.counts import fingerprint, paired
from acqsim.logic.constants import OPERATORS, name_parts
from acqsim.logic.encoding import encode
from acqsim.logic.terms import Term

Lexeme = tuple[str, ...]
"""The constants that fill a shell, outermost first. One of them is its head."""
_STRUCTURAL = OPERATORS | {"BARE", "att", "and_comp", "obl", "rel", "topic"}
"""Constants that belong to a notation, and that forms hold whether or not a word is said."""
_HEAD = ""
"""Holds the head's place among the other constants, where that is not the first."""

text_key = lru_cache(maxsize=2**17)(fingerprint)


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


@lru_cache(maxsize=2**16)
def _shell_key(shell: Term) -> int:
    return fingerprint(json.dumps(encode(shell)))


@lru_cache(maxsize=2**17)
def _template_row(template: Template) -> tuple[int, ...]:
    category, shell = template
    return (
        text_key(category.text),
        _shell_key(shell),
        shell_size(shell),
        equivalent_orders(category),
    )


@lru_cache(maxsize=2**17)
def head_and_rest(lexeme: Lexeme, content_heads: bool) -> tuple[str, Lexeme]:
    """The head is the first constant, or the first that is not structural. It is "" if none."""
    if content_heads and lexeme and lexeme[0] in _STRUCTURAL:
        for place, name in enumerate(lexeme):
            if name not in _STRUCTURAL:
                return name, (*lexeme[:place], _HEAD, *lexeme[place + 1 :])
    return lexeme[0] if lexeme else "", lexeme[1:]


def with_head(head: str, rest: Lexeme) -> Lexeme:
    """The reverse of `head_and_rest`."""
    if _HEAD in rest:
        return tuple(head if name == _HEAD else name for name in rest)
    return (head, *rest) if head else rest


@lru_cache(maxsize=2**17)
def _lexeme_row(lexeme: Lexeme, content_heads: bool) -> tuple[int, ...]:
    head, rest = head_and_rest(lexeme, content_heads)
    word_class, stem, inflection = name_parts(head)
    texts = " ".join(lexeme), head, " ".join(rest), word_class, stem
    return (*map(text_key, texts), text_key(f"{word_class}|{inflection}"), len(lexeme))


def template_columns(templates: Sequence[Template]) -> Integers:
    return np.array([_template_row(template) for template in templates], np.int64).T


def lexeme_columns(lexemes: Sequence[Lexeme], content_heads: bool = False) -> Integers:
    return np.array([_lexeme_row(lexeme, content_heads) for lexeme in lexemes], np.int64).T


def item_columns(templates: Integers, lexemes: Integers) -> Integers:
    """Join template and lexeme columns into a matrix with a row for each field of ItemKeys."""
    matrix = np.empty((len(ItemKeys._fields), templates.shape[1]), np.int64)
    matrix[: len(templates)], matrix[len(templates) : -3] = templates, lexemes
    keys = ItemKeys(*matrix)
    keys.meaning[:] = paired(keys.shell, keys.lexeme)
    keys.frame[:] = paired(paired(keys.category, keys.shell), keys.rest)
    keys.item[:] = paired(keys.frame, keys.head)
    return matrix


def item_keys(items: Sequence[tuple[Template, Lexeme]], content_heads: bool = False) -> ItemKeys:
    templates, lexemes = zip(*items, strict=True)
    return ItemKeys(
        *item_columns(template_columns(templates), lexeme_columns(lexemes, content_heads))
    )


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


@cache
def rule_row(rule: Rule, rules: Rules) -> tuple[int, int, float]:
    outcome = fingerprint(f"{rule.left} {rule.right}")
    return text_key(rule.parent.text), outcome, rule_base(rule, rules)


def category_keys(categories: Sequence[Category]) -> Integers:
    return np.array([text_key(category.text) for category in categories], np.int64)


def word_keys(phrases: Sequence[str]) -> Integers:
    """One row of outcomes."""
    return np.array([[text_key(phrase) for phrase in phrases]], np.int64)
