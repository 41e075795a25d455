"""Reading language files, and finding the one for a code or for speech that names no language.

docs/your-data/languages.md gives the common keys of a file, and speech_rules.py those of
`[speech]`. These are the rest:
- `format`: The version of this format, which is 1.
- `capitals_mark_names`: Whether a capital letter in CHAT overrules the tag of a noun or name. It is
  false by default.
- `auxiliary_order`: Auxiliaries in the order of their scope, the innermost first.
- `unmarked_cases`: Cases that are not an oblique's relation, besides Nom, Abs and Voc.
- `subjects`: A table of the constant for each dropped subject, as in `1S = "pro|I"`.
- `endings`: Rows of word classes, a pattern that is searched in the features, and the constant's
  ending, as in `["v", "Tense=Past", "-PAST"]`.

The table `[mor]` applies only to trees with MOR's tags. It adds to tag_sets.toml, whose opening
comment explains the rows.
- `tags`: Rows of tags, a pattern, a kind and a class.
- `relations`: For each role, the relations that have it.
- `features`: What each ending means, as in `NEG = "Polarity=Neg"`.
- `respell`: How an ending is written in a constant. An empty text leaves it out.
- `derivations`: Endings that make a new word, which is then named by its own spelling.
- `repairs`: Repairs to make in these trees only.
"""

import difflib
import hashlib
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

from acqsim.converter.language import (
    NEIGHBOURS,
    WORD_LISTS,
    Language,
    Rewrite,
    plain_code,
    straightened,
)
from acqsim.converter.nodes import Kind, Role
from acqsim.converter.repairs import REPAIRS
from acqsim.converter.speech_rules import CONDITIONS, SpeechRules, WordRule
from acqsim.converter.trees import Utterance
from acqsim.support.errors import InputError, newer_format
from acqsim.support.toml_files import parse_toml

LANGUAGE_FORMAT = 1
_MAX_BYTES = 2**20
_SWITCHES = (
    "drops_subjects",
    "double_negation",
    "pronouns_by_form",
    "capitals_mark_names",
    "doubles_objects",
)
_CONDITIONS = ("word", "lemma", "tag", "relation", "fine_tag", "feature", *NEIGHBOURS)
_CONSTANT = re.compile(r"[^\s(),$][^\s(),]*")
_FUNCTION_TAGS = frozenset(
    {"det", "pron", "adp", "aux", "cconj", "conj", "sconj", "pro", "prep", "coord", "cop", "sfp"}
)
# Related languages share many function words, so a match has to be close.
_SHARE_KNOWN, _KINDS_KNOWN, _SHARE_ENGLISH = 0.8, 5, 0.6
_LONGEST_CODE = 3
Value = TypeVar("Value")


def load_language(choice: str) -> Language:
    """By ISO code, English name or the path of a file. With no file, the universal rules apply."""
    if not choice.casefold().endswith(".toml"):
        return _by_code(choice.strip())
    try:
        with Path(choice).expanduser().open("rb") as file:
            return _read(file.read(_MAX_BYTES + 1), choice)
    except (OSError, RuntimeError, ValueError) as error:
        raise InputError(f"cannot read it: {getattr(error, 'strerror', error)}", choice) from error


@cache
def shipped_languages() -> tuple[Language, ...]:
    paths = sorted(files(__package__).joinpath("languages").iterdir(), key=lambda path: path.name)
    return tuple(_read(p.read_bytes(), p.name) for p in paths if p.name.endswith(".toml"))


@cache
def _by_code(code: str) -> Language:
    for language in shipped_languages():
        if language.matches(code):
            return language
    if code:
        is_a_name = len(plain_code(code)) > _LONGEST_CODE and code.islower()
        return Language((plain_code(code),), code.title() if is_a_name else code)
    # No tag or feature tells `or` from `and`, and this may yet be a language that has a file.
    words = {
        name: frozenset().union(*(each.words.get(name, ()) for each in shipped_languages()))
        for name in ("conjunction", "disjunction", "contrast")
    }
    return Language(words=words)


def recognise_language(utterances: Iterable[Utterance]) -> Language:
    """The language whose function words these are: English, unless they speak against it."""
    lemmas: Counter[str] = Counter()
    words = foreign = 0
    for token in (token for utterance in utterances for token in utterance.tokens):
        tag = token.tag.casefold()
        if tag.partition(":")[0] in _FUNCTION_TAGS:
            lemmas[token.lemma.casefold()] += 1
        elif tag not in ("propn", "n:prop") and token.word:
            words, foreign = words + 1, foreign + (not token.word.isascii())
    english = _by_code("eng")

    def known(language: Language) -> list[int]:
        return [count for lemma, count in lemmas.items() if language.lists("function_word", lemma)]

    best = max(shipped_languages(), key=lambda each: (sum(known(each)), each is english))
    if best is english:
        is_evident = sum(known(best)) >= _SHARE_ENGLISH * lemmas.total()
        is_evident = is_evident and (bool(lemmas) or foreign <= words // 20)
    else:
        is_evident = sum(known(best)) >= _SHARE_KNOWN * lemmas.total()
        is_evident = is_evident and len(known(best)) >= _KINDS_KNOWN
    return best if is_evident else _by_code("")


@lru_cache(maxsize=64)
def _read(data: bytes, file: str) -> Language:
    if len(data) > _MAX_BYTES:
        raise InputError(f"a language file may have at most {_MAX_BYTES // 2**20} MiB", file)
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        table = parse_toml(re.split(r"\r\n?|\n", unicodedata.normalize("NFC", text)), file)
        return _language(table, hashlib.sha256(data).hexdigest())
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError("this is not UTF-8; save the file as UTF-8", file, line) from None
    except InputError as error:
        raise InputError(error.problem, file, error.line, error.text, error.column) from None


def _language(table: dict[str, Any], sha256: str) -> Language:
    version = _get(table, "format", int, LANGUAGE_FORMAT)
    if version > LANGUAGE_FORMAT:
        raise InputError(newer_format(version, LANGUAGE_FORMAT))
    keys = ("format", "name", "codes", "unmarked_cases", "repairs", "rewrites", "endings")
    tables = ("subjects", "words", "mor", "speech")
    _only(table, (*keys, *_SWITCHES, "auxiliary_order", *tables), "key")
    codes = tuple(map(plain_code, _words(table, "codes")))
    if not codes:
        raise InputError('give the language\'s codes, as in codes = "ita it"')
    words, mor = _get(table, "words", dict, {}), _get(table, "mor", dict, {})
    _only(words, WORD_LISTS, "word list")
    _only(mor, ("tags", "relations", "features", "respell", "derivations", "repairs"), "key of mor")
    relations, tags = _get(mor, "relations", dict, {}), _rows(mor, "tags", 4)
    _only(relations, Role.members(), "role")
    _only([row[2] for row in tags], Kind.members(), "kind")
    _only([*_words(table, "repairs"), *_words(mor, "repairs")], REPAIRS, "repair")
    endings, subjects, respell = (
        _rows(table, "endings", 3),
        _texts(table, "subjects"),
        _texts(mor, "respell"),
    )
    _check_names(*subjects.values(), *respell.values(), *(row[-1] for row in (*tags, *endings)))
    plain = Language()
    return Language(
        codes,
        _get(table, "name", str, codes[0]),
        sha256,
        {name: frozenset(map(str.casefold, _words(words, name))) for name in words},
        tuple(map(_rewrite, _get(table, "rewrites", list, []))),
        **{name: _get(table, name, bool, getattr(plain, name)) for name in _SWITCHES},
        unmarked_cases=plain.unmarked_cases | set(_words(table, "unmarked_cases")),
        auxiliary_order=tuple(map(str.casefold, _words(table, "auxiliary_order"))),
        subjects=subjects,
        repairs=tuple(_words(table, "repairs")),
        endings=endings,
        mor_tags=tags,
        mor_relations={
            r.lower(): Role(role) for role in relations for r in _words(relations, role)
        },
        mor_features={key.upper(): value for key, value in _texts(mor, "features").items()},
        mor_respell=respell,
        mor_derivations=frozenset(_words(mor, "derivations")),
        mor_repairs=tuple(_words(mor, "repairs")),
        speech=_speech(_get(table, "speech", dict, {})),
    )


def _speech(table: dict[str, Any]) -> SpeechRules:
    lists = ("morphemes", "finite", "subjects", "unclear")
    _only(table, (*lists, "ranks", "order_name"), "key of speech")
    rules = {
        key: tuple(_word_rule(row, key) for row in _get(table, key, list, [])) for key in lists
    }
    ranks = _get(table, "ranks", dict, {})
    _only(ranks, dict.fromkeys(rule.name for rule in rules["morphemes"]), "morpheme")
    for name, rank in ranks.items():
        if type(rank) not in (int, float) or not math.isfinite(rank):
            raise InputError(f"the rank of {name} must be a number, not {rank!r}")
    return SpeechRules(ranks=ranks, order_name=_get(table, "order_name", str, ""), **rules)


def _word_rule(row: object, key: str) -> WordRule:
    is_named = key == "morphemes"
    if not isinstance(row, dict) or row.keys() <= {"name"} or is_named != bool(row.get("name")):
        name = 'name = "plural", ' if is_named else ""
        raise InputError(f'each row of {key} looks like {{ {name}ending = "-PL" }}, not {row!r}')
    _only(row, (*CONDITIONS, "name"), f"key of a row of {key}")
    when = [(each, _pattern(_get(row, each, str, ""), key)) for each in CONDITIONS if each in row]
    return WordRule(tuple(when), _get(row, "name", str, ""))


def _pattern(text: str, key: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise InputError(f"{text!r} in {key} is not a pattern: {error}") from None


def _rewrite(row: object) -> Rewrite:
    if not isinstance(row, dict) or not isinstance(row.get("to"), dict) or len(row) < 2:
        raise InputError('a rewrite looks like { lemma = "yok", to = { lemma = "var" } }')
    _only(row, (*_CONDITIONS, "to"), "key of a rewrite")
    to = _texts(row, "to")
    _only(to, ("lemma", "class", "ending", "kind", "role", "features"), "key of a rewrite's `to`")
    _only([to.get("kind", Kind.NOUN)], Kind.members(), "kind")
    _only([to.get("role", Role.ROOT)], Role.members(), "role")
    _check_names(*(to.get(key, "") for key in ("lemma", "class", "ending")))
    return Rewrite(
        {key: frozenset(map(str.casefold, _words(row, key))) for key in row if key != "to"},
        to.get("lemma"),
        to.get("class"),
        to.get("ending"),
        Kind(to["kind"]) if "kind" in to else None,
        Role(to["role"]) if "role" in to else None,
        to.get("features", ""),
    )


def _get(table: dict[str, Any], key: str, kind: type[Value], default: Value) -> Value:
    value = table.get(key, default)
    if not isinstance(value, kind):
        wanted = {int: "a number", str: "text", bool: "true or false", list: "a list"}
        raise InputError(f"{key} must be {wanted.get(kind, 'a table')}, not {value!r}")
    return value


def _words(table: dict[str, Any], key: str) -> list[str]:
    """From a text with spaces between the words, or from a list."""
    value = table.get(key, "")
    items = value if isinstance(value, list) else [value]
    if not all(isinstance(item, str) for item in items):
        raise InputError(f"{key} must be words in quotes, not {value!r}")
    return straightened(" ".join(items)).replace(",", " ").split()


def _texts(table: dict[str, Any], key: str) -> dict[str, str]:
    inner = _get(table, key, dict, {})
    return {name: _get(inner, name, str, "") for name in inner}


def _rows(table: dict[str, Any], key: str, width: int) -> tuple[Any, ...]:
    """Rows of texts, of which the second is a regular expression."""
    rows = _get(table, key, list, [])
    for row in rows:
        if not isinstance(row, list) or [type(cell) for cell in row] != [str] * width:
            raise InputError(f"each row of {key} must be {width} texts, not {row!r}")
        _pattern(row[1], key)
    return tuple(map(tuple, rows))


def _check_names(*names: str) -> None:
    for name in names:
        if name and not _CONSTANT.fullmatch(name):
            raise InputError(f"{name!r} cannot be part of a constant; leave out spaces and ( ) , $")


def _only(given: Iterable[str], allowed: Collection[str], what: str) -> None:
    for name in given:
        if name not in allowed:
            close = difflib.get_close_matches(name, list(allowed), 1)
            advice = f"did you mean '{close[0]}'?" if close else f"choose from {', '.join(allowed)}"
            raise InputError(f"unknown {what} {name!r}; {advice}")
