"""The layouts of the semantic parsing benchmarks: GeoQuery files and ATIS tables.

A GeoQuery file has a sentence on one line and its form, lambda or FunQL, on the next. An ATIS table
has a sentence, a tab and a form on each line, such as `( _lambda $0 e ( _trip $0 ) )`. Blank lines
and `//` lines do not matter.

- An ATIS table may have a header with the columns `sentence` and `form`.
- The corpus's notation is `geoquery` or `atis`. `parse` answers in it, and `write_corpus` writes
  its layout. Neither can share a corpus with `Sem:` lines or transcripts.
- A suffix such as `:s` gives a constant's type. ATIS's underscores are dropped on reading, so
  `oz:_ci` in a table is `oz:ci` in an NP list.
- A first argument that is a new variable is bound in the others, as in `(argmax $0 … …)`. A
  lambda's variable may lack the `$`; it is printed with one.
- A form with a variable that nothing binds gets a warning, and its pair is kept with no meaning.
  `geosents880-typed.ccg` has one. Any other fault stops the reading, with its line and a caret.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, Row, is_table, read_table
from acqsim.corpus.tokens import tokenise
from acqsim.logic.expressions import UnboundVariableError, read_expression
from acqsim.logic.notation import NOTATIONS
from acqsim.support.caches import cached
from acqsim.support.errors import InputError, LimitError

logger = logging.getLogger(__name__)

GEOQUERY, ATIS = "geoquery", "atis"
_COMMENT = "//"
_ATIS_COLUMNS = (
    Column("sentence question utterance query source input text"),
    Column("form logical_form lf lambda meaning target output"),
)
_SENTENCE = re.compile(r"(?!\().*?[^\W\d]")
# A remark in brackets has no variable, type, underscore or inner bracket.
_BRACKETED = re.compile(r"\(.*[$:_(]")
_CONSTANT = re.compile(r"\w+:_?[a-z]+")
_OPENS_A_LIST = re.compile(r"\s*\(\s*(\(|//|$)")

# The folds of a cross-validation repeat each form.
_read_expression = cached(2**13)(read_expression)


class _Field(NamedTuple):
    """A sentence or a form, which begins at `start` in its line."""

    number: int
    line: str
    start: int
    value: str

    def fault(self, problem: str, text: Text) -> InputError:
        return InputError(problem, text.location, self.number, self.line, self.start)


def _content(lines: Sequence[str]) -> Iterator[_Field]:
    for number, line in enumerate(lines, 1):
        if line and not line.lstrip().startswith(_COMMENT):
            yield _Field(number, line, len(line) - len(line.lstrip()), line.lstrip())


def is_geoquery(lines: Sequence[str]) -> bool:
    """Half the lines are forms if the file is sound. A third will do, so that faults are shown."""
    content = [field.value for field in _content(lines)]
    # Files of types and signatures are one long list, and lie beside the corpus.
    if not content or _OPENS_A_LIST.match(content[0]):
        return False
    forms = sum(line.startswith("(") for line in content)
    return len(content) <= 3 * forms < 3 * len(content) and not is_atis(lines)


def is_atis(lines: Sequence[str]) -> bool:
    return is_table(lines, _ATIS_COLUMNS, _has_bracketed_form)


def _has_bracketed_form(sentence: str, form: str) -> bool:
    return bool(_BRACKETED.match(form) and _SENTENCE.match(sentence))


def _is_atis_row(sentence: str, form: str) -> bool:
    """One constant is a form too, but could not tell the corpus from its ontology."""
    return _has_bracketed_form(sentence, form) or bool(_CONSTANT.fullmatch(form))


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
    """A sentence and a form in each row. Raises InputError with a caret."""
    rows = read_table(text, _ATIS_COLUMNS, _is_atis_row)
    pairs = tuple(_pair(_cell(row, "sentence"), _cell(row, "form"), text) for row in rows)
    return Corpus(text.name, (CorpusFile(text.name, pairs, text.sha256),), ATIS)


def _cell(row: Row, column: str) -> _Field:
    return _Field(row.line, row.text or row[column], row.start(column), row[column])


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
