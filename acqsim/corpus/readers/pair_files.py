"""Reading and writing files of `Sent:`, `Sem:` and `example_end` lines.

docs/your-data/formats.md gives the layout and the notation, and corpus/tokens.py cuts the sentence
into words.

The event type may be spelt `r`; the corpus's notation is then `pairs-r`, and forms are written back
that way. A word position on a constant (`v|see_2`) is removed, since it gives away word order. A
form that is too deep or too long leaves its pair with no meaning, and `pair.problem` says why.

Constants carry no types. Each occurrence is typed from its arguments, so a verb may be transitive
in one form and intransitive in the next. A constant that binds a variable, or has no arguments,
yields an entity. Any other yields a truth value. A conjunction of entities is an entity.

Two type shifters keep noisy forms well typed. They never appear in `Sem:` lines, where their names
are reserved.
- `∩`: A lambda term is an argument; it becomes an entity. So `want(we,lambda $0_{e}.soup($0))` is
  read as `want(we, ∩(λx.soup(x)))`.
- `∪`: A variable has arguments that its type does not take. So `lambda $0_{e}.$0(that)` is read as
  `λx.∪(x, that)`.
"""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.cogs import COGS, format_cogs_file
from acqsim.corpus.readers.origins import ORIGIN, origin_comment, with_origin
from acqsim.corpus.readers.query_files import ATIS, GEOQUERY, format_query_file
from acqsim.corpus.readers.written_files import checksum_file, corpus_kind
from acqsim.corpus.sources import Text, natural_key, stray_reason
from acqsim.corpus.tokens import tokenise
from acqsim.logic.applicative import read_form
from acqsim.logic.notation import DEFAULT_NOTATION, NOTATIONS
from acqsim.support.arguments import checked
from acqsim.support.caches import cached
from acqsim.support.errors import InputError, LimitError, newer_format
from acqsim.support.files import is_device_name
from acqsim.support.inputs import note_input
from acqsim.support.staging import replace_files

logger = logging.getLogger(__name__)

_FIELD = re.compile(r"\s*(Sent|Sem|Meant)\s*:\s*", re.IGNORECASE)
PAIRS_FORMAT = 1
_FORMAT = re.compile(r"\s*//\s*acqsim pairs, format (\d{1,9})\b")
_END, _COMMENT = "example_end", "//"
_GENERATED = re.compile(r"\s*//\s*generated\b")
_GENERATED_LINE = "// generated from a grammar: this is not real speech"
_EVENT_SPELT_R = re.compile(r"_\{[^{}]*\br\b")
_MAX_STEM_BYTES = 200

# Child-directed speech repeats itself, and so do its forms.
_read_form = cached(2**15)(read_form)


class _Field(NamedTuple):
    """A `Sent:`, `Sem:` or `Meant:` line, whose value begins at the column `start`."""

    number: int
    line: str
    start: int

    @property
    def value(self) -> str:
        return self.line[self.start :]

    @property
    def is_meant(self) -> bool:
        """Whether it gives a true meaning that is not among the candidates."""
        return self.line.lstrip().lower().startswith("meant")


def is_pair_file(lines: Sequence[str]) -> bool:
    """One field anywhere is enough, so that a broken file gets a message about its fault."""
    return any(_FIELD.match(line) or _FORMAT.match(line) for line in lines)


def read_pair_file(text: Text) -> Corpus:
    """The corpus of one file. Raises InputError with the line and a caret."""
    note_input(text.location)  # It may be earlier output, found in the corpus's folder.
    lines = text.lines
    _check_format(text)
    examples = list(_examples(text))
    pairs = tuple(
        _traced(_pair(sentence, forms, text), lines, text.location) for sentence, forms in examples
    )
    spells_r = any(_EVENT_SPELT_R.search(form.line) for _, forms in examples for form in forms)
    return Corpus(
        text.name,
        (CorpusFile(text.name, pairs, text.sha256),),
        notation="pairs-r" if spells_r else DEFAULT_NOTATION,
        generated=bool(_GENERATED.match(next(filter(None, lines), ""))),
    )


def _check_format(text: Text) -> None:
    """Files from elsewhere name no format, and are read as format 1."""
    for number, line in enumerate(text.lines, 1):
        if (found := _FORMAT.match(line)) and int(found[1]) > PAIRS_FORMAT:
            problem = newer_format(int(found[1]), PAIRS_FORMAT)
            raise InputError(problem, text.location, number)


def _examples(text: Text) -> Iterator[tuple[_Field, list[_Field]]]:
    """Each sentence with its forms. The next `Sent:` ends an example as well as `example_end`."""
    sentence: _Field | None = None
    forms: list[_Field] = []
    for number, line in enumerate([*text.lines, _END], 1):
        content = line.lstrip()
        if not content or content.startswith(_COMMENT):
            continue
        label = _FIELD.match(line)
        indent = len(line) - len(content)
        if label is None and content.lower() != _END:
            problem = f"expected 'Sent:', 'Sem:' or '{_END}'"
            raise InputError(problem, text.location, number, line, indent)
        if label and label[1].lower() != "sent":
            if sentence is None:
                problem = f"this '{label[1].title()}:' line has no 'Sent:' line before it"
                raise InputError(problem, text.location, number, line, indent)
            forms.append(_Field(number, line, label.end()))
            if forms[-1].is_meant and len(forms) > 1:
                problem = "a 'Meant:' line must come straight after its 'Sent:' line"
                raise InputError(problem, text.location, number, line, indent)
            continue
        if sentence is not None:
            if not forms:
                problem = "this 'Sent:' line has no 'Sem:' line after it"
                raise InputError(problem, text.location, sentence.number, sentence.line)
            yield sentence, forms
        sentence, forms = _Field(number, line, label.end()) if label else None, []


def _pair(sentence: _Field, forms: list[_Field], text: Text) -> Pair:
    words = tokenise(sentence.value)
    if not words:
        raise InputError("the sentence has no words", text.location, *sentence)
    meanings, problem = [], ""
    for form in forms:
        try:
            meanings.append(_read_form(form.value))
        except LimitError as error:
            problem = problem or error.problem
        except InputError as error:
            raise error.located(text.location, *form) from None
    kept = () if problem else tuple(meanings)
    withheld = forms[0].is_meant
    if withheld and kept and kept[0] in kept[1:]:
        problem = "'Meant:' is for a meaning that is no candidate, but a 'Sem:' line has it too"
        raise InputError(problem, text.location, *forms[0])
    return Pair(sentence.value, words, kept, text.name, sentence.number, problem, withheld=withheld)


def _traced(pair: Pair, lines: Sequence[str], file: str) -> Pair:
    """The pair with the origin that a comment above its sentence gives, if one does."""
    for number in range(pair.line - 1, 0, -1):
        line = lines[number - 1]
        if label := ORIGIN.match(line):
            try:
                return with_origin(pair, line[label.end() :])
            except InputError as error:
                raise error.located(file, number, line, label.end()) from None
        if line and not line.lstrip().startswith(_COMMENT):
            break
    return pair


def format_pair_file(
    file: CorpusFile, notation: str = DEFAULT_NOTATION, generated: bool = False
) -> str:
    """The text of a file. A pair with no meaning becomes a comment that says why."""
    write = NOTATIONS[notation].write
    lines = [_GENERATED_LINE] if generated else []
    lines.append(f"{_COMMENT} acqsim pairs, format {PAIRS_FORMAT}")
    for pair in file.pairs:
        sentence = re.sub(r"[\r\n]+", " ", pair.sentence)
        if pair.meanings:
            if pair.from_transcript:
                lines.append(origin_comment(pair))
            true, *others = map(write, pair.meanings)
            lines += [f"Sent: {sentence}", f"{'Meant' if pair.withheld else 'Sem'}: {true}"]
            lines += [*(f"Sem: {form}" for form in others), _END, ""]
        else:
            logger.warning("%s:%d: written as a comment: %s", file.name, pair.line, pair.problem)
            lines += [f"{_COMMENT} left out ({pair.problem}): {sentence}", ""]
    return "".join(f"{line}\n" for line in lines)


@checked
def write_corpus(corpus: Corpus, folder: str | Path) -> list[Path]:
    """Write one *.txt per file, named so that they are read back in the same order.

    It gives their paths.

    >>> paths = acqsim.write_corpus(acqsim.generate_corpus(utterances=40), "pairs")
    >>> len(paths), len(acqsim.read_corpus("pairs"))
    (20, 40)
    """
    return write_corpus_files(encode_corpus(corpus), Path(folder))


def encode_corpus(corpus: Corpus) -> dict[str, bytes]:
    """The content of each file by its name."""
    files = {}
    for file, name in zip(corpus.files, _file_names(corpus.files), strict=True):
        if corpus.notation in (GEOQUERY, ATIS):
            text = format_query_file(file, corpus.notation)
        elif corpus.notation == COGS:
            text = format_cogs_file(file)
        else:
            text = format_pair_file(file, corpus.notation, corpus.generated)
        files[name] = text.encode("utf-8", "backslashreplace")
    return files


def write_corpus_files(files: Mapping[str, bytes], folder: Path) -> list[Path]:
    """All or none, since half a corpus would read as a whole one."""
    replace_files(folder, {**files, **checksum_file(files, folder)}, kind=corpus_kind(files))
    paths = [folder / name for name in files]
    others = set(folder.glob("*.txt")) - set(paths)
    if names := sorted(path.name for path in others if not stray_reason(path.name)):
        logger.warning(
            "%s holds %d more *.txt, such as %s, which would be read as part of this corpus",
            folder,
            len(names),
            names[0],
        )
    return paths


def _file_names(files: Sequence[CorpusFile]) -> list[str]:
    names = [f"{_safe_stem(file.name)}.txt" for file in files]
    distinct = len({name.casefold() for name in names}) == len(names)
    usable = not any(stray_reason(name) or is_device_name(name) for name in names)
    if distinct and usable and names == sorted(names, key=natural_key):
        return names
    return [f"{number:03}_{name}" for number, name in enumerate(names, 1)]


def _safe_stem(name: str) -> str:
    stem = re.sub(r"[^\w.-]+", "_", re.sub(r"\.[A-Za-z]+$", "", name)).strip("._-")
    return stem.encode()[-_MAX_STEM_BYTES:].decode(errors="ignore") or "pairs"
