"""Arbitrary and damaged texts. ACQSIM_FUZZ=5000 tries that many for each property."""

import os
import re

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from acqsim.corpus.sources import Text
from acqsim.support.errors import AcqsimError

fuzz = settings(
    max_examples=int(os.environ.get("ACQSIM_FUZZ", "20")), suppress_health_check=list(HealthCheck)
)

_AWKWARD = [
    *"()[]<>{}|,.:;=&-+~$#@*%_?!\"'\\/ \t\n\r0\0\x15\x1b\xa0\u2028\ufeffİß²٣∩∪",
    *("", "-1", "9" * 25, "9" * 5000, "1e999", "nan", "$0", "$9", "and", "lambda", "//", "\n\n"),
    *("(" * 300, "f(" * 70, "~nobody/x"),
]


@st.composite
def damaged(draw, *samples):
    """One of `samples`, with some of its tokens or lines dropped, changed, repeated or swapped."""
    text = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 3))):
        unit = draw(st.sampled_from([r"\w+|\W", r"\w+|\W", r"\S+|\s", r".*\n|.+"]))
        parts = re.findall(unit, text) or [""]
        here, there = (draw(st.integers(0, len(parts) - 1)) for _ in range(2))
        new = draw(st.sampled_from(_AWKWARD) | st.just(parts[there]) | st.text(max_size=2))
        match draw(st.sampled_from(["drop", "change", "insert", "swap"])):
            case "drop":
                del parts[here]
            case "change":
                parts[here] = new
            case "insert":
                parts.insert(here, new)
            case "swap":
                parts[here], parts[there] = parts[there], parts[here]
        text = "".join(parts)
    return text


def like(*samples):
    """Mostly damaged samples, since arbitrary text seldom gets past the first token."""
    return st.integers(0, 9).flatmap(lambda n: st.text() if n == 9 else damaged(*samples))


def as_file(text):
    return Text("sample", "sample", text.encode())


def attempt(read, *arguments):
    """The result, or None after an error that says something. Any other error fails the test."""
    try:
        return read(*arguments)
    except AcqsimError as error:
        assert str(error).strip()
        return None
