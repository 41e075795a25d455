"""A list of values for a setting makes a condition for each, and several lists cross.

No setting's single value is a list (learners/settings.py), so a list can mean nothing else.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict
from itertools import product
from math import prod
from typing import Any, NamedTuple, get_type_hints

import numpy as np
import pandas as pd

from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import settings_by_learner
from acqsim.simulation.conditions import value_text
from acqsim.support.errors import AcqsimError

Changes = Mapping[str, object]
NP_LIST = "np_list"
"""Set to false in a variant, it withholds the split's NP list."""
_MOST_CONDITIONS = 10_000
_PART_OF_A_NUMBER = re.compile(r"\d,0\d")


class Point(NamedTuple):
    """One learner at one combination of the listed values."""

    settings: dict[str, Any]
    np_list: bool
    swept: tuple[tuple[str, Any], ...]


def is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence | pd.Series) and not isinstance(value, str | bytes)


def with_commas_as_lists(changes: Changes, learners: Mapping[str, Recipe]) -> dict[str, object]:
    """`--set beam=3,6` is a list, unless the setting is free text, which may hold a comma."""
    found = dict(changes)
    for written, value in changes.items():
        if not isinstance(value, str) or "," not in value:
            continue
        owner, _, setting = written.rpartition(".")
        takers = [its.defaults for name, its in learners.items() if owner in ("", name)]
        if any(get_type_hints(type(each)).get(setting) is str for each in takers):
            continue
        if _PART_OF_A_NUMBER.search(value):
            raise AcqsimError(
                f"in {written}={value}, commas part the values of a sweep; "
                "write one number without them, as in 4000 or 0.05"
            )
        found[written] = [item.strip() for item in value.strip("[] ").split(",")]
    return found


def points(
    learner: str, everyone: Mapping[str, Recipe], changes: Changes, named: Collection[str] = ()
) -> list[Point]:
    """A learner that none of the lists applies to has one point.

    Changes that are `named` count as swept even if they have one value.
    """
    values = {written: _values(written, value) for written, value in changes.items()}
    # This finds unknown names, which is a matter of all the learners.
    settings_by_learner(everyone, {key: its[0] for key, its in values.items() if key != NP_LIST})
    own = _applying_to(learner, everyone[learner], changes)
    swept = [name for name, written in own.items() if is_list(changes[written]) or written in named]
    if (count := prod(len(values[written]) for written in own.values())) > _MOST_CONDITIONS:
        raise AcqsimError(
            f"the lists of {', '.join(swept)} make {count:,} conditions; "
            f"the most is {_MOST_CONDITIONS:,}"
        )
    found = []
    for combination in product(*(values[written] for written in own.values())):
        chosen = dict(zip(own, combination, strict=True))
        np_list = chosen.pop(NP_LIST, True)
        if not isinstance(np_list, bool):
            raise AcqsimError(f"{NP_LIST!r} takes true or false, not {np_list!r}")
        settings = settings_by_learner({learner: everyone[learner]}, chosen)[learner]
        # As the learner has them, so that 1, 1.0 and "1" are one value with one name.
        found.append(Point(settings, np_list, tuple((n, settings.get(n, np_list)) for n in swept)))
    for name in swept:
        if len({value_text(dict(each.swept)[name]) for each in found}) < len(values[own[name]]):
            raise AcqsimError(f"{own[name]!r} lists a value twice: {changes[own[name]]}")
    return found


def _values(written: str, value: Any) -> list[object]:
    if not is_list(value):
        return [value]
    if not len(value):
        raise AcqsimError(f"{written!r} has an empty list; give it one value or more")
    for each in value:
        if is_list(each) or isinstance(each, Mapping):
            raise AcqsimError(f"the list of {written!r} must hold single values, not {each!r}")
    return list(value)


def _applying_to(learner: str, its: Recipe, changes: Changes) -> dict[str, str]:
    """Each setting of the learner that is changed, as it is written. `paper.beam` beats `beam`."""
    own: dict[str, str] = {}
    for written in changes:
        owner, _, setting = written.rpartition(".")
        has_it = written == NP_LIST or setting in asdict(its.defaults)
        if has_it and (owner == learner or not (owner or setting in own)):
            own[setting] = written
    return own
