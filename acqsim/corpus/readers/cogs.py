"""COGS (Kim & Linzen 2020) in variable-free form: a sentence, a form and a case on each line.

A header may name the columns `sentence`, `form` and `case`. The original notation, with variables
such as `x _ 1`, is refused.

What COGS writes, and what the learner gets:
- `Kim` → `n:prop|Kim`
- `cat`, `* cat` → `det|indefinite(x, n|cat(x))`, `det|definite(x, n|cat(x))`
- `cup ( nmod . on = Kim )` → `det|indefinite(x, n|cup(x) ∧ prep|on(Kim, x))`
- `feed ( theme = Lee , agent = Kim )` → `λe.v|feed-agent-theme(n:prop|Kim, n:prop|Lee, e)`
- `LAMBDA a . cup ( a )`, for a word alone → `λx.n|cup(x)`

- The corpus's notation is `cogs`. `parse` answers in it with the roles sorted, and `write_corpus`
  writes its layout. A parse that COGS cannot express is printed as on a `Sem:` line.
- The case is only for the study. No learner sees it.
"""

import logging
import re
from collections.abc import Sequence

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, Row, is_table, read_table
from acqsim.corpus.tokens import tokenise
from acqsim.logic.roles import read_roles, write_roles
from acqsim.support.errors import InputError, LimitError

logger = logging.getLogger(__name__)

COGS = "cogs"
_COMMENT = "//"
_COLUMNS = (
    Column("sentence source input utterance text"),
    Column("form logical_form lf meaning target output"),
    Column("case generalization_type generalisation_type gen_type type category", optional=True),
)
_FORM = re.compile(r"\w+\s*\(\s*\w+\s*=|LAMBDA \w+ \.|(\* \w+ \( |.* \. \w+ \( )x _ \d")
_WITH_VARIABLES = re.compile(r"\bx _ \d")
_CAPITAL_ROLE = re.compile(r"\b[A-Z]\w*\s*=")
_LETTER = re.compile(r"[^\W\d]")


def _has_roles(sentence: str, form: str, case: str) -> bool:
    is_case = "_" in sentence and " " not in sentence
    return bool(_FORM.match(form) and _LETTER.search(sentence)) and not is_case and " " not in case


def _is_row(sentence: str, form: str, case: str) -> bool:
    """A name alone is a form too, but could not tell COGS from any other table."""
    return _has_roles(sentence, form, case) or form.removeprefix("* ") in sentence.split()


def is_cogs(lines: Sequence[str]) -> bool:
    return is_table(lines, _COLUMNS, lambda sentence, form, _: _has_roles(sentence, form, ""))


def read_cogs(text: Text) -> Corpus:
    """Raises InputError with a caret."""
    pairs = tuple(_pair(row, text.name) for row in read_table(text, _COLUMNS, _is_row))
    return Corpus(text.name, (CorpusFile(text.name, pairs, text.sha256),), COGS)


def _pair(row: Row, name: str) -> Pair:
    sentence, form, case = row["sentence"], row["form"], row["case"]
    if not (words := tokenise(sentence)):
        raise row.fault("the sentence has no words")
    if _WITH_VARIABLES.search(form):
        problem = "this is COGS with variables; `acqsim fetch cogs` gets the variable-free form"
        raise row.fault(problem, "form")
    if _CAPITAL_ROLE.search(form):
        raise row.fault("a role is written in small letters, as in agent = Kim", "form")
    if " " in case:
        raise row.fault("a case is one word; the sentence comes first", "case")
    try:
        return Pair(sentence, words, (read_roles(form),), name, row.line, case=case)
    except InputError as error:
        located = error.located(row.file, row.line, row.text or form, row.start("form"))
        if not isinstance(error, LimitError):
            raise located from None
        logger.warning("a pair is kept with no meaning: %s", located)
        return Pair(sentence, words, (), name, row.line, error.problem, case=case)


def format_cogs_file(file: CorpusFile) -> str:
    """A pair with no meaning becomes a comment that says why."""
    lines = []
    for pair in file.pairs:
        sentence = re.sub(r"[\t\r\n]+", " ", pair.sentence)
        if pair.meaning is None:
            logger.warning("%s:%d: written as a comment: %s", file.name, pair.line, pair.problem)
            lines.append(f"{_COMMENT} left out ({pair.problem}): {sentence}")
        else:
            lines.append(f"{sentence}\t{write_roles(pair.meaning)}\t{pair.case}".rstrip("\t"))
    return "".join(f"{line}\n" for line in lines)
