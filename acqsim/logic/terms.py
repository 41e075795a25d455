"""Typed lambda terms in β-normal, η-long form.

Variables are de Bruijn indices, conjuncts are sorted and terms are interned. So two terms that
differ only in variable names or conjunct order are the same object. Build terms with the
lower-case functions here, never with the classes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from threading import RLock
from typing import Any, TypeVar, final
from weakref import ref

from acqsim.logic.types import EVENT, TRUTH, Type, function
from acqsim.support import markup

# Type shifters keep noisy forms well typed. Corpus notations leave them unwritten.
TO_ENTITY = "∩"
"""Turns a property into an entity: the bare noun in have(you, λx.pudding(x))."""
TO_PREDICATE = "∪"
"""Lets a variable be a predicate though its type says otherwise: x in λx.λe.x(that, e)."""

_SIGNS = {"and": " ∧ ", "or": " ∨ "}


class _Entry(ref[Any]):
    """A weak reference that knows its key. A WeakValueDictionary takes twice as long."""

    __slots__ = ("key",)
    key: tuple[Any, ...]


_interned: dict[tuple[Any, ...], _Entry] = {}


_interning = RLock()
_Made = TypeVar("_Made", bound="Term")


def _intern(key: tuple[Any, ...], term: _Made) -> _Made:
    """The term, now that it is whole; or the equal one that another thread has made meanwhile."""
    with _interning:
        if (entry := _interned.get(key)) and (earlier := entry()) is not None:
            return earlier  # type: ignore[no-any-return]
        entry = _interned[key] = _Entry(term, _forget)
        entry.key = key
    return term


# These are bound here because terms still die while the interpreter shuts down.
def _forget(
    entry: _Entry, interned: dict[tuple[Any, ...], _Entry] = _interned, lock: RLock = _interning
) -> None:
    with lock:
        if interned.get(entry.key) is entry:
            del interned[entry.key]


class Term:
    """A logical form, or a part of one. Immutable."""

    __slots__ = ("__weakref__", "_order", "children", "free", "type")
    type: Type
    children: tuple[Term, ...]
    free: int
    """Bit i is set if the variable with index i occurs free."""
    _order: tuple[str, str] | None

    def _start(self, type: Type, children: tuple[Term, ...], free: int) -> None:
        self.type, self.children, self.free, self._order = type, children, free, None

    def with_children(self, children: Iterable[Term]) -> Term:
        return self

    def _label(self) -> tuple[str, str]:
        raise NotImplementedError

    def order(self, keep: bool = True) -> tuple[str, str]:
        """The structure and the names of the term: a sort key that is the same in every process.

        It is about as large as the term, so do not `keep` it for every form of a corpus.
        """
        if not keep:
            return self._order or self._fresh_order()
        if self._order is None:
            self._order = self._fresh_order()
        return self._order

    def _fresh_order(self) -> tuple[str, str]:
        """A key kept for every subterm would repeat each name many times in memory."""
        structure, names = self._label()
        if not self.children:
            self._order = structure, names
            return self._order
        below = [child._order or child._fresh_order() for child in self.children]
        structure = f"{structure}({' '.join([key[0] for key in below])})"
        return structure, " ".join([key[1] for key in below if key[1]])

    def __repr__(self) -> str:
        return written(self)

    def _repr_html_(self) -> str:
        return markup.block(markup.formula(repr(self)))


@final
class Constant(Term):
    """A named constant. One that `binds` is written with its variable first: a(x, cookie(x))."""

    __slots__ = ("binds", "name")
    name: str
    binds: bool

    def _label(self) -> tuple[str, str]:
        return f"{'b' if self.binds else 'c'}{self.type.text}", self.name

    def __reduce__(self) -> tuple[object, ...]:
        return constant, (self.name, self.type, self.binds)


@final
class Variable(Term):
    """A variable, identified by how many binders lie between it and its own."""

    __slots__ = ("index",)
    index: int

    def _label(self) -> tuple[str, str]:
        return f"v{self.index}", ""

    def __reduce__(self) -> tuple[object, ...]:
        return variable, (self.index, self.type)


@final
class Lambda(Term):
    __slots__ = ("body", "takes")
    takes: Type
    body: Term

    def with_children(self, children: Iterable[Term]) -> Term:
        return abstraction(self.takes, *children)

    def _label(self) -> tuple[str, str]:
        return f"l{self.takes.text}", ""

    def __reduce__(self) -> tuple[object, ...]:
        return abstraction, (self.takes, self.body)


@final
class Application(Term):
    """A constant or variable with all its arguments. Its children are the head, then those."""

    __slots__ = ("arguments", "head")
    head: Constant | Variable
    arguments: tuple[Term, ...]

    def with_children(self, children: Iterable[Term]) -> Term:
        return application(*children)

    def _label(self) -> tuple[str, str]:
        return "a", ""

    def __reduce__(self) -> tuple[object, ...]:
        return application, self.children


@final
class Junction(Term):
    """A conjunction or disjunction of two or more children, whose order means nothing."""

    __slots__ = ("operator",)
    operator: str

    def with_children(self, children: Iterable[Term]) -> Term:
        return junction(self.operator, children)

    def _label(self) -> tuple[str, str]:
        return self.operator, ""

    def __reduce__(self) -> tuple[object, ...]:
        return junction, (self.operator, self.children)


def constant(name: str, type: Type, binds: bool = False) -> Constant:
    key = (name, type, binds)
    term: Constant | None = entry() if (entry := _interned.get(key)) else None
    if term is None:
        term = Constant()
        term._start(type, (), 0)
        term.name, term.binds = name, binds
        term = _intern(key, term)
    return term


_variables: dict[tuple[int, Type], Variable] = {}


def variable(index: int, type: Type) -> Variable:
    term = _variables.get((index, type))
    if term is None:
        term = Variable()
        term._start(type, (), 1 << index)
        term.index = index
        term = _variables.setdefault((index, type), term)
    return term


def abstraction(takes: Type, body: Term) -> Lambda:
    key = (takes, body)
    term: Lambda | None = entry() if (entry := _interned.get(key)) else None
    if term is None:
        term = Lambda()
        term._start(function(takes, body.type), (body,), body.free >> 1)
        term.takes, term.body = takes, body
        term = _intern(key, term)
    return term


def application(*children: Term) -> Term:
    """A head applied to all its arguments. Raises TypeError unless their types fit it."""
    if len(children) == 1:
        return children[0]
    term: Application | None = entry() if (entry := _interned.get(children)) else None
    if term is None:
        head, arguments = children[0], children[1:]
        if not isinstance(head, (Constant, Variable)):
            raise TypeError(f"{head} cannot head an application; use reduction.apply")
        if head.type.arguments != tuple([argument.type for argument in arguments]):
            raise TypeError(f"{head}, of type {head.type}, cannot take {arguments}")
        type, free = head.type, head.free
        for argument in arguments:
            type, free = type.result, free | argument.free
        term = Application()
        term._start(type, children, free)
        term.head, term.arguments = head, arguments
        term = _intern(children, term)
    return term


def junction(operator: str, parts: Iterable[Term]) -> Term:
    """Join `parts` with "and" or "or". Entities join into an entity, anything else into a truth."""
    flat: list[Term] = []
    for part in parts:
        nested = isinstance(part, Junction) and part.operator == operator
        flat.extend(part.children if nested else (part,))
    if len(flat) == 1:
        return flat[0]
    flat.sort(key=Term.order)
    key = (operator, *flat)
    term: Junction | None = entry() if (entry := _interned.get(key)) else None
    if term is None:
        type, free = flat[0].type, 0
        for part in flat:
            type, free = (type if part.type is type else TRUTH), free | part.free
        term = Junction()
        term._start(type, tuple(flat), free)
        term.operator = operator
        term = _intern(key, term)
    return term


def subterms(term: Term) -> Iterator[Term]:
    """Every occurrence of a subterm, parents first."""
    stack = [term]
    while stack:
        term = stack.pop()
        yield term
        stack.extend(term.children[::-1])


def map_constants(term: Term, replace: Callable[[Constant], Constant]) -> Term:
    """Replace each constant by another of the same type."""
    if isinstance(term, Constant):
        return replace(term)
    if not term.children:
        return term
    return term.with_children([map_constants(child, replace) for child in term.children])


def peel(term: Term) -> tuple[list[Type], Term]:
    """The types of the leading lambdas, outermost first, and the body under them."""
    types = []
    while isinstance(term, Lambda):
        types.append(term.takes)
        term = term.body
    return types, term


def wrap(types: Iterable[Type], body: Term) -> Term:
    """The reverse of `peel`."""
    for type in reversed(list(types)):
        body = abstraction(type, body)
    return body


def written(term: Term, spell: Callable[[str], str] = str) -> str:
    """The λ notation, as in λe.see(you, a(x, fly(x)), e). `spell` writes a constant's name."""
    return _Writer(spell).write(term, ())


class _Writer:
    def __init__(self, spell: Callable[[str], str]) -> None:
        self.spell = spell
        self.used: dict[str, int] = {}

    def _fresh(self, type: Type) -> str:
        letters = "e" if type is EVENT else "fgh" if type.arguments else "xyz"
        self.used[letters] = self.used.get(letters, -1) + 1
        turn, place = divmod(self.used[letters], len(letters))
        return letters[place] + (str(turn + 1) if turn else "")

    def write(self, term: Term, names: tuple[str, ...]) -> str:
        if isinstance(term, Constant):
            return self.spell(term.name)
        if isinstance(term, Variable):
            return names[term.index] if term.index < len(names) else f"#{term.index - len(names)}"
        if isinstance(term, Lambda):
            name = self._fresh(term.takes)
            dot = "" if isinstance(term.body, Lambda) else "."
            return f"λ{name}{dot}{self.write(term.body, (name, *names))}"
        if isinstance(term, Junction):
            parts = [(part, self.write(part, names)) for part in term.children]
            return _SIGNS[term.operator].join(
                f"({text})" if isinstance(part, Junction) else text for part, text in parts
            )
        assert isinstance(term, Application)
        head, arguments = self.write(term.head, names), term.arguments
        if isinstance(term.head, Constant) and term.head.binds and head != TO_PREDICATE:
            name = self._fresh(arguments[0].type.arguments[0])
            bodies = [self.write(body.children[0], (name, *names)) for body in arguments]
            return f"{head}({name}, {', '.join(bodies)})"
        return f"{head}({', '.join(self.write(argument, names) for argument in arguments)})"
