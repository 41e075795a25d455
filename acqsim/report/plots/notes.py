"""What drawing code knows of a mark that its data table could not read from the figure."""

from collections.abc import Iterable
from typing import Any
from weakref import WeakKeyDictionary

from matplotlib.artist import Artist

_NOTES: WeakKeyDictionary[Artist, dict[str, Any]] = WeakKeyDictionary()


def note(artists: Artist | Iterable[Artist], **columns: Any) -> None:
    """Give columns of the table, each as one value or as one for each point.

    `x` or `y` is the true value of a point that was moved so as not to hide another.
    An Axes takes `panel`, its name.
    """
    for artist in [artists] if isinstance(artists, Artist) else artists:
        _NOTES.setdefault(artist, {}).update(columns)


def leave_out(artists: Artist | Iterable[Artist]) -> None:
    """For a guide to the eye, or a mark that repeats another."""
    note(artists, left_out=True)


def notes_on(artist: Artist) -> dict[str, Any]:
    return _NOTES.get(artist, {})
