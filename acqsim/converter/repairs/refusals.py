"""Rejecting trees from which a form could be built, but seldom a true one."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    ARGUMENTS,
    COORDINATORS,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)

_OF_A_PHRASE = (*ARGUMENTS, Role.ROOT, Role.TOPIC)


def dangling_words(node: Node, context: Context) -> None:
    """`my` needs a noun and `of` an object. Without one, the speaker or the tree broke off."""
    lists = context.language.lists
    for word in node.dependents:
        if word.dependents:
            continue
        is_determiner = (word.word or word.lemma) in context.language.words.get("needs_noun", ())
        is_bare = is_determiner and word.role in _OF_A_PHRASE and word.kind is not Kind.NOUN
        if is_bare and not word.has("Case", "Acc"):  # Spanish `la` is a pronoun too.
            raise Rejection("a determiner has no noun", word.word)
        is_stranded = node.kind in VERBAL and lists("preposition", word)  # the boy I thought of
        if word.kind is Kind.PREPOSITION and lists("needs_object", word) and not is_stranded:
            raise Rejection("a preposition has no object", word.lemma)


def loose_phrases(node: Node, context: Context) -> None:
    """Speech is often written with no full stops, so a tree may join what has no relation."""
    lists = context.language.lists
    loose = [word for word in node.dependents if word.label == "parataxis"]
    if node.kind in QUESTION_WORDS and any(word.kind not in VERBAL for word in loose):
        raise Rejection("a question runs on into its answer", node.lemma)
    if node.kind in VERBAL:
        _check_topics(node, context)
        if loose:
            _check_sentences(node, [word for word in loose if word.kind in VERBAL], context)
        for word in node.find(Role.MODIFIER, kinds={Kind.DETERMINER, Kind.WHAT}):
            if word.label == "det" and lists("article", word):
                raise Rejection("a word that is tagged as a verb has an article", node.lemma)
    elif node.kind in NOMINAL:
        for verb in node.find(Role.ADVERBIAL, Role.CONJUNCT, Role.COMPLEMENT, kinds=VERBAL):
            if not verb.find(kinds={Kind.SUBORDINATOR}) and node.kind is not Kind.WHAT:
                raise Rejection("nothing relates a clause to the noun above it", verb.lemma)


def _check_sentences(verb: Node, others: list[Node], context: Context) -> None:
    """One form has one question, and only word order shows which of two clauses asks it."""
    if _asks(verb) and any(map(_asks, others)):
        raise Rejection("several questions run together", verb.lemma)
    clauses = [word for word in (verb, *others) if word.find(Role.SUBJECT)]
    is_polar = context.is_question and not any(map(_asks, (verb, *others)))
    if verb.role is Role.ROOT and is_polar and len(clauses) > 1:
        raise Rejection("it is unclear which of several sentences is the question", verb.lemma)


def _check_topics(verb: Node, context: Context) -> None:
    """A phrase beside a clause is its topic only if a pronoun takes it up."""
    if not verb.find(Role.CONJUNCT, Role.TOPIC):
        return
    phrases = [w for w in verb.find(Role.CONJUNCT, kinds=NOMINAL) if w.label == "parataxis"]
    phrases += [w for w in verb.find(Role.TOPIC) if w.label in ("root", "parataxis")]
    if phrases:
        words = (w for below in verb.dependents if below not in phrases for w in below.walk())
        if not any(word.word in context.language.words.get("resumptive", ()) for word in words):
            raise Rejection("a noun phrase has no role in the clause beside it", phrases[0].lemma)


def _asks(verb: Node) -> bool:
    phrases = [word for word in verb.dependents if word.kind not in VERBAL | COORDINATORS]
    return any(word.kind in QUESTION_WORDS for phrase in phrases for word in phrase.walk())


def unasked_questions(node: Node, context: Context) -> None:
    """With nothing to mark a question, `どう` is `however` and `何` is `anything`."""
    if node.role is Role.RELATIVE:
        for word in node.walk():
            if word.kind in QUESTION_WORDS or word.kind is Kind.QUESTION:
                raise Rejection("a question is inside a relative clause", word.lemma)
    if node.role is not Role.ROOT or context.is_question:
        return
    words = node.walk()
    if any(w.kind is Kind.QUESTION or context.language.lists("wondering", w) for w in words):
        return
    for word in words:
        if word.kind in QUESTION_WORDS:
            raise Rejection("a question word stands in a statement", word.lemma)
