"""Reading NP lists, type hierarchies and signatures.

docs/your-data/formats.md gives the layouts. In all of them `//` starts a comment. Surplus `)` at
the end of a form in an NP list are passed over with a warning. A constant may have several
signatures.

Signatures may also be the rows of atis_ontology.txt:
- `binary: type:trip to type:ci` → A relation `(to trip ci t)`, and also a function `(to trip ci)`.
- `cat: town ci` → `(town ci t)`
- `unary: slow` → `(slow e t)`, unless a `cat:` row says more.
- `entity: ci no` → Nothing: ATIS has no hierarchy.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.knowledge import Knowledge
from acqsim.corpus.sources import Text, read_text
from acqsim.corpus.tokens import tokenise
from acqsim.logic.expressions import read_expression
from acqsim.logic.terms import Term
from acqsim.logic.types import ENTITY
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

Signatures = dict[str, list[list[str]]]
_TOP, _TRUTH = "e", "t"
_ENTRY = re.compile(r":-\s*(?P<category>[^\s:]*)\s*:\s*")
_TOKEN = re.compile(r"[()]|[^\s()]+")
_ATIS_ROWS = {
    "entity:": "entity: TYPE yes|no",
    "unary:": "unary: PREDICATE",
    "cat:": "cat: PREDICATE TYPE",
    "binary:": "binary: type:TYPE PREDICATE type:TYPE",
}


class _Token(NamedTuple):
    text: str
    file: str
    number: int
    line: str
    column: int

    def fault(self, problem: str) -> InputError:
        return InputError(problem, self.file, self.number, self.line, self.column)


def read_knowledge(
    np_list: str | Path | None = None,
    types: str | Path | None = None,
    signatures: str | Path | None = None,
) -> Knowledge:
    """What the given files say. Raises InputError with the file, the line and a caret."""
    return Knowledge(
        () if np_list is None else read_np_list(read_text(np_list)),
        {} if types is None else read_types(read_text(types)),
        {} if signatures is None else read_signatures(read_text(signatures)),
    )


def read_np_list(text: Text) -> tuple[tuple[tuple[str, ...], Term], ...]:
    """Lines such as `new york :- NP : new_york:s`. An entry that is repeated counts once."""
    entries = _lines(text, "an NP list")
    return tuple(dict.fromkeys(_name(line, number, text.location) for number, line in entries))


def _name(line: str, number: int, file: str) -> tuple[tuple[str, ...], Term]:
    entry = _ENTRY.search(line)
    if entry is None:
        raise InputError("expected 'PHRASE :- NP : FORM'", file, number, line)
    if entry["category"] != "NP":
        raise InputError("expected the category NP", file, number, line, entry.start("category"))
    words, form = tokenise(line[: entry.start()]), line[entry.end() :]
    if not words:
        raise InputError("the phrase has no words", file, number, line)
    # The published FunQL list has such a line.
    surplus = form.count(")") - form.count("(")
    if surplus > 0 and form.startswith("(") and form.endswith(")" * surplus):
        logger.warning("%s:%d: passed over %d ')' after the form", file, number, surplus)
        form = form[:-surplus]
    try:
        meaning = read_expression(form)
    except InputError as error:
        raise error.located(file, number, line, entry.end()) from None
    if meaning.type is not ENTITY:
        raise InputError("the form of an NP must name an entity", file, number, line, entry.end())
    return words, meaning


def read_types(text: Text) -> dict[str, str]:
    """A list of `(SUBTYPE PARENT)`, or of a subtype alone if it is directly under e."""
    parents: dict[str, str] = {}
    for name, *rest in _items(_token_rows(text, "a type hierarchy")):
        if len(rest) > 1:
            raise rest[1].fault("expected ')': a type has one parent, as in (city location)")
        parent = rest[0].text if rest else _TOP
        if name.text in (_TOP, _TRUTH):
            raise name.fault(f"the type {name.text} is built in, and has no parent")
        if parents.get(name.text, parent) != parent:
            raise name.fault(f"{name.text} already has the parent {parents[name.text]}")
        above = parent
        while above != name.text and above in parents:
            above = parents[above]
        if above == name.text:
            raise name.fault(f"this would make {name.text} a subtype of itself")
        parents[name.text] = parent
    return parents


def read_signatures(text: Text) -> Signatures:
    """A list of `(CONSTANT ARGUMENT… RESULT)`, or the table of the ATIS ontology."""
    rows = _token_rows(text, "signatures")
    if rows[0][0].text in _ATIS_ROWS:
        return _atis_signatures(rows)
    signatures: Signatures = {}
    for name, *types in _items(rows):
        if len(types) < 2:
            raise name.fault("expected a constant, its arguments' types and its result's type")
        signatures.setdefault(name.text, []).append([type.text for type in types])
    return signatures


def _atis_signatures(rows: Sequence[Sequence[_Token]]) -> Signatures:
    signatures: Signatures = {}
    unary, typed = [], set()
    for kind, *fields in rows:
        match [kind.text, *(field.text.removeprefix("type:") for field in fields)]:
            case ["entity:", _, _]:
                pass  # ATIS has no hierarchy, and each constant's suffix gives its type.
            case ["unary:", name]:
                unary.append(name)
            case ["cat:", name, type]:
                typed.add(name)
                signatures.setdefault(name, []).append([type, _TRUTH])
            case ["binary:", first, name, second]:
                # A relation is also used as a function: (< (fare $0) 100:do).
                signatures.setdefault(name, []).extend([[first, second, _TRUTH], [first, second]])
            case _:
                layouts = (
                    [_ATIS_ROWS[kind.text]] if kind.text in _ATIS_ROWS else _ATIS_ROWS.values()
                )
                raise kind.fault("expected " + " or ".join(map(repr, layouts)))
    for name in unary:
        if name not in typed:
            signatures.setdefault(name, []).append([_TOP, _TRUTH])
    return signatures


def _lines(text: Text, wanted: str) -> list[tuple[int, str]]:
    """The numbered lines that hold more than a comment, without their comments."""
    cut = (line.partition("//")[0].rstrip() for line in text.lines)
    if lines := [(number, line) for number, line in enumerate(cut, 1) if line]:
        return lines
    found = "holds only comments" if any(text.lines) else "is an empty file"
    raise InputError(f"expected {wanted}, but this {found}", text.location)


def _token_rows(text: Text, wanted: str) -> list[list[_Token]]:
    return [
        [_Token(m[0], text.location, number, line, m.start()) for m in _TOKEN.finditer(line)]
        for number, line in _lines(text, wanted)
    ]


def _items(rows: Sequence[Sequence[_Token]]) -> Iterator[list[_Token]]:
    """The members of one bracketed list. Each is a name, or names in brackets."""
    first, *others = (token for row in rows for token in row)
    if first.text != "(":
        raise first.fault("expected '(': the file is one list in brackets")
    tokens = iter(others)
    for token in tokens:
        if token.text == ")":
            if extra := next(tokens, None):
                raise extra.fault("expected the file to end here, since its list is closed")
            return
        yield _names_within(token, tokens) if token.text == "(" else [token]
    raise first.fault("this '(' is never closed")


def _names_within(opening: _Token, tokens: Iterator[_Token]) -> list[_Token]:
    names: list[_Token] = []
    for token in tokens:
        if token.text == ")":
            if not names:
                raise token.fault("expected a name")
            return names
        if token.text == "(":
            break
        names.append(token)
    raise opening.fault("this '(' is never closed")
