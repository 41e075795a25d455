"""Repairs to the places of question words."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import ARGUMENTS, QUESTION_WORDS, VERBAL, Kind, Node, Role


def free_relatives(node: Node, context: Context) -> Node | None:
    """`what he says` is an embedded question, and `what happened?` a plain one."""
    verbs = node.find(Role.RELATIVE, kinds=VERBAL)
    if node.kind not in (Kind.WHAT, Kind.WHERE, Kind.WHY) or len(verbs) != 1:
        return None
    (verb,) = node.drop(verbs)
    verb.role, verb.relation = node.role, node.relation
    if node.role in (Role.OBJECT, Role.MODIFIER) and node.label in ("obj", "advmod", "ccomp"):
        verb.role = Role.COMPLEMENT
    verb.adopt(node.take(Role.COORDINATOR, Role.CONJUNCT))
    verb.adopt(node.drop([word for word in node.dependents if word.label == "advmod"]))
    verb.adopt([node], Role.MARKER if node.kind is Kind.WHAT else Role.MODIFIER)
    return verb


def exclamatives(node: Node, context: Context) -> None:
    """The `what` of `what a big dog!` asks nothing."""
    is_graded = node.kind in (Kind.ADJECTIVE, Kind.ADVERB) and not context.is_question
    if is_graded and node.role is Role.ROOT and node.kind is Kind.ADJECTIVE:  # how nice!
        for word in node.find(Role.MODIFIER, kinds={Kind.WHY}):
            word.become(Kind.ADVERB, "adv")
    if node.kind is Kind.NOUN and node.role is Role.ROOT and not context.is_question:
        for word in [w for w in node.find(kinds={Kind.WHY}) if w.label == "det"]:  # cuántos gatos
            word.become(Kind.DETERMINER, "qn")
    if is_graded or node.find(kinds={Kind.DETERMINER}):
        for word in node.find(Role.MODIFIER, kinds={Kind.WHAT}):
            if node.kind not in VERBAL and not context.is_question:
                word.become(Kind.ADVERB, "adv")


def question_words(verb: Node, context: Context) -> None:
    """A question word with no role of its own fills the place that is open."""
    if verb.kind not in VERBAL or verb.role is Role.AUXILIARY:
        return
    language, subjects = context.language, verb.find(Role.SUBJECT)
    for word in verb.find(kinds={Kind.WHAT, Kind.WHOSE}):
        is_finite = verb.inflection.endswith(("PAST", "3S")) and not verb.find(Role.AUXILIARY)
        if not subjects and is_finite and verb.kind is Kind.VERB and not language.drops_subjects:
            word.role = Role.SUBJECT
        is_spare = word.role is Role.SUBJECT and len(subjects) > 1
        innermost = _innermost(verb, context)
        has_place = any(language.lists("expletive", each) for each in innermost.dependents)
        stranded = [
            preposition
            for preposition in innermost.find(kinds={Kind.PREPOSITION})
            if not preposition.dependents and not has_place
        ]
        is_misplaced = word.role is Role.OBJECT and (innermost is not verb or stranded)
        if not (is_spare or is_misplaced or word.role in (Role.MARKER, Role.MODIFIER)):
            continue
        verb.drop([word])
        bare = [n for n in verb.find(*ARGUMENTS, kinds={Kind.NOUN}) if not n.dependents]
        if bare and language.lists("wh_determiner", word):
            bare[0].adopt([word], Role.MODIFIER)
        elif not subjects and word.role is not Role.OBJECT and not verb.find(kinds={Kind.PARTICLE}):
            verb.adopt([word], Role.SUBJECT)
        elif stranded and (stranded[0].label[:3] != "com" or innermost.find(Role.OBJECT)):
            stranded[0].adopt([word], Role.OBJECT)
        else:
            is_copula = innermost.kind is Kind.COPULA
            innermost.adopt([word], Role.PREDICATE if is_copula else Role.OBJECT)


def _innermost(verb: Node, context: Context) -> Node:
    """The last verb in a chain of infinitives, if it still lacks an object."""
    for below in verb.find(Role.INFINITIVE, Role.COMPLEMENT, kinds=VERBAL):
        is_stranding = any(not word.dependents for word in below.find(kinds={Kind.PREPOSITION}))
        is_open = is_stranding or not below.find(Role.OBJECT, Role.PREDICATE)
        is_open = is_open or context.language.lists("intransitive", verb)
        if is_open and (not below.find(Role.SUBJECT) or context.language.lists("bridge", verb)):
            return _innermost(below, context)
    return verb


def bridges(verb: Node, context: Context) -> None:
    if verb.kind is Kind.VERB and context.is_question and context.language.lists("bridge", verb):
        verb.adopt(verb.take(Role.COMPLEMENT), Role.BRIDGED)


def suggestions(node: Node, context: Context) -> Node | None:
    """`how about` and `what if` ask for no manner or thing, so each is one constant."""
    if node.kind not in QUESTION_WORDS or node.find(Role.SUBJECT, Role.COPULA):
        return None
    for phrase in node.dependents:
        if phrase.role is Role.RELATIVE and phrase.find(Role.SUBJECT):
            continue
        if node.role is Role.MODIFIER and not phrase.dependents:
            continue  # what are you talking about?
        for link in [phrase, *phrase.find(Role.CASE, Role.MARKER)]:
            name = f"{node.word}_{link.word}"
            if context.language.lists("set_phrase", name):
                link.lemma = link.word = name
                phrase.relation = node.relation
                return node.yield_to(phrase)
    return None


def contracted_did(verb: Node, context: Context) -> None:
    """In `where'd he go?`, `'d` is `did`, though it is tagged as `would`."""
    helpers = verb.find(Role.AUXILIARY)
    if [word.word for word in helpers] != ["'d"]:
        return
    is_asked = context.is_question and verb.find(kinds=QUESTION_WORDS) and not verb.inflection
    is_open = verb.find(Role.SUBJECT, kinds={Kind.WHAT}) or verb.lemma == "like"
    has_condition = any(context.language.lists("whether", word) for word in verb.walk())
    if is_asked and not (is_open or has_condition):
        helpers[0].lemma, helpers[0].inflection = "do", "&PAST"
