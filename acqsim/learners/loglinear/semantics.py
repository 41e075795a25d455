"""The features of a logical form (thesis 4.6.1), each named by a string."""

from itertools import combinations
from sys import intern
from typing import NamedTuple

from acqsim.logic.constants import name_parts
from acqsim.logic.ontology import ANY, Ontology
from acqsim.logic.terms import Application, Constant, Lambda, Term, Variable
from acqsim.logic.types import ENTITY
from acqsim.support.caches import cached

ILL_TYPED = "ill-typed"


class _Use(NamedTuple):
    """What a term does with one of its free variables."""

    sort: int
    places: tuple[str, ...]


class Analysis(NamedTuple):
    features: tuple[str, ...]
    links: tuple[str, ...]
    """Facts that hold of any form of which this term becomes a part."""
    sort: int
    uses: dict[int, _Use]


class Semantics:
    def __init__(self, ontology: Ontology) -> None:
        self.ontology = ontology
        self._restrict = cached(2**16)(ontology.restrict)
        self._sort_name = cached(2**12)(ontology.name_of)
        self.analyse = cached(2**17)(self._analyse)

    def _analyse(self, term: Term) -> Analysis:
        if isinstance(term, Constant):
            return Analysis((), (), self.ontology.sort_of(term.name), {})
        if isinstance(term, Variable):
            return Analysis((), (), ANY, {})
        if isinstance(term, Lambda):
            return self._bind(self.analyse(term.body))
        parts = [self.analyse(c) for c in term.children[isinstance(term, Application) :]]
        features = [feature for part in parts for feature in part.features]
        links = [link for part in parts for link in part.links]
        uses: dict[int, _Use] = {}
        for part in parts:
            for index, use in part.uses.items():
                _merge(uses, index, use)
        sort = ANY
        if isinstance(term, Application) and isinstance(term.head, Constant):
            sorts = self._restrict(term.head.name, tuple([part.sort for part in parts]))
            if sorts is None:
                features.append(ILL_TYPED)
                sorts = (ANY,) * (len(parts) + 1)
            # What a binder such as argmax or `the` yields is of its variable's sort.
            sort = parts[0].sort if term.head.binds and len(parts) > 1 else sorts[-1]
            sort = ANY if term.head.binds and term.head.name not in PICKS else sort
            for number, (argument, part) in enumerate(zip(term.arguments, parts, strict=True)):
                place = f"{term.head.name} {number}"
                if isinstance(argument, Variable):
                    _merge(uses, argument.index, _Use(sorts[number], (place,)))
                    features.append(intern(f"{place} takes a variable"))
                elif head := _head_of(argument):
                    links.append(intern(f"{place} takes {head}"))
                    # A name's type says enough, and most names are too rare to learn more of.
                    features += links[-1:] if argument.children else ()
                    features.append(intern(f"{place} takes type {self._type(head, part)}"))
        return Analysis(tuple(features), tuple(links), sort, uses)

    def _type(self, head: str, argument: Analysis) -> str:
        if argument.sort != ANY:
            return self._sort_name(argument.sort)
        return type_in_name(head)

    def _bind(self, body: Analysis) -> Analysis:
        uses = {index - 1: use for index, use in body.uses.items() if index}
        if 0 not in body.uses:
            return Analysis(body.features, body.links, ANY, uses)
        sort, places = body.uses[0]
        name = self._sort_name(sort)
        shared = [intern(f"{a} shares with {b}") for a, b in combinations(sorted(places), 2)]
        features = [intern(f"{place} takes type {name}") for place in places]
        features += [intern(f"{link} as {name}") for link in shared]
        features += [] if sort else [ILL_TYPED]
        return Analysis((*body.features, *features), (*body.links, *shared), sort or ANY, uses)


PICKS = frozenset({"argmax", "argmin", "the"})


def type_in_name(name: str) -> str:
    return name_parts(name).word_class or (name.rpartition(":")[2] if ":" in name else "e")


def root_feature(meaning: Term) -> str:
    """What a whole sentence's form is headed by, such as `answer` in FunQL."""
    return f"sentence is {meaning.type} {_head_of(meaning)}"


def _merge(uses: dict[int, _Use], index: int, use: _Use) -> None:
    old = uses.get(index)
    uses[index] = use if old is None else _Use(old.sort & use.sort, old.places + use.places)


def _head_of(term: Term) -> str:
    """The constant at the top of an argument, unless that may yet be joined to other things."""
    while isinstance(term, Lambda):
        term = term.body
    head = term.head if isinstance(term, Application) else term
    return head.name if isinstance(head, Constant) and term.type is ENTITY else ""
