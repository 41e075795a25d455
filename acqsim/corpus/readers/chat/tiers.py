"""From an utterance's words and its %mor and %gra tiers to tokens."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, repeat
from sys import intern

from acqsim.converter.trees import Token
from acqsim.corpus.readers.chat.morphology import Item, read_item
from acqsim.corpus.readers.chat.relations import Link, read_links
from acqsim.corpus.readers.chat.retracing import analysed_words, without_retraced
from acqsim.corpus.readers.chat.words import Speech, Status
from acqsim.corpus.readers.clitics import is_punctuation, split_clitics
from acqsim.corpus.readers.tree_checks import NO_ANALYSIS, UnsoundTreeError
from acqsim.support.caches import cached

# Best first: the training tiers were corrected by hand, while %gra is a parser's output.
_CORRECTED = (("%trn", "%xgrt"), ("%trn", "%grt"))
_PARSED = (("%mor", "%gra"), ("%mor", "%xgra"), ("%xmor", "%xgra"), ("%umor", "%ugra"))
_DISAMBIGUATED = (("%trn", "%gra"), ("%trn", "%xgra"))
_PLACEHOLDERS = frozenset({"xxx", "xx", "yyy", "www"})
_ADVICE = "download the corpus again from TalkBank, or add {} with Batchalign's `morphotag`{}"

_Piece = tuple[str, str, str, str]
"""A token's word, tag, lemma and inflection."""


def analyse(speech: Speech, tiers: Mapping[str, str], is_english: bool) -> tuple[Token, ...]:
    """The best analysis that is a sound tree over the words. Raises UnsoundTreeError."""
    fault = None
    for morphology, grammar in _analyses(tiers):
        if morphology in tiers and grammar in tiers:
            try:
                return _tokens(speech, tiers[morphology], tiers[grammar], is_english)
            except UnsoundTreeError as error:
                fault = fault or (error.problem, f"{morphology}, {grammar}: {error.detail}")
    raise UnsoundTreeError(*fault or (NO_ANALYSIS, _what_is_missing(tiers)))


def _analyses(tiers: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    if "%trn" not in tiers:
        return _PARSED
    if "%xgrt" in tiers or "%grt" in tiers:
        # Here %gra belongs to %mor, whose tags may differ from those of %trn.
        return _CORRECTED + _PARSED + _DISAMBIGUATED
    return _DISAMBIGUATED + _PARSED


def _what_is_missing(tiers: Mapping[str, str]) -> str:
    if not tiers.keys().isdisjoint(("%mor", "%xmor", "%umor", "%trn")):
        return "it has %mor but no %gra tier; " + _ADVICE.format("%gra", " or CLAN's MEGRASP")
    return "it needs a %mor and a %gra tier; " + _ADVICE.format("them", "")


def _tokens(speech: Speech, morphology: str, grammar: str, is_english: bool) -> tuple[Token, ...]:
    items = morphology.split()
    is_terminated = bool(items) and "|" not in items[-1] and is_punctuation(items[-1])
    if is_terminated:
        items.pop()
    read = list(map(read_item, items))
    analysed = [item for item in read if item.is_heard]
    words, heard = None, speech.heard
    if speech.marked or len(heard) != len(analysed):
        words = analysed_words(speech.words, analysed)
        heard = ["" if word.status is Status.OMITTED else word.text for word in words]
    if len(heard) < len(read):
        remaining = iter(heard)
        heard = [next(remaining) if item.is_heard else "" for item in read]
    pieces = list(chain.from_iterable(map(_pieces, heard, items, repeat(is_english))))
    tokens = tuple(map(_token, pieces, read_links(grammar, len(pieces), is_terminated)))
    if words is None or len(words) == len(speech.heard):
        return tokens
    return without_retraced(tokens, words, list(_places(read)))


@cached(2**14)
def _pieces(word: str, item: str, is_english: bool) -> tuple[_Piece, ...]:
    """Share a word among the morphemes that analyse it."""
    morphemes = read_item(item).morphemes
    parts = iter(split_clitics(word, sum(each.is_heard for each in morphemes) or 1, is_english))
    pieces = []
    for tag, lemma, inflection, is_heard in morphemes:
        part = intern(next(parts)) if is_heard else ""
        # `L2|xxx` stands for any foreign word, and different words must not share a meaning.
        pieces.append((part, tag, part if part and lemma in _PLACEHOLDERS else lemma, inflection))
    return tuple(pieces)


@cached(2**14)
def _token(piece: _Piece, link: Link) -> Token:
    """Equal tokens are one object, which saves both time and memory."""
    return Token(*piece, *link)


def _places(items: Sequence[Item]) -> Iterator[range]:
    """Those of each word's tokens, counting from 1."""
    start = 1
    for morphemes, is_heard in items:
        if is_heard:
            yield range(start, start + len(morphemes))
        start += len(morphemes)
