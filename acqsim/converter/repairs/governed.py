"""Repairs to clauses that the word above them governs, where trees call them adjuncts or nouns."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role, nobody_known


def bare_infinitives(verb: Node, context: Context) -> None:
    """`dance` is a verb in `see you dance` and `go dance`, though it is tagged as a noun."""
    lists = context.language.lists
    if lists("intransitive", verb):
        for word in verb.find(Role.MODIFIER, kinds={Kind.NOUN}):
            if word.label == "compound" and _could_be_verb(word) and not verb.inflection:
                word.become(Kind.VERB, "v", Role.SERIAL)
                word.relation = "compound:svc"
    if not (lists("bare_infinitive", verb) and verb.find(Role.OBJECT)):
        return
    for word in verb.find(Role.INFINITIVE, kinds={Kind.NOUN}):
        if _could_be_verb(word) and not word.find(Role.COPULA):
            word.become(Kind.VERB, "v")
    for word in verb.find(Role.ADVERBIAL, kinds={Kind.VERB}):  # see it blowing
        if word.word_class == "part" and not word.find(Role.SUBJECT, Role.MARKER, Role.AUXILIARY):
            word.role = Role.INFINITIVE


def helped_nouns(noun: Node, context: Context) -> None:
    """A word with an auxiliary, a subject and no copula is a verb, as in `she is skating`."""
    helpers = noun.find(Role.AUXILIARY)
    if not helpers or noun.find(Role.COPULA, Role.CASE) or not _could_be_verb(noun):
        return
    if not any(context.language.lists("copula", word) for word in helpers):
        noun.become(Kind.VERB, "v")
    elif noun.has("Verbal", "Yes"):
        noun.become(Kind.VERB, "part")


def _could_be_verb(noun: Node) -> bool:
    is_described = any(w.label in ("det", "amod", "compound", "nmod:poss") for w in noun.dependents)
    return not noun.inflection and not is_described


def elided_questions(verb: Node, context: Context) -> None:
    """`do you know why?` does not ask why: the word stands for a whole embedded question."""
    if not context.language.lists("asking", verb) or verb.find(kinds=VERBAL - {Kind.AUXILIARY}):
        return
    for word in verb.find(kinds=QUESTION_WORDS - {Kind.WHAT, Kind.WHOSE}):
        if word.label in ("obj", "ccomp", "xcomp") and not word.dependents:
            word.kind, word.role = Kind.PRONOUN, Role.OBJECT


def fillers(node: Node, context: Context) -> None:
    """A `you know` or `I mean` with nothing known or meant says no more than `well` does."""
    for verb in node.find(Role.CONJUNCT, Role.ASIDE, kinds={Kind.VERB}):
        words = [word for word in verb.dependents if word.kind is not Kind.PUNCTUATION]
        words.sort(key=lambda word: word.role is not Role.SUBJECT)
        phrase = "_".join(word.word for word in (*words[:1], verb, *words[1:]))
        is_plain = verb.label != "conj" and not any(word.dependents for word in words)
        if is_plain and context.language.lists("filler", phrase):
            node.drop([verb])


def tough_adjectives(copula: Node, context: Context) -> None:
    """In `it is hard to open`, the subject is what is opened."""
    subjects = copula.find(Role.SUBJECT, kinds=NOMINAL)
    adjectives = copula.find(Role.PREDICATE, kinds={Kind.ADJECTIVE})
    if len(subjects) != 1 or not any(context.language.lists("tough", w) for w in adjectives):
        return
    is_person = subjects[0].kind is Kind.NAME or subjects[0].has("Person", "1", "2")
    if is_person or subjects[0].has("Gender", "Masc", "Fem"):
        return  # you are nice to help
    for verb in copula.find(Role.ADVERBIAL, Role.INFINITIVE, Role.COMPLEMENT, kinds={Kind.VERB}):
        if verb.find(Role.SUBJECT) or not verb.find(Role.MARKER, kinds={Kind.PARTICLE}):
            continue
        verb.controller = nobody_known()
        hosts = [w for w in verb.find(kinds={Kind.PREPOSITION}) if w.label == "obl"]
        hosts = [word for word in hosts if not word.dependents]
        is_full = verb.find(Role.OBJECT, Role.COMPLEMENT, Role.INFINITIVE)
        if hosts or not (is_full or context.language.lists("intransitive", verb)):
            gap = Node(Kind.PRONOUN, "pro", "", stands_for=subjects[0], is_spent=True)
            (hosts or [verb])[0].adopt([gap], Role.OBJECT)


def false_relatives(verb: Node, context: Context) -> None:
    """A verb has no relative clause, so one that a complementiser opens is its complement."""
    for clause in verb.find(Role.RELATIVE, kinds=VERBAL):
        links = [w for w in clause.find(Role.MARKER) if context.language.lists("complementiser", w)]
        if links and clause.label == "acl" and not verb.find(Role.OBJECT, Role.COMPLEMENT):
            clause.role, clause.relation = Role.COMPLEMENT, "ccomp"


def purposes(verb: Node, context: Context) -> None:
    """What follows Irish `chun` is the purpose of the subject, and no complement of the object."""
    for clause in verb.find(Role.INFINITIVE):
        links = [word for word in clause.find(Role.CASE) if context.language.lists("purpose", word)]
        if links and clause.has("VerbForm", "Inf", "Vnoun") and not clause.find(Role.OBJECT):
            _acted_on(clause, verb, context)
        is_cleft = verb.label.endswith(":cleft") and not verb.find(Role.SUBJECT)
        is_inner = verb.has("VerbForm", "Vnoun")
        if links and (is_cleft or is_inner or verb.find(Role.OBJECT)) and clause.find(Role.OBJECT):
            clause.role, clause.relation = Role.ADVERBIAL, "advcl"
            if not verb.find(Role.OBJECT):  # It is a knife that he has, to cut bread.
                clause.controller = nobody_known()


def denied_infinitives(clause: Node, context: Context) -> None:
    """Irish `gan` is `without` before a noun, and `not` before an infinitive."""
    is_clause = clause.role in (Role.INFINITIVE, Role.COMPLEMENT) or clause.label[:5] == "csubj"
    if is_clause and clause.has("VerbForm", "Inf", "Vnoun"):
        for word in clause.find(Role.CASE, Role.MARKER):
            if context.language.lists("privative", word):
                word.become(Kind.NEGATION, "neg", Role.NEGATION)


def _acted_on(clause: Node, verb: Node, context: Context) -> None:
    """In `tá obair le déanamh`, the work is what is to be done."""
    lists, subjects = context.language.lists, verb.find(Role.SUBJECT, kinds={Kind.NOUN})
    is_thing = len(subjects) == 1 and lists("existential", verb)
    if is_thing and not lists("intransitive", clause):
        clause.controller = nobody_known()
        gap = Node(Kind.PRONOUN, "pro", "", stands_for=subjects[0], is_spent=True)
        clause.adopt([gap], Role.OBJECT)


def governed_clauses(verb: Node, context: Context) -> Node | None:
    """A clause that ends in `と` is a complement, and so is one before `なる`."""
    lists = context.language.lists
    for clause in verb.find(Role.ADVERBIAL):
        links = [word for word in clause.find(Role.CASE) if lists("list_marker", word)]
        is_clause = clause.kind is Kind.VERB or clause.find(Role.SUBJECT, Role.COPULA)
        is_named = any(lists("nominaliser", word) for word in clause.find(Role.MARKER))  # というの
        is_open = not verb.find(Role.COMPLEMENT, Role.OBJECT) and not is_named
        helpers = clause.find(Role.AUXILIARY)
        if is_clause and is_open and len(links) == 1 and not links[0].dependents:
            clause.drop(links)
            clause.role, clause.relation = Role.COMPLEMENT, "ccomp"
        elif is_open and lists("quoting", verb) and any(lists("seeming", w) for w in helpers):
            clause.role, clause.relation = Role.COMPLEMENT, "ccomp"  # 増えたように思う
        elif lists("necessity", verb) and _is_obligation(clause, verb, context):
            return _as_obligation(clause, verb)
        elif lists("becoming", verb) and _is_result(clause, verb):
            verb.adopt(clause.take(Role.SUBJECT) if not verb.find(Role.SUBJECT) else [])
            clause.role = Role.INFINITIVE
    return None


def _is_result(clause: Node, verb: Node) -> bool:
    """`赤く`, `歩かなく` or `歩くように`, with no link or pause before the verb."""
    if clause.is_set_off or clause.find(Role.MARKER):
        return False
    if clause.find(Role.SUBJECT) and verb.find(Role.SUBJECT):
        return False
    return clause.kind is Kind.ADJECTIVE or any(word.label == "aux" for word in clause.dependents)


def _is_obligation(clause: Node, verb: Node, context: Context) -> bool:
    """`行かなければならない` is literally `if one does not go, it will not do`."""
    is_bare = not verb.find(Role.OBJECT, Role.RECIPIENT) and not clause.is_set_off
    is_bare = is_bare and not any(word.label == "obl" for word in verb.dependents)
    is_condition = any(context.language.lists("whether", word) for word in clause.dependents)
    are_denied = all(word.find(kinds={Kind.NEGATION}) for word in (clause, verb))
    return is_bare and is_condition and are_denied


def _as_obligation(clause: Node, verb: Node) -> Node:
    for word in (clause, verb):
        word.drop(word.find(kinds={Kind.NEGATION})[:1])
    clause.take(Role.MARKER)
    if clause.find(Role.SUBJECT):
        verb.adopt(verb.take(Role.SUBJECT), Role.TOPIC)
    clause.relation = verb.relation
    verb.yield_to(clause)
    verb.become(Kind.AUXILIARY, "aux")
    verb.lemma, verb.inflection = "NEC", ""
    clause.adopt([verb], Role.AUXILIARY)
    return clause
