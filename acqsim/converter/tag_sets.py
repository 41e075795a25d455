"""The two tag sets, UD and CHILDES's older MOR, as tag_sets.toml gives them."""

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
