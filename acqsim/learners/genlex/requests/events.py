"""Davidsonian events (section 4.2.2): `at 2pm` has one meaning, and the verb says of what.

ATIS has day and day_arrival, departure_time and arrival_time. Converted forms have only the first
of each pair, and say the second of an event of arriving.
"""

from collections.abc import Iterable

from acqsim.learners.genlex.formulas import PROPERTY
from acqsim.learners.genlex.operators import EVENT, MARK, SUBJECT, head_of
from acqsim.learners.genlex.restoration import conjuncts
from acqsim.logic.constants import constants_in
from acqsim.logic.reduction import apply, shift
from acqsim.logic.terms import (
    Constant,
    Junction,
    Lambda,
    Term,
    abstraction,
    application,
    constant,
    junction,
    map_constants,
    subterms,
    variable,
)
from acqsim.logic.types import ENTITY

KINDS = {word: constant(word + MARK, PROPERTY) for word in ("departure", "arrival", "return")}
"""The kinds of event, by the word that stands for each in the names of constants."""
USUAL = KINDS["departure"]
_BOUND = variable(0, ENTITY)


class Events:
    def __init__(self, forms: Iterable[Term]) -> None:
        known = dict.fromkeys(each for form in forms for each in constants_in(form))
        self._plain: dict[Constant, tuple[Constant, Constant]] = {}
        """For a constant such as day_arrival, its kind of event and its plain counterpart."""
        for special in known:
            parts = special.name.split("_")
            for word in (word for word in parts if KINDS.get(word, USUAL) is not USUAL):
                for other in ("", "departure"):
                    name = "_".join(filter(None, [other if p == word else p for p in parts]))
                    if (plain := constant(name, special.type)) in known:
                        self._plain[special] = KINDS[word], plain
        self._kinds = {plain: USUAL for _, plain in self._plain.values()}
        self._kinds |= {special: kind for special, (kind, _) in self._plain.items()}
        self._special = {pair: special for special, pair in self._plain.items()}

    def introduced(self, term: Term) -> Term:
        """day_arrival(x, y) becomes event*(λe.subject*(e, x) ∧ arrival*(e) ∧ day(e, y))."""
        if not isinstance(term, Lambda):
            return term.with_children(map(self.introduced, term.children))
        groups: dict[Constant, list[Term]] = {}
        for part in conjuncts(term.body):
            groups.setdefault(self._kind_of(part), []).append(part)
        parts = [*map(self.introduced, groups.pop(USUAL, ()))]
        for kind, said in groups.items():
            plain = [map_constants(part, lambda c: self._plain.get(c, (c, c))[1]) for part in said]
            own = application(SUBJECT, _BOUND, variable(1, ENTITY)), application(kind, _BOUND)
            parts.append(application(EVENT, abstraction(ENTITY, junction("and", [*own, *plain]))))
        return abstraction(term.takes, junction("and", parts))

    def _kind_of(self, part: Term) -> Constant:
        """Only what is said of the nearest variable alone, and all of one kind, has an event."""
        if part.free != 1 or part.type is ENTITY:
            return USUAL
        if isinstance(part, Junction):
            kinds = {*map(self._kind_of, part.children)}
        elif any(isinstance(each, Lambda) for each in subterms(part)):
            return USUAL
        else:
            kinds = {self._kinds[c] for c in constants_in(part) if c in self._kinds}
        return kinds.pop() if len(kinds) == 1 else USUAL

    def removed(self, term: Term, kind: Term = USUAL) -> Term:
        """The reverse. What has no constant for its kind of event is said of the subject."""
        if isinstance(term, Constant):
            return self._special.get((kind, term), term)  # type: ignore[arg-type]
        if head_of(term) is not EVENT:
            return term.with_children([self.removed(child, kind) for child in term.children])
        rest, subject = [], term
        for part in conjuncts(term.children[1].children[0]):
            if head_of(part) is SUBJECT:
                subject = shift(part.children[2], -1)
            elif head_of(part) in KINDS.values():
                kind = part.children[0]
            else:
                rest.append(part)
        return apply(abstraction(ENTITY, self.removed(junction("and", rest), kind)), subject)
