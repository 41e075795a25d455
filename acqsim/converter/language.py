"""What is special to one language. docs/your-data/languages.md describes the file that says it.

The rarer word lists are below. Those that only repairs read are named in repairs/__init__.py.
- `conjunction`, `disjunction`, `negative_coordinator`: Words like `and`, like `or`, and like `nor`.
- `over_negation`: Modals, adverbs and prepositions that a negation does not deny: `must`, `maybe`,
  `why`. It may also name a value of `Mood`, such as `nec`.
- `restrictive`, `restrictive_negation`: The two parts of `ne … que`, which together mean `only`:
  `que`, and `ne`.
- `interjection`: Words that are left out where punctuation sets them apart, like Spanish `no`.
- `dative`: Adpositions that mark who does what an infinitive says, like French `à`.
- `subject_control`: Verbs like `promise`, whose subject does what the infinitive says.
- `causative`: Auxiliaries that mean `make`, where the trees do not label them `aux:caus`.
- `circumstance`: Nouns like `way`, which are not an argument of their relative clause.
- `container`: Particles that an infinitive leaves for its noun, like the `in` of `a jar to keep it
  in`.
- `genitive`: Particles that mark a possessor.
- `focus`: Words like `only`, which stay with their noun.
- `degree`, `place`: Adverbs like `very`, and like `here`.
- `quantifier`: Words like `more`, which bind a noun only if no other determiner does.
- `inner_auxiliary`, `imperative_auxiliary`: Auxiliaries that fall under others, and those that can
  open a command.
- `vocative`: Terms of address, like `honey`.
- `answer`: Words like `yes` that are converted when they stand alone. Other bare interjections are
  rejected.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from acqsim.converter.nodes import Kind, Node, Role
from acqsim.converter.speech_rules import SpeechRules
from acqsim.support.caches import cached

WORD_LISTS = (
    *("what", "whose", "where", "why", "question_particle", "relative"),
    *("negation", "conjunction", "disjunction", "negative_coordinator"),
    *("copula", "intransitive", "complementiser", "silent", "object_marker", "genitive", "focus"),
    *("preposition", "degree", "place", "inner_auxiliary", "imperative_auxiliary", "bridge"),
    *("vocative", "answer", "demonstrative", "wh_determiner", "expletive", "quantifier"),
    *("set_phrase", "state", "counted_number", "time", "takes_time", "attention"),
    *("asking", "whether", "function_word"),
    *("contrast", "over_negation", "under_negation", "restrictive", "restrictive_negation"),
    *("dative", "subject_control", "causative", "circumstance", "interjection", "quoting"),
    *(
        "tag_verb",
        "raising",
        "ditransitive",
        "animate",
        "topic_marker",
        "subject_marker",
        "nominaliser",
        "comitative",
        "nominative",
        "becoming",
        "article",
        "list_marker",
        "partitive",
        "transitive",
    ),
    *("needs_noun", "needs_object", "resumptive", "wondering", "bare_infinitive", "filler"),
    *("purpose", "necessity", "command", "tough", "container", "hearsay"),
    *("impersonal", "motion", "clause_adverb", "never_particle", "tens", "seeming"),
    *("takes_clause", "privative", "naming", "existential"),
)
NEIGHBOURS = ("head", "with", "without")
"""The conditions of a rewrite that look at other words."""


class Rewrite(NamedTuple):
    """Another reading for the tokens that fit every one of `when`."""

    when: Mapping[str, frozenset[str]]
    """By each condition, such as `lemma` or `tag`: the values that fit."""
    lemma: str | None = None
    word_class: str | None = None
    ending: str | None = None
    kind: Kind | None = None
    role: Role | None = None
    features: str = ""


@dataclass(frozen=True, eq=False)
class Language:
    """With nothing but a code, it stands for the universal rules."""

    codes: tuple[str, ...] = ()
    name: str = ""
    sha256: str = ""
    """Of its file. Empty if it has none."""
    words: Mapping[str, frozenset[str]] = field(default_factory=dict)
    rewrites: tuple[Rewrite, ...] = ()
    drops_subjects: bool = True
    double_negation: bool = False
    pronouns_by_form: bool = False
    capitals_mark_names: bool = False
    doubles_objects: bool = False
    auxiliary_order: tuple[str, ...] = ()
    unmarked_cases: frozenset[str] = frozenset({"Nom", "Abs", "Voc"})
    subjects: Mapping[str, str] = field(default_factory=dict)
    repairs: tuple[str, ...] = ()
    endings: tuple[tuple[str, str, str], ...] = ()
    mor_tags: tuple[tuple[str, str, str, str], ...] = ()
    mor_relations: Mapping[str, Role] = field(default_factory=dict)
    mor_features: Mapping[str, str] = field(default_factory=dict)
    mor_respell: Mapping[str, str] = field(default_factory=dict)
    mor_derivations: frozenset[str] = frozenset()
    mor_repairs: tuple[str, ...] = ()
    speech: SpeechRules = field(default_factory=SpeechRules)

    @property
    def code(self) -> str:
        return self.codes[0] if self.codes else ""

    @property
    def has_file(self) -> bool:
        return bool(self.sha256)

    @property
    def caveat(self) -> str:
        """What may suffer for want of a file."""
        if self.has_file:
            return ""
        return (
            "Negation and question words are found only where the trees mark them with features, "
            "which CHAT often leaves out; elsewhere they become ordinary constants, as the words "
            "for 'and' and 'or' do."
        )

    def matches(self, code: str) -> bool:
        """Whether a transcript that gives this code or name is in this language."""
        return bool(plain_code(code)) and (
            plain_code(code) in self.codes or code.strip().casefold() == self.name.casefold()
        )

    def knows(self, word_list: str) -> bool:
        return bool(self.words.get(word_list))

    def lists(self, word_list: str, word: Node | str) -> bool:
        lemma = word if isinstance(word, str) else word.lemma
        return lemma.casefold() in self.words.get(word_list, ())


@cached(2**14)
def lists_with(language: Language, lemma: str, word: str) -> frozenset[str]:
    """The word lists that have this lemma or word, whole or as the start of a phrase."""
    start, spellings = f"{word}_", (lemma.casefold(), word)
    found = {name for name, words in language.words.items() if not words.isdisjoint(spellings)}
    if any(phrase.startswith(start) for phrase in language.words.get("set_phrase", ())):
        found.add("set_phrase")
    return frozenset(found)


class Context(NamedTuple):
    """What a repair knows beyond the tree."""

    language: Language
    is_question: bool


def straightened(text: str) -> str:
    """With one kind of apostrophe."""
    return text.replace("’", "'")


def plain_code(code: str) -> str:
    """`en` for `en-GB` or `en_ewt`."""
    return code.strip().casefold().replace("_", "-").partition("-")[0]
