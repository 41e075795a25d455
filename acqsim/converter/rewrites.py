"""Which of a language's rewrites gives a word another reading."""

from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from acqsim.converter.language import NEIGHBOURS, Language, Rewrite, straightened
from acqsim.converter.nodes import Node
from acqsim.converter.trees import Token
from acqsim.support.caches import cached


class Around(NamedTuple):
    """Of a word's head and dependents, the spellings that some rewrite of it asks about."""

    above: frozenset[str] = frozenset()
    below: frozenset[str] = frozenset()


NOTHING_AROUND = Around()


def around_of(place: int, tokens: tuple[Token, ...], wanted: tuple[str, ...]) -> Around:
    def spellings(words: Iterable[Token]) -> frozenset[str]:
        spelt = (each for token in words for each in (token.word, token.lemma))
        return frozenset(straightened(each.casefold()) for each in spelt).intersection(wanted)

    head = tokens[place - 1].head
    below = [token for token in tokens if token.head == place]
    return Around(spellings([tokens[head - 1]] if head else []), spellings(below))


def rewrite_of(
    node: Node, fine_tag: str, around: Around, language: Language
) -> tuple[Rewrite, tuple[str, ...]]:
    """The first that fits, or else one that changes nothing; and the neighbours that matter."""
    rewrites = _rewrites_for(node, fine_tag, language)
    if not rewrites:
        return Rewrite({}), ()
    wanted = {word for each in rewrites for key in NEIGHBOURS for word in each.when.get(key, ())}
    values = {"head": around.above, "with": around.below, "without": around.below}
    return next(iter(_fitting(rewrites, values)), Rewrite({})), tuple(wanted)


def _rewrites_for(node: Node, fine_tag: str, language: Language) -> list[Rewrite]:
    """Those that fit the word itself, whatever is around it."""
    rewrites = _rewrites_by_spelling(node.word, node.lemma, language)
    values = {
        "tag": {node.tag.casefold()},
        "relation": {node.label, node.label.partition(":")[0]},
        "fine_tag": {fine_tag.casefold(), *fine_tag.casefold().split("-")},
        "feature": {f"{name}={value}".casefold() for name, value in node.features.items()},
    }
    return _fitting(rewrites, values)


@cached(2**13)
def _rewrites_by_spelling(word: str, lemma: str, language: Language) -> list[Rewrite]:
    values = {"word": _with_endings(word), "lemma": _with_endings(lemma.casefold())}
    return _fitting(language.rewrites, values)


def _fitting(rewrites: Sequence[Rewrite], values: Mapping[str, AbstractSet[str]]) -> list[Rewrite]:
    """Those whose conditions hold, so far as `values` tell."""
    for key, own in values.items():
        rewrites = [
            each
            for each in rewrites
            if key not in each.when or each.when[key].isdisjoint(own) == (key == "without")
        ]
    return list(rewrites)


def _with_endings(spelling: str) -> set[str]:
    """A condition such as `*ing` fits any word that ends so."""
    return {spelling, *(f"*{spelling[start:]}" for start in range(len(spelling)))}
