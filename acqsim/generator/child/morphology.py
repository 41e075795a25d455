"""Inflected words: their spelling, and the %mor code of their inflection."""

import re
from enum import Enum, auto
from functools import cache

from acqsim.generator.child.tree import Node, uninflected


class Agreement(Enum):
    FIRST_SINGULAR = auto()
    THIRD_SINGULAR = auto()
    OTHER = auto()


class VerbForm(Enum):
    BASE = auto()
    THIRD_SINGULAR = auto()
    PAST = auto()
    PROGRESSIVE = auto()


def _table(entries: str) -> dict[str, str]:
    return dict(entry.split(":") for entry in entries.split())


_IRREGULAR_PLURALS = _table("man:men mouse:mice goose:geese shelf:shelves scarf:scarves")
_IRREGULAR_PASTS = _table(
    "break:broke bring:brought buy:bought catch:caught come:came draw:drew drink:drank "
    "drive:drove eat:ate fall:fell feed:fed find:found get:got give:gave go:went have:had "
    "hear:heard hide:hid hold:held lose:lost make:made run:ran see:saw send:sent sing:sang "
    "sit:sat sleep:slept swim:swam take:took throw:threw wear:wore write:wrote"
)
# CHILDES marks these &ZERO, since the past cannot be told from the base form.
_UNCHANGED_IN_PAST = ("cut", "put", "read")
_BE = {
    Agreement.FIRST_SINGULAR: ("am", "'m", "&1S"),
    Agreement.THIRD_SINGULAR: ("is", "'s", "&3S"),
    Agreement.OTHER: ("are", "'re", "&PRES"),
}
_BEFORE_CONTRACTED_NOT = _table(
    "do:don does:doesn did:didn will:won can:can should:shouldn is:isn are:aren"
)


def _suffixed(stem: str, suffix: str) -> str:
    """Add -s, -ed or -ing by the rules of English spelling."""
    if suffix != "ing" and re.search("[^aeiou]y$", stem):
        return stem[:-1] + ("ies" if suffix == "s" else "ied")
    if suffix == "s":
        return stem + ("es" if re.search("(s|x|sh|ch|go)$", stem) else "s")
    if re.search("[^e]e$", stem):
        return stem[:-1] + suffix
    if re.fullmatch("[^aeiou]+[aeiou][^aeiouwxy]", stem):
        return stem + stem[-1] + suffix
    return stem + suffix


@cache
def noun(lemma: str, plural: bool) -> Node:
    if not plural:
        return uninflected("n", lemma)
    if lemma in _IRREGULAR_PLURALS:
        return Node(_IRREGULAR_PLURALS[lemma], "n", lemma, "&PL")
    return Node(_suffixed(lemma, "s"), "n", lemma, "-PL")


@cache
def verb(lemma: str, form: VerbForm) -> Node:
    if form is VerbForm.PROGRESSIVE:
        return Node(_suffixed(lemma, "ing"), "part", lemma, "-PROG")
    if form is VerbForm.THIRD_SINGULAR:
        if lemma == "have":
            return Node("has", "v", lemma, "&3S")
        return Node(_suffixed(lemma, "s"), "v", lemma, "-3S")
    if lemma in _UNCHANGED_IN_PAST:
        return Node(lemma, "v", lemma, "&ZERO")
    if form is VerbForm.BASE:
        return uninflected("v", lemma)
    if lemma in _IRREGULAR_PASTS:
        return Node(_IRREGULAR_PASTS[lemma], "v", lemma, "&PAST")
    return Node(_suffixed(lemma, "ed"), "v", lemma, "-PAST")


def be(tag: str, agreement: Agreement, contracted: bool) -> Node:
    full, clitic, inflection = _BE[agreement]
    return Node(clitic if contracted else full, tag, "be", inflection)


def supporting_do(agreement: Agreement, past: bool) -> Node:
    if past:
        return Node("did", "mod", "do", "&PAST")
    if agreement is Agreement.THIRD_SINGULAR:
        return Node("does", "mod", "do", "&3S")
    return uninflected("mod", "do")


def modal(lemma: str, contracted: bool) -> Node:
    return Node("'ll" if contracted and lemma == "will" else lemma, "mod", lemma)


def negate(host: Node) -> tuple[Node, Node]:
    """An auxiliary or copula and its negation, split as in the Eve pairs: don 't, 's not."""
    if host.word in _BEFORE_CONTRACTED_NOT:
        return host._replace(word=_BEFORE_CONTRACTED_NOT[host.word]), Node("'t", "neg", "not")
    return host, uninflected("neg", "not")
