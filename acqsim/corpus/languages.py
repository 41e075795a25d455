"""Whose rules convert each utterance, and what the user should be told about that choice."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from acqsim.converter import Language, load_language, recognise_language
from acqsim.converter.trees import Utterance

Basis = Literal["named", "given", "recognised"]

_ENGLISH = "eng"
# A transcript may name a language, but never a file to be opened.
_NOT_IN_A_NAME = re.compile(r"[^\w -]+")
_OPTION = "--language CODE or --language FILE.toml"


class Tree(NamedTuple):
    utterance: Utterance
    language: Language


class LanguageUse(NamedTuple):
    """How many of the chosen utterances were converted by one language's rules, and why."""

    code: str
    name: str
    basis: Basis
    """Named by the transcript, given by the user, or recognised by its words."""
    utterances: int
    rules: str
    """`shipped`, `universal`, or the path of the user's file."""
    sha256: str


class Languages:
    """The languages of one corpus, so far as it has been read."""

    def __init__(self, choice: str = "") -> None:
        self._choice = choice
        self._given = load_language(choice) if choice else None
        self._is_users_file = choice.casefold().endswith(".toml")
        self._met: dict[str, Language] = {}
        self._counts = Counter[tuple[str, Basis]]()

    def of(self, utterances: Sequence[Utterance]) -> list[Tree]:
        """The language of each utterance of one file."""
        found: dict[str, Language] = {}
        for name, count in Counter(each.language for each in utterances).items():
            basis: Basis = "named" if name else "given" if self._given else "recognised"
            if name:
                found[name] = self._named(name)
            else:
                unnamed = [each for each in utterances if not each.language]
                found[name] = self._given or recognise_language(unnamed)
            self._met[found[name].code] = found[name]
            self._counts[found[name].code, basis] += count
        return [Tree(each, found[each.language]) for each in utterances]

    def _named(self, name: str) -> Language:
        if self._given and self._given.matches(name):
            return self._given
        return load_language(_NOT_IN_A_NAME.sub("_", name))

    def uses(self) -> tuple[LanguageUse, ...]:
        """The commonest first."""
        return tuple(
            LanguageUse(code, _name(its), basis, count, self._rules(its), its.sha256)
            for (code, basis), count in self._counts.most_common()
            for its in [self._met[code]]
        )

    def _rules(self, language: Language) -> str:
        if language is self._given and self._is_users_file:
            return self._choice
        return "shipped" if language.has_file else "universal"

    def notices(self) -> list[str]:
        """At most one of each kind, however many files there are."""
        kinds = self._overruled(), self._doubts(), self._pooling()
        return [notice for kind in kinds if (notice := " ".join(kind))]

    def _overruled(self) -> Iterator[str]:
        given = self._given
        others = [use for use in self.uses() if given and self._met[use.code] is not given]
        if others and len(others) == len(self._counts):
            yield f"--language {self._choice} was applied to nothing:"
            yield f"the transcripts name {_sizes(others)}, and a language that they name is kept."
            if self._is_users_file:
                yield "To apply the file to one of these, give the file that language's code."
        elif others:
            yield f"--language {self._choice} was not applied where the transcripts name"
            yield f"{_sizes(others)}."

    def _doubts(self) -> Iterator[str]:
        uses = self.uses()
        guessed = [u for u in uses if u.basis == "recognised" and u.code not in (_ENGLISH, "")]
        if guessed:
            yield "Where the transcripts name no language, the words were recognised as"
            yield f"{_sizes(guessed)}. If that is wrong, so are negation, questions and pronouns."
        if unknown := sum(use.utterances for use in uses if not use.code):
            yield f"The language of {_utterances(unknown)} is not named, and was not recognised."
        uncovered = [language for language in self._met.values() if not language.has_file]
        yield from dict.fromkeys(language.caveat for language in uncovered)
        if guessed or unknown:
            yield f"Name the language with {_OPTION}."

    def _pooling(self) -> Iterator[str]:
        if len(self._met) > 1:
            yield f"This corpus pools {len(self._met)} languages: {_sizes(self.uses())}."
            yield "Each is converted by its own rules, but a learner hears them as one language."


def _name(language: Language) -> str:
    return (language.name or language.code) if language.code else "an unknown language"


def _sizes(uses: Iterable[LanguageUse]) -> str:
    totals = Counter[str]()
    for use in uses:
        totals[use.name] += use.utterances
    return ", ".join(f"{name} ({_utterances(count)})" for name, count in totals.most_common())


def _utterances(count: int) -> str:
    return f"{count:,} utterance{'' if count == 1 else 's'}"
