"""Repairs to clauses with `be`."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import ARGUMENTS, NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role

_WITH_THE_COPULA = (Role.COPULA, Role.SUBJECT, Role.AUXILIARY, Role.EXPLETIVE, Role.MARKER)
_OF_A_CLAUSE = (Role.ROOT, Role.CONJUNCT, Role.COMPLEMENT, Role.ADVERBIAL)


def stray_copulas(node: Node, context: Context) -> Node | None:
    """A copula belongs to the predicate, though it hangs from the subject or from a modifier."""
    if node.kind is Kind.COPULA and not node.find(Role.SUBJECT):
        for predicate in node.find(Role.PREDICATE):
            node.adopt(
                predicate.take(Role.SUBJECT, Role.AUXILIARY) if predicate.kind not in VERBAL else []
            )
    if node.kind in VERBAL or node.find(Role.COPULA):
        return None
    for word in node.find(Role.SUBJECT, Role.MODIFIER, Role.APPOSITION, Role.POSSESSOR):
        if word.kind in VERBAL or not word.find(Role.COPULA):
            continue
        is_inner_word = word.label in ("compound", "amod", "nummod", "det", "nmod:poss", "advmod")
        has_subject = bool(word.find(Role.SUBJECT))
        if (word.role is Role.SUBJECT and not has_subject) or (is_inner_word and has_subject):
            node.adopt(word.take(*_WITH_THE_COPULA) + word.take(kinds={Kind.NEGATION}))
            return None
        if not has_subject and node.kind in NOMINAL and not node.find(Role.SUBJECT):
            node.drop([word])
            word.role, word.relation = node.role, node.relation
            word.adopt([node], Role.SUBJECT)
            return word
    return None


def inverted_copulas(node: Node, context: Context) -> Node | None:
    """In `is Eve on the table?`, the noun that heads the tree is the subject that it lacks."""
    if not context.is_question or not node.find(Role.COPULA):
        return None
    is_definite = node.kind is Kind.NAME or any(
        word.has("Definite", "Def") or word.role is Role.POSSESSOR for word in node.dependents
    )
    is_demonstrated = any(context.language.lists("demonstrative", w) for w in node.dependents)
    if not is_definite or is_demonstrated or node.find(Role.SUBJECT, Role.EXPLETIVE, Role.CASE):
        return None
    for word in node.find(Role.MODIFIER):
        is_place = any(marker.lemma != "of" for marker in word.find(Role.CASE))
        if is_place or context.language.lists("place", word):
            node.drop([word])
            word.role, word.relation, node.relation = node.role, node.relation, "nsubj"
            word.adopt(node.take(*_WITH_THE_COPULA) + node.take(kinds={Kind.NEGATION}))
            word.adopt([node], Role.SUBJECT)
            return word
    return None


def progressives(node: Node, context: Context) -> Node | None:
    """`be` with a participle is an auxiliary, though parsed as a copula."""
    if node.kind is not Kind.COPULA:
        return None
    others = node.find(*ARGUMENTS, kinds=NOMINAL | {Kind.ADJECTIVE})
    referring = [other for other in others if other.kind not in QUESTION_WORDS]
    is_existential = any(context.language.lists("expletive", word) for word in node.dependents)
    if len(referring) > 1 or (is_existential and referring):
        return None
    for holder in (node, *others):
        for verb in holder.find(kinds={Kind.VERB}):
            is_other = verb.role in (Role.CONJUNCT, Role.MODIFIER, Role.SUBJECT)
            if verb.word_class != "part" or is_other or verb.find(Role.AUXILIARY):
                continue
            if verb.find(Role.SUBJECT) and referring:
                continue
            holder.drop([verb])
            for other in others:
                other.role = Role.SUBJECT
            verb.role, verb.relation = node.role, node.relation
            verb.adopt(node.take())
            node.become(Kind.AUXILIARY, "aux")
            node.inflection = node.inflection.replace("-", "&")
            verb.adopt([node], Role.AUXILIARY)
            return verb
    return None


def false_genitives(node: Node, context: Context) -> None:
    """`'s` is a copula where what follows cannot be owned, as in `the door's open`."""
    has_article = any(word.label == "det" for word in node.dependents)
    is_thing = node.kind in NOMINAL and not context.language.lists("place", node)
    can_be_owned = is_thing and not has_article and not node.has_tag
    is_clause = node.role in _OF_A_CLAUSE or (node.kind is Kind.VERB and node.role is Role.RELATIVE)
    if can_be_owned or not is_clause or node.find(Role.SUBJECT, Role.COPULA, Role.AUXILIARY):
        return
    for owner in node.find(Role.POSSESSOR):
        if owner.take(kinds={Kind.GENITIVE}):
            owner.role, owner.relation = Role.SUBJECT, "nsubj"
            role = Role.AUXILIARY if node.kind is Kind.VERB else Role.COPULA
            node.adopt([Node(Kind.AUXILIARY, "aux", "be", "&3S")], role)
            return


def false_copulas(node: Node, context: Context) -> None:
    """`'s` is a genitive between a name and a noun that lacks a determiner, as in `Eve's hat`."""
    owners = node.find(Role.SUBJECT, kinds={Kind.NAME})
    clitics = [word for word in node.find(Role.COPULA) if word.word == "'s"]
    is_bare = all(
        word in (*owners, *clitics) or word.label in ("amod", "compound", "cc")
        for word in node.dependents
    )
    is_thing = node.kind is Kind.NOUN and not context.language.lists("place", node)
    if is_thing and is_bare and not node.has_tag and len(owners) == len(clitics) == 1:
        node.drop(clitics)
        owners[0].role, owners[0].relation = Role.POSSESSOR, "nmod:poss"
        owners[0].adopt([Node(Kind.GENITIVE, "poss", "s")], Role.CASE)


def existentials(node: Node, context: Context) -> None:
    """`there is a man on it` says where the man is."""
    expletives = [word for word in node.dependents if context.language.lists("expletive", word)]
    if node.kind is not Kind.COPULA or not expletives:
        return
    for thing in node.find(*ARGUMENTS, kinds=NOMINAL):
        phrases = thing.find(Role.MODIFIER, kinds={Kind.PREPOSITION})
        node.adopt(thing.drop([p for p in phrases if p.lemma != "of"]))
    if node.find(kinds={Kind.PREPOSITION}):
        for word in expletives:
            word.role = Role.MODIFIER if word.role is Role.PREDICATE else word.role


def identities(node: Node, context: Context) -> None:
    """In `that is a box with a lid`, the lid goes with the box and not with the clause."""
    sides = node.find(*ARGUMENTS, kinds=NOMINAL)
    nouns = [side for side in sides if side.kind is Kind.NOUN and side.role is Role.PREDICATE]
    if node.kind is Kind.COPULA and len(sides) == 2 and len(nouns) == 1:
        phrases = node.find(Role.MODIFIER, kinds={Kind.PREPOSITION})
        nouns[0].adopt(node.drop([phrase for phrase in phrases if phrase.find(Role.OBJECT)]))
