"""What a negation denies, where that is less than its whole clause.

Each case has an example and its form, and ends with the word list that decides it.
- Contrast: `it is not red but green` is not(red(it)) ∧ green(it). `contrast`.
- Condition, reason or time: `if Jo hops, we don't sing` is if(…, e) ∧ not(do(sing(we, e), e), e).
  Any link that is not in `under_negation`.
- Modal: `you must not run` is must(not(run(you, e), e), e). `over_negation`.
- Modal affix: `koşmamalısın` is NEC(not(koş(you, e), e), e). `over_negation`.
- Contrast of reasons: `we don't hop because Jo sings but because …` is hop(we, e) ∧ not(because(…,
  e)) ∧ because(…, e). `contrast`.
- `Why`, or an adverb of the sentence: `why don't we hop?` is why(x, e) ∧ not(do(hop(we, e), e), e).
  `over_negation`.
- Restriction: `Pia ne mange que du riz` is manger(Pia, du(x, que(x) ∧ riz(x)), e). `restrictive`.
- Answer: `no, Pia canta` is cantar(Pia, e). `interjection`.

In a yes/no question with no tag, such as `shouldn't we go?`, the negation stays above any modal.
"""

from dataclasses import replace

from acqsim.converter.language import Language
from acqsim.converter.nodes import (
    ARGUMENTS,
    COORDINATORS,
    PREDICATIVE,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)

_CONTRASTED = (*ARGUMENTS, Role.MODIFIER, Role.INFINITIVE)


def place_negations(tree: Node, language: Language) -> None:
    """Move each from its verb to the part that it denies."""
    for verb in tree.walk():
        if verb.kind not in VERBAL or not (negations := verb.find(kinds={Kind.NEGATION})):
            continue
        if denied := _denied_link(verb, language) or _denied_part(verb, language):
            denied.adopt(verb.drop(negations[:1]))
        elif verb.kind is Kind.AUXILIARY and language.lists("over_negation", verb):
            # In `you mustn't`, what is denied is the verb that is left out.
            verb.adopt([replace(verb, dependents=[])], Role.AUXILIARY)
            verb.become(Kind.VERB, "v")
            verb.lemma, verb.inflection = "unspoken", ""


def _denied_link(verb: Node, language: Language) -> Node | None:
    """The first `because` of `not because … but because …`, whose clauses become sisters."""
    for clause in verb.find(Role.ADVERBIAL, kinds=VERBAL):
        links = clause.find(kinds={Kind.SUBORDINATOR})
        for other in clause.find(Role.CONJUNCT, kinds=VERBAL) if len(links) == 1 else ():
            if is_contrasted(other, clause, language) and other.find(kinds={Kind.SUBORDINATOR}):
                for each in (clause, other):
                    each.take(kinds={Kind.CONJUNCTION})
                verb.adopt(clause.drop([other]), Role.ADVERBIAL)
                return links[0]
    return None


def _denied_part(verb: Node, language: Language) -> Node | None:
    """`red` in `is not red but green`, or `courir` in `ne doit pas courir`."""
    for part in verb.find(*_CONTRASTED):
        for phrase in (part, *(part.find(Role.OBJECT) if part.kind is Kind.PREPOSITION else ())):
            if has_contrast(phrase, language) and not phrase.find(kinds={Kind.NEGATION}):
                if phrase.label == "coord":  # Both hung from `but`, so neither is the first.
                    raise Rejection("it is unclear which side of a contrast is denied", verb.lemma)
                return phrase
    if language.lists("over_negation", verb):
        return next(iter(verb.find(Role.INFINITIVE, Role.COMPLEMENT, kinds=VERBAL)), None)
    return None


def has_contrast(phrase: Node, language: Language) -> bool:
    return any(is_contrasted(each, phrase, language) for each in phrase.find(Role.CONJUNCT))


def is_contrasted(conjunct: Node, head: Node, language: Language) -> bool:
    """Whether a word like `but` joins them. UD's first version hangs that from the head."""
    links = conjunct.find(kinds=COORDINATORS) or head.find(kinds=COORDINATORS)
    return any(language.lists("contrast", word) for word in links)


def escapes_negation(adjunct: Node, verb: Node, language: Language) -> bool:
    """Whether it holds though the verb is denied, as a condition or a reason does."""
    if adjunct.role is Role.CONJUNCT:
        return adjunct.label == "parataxis" or is_contrasted(adjunct, verb, language)
    if adjunct.kind in PREDICATIVE:
        return language.lists("over_negation", adjunct) or adjunct.label == "mark"
    if adjunct.kind not in VERBAL or adjunct.role is not Role.ADVERBIAL:
        return False
    if links := adjunct.find(kinds={Kind.SUBORDINATOR}):
        return not all(language.lists("under_negation", word) for word in links)
    if adjunct.find(Role.SUBJECT) or adjunct.find(kinds={Kind.NEGATION}):
        return True
    # With no subject or link, a verb that is not finite gives the manner or the purpose.
    if language.drops_subjects:
        return not adjunct.has("VerbForm", "Inf", "Ger", "Conv") or adjunct.has("Mood", "Cnd")
    return False
