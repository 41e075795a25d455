"""What the features of context see of a sentence."""

from collections.abc import Mapping

from acqsim.ccg.charts.category_chart import Span
from acqsim.learners.protocol import Words

_WINDOW = 4


class Sentence:
    def __init__(self, words: Words, sorts: Mapping[Span, list[str]], hints: list[str]) -> None:
        """`sorts` are those of the names that the NP list has for each span.

        `hints` are the constants that the words suggest, which are shared more widely than words.
        """
        self.words, self._classes = words, [*words, ""]
        """A word of a name is known by the sorts of the longest name that has it."""
        for start, end in sorted(sorts, key=lambda span: span[1] - span[0]):
            self._classes[start:end] = [":" + ":".join(sorts[start, end])] * (end - start)
        everything = [
            *self._classes[:-1],
            *[f"={hint}" for hint in hints if hint and ":" not in hint],
        ]
        self.anywhere = tuple(f"with {each}" for each in dict.fromkeys(everything))

    def beside(self, span: Span) -> tuple[str, ...]:
        return f"after {self._classes[span[0] - 1]}", f"before {self._classes[span[1]]}"

    def around(self, span: Span) -> tuple[str, ...]:
        """The neighbours, the two classes on either side, and the few words before."""
        start, end = span
        before = _without_runs(self._classes[:start])[-_WINDOW:]
        after = _without_runs(self._classes[end:])
        pairs = f"after both {' '.join(before[-2:])}", f"before both {' '.join(after[:2])}"
        return *self.beside(span), *pairs, *[f"near {each}" for each in dict.fromkeys(before)]


def _without_runs(classes: list[str]) -> list[str]:
    return [each for place, each in enumerate(classes) if not place or each != classes[place - 1]]
