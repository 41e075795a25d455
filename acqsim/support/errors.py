"""Errors that a user can mend. The command line prints them without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches

_EXCERPT_RADIUS = 70


class AcqsimError(Exception):
    """A mistake in the input or the settings, with a message that says how to mend it.

    >>> try:
    ...     acqsim.make_learner("onlin")
    ... except acqsim.AcqsimError as error:
    ...     print(error)
    unknown learner 'onlin'...
    """


class InputError(AcqsimError):
    """A fault in some text, shown with its file, its line and a caret where they are known."""

    def __init__(
        self,
        problem: str,
        file: str | None = None,
        line: int | None = None,
        text: str | None = None,
        column: int = 0,
    ) -> None:
        super().__init__(problem, file, line, text, column)
        self.problem, self.file, self.line = problem, file, line
        self.text, self.column = text, column

    def located(self, file: str, line: int, text: str, offset: int) -> "InputError":
        """The same fault, for a snippet that starts `offset` characters into the line `text`."""
        return type(self)(self.problem, file, line, text, self.column + offset)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        message = f"{place}: {self.problem}" if place else self.problem
        if self.text is None:
            return message
        start = max(0, self.column - _EXCERPT_RADIUS)
        excerpt = self.text[start : self.column + _EXCERPT_RADIUS]
        shown = "".join(char if char.isprintable() else " " for char in excerpt)
        return f"{message}\n  {shown}\n  {' ' * (self.column - start)}^"


class LimitError(InputError):
    """Well-formed input that is beyond a stated limit."""


ONE_CHILD = (
    "This command takes one child, or all to pool them. For a curve of each child, use: "
    "acqsim experiment languages --corpus PATH --child each --out DIR"
)


def unknown(kind: str, name: str, known: Iterable[str]) -> AcqsimError:
    """The error for a name that is not among `known`, with the likeliest correction."""
    choices = list(known)
    message = f"unknown {kind} {name!r}."
    if close := get_close_matches(str(name), choices, n=1):
        message += f" Did you mean {close[0]!r}?"
    if 0 < len(choices) <= 40:
        message += f" Choose from: {', '.join(choices)}."
    return AcqsimError(message)


def newer_format(found: int, known: int) -> str:
    """What to say of a stored file that a later release wrote."""
    return (
        f"it has format {found}, from a newer acqsim; this one reads up to format {known}. "
        "Upgrade acqsim."
    )


def missing_extra(purpose: str, extra: str) -> AcqsimError:
    """The error for an optional dependency that is not installed."""
    # pip reads the extras of the installed acqsim, however it was installed.
    command = f'python -m pip install "acqsim[{extra}]"'
    return AcqsimError(f"{purpose} needs the {extra} extra. Install it with: {command}")
