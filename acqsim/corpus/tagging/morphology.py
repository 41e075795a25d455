"""Keeping a %mor tier, where a tagger has had to add only the tree.

`%mor` decides each word's tag, lemma and inflection. If its tag set is not the tagger's, it gives
only the lemmas of plain nouns and verbs.
"""

from collections.abc import Sequence
from dataclasses import replace

from acqsim.converter.tag_sets import tag_set_of
from acqsim.converter.trees import Token
from acqsim.corpus.readers.chat.morphology import Morpheme, read_item
from acqsim.corpus.readers.tree_checks import UnsoundTreeError


def with_morphology(tokens: Sequence[Token], words: Sequence[str], tier: str) -> tuple[Token, ...]:
    """The tier decides for each word that it cuts as the tagger does.

    Tags of another set than the tagger's would not fit its tree, so such a tier gives only lemmas.
    """
    try:
        items = [item for item in map(read_item, tier.split()) if item.is_heard]
    except UnsoundTreeError:
        return tuple(tokens)
    if len(items) != len(words):
        return tuple(tokens)
    morphemes = [[each for each in item.morphemes if each.is_heard] for item in items]
    given = [Token("", *each[:3], 0, "") for own in morphemes for each in own]
    is_alike = tag_set_of(given) is tag_set_of(tokens)
    kept, end = list(tokens), 0
    for word, own in zip(words, morphemes, strict=True):
        start, letters = end, _letters(word)
        while end < len(tokens) and (letters > 0 or not tokens[end].word):
            letters, end = letters - _letters(tokens[end].word), end + 1
        if end - start == len(own):
            kept[start:end] = map(_overlaid, tokens[start:end], own, [is_alike] * len(own))
    return tuple(kept)


def _overlaid(token: Token, morpheme: Morpheme, is_alike: bool) -> Token:
    tag, lemma, inflection, _ = morpheme
    if is_alike:
        return replace(token, tag=tag, lemma=lemma, inflection=inflection, fine_tag="")
    # MOR takes compounds and derived words apart, and gives a clitic the lemma of its full form.
    is_plain = (
        token.tag.upper() in ("NOUN", "VERB") and lemma.isalpha() and "-" not in inflection[1:]
    )
    return (
        replace(token, lemma=lemma)
        if is_plain and inflection[1:2].upper() == inflection[1:2]
        else token
    )


def _letters(word: str) -> int:
    return sum(map(str.isalnum, word))
