"""Children's ages, in months."""

import re

_YEARS_MONTHS_DAYS = re.compile(r"([0-9]{1,3});([0-9]{0,2})(?:\.([0-9]{0,2}))?")
_MONTHS = re.compile(r"[0-9]{1,4}(\.[0-9]*)?")
DAYS_IN_MONTH = 365.25 / 12


def read_age(text: str) -> float | None:
    """An age as CHAT writes it: `1;06.15`, `1;6.` or `2;`."""
    match = _YEARS_MONTHS_DAYS.fullmatch(text)
    if match is None:
        return None
    years, months, days = (int(part or 0) for part in match.groups())
    return round(12 * years + months + days / DAYS_IN_MONTH, 2)


def read_months(text: str) -> float | None:
    """A number of months, or an age as CHAT writes it."""
    return round(float(text), 2) if _MONTHS.fullmatch(text) else read_age(text)
