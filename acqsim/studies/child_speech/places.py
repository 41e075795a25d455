"""The places that need a morpheme, and how many of them have it.

A learner says an adult's meaning, so the adult's words show its places. Nobody wrote down what
the child meant, so its places are estimated: they are the uses to be expected from an adult who
said the same stems in the same order.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit

from acqsim.studies.child_speech.reading import Reading, Use

Floats = NDArray[np.float64]
Cue = tuple[object, ...]
_PENALTY = 0.1
"""On the squares of the weights. It is weak, so that `go` is not expected to take `-ed`."""
_MOST_STEPS = 150
_EDGE = ("", "")


def known_places(adult: Reading, said: Reading) -> Iterator[tuple[str, bool]]:
    """Each morpheme that `said` needs, and whether it has it.

    As for a child, a place exists only if the word that the morpheme goes with was said.
    One form of a function word may stand for another: `you 're going ?` does not omit `are`.
    """
    stems, unused = {tag.stem for tag in said.skeleton}, list(said.uses)
    for use in adult.uses:
        if not adult.skeleton or (host := _host(adult, use)) not in stems:
            continue
        alike = (
            each
            for each in unused
            if (each.morpheme == use.morpheme or each.family == use.family)
            and (use.is_free or _host(said, each) == host)
        )
        if found := next(alike, None):
            unused.remove(found)
        yield use.morpheme, found is not None


def _host(reading: Reading, use: Use) -> str:
    """A function word at the end goes with the word before it."""
    return reading.skeleton[min(use.place, len(reading.skeleton) - 1)].stem


class ExpectedPlaces:
    """For each morpheme, a logistic regression on the adults' skeletons says where it belongs."""

    def __init__(self, adults: Sequence[Reading], morphemes: Sequence[str]) -> None:
        self._columns: dict[Cue, int] = {}
        rows: dict[tuple[Cue, ...], int] = {}
        every, filled = list[int](), defaultdict[str, list[int]](list)
        for reading in adults:
            own = [rows.setdefault(cues, len(rows)) for cues in _slots(reading)]
            every += own
            for morpheme, place in _filled(reading):
                filled[morpheme].append(own[place])
        for cues in rows:
            for cue in cues:
                self._columns.setdefault(cue, len(self._columns))

        def tally(found: list[int]) -> Floats:
            return np.bincount(np.array(found, int), minlength=len(rows)).astype(float)

        table, totals = self._table(list(rows)), tally(every)
        self._weights = {
            name: _fitted(table, tally(filled[name]), totals) for name in morphemes if filled[name]
        }

    def count(self, readings: Sequence[Reading]) -> dict[str, tuple[float, int]]:
        """For each morpheme, the places expected in these utterances, and its uses in them."""
        table = self._table([cues for each in readings for cues in _slots(each)])
        used = Counter(morpheme for each in readings for morpheme, _ in _filled(each))
        return {
            name: (float(expit(table @ weights).sum()), used[name])
            for name, weights in self._weights.items()
        }

    def _table(self, slots: Sequence[tuple[Cue, ...]]) -> csr_array:
        rows = [[self._columns[cue] for cue in cues if cue in self._columns] for cues in slots]
        columns = np.array([column for row in rows for column in row], int)
        starts = np.cumsum([0, *map(len, rows)])
        shape = len(rows), len(self._columns)
        return csr_array((np.ones(len(columns)), columns, starts), shape=shape)


def _filled(reading: Reading) -> set[tuple[str, int]]:
    return {(use.morpheme, use.place) for use in reading.uses if reading.skeleton}


def _slots(reading: Reading) -> list[tuple[Cue, ...]]:
    """The cues at each word of the skeleton, and at its end. None shows an inflection."""
    if not reading.skeleton:
        return []
    words = [_EDGE, _EDGE, *((tag.stem, str(tag.kind)) for tag in reading.skeleton), _EDGE, _EDGE]
    return [
        (
            ("always",),
            ("kind", kind),
            ("stem", stem, kind),
            ("kinds", earlier[1], last_kind, kind),
            ("after", last_stem, kind),
            ("early after", earlier == _EDGE, last_stem),
            ("before", kind, following[1]),
            ("asked", reading.is_question, last_kind, kind),
        )
        for earlier, (last_stem, last_kind), (stem, kind), following in zip(
            words, words[1:], words[2:], words[3:], strict=False
        )
    ]


def _fitted(table: csr_array, filled: Floats, totals: Floats) -> Floats:
    # Cues differ ten-thousandfold in frequency, which would stall the search if not scaled away.
    scale = 1 / np.sqrt(table.T @ (filled + totals * filled.sum() / totals.sum()) + 1)

    def loss(scaled: Floats) -> tuple[float, Floats]:
        weights = scaled * scale
        odds = table @ weights
        cost = totals @ np.logaddexp(0, odds) - filled @ odds + _PENALTY * weights @ weights
        slope = table.T @ (totals * expit(odds) - filled) + 2 * _PENALTY * weights
        return float(cost), slope * scale

    options = {"maxiter": _MOST_STEPS, "ftol": 1e-5}
    found = minimize(loss, np.zeros(len(scale)), jac=True, method="L-BFGS-B", options=options)
    return np.asarray(found.x * scale, float)
