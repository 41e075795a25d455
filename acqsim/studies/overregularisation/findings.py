"""Whether each finding of Marcus et al. (1992) appears. Child and learners meet one criterion."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import gammaincc
from scipy.stats import spearmanr

YES, NO, UNTESTED = "yes", "no", "too few data"
ONSET = 0.01
"""The rate at which errors count as having begun."""
LOW = (0.001, 0.1)
RECOVERED, STRETCHES = 0.5, 4
SIGNIFICANT = 0.05
FEWEST_POINTS, FEWEST_WORDS = 3, 5

LOW_RATE = "low rate"
CRITERIA = {
    "correct period first": (
        f"The curve starts below {ONSET:.0%}, and later reaches it. At the later rate, so few "
        f"errors before then would have p < {SIGNIFICANT}."
    ),
    LOW_RATE: f"The rate over the whole corpus is from {LOW[0]:.1%} to {LOW[1]:.0%}.",
    "more errors on rarer words": (
        "Spearman's ρ between a word's rate and its frequency in the adults' speech is negative, "
        f"with one-sided p < {SIGNIFICANT}."
    ),
    "recovery": (
        f"Of {STRETCHES} successive stretches with equally many uses, the worst reaches "
        f"{ONSET:.0%}, and the last has {RECOVERED:.0%} of its rate or less."
    ),
}


class Finding(NamedTuple):
    appears: str
    value: float
    evidence: str


_UNTESTED = Finding(UNTESTED, float("nan"), "–")


def findings(curve: pd.DataFrame, words: pd.DataFrame) -> dict[str, Finding]:
    """`curve` has a rate for each point in time, and `words` one for each word."""
    found = correct_period(curve), low_rate(curve), frequency_effect(words), recovery(curve)
    return dict(zip(CRITERIA, found, strict=True))


def correct_period(curve: pd.DataFrame) -> Finding:
    """Its value is the utterances heard at the last point before the onset."""
    if len(curve) < FEWEST_POINTS:
        return _UNTESTED
    before = curve[curve["rate"].cummax() < ONSET]
    if len(before) == len(curve):
        return Finding(NO, float("nan"), f"never reaches {ONSET:.0%}")
    if before.empty:
        return Finding(NO, 0.0, f"starts at {curve['rate'].iloc[0]:.1%}")
    until, uses = before["utterance"].iloc[-1], before["correct"].sum()
    errors = before["overregularised"].sum()
    # Poisson's P(so few errors), in the form that also takes a learner's fractional counts.
    by_chance = gammaincc(errors + 1, (uses + errors) * _rate(curve.iloc[len(before) :]))
    count = f"{uses:,.0f} uses" if uses >= 2 else "under 2 uses"
    p = "p < 0.001" if by_chance < 0.001 else f"p = {by_chance:.3f}"
    evidence = f"{count} to utterance {until:,.0f}, {p}"
    return Finding(_verdict(by_chance < SIGNIFICANT), float(until), evidence)


def low_rate(curve: pd.DataFrame) -> Finding:
    if curve.empty:
        return _UNTESTED
    rate = _rate(curve)
    return Finding(_verdict(LOW[0] <= rate <= LOW[1]), rate, f"{rate:.2%}")


def frequency_effect(words: pd.DataFrame) -> Finding:
    if len(words) < FEWEST_WORDS or words["frequency"].nunique() == 1:
        return _UNTESTED
    if words["rate"].nunique() == 1:
        return Finding(NO, float("nan"), f"{words['rate'].iloc[0]:.0%} for every word")
    rho, p = spearmanr(words["frequency"], words["rate"], alternative="less")
    return Finding(_verdict(p < SIGNIFICANT), rho, f"ρ = {rho:.2f}, {len(words)} words")


def recovery(curve: pd.DataFrame) -> Finding:
    """Its value is the last rate as a share of the worst. Single points would peak by chance."""
    if len(curve) < FEWEST_POINTS:
        return _UNTESTED
    errors = np.cumsum([0, *curve["overregularised"]])
    uses = errors + np.cumsum([0, *curve["correct"]])
    ends = np.linspace(0, uses[-1], STRETCHES + 1)
    rates = np.diff(np.interp(ends, uses, errors)) / np.diff(ends)
    worst, last = rates.max(), rates[-1]
    return Finding(
        _verdict(worst >= ONSET and last <= RECOVERED * worst),
        last / worst if worst else float("nan"),
        f"worst {worst:.1%}, last {last:.1%}",
    )


def _rate(curve: pd.DataFrame) -> float:
    errors = curve["overregularised"].sum()
    return float(errors / (errors + curve["correct"].sum()))


def _verdict(appears: bool) -> str:
    return YES if appears else NO
