"""The literals of a form, which partial match counts (thesis 5.5)."""

from collections import Counter

from acqsim.logic.terms import Application, Constant, Term, Variable

_NOT, _EXISTS = "not", "exists"


def literals(form: Term) -> Counter[str]:
    """Each predicate with its arguments, every variable being x.

    A binder that changes what is asked, such as argmax or count, is a literal too.
    """
    found: Counter[str] = Counter()
    _collect(form, False, found)
    return found


def _collect(term: Term, negated: bool, found: Counter[str]) -> None:
    sign = "¬" * negated
    if _is_plain(term):
        found[sign + _spell(term, found)] += 1
        return
    parts = term.children
    if isinstance(term, Application) and isinstance(term.head, Constant):
        parts = term.arguments
        if term.head.name == _NOT:
            negated = not negated
        elif term.head.name != _EXISTS:
            found[sign + term.head.name] += 1
    for part in parts:
        _collect(part, negated, found)


def _is_plain(term: Term) -> bool:
    if isinstance(term, Application):
        head = term.head
        return not (isinstance(head, Constant) and (head.binds or head.name == _NOT))
    return not term.children


def _spell(term: Term, found: Counter[str]) -> str:
    """An argument with literals of its own adds them to `found`, and is spelt as a variable."""
    if isinstance(term, Constant):
        return term.name
    if isinstance(term, Application) and _is_plain(term):
        head, *arguments = (_spell(child, found) for child in term.children)
        return f"{head}({', '.join(arguments)})"
    if not isinstance(term, Variable):
        _collect(term, False, found)
    return "x"
