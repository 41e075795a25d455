"""Who the subject is when no word says so."""

from acqsim.converter.features import person_and_number
from acqsim.converter.nodes import Kind, Node, Role
from acqsim.converter.noun_phrases import unspoken_pronoun
from acqsim.converter.templates.workspace import Workspace, call, template
from acqsim.logic.syntax import Syntax

UNSPOKEN = "pro|unspoken"
# Where a verb agrees with several arguments, these are the layers that can be its subject's.
_LAYERS = ("", "[subj]", "[erg]", "[nom]", "[abs]", "[psor]")
_PERSONS = frozenset(f"Person{layer}" for layer in _LAYERS)


def agreement(words: list[Node]) -> str:
    """The person and number that a verb or its helpers show. The third is often a default."""
    found = [
        next(filter(None, (person_and_number(word.features, layer) for layer in _LAYERS)), "")
        for word in words
        if not _PERSONS.isdisjoint(word.features)
    ]
    return min(filter(None, found), key=lambda who: (who[0] == "3", -len(who)), default="")


def missing_subject(
    work: Workspace, verb: Node, helpers: list[Node], shared: Syntax | None
) -> Syntax:
    """`shared` is the subject of the clause above, if this clause may have the same one."""
    words = [*reversed(helpers), verb]
    if not work.language.drops_subjects:
        return shared or _in_casual_speech(work, words)
    who = agreement(words)
    if any(word.has("Mood", "Imp") for word in words) and who[:1] in ("", "2"):
        return _imperative(work, who or "2")
    if shared and (not who or verb.shares_subject):
        return shared
    return _dropped_subject(work, who) if who and who[0] != "0" else _null_subject(work)


def _in_casual_speech(work: Workspace, words: list[Node]) -> Syntax:
    """Verbs show little of their subject, so taggers guess, and the sentence type must decide."""
    finite, verb = words[0], words[-1]
    if any(word.has("Mood", "Imp") for word in words) and not work.is_question:
        return _imperative(work, "2")
    hearer = unspoken_pronoun("2", work.language).lemma
    is_said = finite.has("Person", "1") or "3S" in finite.inflection
    if not is_said and any(w.word == hearer for w in verb.find(Role.OBJECT, Role.RECIPIENT)):
        return _null_subject(work)  # If the hearer did it, `see you` would be `see yourself`.
    links = verb.find(Role.MARKER, kinds={Kind.PARTICLE, Kind.SUBORDINATOR})
    is_infinitive = any(word.kind is Kind.PARTICLE for word in links)
    if not work.is_question and (is_infinitive or (links and "PROG" in finite.inflection)):
        return _null_subject(work)  # `to keep it dry` is no command.
    is_bare = finite.inflection in ("", "&ZERO")
    if "3S" in finite.inflection:
        return _dropped_subject(work, "3S")
    if work.is_question or "PROG" in finite.inflection:
        return _implied_you(work)
    if is_bare and finite.has("Tense", "Pres") and (who := agreement([finite])):
        return _dropped_subject(work, who)
    is_modal = finite is not verb and not work.language.lists("imperative_auxiliary", finite)
    return _imperative(work, "2") if is_bare and not is_modal else _null_subject(work)


@template(thesis=False)
def _imperative(work: Workspace, who: str) -> Syntax:
    return call(unspoken_pronoun(who, work.language).name)


@template()
def _implied_you(work: Workspace) -> Syntax:
    """`going to sit down?`"""
    return call(unspoken_pronoun("2", work.language).name)


@template(thesis=False)
def _dropped_subject(work: Workspace, who: str) -> Syntax:
    """want(1S, water, e) for `quiero agua`."""
    return call(unspoken_pronoun(who, work.language).name)


@template(thesis=False)
def _null_subject(work: Workspace) -> Syntax:
    return call(UNSPOKEN)
