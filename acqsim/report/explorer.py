"""The part of a report in which the reader picks any word and sees its meanings over time."""

import json
from collections.abc import Sequence
from typing import Any

import pandas as pd

from acqsim.probes.lexicon_history import HISTORY_TABLE, LEADING_MEANINGS, NO_MEANING, SMALLEST
from acqsim.report.page import ExplorerSection, Section
from acqsim.simulation.conditions import FACTORS, PART
from acqsim.simulation.results import Results

MOST_BYTES = 2_500_000
_MOST_CURVES = 6
_ALWAYS_NAMED = ("learner", "candidates")
_SCALE = 1000  # probabilities travel as whole numbers, which are shorter

Condition = dict[str, Any]


def explorer_sections(results: Results) -> list[Section]:
    """One section, or none if `results` has no history of the lexicon."""
    if HISTORY_TABLE not in results or (table := results[HISTORY_TABLE]).empty:
        return []
    caption = (
        "Pick any word that the learner heard. Each curve is the probability of one meaning given "
        f"the word, from when it is first among the {LEADING_MEANINGS} most probable. The "
        f"{_MOST_CURVES} that matter most are drawn, and changes below {SMALLEST} are left out. "
        "The lexicon is sampled on a log scale, and a marker says that the word was heard since "
        "the step before. A word's first meanings start from 0, at the step before it was heard. "
    )
    if "seed" in table:
        seed = table["seed"].iloc[0]
        table = table[table["seed"] == seed]
        caption += f"These are single runs, with seed {seed}. "
    factors = [
        name
        for name in (*PART, *FACTORS)
        if name in table and (name in _ALWAYS_NAMED or table[name].nunique(dropna=False) > 1)
    ]
    runs = {
        tuple(map(str, levels)): rows
        for levels, rows in table.groupby(factors, sort=False, observed=True, dropna=False)
    }
    data = _within_budget(runs)
    if (kept := len(data["conditions"])) < len(runs):
        caption += f"To keep this page small, it holds {kept} of the {len(runs)} conditions. "
    caption += f"{HISTORY_TABLE}.csv has all the data."
    return [
        ExplorerSection(
            "Any word's meanings", caption, data | {"factors": factors, "scale": _SCALE}
        )
    ]


def _within_budget(runs: dict[tuple[str, ...], pd.DataFrame]) -> dict[str, Any]:
    """As many conditions as fit in `MOST_BYTES`, and at least one, with the meanings they use."""
    numbers: dict[str, int] = {}
    kept: dict[tuple[str, ...], Condition] = {}
    size = 0
    for levels in _most_varied_first(list(runs)):
        extended = dict(numbers)
        condition = _condition(runs[levels], extended)
        size += _bytes([condition, list(extended)[len(numbers) :]])
        if kept and size > MOST_BYTES:
            break
        kept[levels], numbers = condition | {"levels": levels}, extended
    return {"meanings": list(numbers), "conditions": [kept[key] for key in runs if key in kept]}


def _most_varied_first(conditions: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """The first condition, then those one factor from it, taking the factors in turn; and so on."""
    levels = [list(dict.fromkeys(column)) for column in zip(*conditions, strict=True)]

    def distance(condition: tuple[str, ...]) -> tuple[int, int]:
        steps = [known.index(level) for known, level in zip(levels, condition, strict=True)]
        return sum(step > 0 for step in steps), sum(steps)

    return sorted(conditions, key=distance)


def _condition(rows: pd.DataFrame, numbers: dict[str, int]) -> Condition:
    """Each word, most frequent first, as [word, steps, exposures, curves].

    `steps` index `times`, and say when the word was listed. A curve is the number of its meaning,
    which is added to `numbers`, then its heights at the word's last so many steps.
    """
    times = sorted({0, *rows["utterance"].tolist()})
    step_of = {time: step for step, time in enumerate(times)}
    heard: dict[str, dict[int, int]] = {}
    heights: dict[str, dict[str, dict[int, int]]] = {}
    ordered = rows.sort_values("utterance", kind="stable")
    columns = ("utterance", "word", "meaning", "exposures", "probability")
    for time, word, meaning, exposures, probability in zip(
        *(ordered[name].tolist() for name in columns), strict=True
    ):
        heard.setdefault(word, {})[step_of[time]] = exposures
        curves = heights.setdefault(word, {})
        if meaning != NO_MEANING:
            curves.setdefault(meaning, {})[step_of[time]] = round(probability * _SCALE)
    words = []
    for word in sorted(heard, key=lambda word: -max(heard[word].values())):
        steps = list(heard[word])
        packed = [
            [
                numbers.setdefault(meaning, len(numbers)),
                *(curve.get(step, 0) for step in steps[steps.index(min(curve)) :]),
            ]
            for meaning, curve in _main_curves(heights[word], steps[-1])
        ]
        words.append([word, steps, list(heard[word].values()), packed])
    return {"times": times, "words": words}


def _main_curves(curves: dict[str, dict[int, int]], last: int) -> list[tuple[str, dict[int, int]]]:
    """The final leaders, then the meanings that rose highest on the way."""
    by_end = sorted(curves, key=lambda meaning: -curves[meaning].get(last, 0))
    leaders = [meaning for meaning in by_end[:LEADING_MEANINGS] if curves[meaning].get(last)]
    by_peak = sorted(curves, key=lambda meaning: -max(curves[meaning].values()))
    chosen = list(dict.fromkeys(leaders + by_peak))[:_MOST_CURVES]
    return [(meaning, curves[meaning]) for meaning in by_end if meaning in chosen]


def _bytes(value: object) -> int:
    text = json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    return len(text.encode("utf-8", "backslashreplace"))
