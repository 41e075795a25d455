"""A stand-in for StrEnum, whose members Python 3.11 takes eight times as long to look up.

Converting one utterance looks up about a thousand.
"""

from typing import Any, ClassVar, Self


class Member(str):
    """Each name that a subclass annotates is a member, whose text is that name in lower case."""

    __slots__ = ()
    _members: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        cls._members = {}
        for name in cls.__annotations__:
            cls._members[name.lower()] = member = str.__new__(cls, name.lower())
            setattr(cls, name, member)

    def __new__(cls, text: str) -> Self:
        """The member with this text, so that even a copy is the same object."""
        if text not in cls._members:
            raise ValueError(f"{text!r} is not a valid {cls.__name__}")
        return cls._members[text]  # type: ignore[no-any-return]

    @classmethod
    def members(cls) -> list[Self]:
        return list(cls._members.values())
