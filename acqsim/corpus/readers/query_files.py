"""The layouts of the semantic parsing benchmarks: GeoQuery files and ATIS tables."""

import logging
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.sources import Text
from acqsim.corpus.tokens import tokenise
from acqsim.logic.expressions import UnboundVariableError, read_expression
from acqsim.logic.notation import NOTATIONS
from acqsim.support.errors import InputError, LimitError

logger = logging.getLogger(__name__)

GEOQUERY, ATIS = "geoquery", "atis"
_COMMENT = "//"
_ATIS_ROW = re.compile(r'[^\t(][^\t]*\t\s*"?\(')
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')
_OPENS_A_LIST = re.compile(r"\s*\(\s*(\(|//|$)")

# The folds of a cross-validation repeat each form.
_read_expression = lru_cache(maxsize=2**13)(read_expression)


class _Field(NamedTuple):
    """The part of a line from `start` to `end`."""

    number: int
    line: str
    start: int = 0
    end: int | None = None

    @property
    def value(self) -> str:
        return self.line[self.start : self.end]

    def fault(self, problem: str, text: Text) -> InputError:
        return InputError(problem, text.location, self.number, self.line, self.start)


def _content(lines: Sequence[str]) -> Iterator[_Field]:
    for number, line in enumerate(lines, 1):
        if line and not line.lstrip().startswith(_COMMENT):
            yield _Field(number, line, len(line) - len(line.lstrip()))


def is_geoquery(lines: Sequence[str]) -> bool:
    """Half the lines are forms if the file is sound. A third will do, so that faults are shown."""
    content = [field.value for field in _content(lines)]
    # Files of types and signatures are one long list, and lie beside the corpus.
    if not content or _OPENS_A_LIST.match(content[0]):
        return False
    forms = sum(line.startswith("(") for line in content)
    return len(content) <= 3 * forms < 3 * len(content)


def is_atis(lines: Sequence[str]) -> bool:
    content = [field.value for field in _content(lines)]
    return 0 < len(content) <= 3 * sum(bool(_ATIS_ROW.match(line)) for line in content)


def read_geoquery(text: Text) -> Corpus:
    """A sentence on one line and its form on the next. Raises InputError with a caret."""
    pairs, fields = [], _content(text.lines)
    for sentence in fields:
        if sentence.value.startswith("("):
            raise sentence.fault("this form has no sentence on the line before it", text)
        form = next(fields, None)
        # A form without brackets is one constant, which shows its type: texas:s.
        if form is None or not re.match(r"\(|\S+:\w+$", form.value):
            raise sentence.fault("this sentence has no form on the line after it", text)
        pairs.append(_pair(sentence, form, text))
    return Corpus(text.name, (CorpusFile(text.name, tuple(pairs), text.sha256),), GEOQUERY)


def read_atis(text: Text) -> Corpus:
    """A sentence, a tab and a form on each line. Raises InputError with a caret."""
    pairs = []
    for row in _content(text.lines):
        tab = row.line.find("\t", row.start)
        if tab < 0:
            raise row.fault("expected a sentence, a tab and a form", text)
        sentence, form = row._replace(end=tab), row._replace(start=tab + 1)
        pairs.append(_pair(_unquoted(sentence), _unquoted(form), text))
    return Corpus(text.name, (CorpusFile(text.name, tuple(pairs), text.sha256),), ATIS)


def _unquoted(cell: _Field) -> _Field:
    """A spreadsheet puts a cell in quotes if it has a comma or a quote, which it doubles."""
    if quoted := _QUOTED.fullmatch(cell.value):
        start, content = cell.start + quoted.start(1), quoted[1].replace('""', '"')
        line = cell.line[:start] + content + cell.line[cell.start + quoted.end(1) :]
        return _Field(cell.number, line, start, start + len(content))
    return cell


def _pair(sentence: _Field, form: _Field, text: Text) -> Pair:
    written, words = sentence.value.strip(), tokenise(sentence.value)
    if not words:
        raise sentence.fault("the sentence has no words", text)
    try:
        return Pair(written, words, (_read_expression(form.value),), text.name, sentence.number)
    except InputError as error:
        located = error.located(text.location, form.number, form.line, form.start)
        # The published Geo880 has a variable that nothing binds, and must load as it is.
        if not isinstance(error, LimitError | UnboundVariableError):
            raise located from None
        logger.warning("a pair is kept with no meaning: %s", located)
        return Pair(written, words, (), text.name, sentence.number, error.problem)


def format_query_file(file: CorpusFile, notation: str) -> str:
    """The text of a file in the layout of its notation. A pair with no meaning is a comment."""
    write, lines = NOTATIONS[notation].write, []
    for pair in file.pairs:
        sentence = re.sub(r"[\t\r\n]+", " ", pair.sentence)
        if pair.meaning is None:
            logger.warning("%s:%d: written as a comment: %s", file.name, pair.line, pair.problem)
            lines.append(f"{_COMMENT} left out ({pair.problem}): {sentence}")
        elif notation == ATIS:
            lines.append(f"{sentence}\t{write(pair.meaning)}")
        else:
            lines += [sentence, write(pair.meaning), ""]
    return "".join(f"{line}\n" for line in lines)
