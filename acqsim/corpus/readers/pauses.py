"""Noting the words that punctuation sets apart, which is all that is kept of where words stand."""

from dataclasses import replace
from itertools import groupby

from acqsim.converter.trees import Token

_PAUSE_TAGS = frozenset({"cm", "beg", "end"})
_PAUSES = frozenset(",;:!?.…„‡、，،")


def with_pauses(tokens: tuple[Token, ...]) -> tuple[Token, ...]:
    """In `no, it is mine`, the first word stands alone."""
    if not any(map(_is_pause, tokens)):
        return tokens
    marked: list[Token] = []
    for is_pause, group in groupby(tokens, _is_pause):
        stretch = list(group)
        # `no no` is one word said twice.
        is_alone = not is_pause and len({token.lemma for token in stretch if token.word}) == 1
        marked += [replace(token, stands_alone=True) if is_alone else token for token in stretch]
    return tuple(marked)


def _is_pause(token: Token) -> bool:
    return not token.word and (token.tag in _PAUSE_TAGS or token.lemma in _PAUSES)
