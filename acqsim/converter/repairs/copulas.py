"""Repairs to clauses with `be`."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import ARGUMENTS, NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role

_WITH_THE_COPULA = (Role.COPULA, Role.SUBJECT, Role.AUXILIARY, Role.EXPLETIVE, Role.MARKER)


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
    can_be_owned = node.kind in NOMINAL and not has_article
    is_clause = node.role in (Role.ROOT, Role.CONJUNCT, Role.COMPLEMENT, Role.ADVERBIAL)
    if can_be_owned or not is_clause or node.find(Role.SUBJECT, Role.COPULA, Role.AUXILIARY):
        return
    for owner in node.find(Role.POSSESSOR):
        if owner.take(kinds={Kind.GENITIVE}):
            owner.role, owner.relation = Role.SUBJECT, "nsubj"
            role = Role.AUXILIARY if node.kind is Kind.VERB else Role.COPULA
            node.adopt([Node(Kind.AUXILIARY, "aux", "be", "&3S")], role)
            return


def existentials(node: Node, context: Context) -> None:
    """`there is a man on it` says where the man is."""
    if node.kind is not Kind.COPULA or node.find(kinds={Kind.PREPOSITION}):
        return
    if any(context.language.lists("expletive", word) for word in node.dependents):
        for thing in node.find(*ARGUMENTS, kinds=NOMINAL):
            phrases = thing.find(Role.MODIFIER, kinds={Kind.PREPOSITION})
            node.adopt(thing.drop([p for p in phrases if context.language.lists("place", p)]))
