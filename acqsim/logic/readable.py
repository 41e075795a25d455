"""The λ notation for people: λe.see(you, a(x, fly(x)), e)."""

from acqsim.logic.constants import TO_PREDICATE, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term, Variable
from acqsim.logic.types import EVENT, Type

_SIGNS = {"and": " ∧ ", "or": " ∨ "}


def readable(term: Term, classes: bool = True) -> str:
    """Write a term for reading. With `classes` off, `v|see` is written `see`."""
    return _Writer(classes).write(term, ())


class _Writer:
    def __init__(self, classes: bool) -> None:
        self.classes = classes
        self.used: dict[str, int] = {}

    def _fresh(self, type: Type) -> str:
        letters = "e" if type is EVENT else "fgh" if type.arguments else "xyz"
        self.used[letters] = self.used.get(letters, -1) + 1
        turn, place = divmod(self.used[letters], len(letters))
        return letters[place] + (str(turn + 1) if turn else "")

    def write(self, term: Term, names: tuple[str, ...]) -> str:
        if isinstance(term, Constant):
            return term.name if self.classes else "".join(name_parts(term.name)[1:])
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
