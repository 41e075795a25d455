"""Learners share caches of forests and rules, so only one thread at a time may work in any."""

import os
import threading
from collections.abc import Callable
from functools import wraps
from types import FunctionType
from typing import Any

_turn = threading.RLock()


def _new_turn() -> None:
    """A forked process has none of the threads that may have held the lock."""
    global _turn
    _turn = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_new_turn)


def taking_turns(kind: type) -> None:
    """Make the constructor and each public method that a class defines wait for its turn."""
    for name, member in list(vars(kind).items()):
        if isinstance(member, FunctionType) and (name == "__init__" or not name.startswith("_")):
            setattr(kind, name, _in_turn(member))


def _in_turn(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def waiting(*arguments: Any, **named: Any) -> Any:
        with _turn:
            return method(*arguments, **named)

    return waiting
