"""From CHAT's %mor and %gra tiers to tokens.

pylangacq turns a junk head into a root and passes tiers of the wrong length, so they are read here.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from acqsim.converter.trees import Token
from acqsim.corpus.readers.clitics import is_punctuation, split_clitics
from acqsim.corpus.readers.tree_checks import (
    DANGLING_HEAD,
    MALFORMED,
    MISALIGNED,
    NO_ANALYSIS,
    UnsoundTreeError,
    check_heads,
)

# Best first: the training tiers were corrected by hand, while %gra is a parser's output.
_ANALYSES = (
    ("%trn", "%xgrt"),
    ("%trn", "%grt"),
    ("%mor", "%gra"),
    ("%mor", "%xgra"),
    ("%xmor", "%xgra"),
    ("%umor", "%ugra"),
)
_PUNCTUATION_TAGS = frozenset({"cm", "beg", "end", "bq", "eq", "bq2", "eq2", "punct"})
_GLOSS = re.compile(r"=.*?(?=-[A-Z0-9]|[&+]|$)")
# In a compound, only what follows the last stem is the inflection of the whole.
_MORPHEME = re.compile(r"((?:[^|#]+#)*)([^|#]+)\|((?:\+.*\|)?[^|][^|&-]*)([&-][^|]*)?")
_RELATION = re.compile(r"([0-9]{1,6})\|([0-9]{1,6})\|([^|]+)")


class _Morpheme(NamedTuple):
    tag: str
    lemma: str
    inflection: str

    @property
    def is_heard(self) -> bool:
        is_mark = self.tag in _PUNCTUATION_TAGS or is_punctuation(self.lemma)
        return not is_mark and not self.tag.startswith("0")


def analyse(words: Sequence[str], tiers: Mapping[str, str]) -> tuple[Token, ...]:
    """The best analysis that is a sound tree over `words`. Raises UnsoundTreeError."""
    fault = UnsoundTreeError(NO_ANALYSIS, "it needs a %mor and a %gra tier")
    for morphology, grammar in _ANALYSES:
        if morphology in tiers and grammar in tiers:
            try:
                return _tokens(words, tiers[morphology], tiers[grammar])
            except UnsoundTreeError as error:
                fault = UnsoundTreeError(error.problem, f"{morphology}, {grammar}: {error.detail}")
    raise fault


def _tokens(words: Sequence[str], morphology: str, grammar: str) -> tuple[Token, ...]:
    items = morphology.split()
    if items and "|" not in items[-1] and is_punctuation(items[-1]):
        items.pop()
    groups = [_morphemes(item) for item in items]
    heard = _align(words, groups)
    morphemes = [morpheme for group in groups for morpheme in group]
    return tuple(
        Token(word, *morpheme, *link)
        for word, morpheme, link in zip(heard, morphemes, _links(grammar, morphemes), strict=True)
    )


@lru_cache(maxsize=2**15)
def _morphemes(item: str) -> tuple[_Morpheme, ...]:
    """A word with its clitics, which `~` and `$` set off."""
    if is_punctuation(item):
        return (_Morpheme("punct", item, ""),)
    morphemes = []
    for part in re.split(r"[~$]", item):
        match = _MORPHEME.fullmatch(_GLOSS.sub("", part))
        if match is None:
            raise UnsoundTreeError(MALFORMED, f"{item!r} is not tag|lemma")
        prefixes, tag, stem, inflection = match.groups("")
        morphemes.append(_Morpheme(tag, prefixes + stem, inflection))
    return tuple(morphemes)


def _align(words: Sequence[str], groups: Sequence[Sequence[_Morpheme]]) -> list[str]:
    """What is heard of each morpheme."""
    sizes = [sum(morpheme.is_heard for morpheme in group) for group in groups]
    sizes = [size for size in sizes if size]
    if len(sizes) != len(words):
        raise UnsoundTreeError(MISALIGNED, f"{len(words)} words, but {len(sizes)} are analysed")
    parts = (p for word, size in zip(words, sizes, strict=True) for p in split_clitics(word, size))
    return [next(parts) if morpheme.is_heard else "" for group in groups for morpheme in group]


def _links(grammar: str, morphemes: Sequence[_Morpheme]) -> list[tuple[int, str]]:
    """The head and relation of each morpheme."""
    links = []
    for place, item in enumerate(grammar.split(), 1):
        match = _RELATION.fullmatch(item)
        if match is None:
            raise UnsoundTreeError(MALFORMED, f"{item!r} is not index|head|relation")
        if int(match[1]) != place:
            raise UnsoundTreeError(MISALIGNED, f"{item!r} is in place {place}")
        links.append((int(match[2]), match[3]))
    if links and links[-1][1].upper() == "PUNCT":
        links.pop()  # The terminator's.
    if len(links) != len(morphemes):
        raise UnsoundTreeError(MISALIGNED, f"{len(morphemes)} tokens, but {len(links)} relations")
    for place, (head, label) in enumerate(links, 1):
        if head == len(links) + 1 and label.upper() != "ROOT":
            raise UnsoundTreeError(DANGLING_HEAD, f"token {place} depends on the terminator")
    if all(head for head, _ in links):
        # Some releases with UD tags give the root a head, and mark it by its label alone.
        links = [(0 if label.upper() == "ROOT" else head, label) for head, label in links]
    check_heads([head for head, _ in links])
    return links
