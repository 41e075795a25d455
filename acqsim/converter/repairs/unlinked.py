"""Rejecting trees in which nothing shows how a phrase is related to its head."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    COORDINATORS,
    NOMINAL,
    PREDICATIVE,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)


def unlinked_phrases(node: Node, context: Context) -> None:
    """Only a case or a preposition relates two nouns. An address or a heading has neither."""
    lists = context.language.lists
    words = [node] if node.role is Role.ROOT else []
    for head in words:
        words += [w for w in head.dependents if w.role not in (Role.RELATIVE, Role.MARKER)]
        if head.kind is Kind.PRONOUN and head.tag == "PART" and head.has("PronType", "Rel"):
            raise Rejection("a relative clause has no noun", head.lemma)
    if node.kind in NOMINAL:
        for word in node.find(Role.MODIFIER, kinds={Kind.NOUN, Kind.NAME}):
            is_owner = word.has("Case", "Gen") or word.find(kinds={Kind.GENITIVE})
            if word.label == "nmod" and word.is_set_off and not is_owner:
                raise Rejection("no case or preposition shows a noun's role", word.lemma)
        for word in node.find(Role.MODIFIER, kinds={Kind.PRONOUN}):
            if word.label == "nmod" and word.has("Person", "3"):
                raise Rejection("no case or preposition shows a pronoun's role", word.lemma)
        for word in node.find(Role.APPOSITION):
            is_named = node.kind is Kind.NOUN and node.tag.lower() != "num" and not word.is_set_off
            if word.tag.lower() == "num" and not is_named:
                raise Rejection("it is unclear what a number belongs to", word.lemma)
    elif node.kind is Kind.VERB:
        for word in node.find(Role.INFINITIVE, kinds={Kind.VERB}):
            is_nested = (
                node.role is Role.ADVERBIAL and node.find(Role.OBJECT) and word.find(Role.OBJECT)
            )
            is_excepted = word.find(Role.OBJECT) and any(
                lists("restrictive", each) for each in node.find(kinds={Kind.ADVERB})
            )
            if is_nested or is_excepted:
                raise Rejection("it is unclear who does what an infinitive says", word.lemma)
        for word in node.find(Role.COMPLEMENT, kinds=VERBAL):
            is_full = node.find(Role.OBJECT) and not lists("quoting", node)
            # The clause of `tá a fhios agam go …` completes the subject, and is kept.
            subjects = [w for w in node.find(Role.SUBJECT) if not lists("takes_clause", w)]
            is_full = is_full or (lists("intransitive", node) and subjects)
            if is_full and word.label == "ccomp":
                raise Rejection("a verb has no place for its complement clause", word.lemma)
        for word in node.find(Role.ADVERBIAL, kinds=PREDICATIVE):
            if any(below.kind in QUESTION_WORDS for below in word.walk()):
                raise Rejection("a question word is in a phrase that has no verb", word.lemma)


def unlinked_clauses(node: Node, context: Context) -> None:
    """With no subordinator, a clause that hangs from an adverb or a pronoun may mean anything."""
    for verb in node.find(kinds=VERBAL):
        if verb.role is Role.OBJECT or verb.find(kinds={Kind.SUBORDINATOR}):
            continue
        is_named = node.word_class == "pro" and node.has("Case", "Acc") and node.role is Role.ROOT
        is_described = node.kind in (Kind.ADJECTIVE, Kind.ADVERB) and verb.role is not Role.MODIFIER
        if is_described or is_named:
            raise Rejection("nothing relates a clause to the word above it", verb.lemma)


def unjoined_nouns(noun: Node, context: Context) -> None:
    """Two noun phrases with no conjunction may be a list, an apposition or a correction."""
    others = noun.find(Role.CONJUNCT, kinds=NOMINAL)
    is_pair = (
        len(others) == 1 and noun.role is not Role.CONJUNCT and not others[0].find(Role.CONJUNCT)
    )
    if is_pair and not any(word.find(kinds=COORDINATORS) for word in (noun, *others)):
        (other,) = others
        is_repeated = other.lemma == noun.lemma
        is_count = noun.word_class == other.word_class == "det:num"
        is_marked = any(context.language.lists("focus", w) for w in other.dependents)
        is_marked = is_marked or any(w.find(kinds={Kind.NEGATION}) for w in (noun, other))
        if not is_marked and not (noun.role is Role.ROOT and (is_repeated or is_count)):
            raise Rejection("it is unclear whether two nouns are a list or one thing", other.lemma)
    parts = [noun, *noun.find(Role.MODIFIER, Role.APPOSITION, kinds={Kind.NOUN, Kind.NAME})]
    lemmas = [word.lemma for word in parts]
    if 1 < len(set(lemmas)) < len(lemmas) or noun.lemma in [
        w.lemma for w in noun.find(Role.APPOSITION)
    ]:
        raise Rejection("a noun is repeated within one phrase", noun.lemma)


def outer_topics(verb: Node, context: Context) -> None:
    """A topic beside a verb's own subject may be the subject of any other verb."""
    for word in verb.find(Role.TOPIC):
        others = (w for below in verb.dependents if below is not word for w in below.walk())
        if word.label == "nsubj:outer" and any(other.kind is Kind.VERB for other in others):
            raise Rejection("it is unclear which clause a topic belongs to", word.lemma)
