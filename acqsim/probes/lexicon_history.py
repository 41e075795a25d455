"""The most probable meanings of every word heard, at a few times in a run."""

from collections import defaultdict
from typing import NamedTuple

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes.probe import Probe, Row

HISTORY_TABLE = "lexicon_history"
TIMES = 40
LEADING_MEANINGS = 3
SMALLEST = 0.01
"""The smallest probability, and the smallest change in one, that is worth a row."""
NO_MEANING = ""

_NEGLIGIBLE = 1e-4
_DECIMALS = 3


class _Listed(NamedTuple):
    exposures: int
    probabilities: dict[str, float]


class LexiconHistory:
    """Lists each word that was heard, or whose meanings moved, since it was last listed.

    A meaning is listed from when it first leads until it falls below `SMALLEST`, so that its
    fall is recorded too. The probe remembers what it has listed: make a new one for each run.
    """

    def __init__(self) -> None:
        self._listed: dict[str, _Listed] = {}
        self._texts: dict[Term, str] = {}

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        rows: list[Row] = []
        for word, exposures in learner.heard.items():
            before = self._listed.get(word, _Listed(0, {}))
            now = _worth_listing(self._by_text(learner.meanings_of(word)), before.probabilities)
            if exposures == before.exposures and not _moved(before.probabilities, now):
                continue
            self._listed[word] = _Listed(exposures, now)
            rows.extend(
                {"word": word, "meaning": meaning, "exposures": exposures, "probability": share}
                for meaning, share in (now or {NO_MEANING: 0.0}).items()
            )
        return rows

    def _by_text(self, meanings: dict[Term, float]) -> dict[str, float]:
        """Meanings that differ only in their types read alike, and are added up."""
        shares: defaultdict[str, float] = defaultdict(float)
        for meaning, probability in meanings.items():
            if probability >= _NEGLIGIBLE:
                if meaning not in self._texts:
                    self._texts[meaning] = readable(meaning)
                shares[self._texts[meaning]] += probability
        return {text: round(share, _DECIMALS) for text, share in shares.items()}


def history_probe(utterances: int) -> Probe:
    """A new `LexiconHistory`, called at up to `TIMES` steps of a run of this length.

    They are spaced on a log scale, since frequent words are learnt at the very start.
    """
    times = {round(utterances ** (step / (TIMES - 1))) for step in range(TIMES)}
    return Probe(LexiconHistory(), at=times)


def _worth_listing(shares: dict[str, float], before: dict[str, float]) -> dict[str, float]:
    leading = sorted(shares, key=lambda text: (-shares[text], text))[:LEADING_MEANINGS]
    chosen = leading[:1] + [text for text in leading if shares[text] >= SMALLEST]
    followed = [text for text, share in before.items() if share >= SMALLEST]
    return {text: shares.get(text, 0.0) for text in chosen + followed}


def _moved(before: dict[str, float], now: dict[str, float]) -> bool:
    return any(abs(share - before.get(text, 0.0)) >= SMALLEST for text, share in now.items())
