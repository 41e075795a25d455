"""COGS (Kim & Linzen 2020) in variable-free form: a sentence, a form and a case on each line."""

import logging
import re
from collections.abc import Sequence

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.sources import Text
from acqsim.corpus.tokens import tokenise
from acqsim.logic.roles import read_roles, write_roles
from acqsim.support.errors import InputError, LimitError

logger = logging.getLogger(__name__)

COGS = "cogs"
_COMMENT = "//"
_ROW = re.compile(r"[^\t]+\t\s*(\w+\s*\(\s*\w+\s*=|LAMBDA \w+ \.|(\* \w+ \( |.* \. \w+ \( )x _ \d)")
_WITH_VARIABLES = re.compile(r"\bx _ \d")
_LINES_SAMPLED = 200


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith(_COMMENT)


def is_cogs(lines: Sequence[str]) -> bool:
    """A third of the first lines will do, so that faults in the others are shown."""
    content = [line for line in lines[:_LINES_SAMPLED] if _is_content(line)]
    return 0 < len(content) <= 3 * sum(bool(_ROW.match(line)) for line in content)


def read_cogs(text: Text) -> Corpus:
    """Raises InputError with a caret."""
    lines = enumerate(text.lines, 1)
    pairs = tuple(_pair(line, number, text) for number, line in lines if _is_content(line))
    return Corpus(text.name, (CorpusFile(text.name, pairs, text.sha256),), COGS)


def _pair(line: str, number: int, text: Text) -> Pair:
    def fault(problem: str, column: int = 0) -> InputError:
        return InputError(problem, text.location, number, line, column)

    sentence, *cells = line.rstrip("\t").split("\t")
    if not 1 <= len(cells) <= 2:
        raise fault("expected a sentence, a form and perhaps a case, with tabs between them")
    if not (words := tokenise(sentence)):
        raise fault("the sentence has no words")
    if found := _WITH_VARIABLES.search(line):
        problem = "this is COGS with variables; `acqsim fetch cogs` gets the variable-free form"
        raise fault(problem, found.start())
    written, case = sentence.strip(), "".join(cells[1:]).strip()
    if " " in case:
        raise fault("a case is one word; the sentence comes first", line.rindex(case))
    try:
        return Pair(written, words, (read_roles(cells[0]),), text.name, number, case=case)
    except InputError as error:
        located = error.located(text.location, number, line, len(sentence) + 1)
        if not isinstance(error, LimitError):
            raise located from None
        logger.warning("a pair is kept with no meaning: %s", located)
        return Pair(written, words, (), text.name, number, error.problem, case=case)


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
