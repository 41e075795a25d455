"""Reading a world from its TOML file. Every fault in a rule is reported with the rule's name."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

from acqsim.corpus.sources import read_text
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import AcqsimError, InputError, unknown
from acqsim.support.limits import MAX_EVENT_MINUTES, MAX_WORLD_EVENTS
from acqsim.support.toml_files import check_format, check_names, read_record, read_toml, typed
from acqsim.world.calculus import (
    ACCOMPLISHMENT,
    ACHIEVEMENT,
    ACTIVITY,
    CLASSES,
    STATE,
    Rule,
    World,
)
from acqsim.world.clauses import HAPPEN, HELP, NOBODY, NOTHING
from acqsim.world.fluents import ANY, GOAL, ONGOING, Fluent, read_conditions, read_fluents
from acqsim.world.spelling import vocabulary

WORLD_FORMAT = 1
SHIPPED_WORLD = Path(__file__).with_name("table.toml")
_AGENT, _THING = "agent", "thing"
_RESERVED = {_AGENT, _THING, ONGOING, GOAL, HELP, HAPPEN, NOBODY, NOTHING, "not", "minute"}
_SPELLINGS = {"present": "3S", "past": "PAST", "participle": "PERF", "progressive": "PROG"}
_ASKING = ("who", "what", "am", "is", "are", "was", "were", "does", "did", "has", "had", "will")
_EFFECTS = ("consumes", "clears", "yields")
_OF_EVERY_RULE = ("class", "roles", *_SPELLINGS)
_OWN_KEYS = {
    STATE: ("holds",),
    ACTIVITY: ("afforded_by", "until", "minutes", "preposition", *_EFFECTS),
    ACCOMPLISHMENT: ("afforded_by", "until", "minutes", "preposition", *_EFFECTS),
    ACHIEVEMENT: ("afforded_by", "accident", "preposition", *_EFFECTS),
}
Kinds = Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class _File:
    agents: tuple[str, ...]
    rules: dict[str, Any]
    kinds: dict[str, Any] = field(default_factory=dict)
    start: tuple[str, ...] = ()
    adjectives: tuple[str, ...] = ()
    prepositions: tuple[str, ...] = ()
    mishap_rate: float = 0
    held_out: tuple[str, ...] = ()


def read_world(file: str | Path | None = None) -> World:
    """The world that a file describes, or the shipped one."""
    if file is None:
        return _shipped()
    text = read_text(file)
    return world_from(text.lines, Path(text.location))


@cache
def _shipped() -> World:
    return read_world(SHIPPED_WORLD)


def world_from(lines: list[str], path: Path) -> World:
    @contextmanager
    def naming(verb: str) -> Iterator[None]:
        try:
            yield
        except AcqsimError as error:
            heading = re.compile(rf"\s*\[\s*rules\s*\.\s*[\"']?{re.escape(verb)}[\"']?\s*\]")
            line = next((n for n, text in enumerate(lines, 1) if heading.match(text)), None)
            raise InputError(f"in the rule {verb!r}: {error}", str(path), line) from None

    return read_toml(lines, path, lambda table: _world(table, path.stem, naming))


def _world(table: dict[str, Any], name: str, naming: Callable[[str], Any]) -> World:
    check_format(table, WORLD_FORMAT)
    tables = {key: lambda value, key=key: typed(key, value, dict) for key in ("rules", "kinds")}
    file = read_record(_File, table, tables)
    if not 0 <= file.mishap_rate <= 1:
        raise AcqsimError(f"'mishap_rate' must be from 0 to 1, not {file.mishap_rate}")
    kinds = _kinds(file)
    start = [fluent for text in file.start for fluent in _facts(text, kinds)]
    rules, size = {}, 0
    for verb, keys in file.rules.items():
        with naming(verb):
            rules[verb] = _rule(_word(verb), typed(verb, keys, dict), kinds, file.adjectives)
            if (size := size + math.prod(map(len, rules[verb].ranges))) > MAX_WORLD_EVENTS:
                raise AcqsimError(f"with it, the rules allow over {MAX_WORLD_EVENTS:,} events")
    if all(rule.verb_class == STATE or rule.accident for rule in rules.values()):
        raise AcqsimError("no rule lets an agent do anything; add one under [rules.VERB]")
    arities = _check_fluents(start, rules, naming)
    for words, arity in ((file.adjectives, 1), (file.prepositions, 2)):
        for word in words:
            if arities.get(_word(word)) != arity:
                raise AcqsimError(
                    f"{word!r} is listed as a word, but is no fluent of {arity} place(s)"
                )
    world = World(
        name,
        kinds[_AGENT],
        kinds[_THING],
        rules,
        frozenset(start),
        file.adjectives,
        file.prepositions,
        file.mishap_rate,
        tuple(map(tokenise, file.held_out)),
    )
    for sentence in file.held_out:
        _check_held_out(sentence, vocabulary(world))
    return world


def _check_held_out(sentence: str, known: set[str]) -> None:
    """A sentence that could never be generated would hold nothing out."""
    problem = f"the held-out sentence {sentence!r} could never be said"
    if not (words := tokenise(sentence)):
        raise AcqsimError(f"{problem}: it has no word")
    for word in words:
        if word not in known and word != "?":
            close = get_close_matches(word, sorted(known), n=1)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise AcqsimError(f"{problem}: this world has no word {word!r}{hint}")
    if words[0] in _ASKING and words[-1] != "?":
        raise AcqsimError(f"{problem}: a question ends with ?")


def _word(text: str) -> str:
    """A name that can be both a word and the stem of a constant."""
    if not text.isalpha() or text != text.lower() or text.capitalize().lower() != text:
        raise AcqsimError(f"{text!r} must be one word of small letters")
    if text in _RESERVED:
        raise AcqsimError(f"the name {text!r} is reserved")
    return text


def _kinds(file: _File) -> Kinds:
    """The members of each kind. A kind may list earlier kinds."""
    agents = tuple(map(_word, file.agents))
    if not 2 <= len(set(agents)) == len(agents):
        raise AcqsimError("'agents' must list two or more, each once: one speaks and one hears")
    kinds, things = {_AGENT: agents}, dict[str, None]()
    for kind, listed in file.kinds.items():
        names = typed(kind, listed, tuple[str, ...])
        if _word(kind) in things or kind in agents or kind in names:
            raise AcqsimError(
                f"{kind!r} names both a kind and a member; list a kind before its use"
            )
        if not names:
            raise AcqsimError(f"the kind {kind!r} has no members")
        both = [name for name in names if name in agents]
        if both and any(name not in agents and name not in kinds for name in names):
            raise AcqsimError(
                f"the kind {kind!r} lists the agent {both[0]!r} among things; rename one, or, if "
                "an agent is meant, give it a kind of its own and list that kind"
            )
        members = [member for name in names for member in kinds.get(name) or [_word(name)]]
        kinds[kind] = tuple(dict.fromkeys(members))
        things |= dict.fromkeys(member for member in members if member not in agents)
    return kinds | {_THING: tuple(things)}


def _facts(text: str, kinds: Kinds) -> Iterator[Fluent]:
    """A kind stands for each of its members."""
    for name, arguments in read_fluents(text):
        ranges = [_members(str(argument), kinds) for argument in arguments]
        if math.prod(map(len, ranges)) > MAX_WORLD_EVENTS:
            raise AcqsimError(f"{text!r} stands for over {MAX_WORLD_EVENTS:,} facts")
        yield from (Fluent(_word(name), members) for members in product(*ranges))


def _members(name: str, kinds: Kinds) -> tuple[str, ...]:
    individuals = (*kinds[_AGENT], *kinds[_THING])
    if name not in kinds and name not in individuals:
        raise unknown("kind, agent or thing", name, [*kinds, *individuals])
    return kinds.get(name, (name,))


def _rule(verb: str, keys: dict[str, Any], kinds: Kinds, adjectives: tuple[str, ...]) -> Rule:
    def text(key: str) -> str:
        return str(typed(key, keys.get(key, ""), str))

    if missing := [key for key in ("class", "roles") if key not in keys]:
        raise AcqsimError(f"`{missing[0]}` is missing")
    check_names("class", [verb_class := text("class")], CLASSES)
    check_names(f"key of this {verb_class}", keys, (*_OF_EVERY_RULE, *_OWN_KEYS[verb_class]))
    roles = _roles(text("roles"), kinds)
    consumes, clears, yields = (read_fluents(text(key)) for key in _EFFECTS)
    if len(goals := read_fluents(text("until"))) > 1:
        raise AcqsimError("`until` takes one fact; put the others under `yields`")
    rule = Rule(
        verb,
        verb_class,
        tuple(roles),
        tuple(roles.values()),
        read_conditions(text("holds" if verb_class == STATE else "afforded_by")),
        consumes,
        clears,
        yields,
        goals[0] if goals else None,
        _minutes(keys.get("minutes", list(Rule.minutes))),
        typed("accident", keys.get("accident", 0), float),
        text("preposition") and _word(text("preposition")),
        {tag: _word(text(key)) for key, tag in _SPELLINGS.items() if key in keys},
    )
    _check_arguments(rule, kinds)
    _check_roles(rule, kinds[_AGENT])
    _check_class(rule, adjectives)
    return rule


def _roles(text: str, kinds: Kinds) -> dict[str, tuple[str, ...]]:
    roles = {}
    for part in text.split(","):
        found = re.fullmatch(r"\s*([A-Z]\w*)\s*:\s*(\w+)\s*", part)
        if not found or found[1] in roles:
            raise AcqsimError(f'write `roles` as in "A: agent, X: surface", not {text!r}')
        roles[found[1]] = _members(found[2], kinds)
    return roles


def _minutes(value: Any) -> tuple[int, int]:
    ends = typed("minutes", value, tuple[int, ...])
    if len(ends) not in (1, 2) or not 1 <= ends[0] <= ends[-1] <= MAX_EVENT_MINUTES:
        raise AcqsimError(
            f"`minutes` takes a number or [least, most], from 1 to {MAX_EVENT_MINUTES}, not {value}"
        )
    return ends[0], ends[-1]


def _check_arguments(rule: Rule, kinds: Kinds) -> None:
    known = [*rule.variables, *kinds[_AGENT], *kinds[_THING]]
    for fluent in (*_required(rule), *rule.clears, *_made(rule)):
        _word(fluent.name)
        for argument in map(str, fluent.arguments):
            if argument == ANY and fluent in (*rule.consumes, *_made(rule)):
                raise AcqsimError(f"{fluent} has `_`, which is only for conditions and `clears`")
            if argument[0].isupper() and argument not in known:
                raise AcqsimError(f"{fluent} has the variable {argument}, which is not in `roles`")
            if argument != ANY and argument not in known:
                raise unknown("agent or thing", argument, known)


def _check_roles(rule: Rule, agents: tuple[str, ...]) -> None:
    if len(rule.variables) > (2 if rule.verb_class == STATE else 3):
        raise AcqsimError("a state has at most two roles, and an event at most three")
    if (len(rule.variables) == 3) != bool(rule.preposition):
        raise AcqsimError("a third role needs a `preposition`, and nothing else has one")
    if next(rule.fillers(), None) is None:
        raise AcqsimError("nothing can fill its roles, since nobody fills two at once")
    if not 0 <= rule.accident < math.inf:
        raise AcqsimError(f"`accident` is a weight of 0 or more, not {rule.accident}")
    if rule.verb_class != STATE and not rule.accident and not set(rule.ranges[0]) <= set(agents):
        raise AcqsimError("its first role must be an agent, unless it is an `accident`")


def _check_class(rule: Rule, adjectives: tuple[str, ...]) -> None:
    if rule.verb_class == STATE and not rule.conditions:
        raise AcqsimError("a state needs `holds`")
    if rule.verb_class == ACCOMPLISHMENT and not rule.until:
        raise AcqsimError("an accomplishment needs `until`, the goal that ends it")
    if rule.until in _required(rule, positive_only=True):
        raise AcqsimError(f"it could never start, since it needs its own goal, {rule.until}")
    if rule.verb_class != ACTIVITY:
        return
    if not rule.until and (rule.consumes or rule.clears or rule.yields):
        raise AcqsimError("an activity changes nothing, unless it has `until`")
    if rule.until and (
        rule.result not in adjectives or rule.until.arguments != rule.variables[1:2]
    ):
        raise AcqsimError("an activity's `until` must be one of `adjectives`, said of its object")


def _required(rule: Rule, positive_only: bool = False) -> list[Fluent]:
    conditions = [each for each in rule.conditions if each.is_positive or not positive_only]
    return [*[each.fluent for each in conditions], *rule.consumes]


def _made(rule: Rule) -> list[Fluent]:
    return [*rule.yields, *([rule.until] if rule.until else [])]


def _check_fluents(
    start: list[Fluent], rules: Mapping[str, Rule], naming: Callable[[str], Any]
) -> dict[str, int]:
    """The number of places of each fluent. One that nothing makes true is taken for a typo."""
    arities: dict[str, int] = {}

    def note(fluents: Iterable[Fluent]) -> None:
        for fluent in fluents:
            if (usual := arities.setdefault(fluent.name, len(fluent.arguments))) != len(
                fluent.arguments
            ):
                raise AcqsimError(
                    f"{fluent} does not have the {usual} place(s) that it has elsewhere"
                )

    note(start)
    for verb, rule in rules.items():
        with naming(verb):
            note(_made(rule))
    for verb, rule in rules.items():
        with naming(verb):
            used = [*_required(rule), *rule.clears]
            check_names("fluent (nothing makes it true)", [each.name for each in used], arities)
            note(used)
    return arities
