"""One table that tags the words of adults, child and learner alike.

A learner's utterance has no tags, and a tagger reads a child's errors as if they were right. So
every speaker's words get the tags that they most often have in the adults' speech.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from acqsim.converter.nodes import Kind
from acqsim.corpus.tagged_speech import TaggedSpeech, TaggedWord
from acqsim.learners.protocol import GAP, Words

QUESTION = "?"
_FUNCTION_KINDS = frozenset(
    {Kind.PREPOSITION, Kind.AUXILIARY, Kind.COPULA, Kind.PARTICLE, Kind.GENITIVE, Kind.QUESTION}
)
_INFLECTING_KINDS = frozenset({Kind.NOUN, Kind.VERB, Kind.ADJECTIVE})
_FEWEST_IN_CONTEXT = 3
_SHORTEST_STEM = 2
Key = TypeVar("Key", bound=Hashable)


class WordTable:
    def __init__(self, speech: TaggedSpeech) -> None:
        of_child = _commonest((tag.word, tag) for each in speech.child for tag in each.tags)
        self._alone = of_child | _commonest((t.word, t) for tags in speech.adults for t in tags)
        in_context = (
            pair
            for tags in speech.adults
            for pair in zip(self._contexts([tag.word for tag in tags]), tags, strict=True)
        )
        self._in_context = _commonest(in_context, _FEWEST_IN_CONTEXT)

    def tags(self, words: Words) -> list[TaggedWord]:
        """Neither a gap nor `?` is a word. The classes beside a word tell its readings apart."""
        said = [word for word in words if word not in (GAP, QUESTION)]
        found = [
            self._in_context.get(context) or self._usual(word)
            for word, context in zip(said, self._contexts(said), strict=True)
        ]
        # An inflection that cannot be heard, like the past of `put`, is not counted.
        return [tag._replace(ending="") if tag.word == tag.stem else tag for tag in found]

    def is_function_word(self, word: str) -> bool:
        usual = self._usual(word)
        return usual.kind in _FUNCTION_KINDS or usual.word_class == "det"

    def _usual(self, word: str) -> TaggedWord:
        return self._alone.get(word) or TaggedWord(word, Kind.UNKNOWN, "", word, "")

    def _contexts(self, words: Sequence[str]) -> list[tuple[str, str, str]]:
        classes = ["", *(self._usual(word).word_class for word in words), ""]
        return [(classes[place], word, classes[place + 2]) for place, word in enumerate(words)]


def morphemes_in(tag: TaggedWord) -> int:
    """Two for a stem with an affix. As in Brown's rules, an irregular form like `went` is one."""
    is_longer = tag.kind in _INFLECTING_KINDS and len(tag.word) > len(tag.stem)
    # An affix may change the stem's last letter, as in `making`.
    kept = tag.stem[: max(_SHORTEST_STEM, len(tag.stem) - 1)]
    return 2 if is_longer and (tag.ending or tag.is_inflected) and kept in tag.word else 1


def _commonest(uses: Iterable[tuple[Key, TaggedWord]], fewest: int = 1) -> dict[Key, TaggedWord]:
    counts: defaultdict[Key, Counter[TaggedWord]] = defaultdict(Counter)
    for key, tag in uses:
        counts[key][tag] += 1
    return {key: own.most_common(1)[0][0] for key, own in counts.items() if own.total() >= fewest}
