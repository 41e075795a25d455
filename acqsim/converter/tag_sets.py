"""The two tag sets, UD and CHILDES's older MOR, as tag_sets.toml gives them.

A relation with a subtype, such as `obl:arg`, is read as its type unless it is listed here. CHAT's
spelling (`NMOD-POSS`), the relations of UD version 1 and those of spaCy's English models are read
too.

Relations:
- `root`: The head of the form. Several roots are conjoined.
- `nsubj`, `csubj`: The verb's first argument, whatever case or particle marks it. A passive's
  subject stays first. `nsubj:outer` is the subject of an outer copula, or else a topic.
- `iobj`, `obj`: The next arguments, in this order, whatever marks them.
- `ccomp`: An argument that is a clause with its own event.
- `xcomp`: A verb shares the event, and its subject is the one that DEPS gives. Failing that it is
  the dative above (`obl:arg`), the object, or else the subject. An adjective is said of the same
  one. A noun is an argument.
- `obl`, `nmod`: The adposition or else the case relates the phrase to its head. With neither, the
  relation is `obl`. `nmod:poss` and a genitive are possessors.
- `case`: The relation of an oblique. On a core argument it has no constant.
- `advmod`, `amod`: Said of the event or the thing. A word of degree applies to what it grades.
- `advcl`: Its subordinator or case relates its event to the main one. With neither, it is
  conjoined.
- `acl`: A relative clause, with the noun's variable in the place that is open.
- `det`, `nummod`: One of them binds the noun, and any others describe it.
- `clf`: A constant of class `cl` that is said of the counted thing.
- `compound`: Said of the same thing or event as its head, unless a repair joins an affix to its
  stem. `compound:svc` is a serial verb.
- `flat`, `fixed`, `goeswith`: Joined with the head into one constant, with the parts in
  alphabetical order.
- `appos`: Equated with its head by `eq`.
- `aux`: Applies to the clause. `aux:caus` is a verb, whose object is the `obj:agent`, `iobj:agent`
  or `obl:agent`.
- `csubj:cleft`, `advcl:cleft`: The clause is the head, and the phrase in focus takes the place that
  is open in it.
- `cop`: `eq` with a noun, and no constant with an adjective or a preposition. It need not be
  spoken.
- `mark`: A subordinator is a constant. The mark of an infinitive, and a complementiser that the
  language's file lists, have none.
- `expl`: The subject, if there is no other and it is not reflexive. Otherwise a constant of class
  `expl` that is said of the event.
- `dislocated`: Related to the event by `topic`.
- `conj`, `cc`, `parataxis`: Joined by ∧ or ∨. A coordinator that is not known to mean either stays
  as a constant.
- `discourse`, `vocative`, `reparandum`, `punct`: Left out. A question particle among them is kept.
- `dep`, `list`, `orphan`: Rejected by name, since they say that the structure is unknown.

The DEPS column of CoNLL-U gives a verb any subject or object that it lacks in the basic tree, as in
`Pia washed and dried it`. Its other edges and its empty nodes are not used.

Tags:
- `NOUN`, `X`, `SYM`: A property of things, of class `n`. A symbol that serves as punctuation is
  left out.
- `PROPN`: A name, of class `n:prop`.
- `PRON`: An entity, of class `pro`; or a determiner, a question word or the gap of a relative
  clause.
- `DET`, `NUM`: A determiner, of class `det` or `det:num`. Alone, it is an entity.
- `VERB`: A relation between its arguments and an event, of class `v` or `part`.
- `AUX`: An auxiliary, of class `aux`; or a copula or a question particle.
- `ADJ`, `ADV`: A property of a thing or an event, of class `adj` or `adv`.
- `ADP`: A relation, of class `prep`. With no object it is an adverb.
- `SCONJ`, `CCONJ`: As under `mark` and `cc`.
- `PART`: A negation or question particle if its features say so. Otherwise its relation decides.
- `INTJ`: Left out, unless it is a predicate or an object.
- `PUNCT`: Left out. A final `?` makes the utterance a question.

Features:
- Polarity: `Neg` gives `not`, on a word of its own or as an affix.
- PronType: `Int` makes a question word, and `Rel` the gap of a relative clause.
- Person, Number: On a verb with no subject, they give the subject, such as `1S` or `3P`. The second
  person is `you`. On a noun, `[psor]` gives the possessor, and a plural gives `-PL`.
- Mood: `Imp` makes the subject `you`, and `Int` makes a question. A mood that is listed in
  `over_negation` is an auxiliary. Other moods but the indicative are part of the verb's constant.
- Definite: `Def` on a noun that has no determiner or possessor gives the determiner `det|DEF`.
- Case: The relation of an oblique, such as `DAT`, or a part of its adposition's constant.
- Tense, Aspect, Voice: Part of the verb's constant, unless they are the present or the active.
"""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files

from acqsim.converter.language import Language
from acqsim.converter.nodes import Kind, Role
from acqsim.converter.trees import Token
from acqsim.support.caches import cached

_TABLES = tomllib.loads(files(__package__).joinpath("tag_sets.toml").read_text(encoding="utf-8"))
MOR_FEATURES: dict[str, str] = _TABLES["mor"]["features"]
_UD_FEATURE = re.compile(r"-[A-Z][a-z]|-[SP]\d|=")


@dataclass(frozen=True, eq=False)
class TagSet:
    rows: tuple[Sequence[str], ...]
    tags: frozenset[str]
    roles: dict[str, Role]

    def role(self, relation: str, language: Language | None = None) -> Role:
        roles = {**self.roles, **language.mor_relations} if language and self is MOR else self.roles
        spelt = relation.lower().replace("-", ":")
        parts = spelt.split(":")
        # In MOR a double label such as QUANT-OBJ is a quantifier that stands in for its noun.
        wider = parts[::-1] if self is MOR else [":".join(parts[:2]), parts[0]]
        return next((roles[each] for each in (spelt, *wider) if each in roles), Role.UNKNOWN)

    def kind(self, tag: str, context: str, language: Language) -> tuple[Kind, str]:
        """The kind of a word, and the class of its constant."""
        for wanted in (tag, tag.rpartition(":")[0], tag.partition(":")[0]):
            for _, pattern, kind, word_class in _rows_for(self, wanted, language):
                if re.search(pattern, context):
                    return Kind(kind), word_class or wanted
        return Kind.UNKNOWN, tag


@cached(2**10)
def _rows_for(tag_set: TagSet, tag: str, language: Language) -> list[Sequence[str]]:
    rows = (*language.mor_tags, *tag_set.rows) if tag_set is MOR else tag_set.rows
    return [row for row in rows if tag in row[0].lower().split()]


def _tag_set(name: str) -> TagSet:
    rows, relations = _TABLES[name]["tags"], _TABLES[name]["relations"].items()
    return TagSet(
        tuple(rows),
        frozenset(tag for row in rows for tag in row[0].split()),
        {each.lower(): Role(role) for role, names in relations for each in names.split()},
    )


MOR, UD = _tag_set("mor"), _tag_set("ud")


def tag_set_of(tokens: Sequence[Token]) -> TagSet:
    """The tag set that knows more of these tags and relations."""
    votes = [_vote(token.tag, token.inflection, token.relation) for token in tokens]
    return UD if sum(votes) > 0 else MOR


@cached(2**14)
def _vote(tag: str, inflection: str, relation: str) -> float:
    def known(tag_set: TagSet) -> int:
        return (tag.lower() in tag_set.tags) + (tag_set.role(relation) is not Role.UNKNOWN)

    looks_ud = (tag.isalpha() and tag.isupper()) or bool(_UD_FEATURE.search(inflection))
    return known(UD) - known(MOR) + looks_ud / 2
