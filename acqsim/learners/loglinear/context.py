"""Features of the words around a lexical item. The thesis has none.

`before 6pm` is a time of arrival only if `arriving` came earlier, and no small item holds both.
"""

from itertools import repeat

from acqsim.ccg.charts.category_chart import Span
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import slots_of
from acqsim.logic.terms import Term
from acqsim.support.caches import cached


@cached(2**16)
def symbols_of(shell: Term, names: tuple[str, ...]) -> tuple[str, ...]:
    """An item's constants, with each name as its subtype, since most names are rare."""
    slots = zip(slots_of(shell), names, strict=True)
    return tuple(name if slot.type.arguments else name[name.rfind(":") :] for slot, name in slots)


class Context:
    def __init__(self, window: int) -> None:
        self._window = window
        self.weights: dict[str, dict[str, float]] = {}
        """For each symbol, the weight of each cue."""

    def cues(self, words: Words, span: Span) -> tuple[str, ...]:
        return _cues(words, span, self._window)

    def score(self, symbols: tuple[str, ...], cues: tuple[str, ...]) -> float:
        known = [self.weights[symbol] for symbol in symbols if symbol in self.weights]
        return sum([sum(map(weights.get, cues, repeat(0.0))) for weights in known])

    def update(self, symbol: str, cues: tuple[str, ...], step: float) -> None:
        weights = self.weights.setdefault(symbol, {})
        for cue in cues:
            weights[cue] = weights.get(cue, 0.0) + step


@cached(2**9)
def _cues(words: Words, span: Span, window: int) -> tuple[str, ...]:
    if not window:
        return ()
    start, end = span
    near = dict.fromkeys(words[max(0, start - window) : start])
    beside = f"after {''.join(words[start - 1 : start])}", f"before {''.join(words[end : end + 1])}"
    return *beside, *[f"near {word}" for word in near]
