"""How to make a learner afresh for each run, from whatever a user gives."""

import dataclasses
import inspect
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from pkgutil import resolve_name
from typing import Any, NamedTuple, get_type_hints

from acqsim.learners.protocol import Learner, Snapshot
from acqsim.learners.settings import changed
from acqsim.support.errors import AcqsimError


@dataclasses.dataclass(frozen=True)
class NoSettings:
    pass


class Recipe(NamedTuple):
    build: type[Learner]
    defaults: Any
    start: Snapshot | None = None
    """What it knows from the start, if it is a copy of a learner that exists."""

    def settings(self, changes: Mapping[str, object]) -> Any:
        settings = changed(self.defaults, changes)
        if self.start and self.start.utterances and settings != changed(self.defaults, {}):
            raise AcqsimError("a trained learner keeps its settings; they cannot be changed")
        return settings

    def make(self, name: str, changes: Mapping[str, object]) -> Learner:
        learner = self.build(name, self.settings(changes))
        if not hasattr(learner, "heard"):
            raise AcqsimError(f"{name}: its __init__ must call super().__init__(name, settings)")
        if self.start and (self.start.utterances or learner.settings == self.defaults):
            return deepcopy(self.start).into(learner)
        return learner


class ShippedRecipes(Mapping[str, Recipe]):
    """Each learner is imported only when it is named, since all together take seconds."""

    def __init__(self, places: Mapping[str, tuple[str, str]]) -> None:
        """`places` gives each one's class and settings, as MODULE:NAME within this package."""
        self._places = places

    def __getitem__(self, name: str) -> Recipe:
        build, defaults = (resolve_name(f"{__package__}.{place}") for place in self._places[name])
        return Recipe(build, defaults() if isinstance(defaults, type) else defaults)

    def __contains__(self, name: object) -> bool:
        return name in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


def as_recipe(name: str, given: object, shipped: Iterable[Recipe]) -> Recipe:
    if isinstance(given, Recipe):
        return given
    if isinstance(given, Learner):
        settings = NoSettings() if given.settings is None else given.settings
        return Recipe(type(given), _checked(name, settings), deepcopy(Snapshot.of(given)))
    if not isinstance(given, type) or not issubclass(given, Learner):
        raise AcqsimError(f"the learner {name} must be a subclass of acqsim.extend.Learner")
    if inspect.isabstract(given):
        missing = ", ".join(sorted(given.__abstractmethods__))
        raise AcqsimError(f"the learner {name} still lacks these methods: {missing}")
    try:
        inspect.signature(given).bind(name, None)
    except TypeError:
        raise AcqsimError(f"the learner {name} must be built as Class(name, settings)") from None
    return Recipe(given, _checked(name, _defaults_of(given, shipped)))


def _defaults_of(kind: type[Learner], shipped: Iterable[Recipe]) -> object:
    """Its `defaults`; else those of the settings that it is annotated with, or that it inherits."""
    inherited = next((r.defaults for r in shipped if issubclass(kind, r.build)), NoSettings())
    declared = kind.defaults or _annotated_settings(kind) or inherited
    if not isinstance(declared, type):
        return declared
    if kind.defaults is None and isinstance(inherited, declared):
        return inherited
    try:
        return declared()
    except TypeError as error:
        raise AcqsimError(f"every setting of {kind.__name__} needs a default: {error}") from None


def _annotated_settings(kind: type[Learner]) -> object:
    try:
        hints = [get_type_hints(each).get("settings") for each in (kind.__init__, kind)]
    except NameError:
        return None
    return next(filter(dataclasses.is_dataclass, hints), None)


def _checked(name: str, settings: object) -> object:
    if not dataclasses.is_dataclass(settings):
        raise AcqsimError(f"the settings of {name} must be a dataclass, not {settings!r}")
    return settings
