"""Rejecting trees that join what was only said in one breath."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)


def run_on_phrases(node: Node, context: Context) -> None:
    """Parataxis says only that two things were said together. Whole sentences can bear that."""
    if not node.find(Role.CONJUNCT, Role.NAME, Role.TOPIC):
        return
    loose = [word for word in node.find(Role.CONJUNCT) if word.label == "parataxis"]
    for word in loose:
        if word.kind not in VERBAL or node.kind not in VERBAL:
            if word.lemma != node.lemma and (word.kind is not node.kind or word.dependents):
                raise Rejection("phrases are strung together with no relation", word.lemma)
        elif not all(map(_is_sentence, (node, word))):
            raise Rejection("a clause with no subject runs on into another", word.lemma)
    is_asked = context.is_question or (node.role is Role.ROOT and node.find(kinds=QUESTION_WORDS))
    if is_asked and sum(bool(w.find(Role.SUBJECT)) for w in (node, *loose)) > 1:
        raise Rejection("it is unclear which of several sentences is the question", node.lemma)
    if node.kind in VERBAL:
        _check_beside_a_clause(node, loose, context)
    letters = [w for w in node.find(Role.CONJUNCT, Role.NAME) if _is_letter(w)]
    if len(letters) > 1 and not any(word.find(Role.COORDINATOR) for word in letters):
        raise Rejection("a word is spelt out, and a form has no order", node.lemma)


def _check_beside_a_clause(verb: Node, loose: list[Node], context: Context) -> None:
    lists = context.language.lists
    for word in (verb, *loose) if loose else ():
        has_report = word.find(Role.OBJECT, Role.COMPLEMENT, Role.BRIDGED, Role.INFINITIVE)
        if lists("quoting", word) and not has_report and len(word.dependents) == 1:
            raise Rejection("it is unclear which words are reported", word.lemma)
    for word in verb.find(Role.CONJUNCT):
        if word.kind is Kind.PREPOSITION and word.label == "root" and context.is_question:
            raise Rejection("several questions run together", word.lemma)
        is_asked = word.find(Role.SUBJECT, kinds={Kind.WHAT}) and not verb.find(
            kinds=QUESTION_WORDS
        )
        if is_asked and verb.role is Role.ROOT and not context.is_question:
            raise Rejection("a relative clause has no noun", word.lemma)
    for word in verb.find(Role.TOPIC):
        is_joined = word.label == "root" and verb.find(Role.COORDINATOR)
        if is_joined or (word.kind is Kind.PRONOUN and word.label in ("root", "parataxis")):
            raise Rejection("a noun phrase has no role in the clause beside it", word.lemma)


def _is_sentence(verb: Node) -> bool:
    is_command = verb.kind is Kind.VERB and not verb.inflection
    has_subject = verb.find(Role.SUBJECT, Role.EXPLETIVE) or verb.kind is Kind.COPULA
    return bool(is_command or has_subject or verb.has("Person", "0", "1", "2"))


def _is_letter(word: Node) -> bool:
    return word.kind is not Kind.PRONOUN and len(word.word) == 1 and word.word.isalpha()


def _hides_a_clause(verb: Node) -> bool:
    finite = [w for w in verb.find(kinds=VERBAL) if "Person" in w.features]
    is_linked = any(word.find(Role.MARKER) for word in finite)
    return verb.has("VerbForm", "Inf") and bool(finite) and not is_linked


def called_names(root: Node, context: Context) -> None:
    """After `look` or `no`, a lone name is more often called out than an answer."""
    if root.role is Role.ROOT:
        words = [w for w in root.walk() if w.kind is not Kind.PUNCTUATION]
        lists = context.language.lists
        words = [w for w in words if not (w.stands_alone and lists("interjection", w))]
        if len(words) == 1 and words[0].kind is Kind.NAME and words[0].stands_alone:
            raise Rejection("only communicators or vocatives")


def stacked_fragments(root: Node, context: Context) -> None:
    """With no verb to give them roles, phrases that hang from one another are merely neighbours."""
    if root.role is not Role.ROOT:
        return
    lists, heads = context.language.lists, [root]
    is_asked = context.is_question and any(word.kind in QUESTION_WORDS for word in root.walk())
    if is_asked and root.find(kinds={Kind.NEGATION, Kind.SUBORDINATOR}):  # no, por qué?
        raise Rejection("phrases are strung together with no relation", root.lemma)
    for head in heads:
        heads += [word for word in head.dependents if word.kind not in VERBAL]
        for word in head.dependents:
            if (
                word.kind is Kind.PRONOUN
                and word.has("Case", "Acc")
                and head.kind is not Kind.PREPOSITION
            ):
                raise Rejection("a clitic has no verb", word.lemma)
            if word.kind in VERBAL and word.role is not Role.RELATIVE and _hides_a_clause(word):
                raise Rejection("a finite verb depends on an infinitive", word.lemma)
            if word.role in (Role.CONJUNCT, Role.COORDINATOR):
                continue
            if head.kind is Kind.ADVERB:
                is_loose = word.kind in NOMINAL - {Kind.DETERMINER} or word.kind is Kind.ADJECTIVE
            elif head.kind is Kind.NEGATION:
                is_loose = word.kind in QUESTION_WORDS
            elif head.kind in NOMINAL - {Kind.WHAT}:
                is_narrow = any(lists(name, word) for name in ("degree", "focus", "place"))
                is_loose = word.kind is Kind.ADVERB and not is_narrow and word.tag != "pro:int"
                is_loose = is_loose or (word.word_class == "pro:dem" and head.kind is Kind.NOUN)
            else:
                is_loose = False
            if is_loose:
                raise Rejection("phrases are strung together with no relation", word.lemma)
