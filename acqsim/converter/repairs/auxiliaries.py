"""Repairs to auxiliaries, which some parsers take for nouns, main verbs or communicators."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role

_OF_A_HELPER = ("root", "subj", "com")
_PHRASES = NOMINAL | QUESTION_WORDS
_OPENERS = {Kind.SUBORDINATOR, Kind.PARTICLE}
_UNDER_A_PRONOUN = (Role.OBJECT, Role.MODIFIER, Role.ROOT)
_HIDING_A_SUBJECT = (Role.ASIDE, Role.TOPIC, Role.MODIFIER, Role.MARKER)


def misplaced_auxiliaries(node: Node, context: Context) -> Node | None:
    """An auxiliary helps the bare verb above or below it, whatever it is labelled as."""
    head = _below_its_subject(node) or node
    head = _verb_below(head) or head
    if head.kind in (Kind.VERB, Kind.COPULA):
        for word in head.find(kinds=VERBAL):
            if _is_misplaced(word) and _helps(word, head) and not _is_clause(word):
                _attach(head.drop([word])[0], head)
        _find_subject(head)
    return head


def _is_misplaced(word: Node) -> bool:
    can_help = word.kind is Kind.VERB and word.lemma in ("do", "have")
    is_auxiliary = word.kind is Kind.AUXILIARY or (can_help and word.label in _OF_A_HELPER)
    return is_auxiliary and word.role not in (Role.AUXILIARY, Role.EDGE)


def _helps(helper: Node, verb: Node) -> bool:
    """Whether the verb has the form that this auxiliary asks for, and no such helper yet."""
    if any(word.lemma == helper.lemma or word.tag == "mod" for word in verb.find(Role.AUXILIARY)):
        return False
    if helper.tag == "aux" or helper.lemma == "have":
        return verb.word_class == "part"
    return verb.inflection in ("", "&ZERO") and not verb.find(Role.MARKER, kinds={Kind.PARTICLE})


def _is_clause(helper: Node) -> bool:
    return bool(helper.find(Role.SUBJECT) or helper.find(kinds=VERBAL | _OPENERS))


def _below_its_subject(node: Node) -> Node | None:
    """`I don't know` may be parsed as a phrase about `I`."""
    if node.kind not in _PHRASES:
        return None
    helpers = node.find(*_UNDER_A_PRONOUN, kinds={Kind.AUXILIARY})
    if len(helpers) != 1 or node.find(Role.SUBJECT, Role.COPULA) or helpers[0].find(Role.SUBJECT):
        return None
    (helper,) = node.drop(helpers)
    helper.role, helper.relation, node.relation = node.role, node.relation, "subj"
    helper.adopt(node.drop([word for word in node.dependents if word.role is not Role.MODIFIER]))
    helper.adopt([node], Role.MODIFIER if node.kind in QUESTION_WORDS else Role.SUBJECT)
    return helper


def _verb_below(helper: Node) -> Node | None:
    if not _is_misplaced(helper):
        return None
    for verb in helper.find(kinds={Kind.VERB, Kind.COPULA}):
        has_own_subject = helper.find(Role.SUBJECT, kinds=NOMINAL) and verb.find(Role.SUBJECT)
        is_opened = bool(verb.find(Role.MARKER, kinds=_OPENERS))
        is_apart = is_opened or verb.role in (Role.CONJUNCT, Role.EDGE)
        is_apart = is_apart or (helper.kind is Kind.VERB and _is_main_verb(helper, verb))
        if _helps(helper, verb) and not has_own_subject and not is_apart:
            helper.drop([verb])
            verb.role, verb.relation = helper.role, helper.relation
            _attach(helper, verb)
            return verb
    return None


def _is_main_verb(helper: Node, verb: Node) -> bool:
    """`you do what I say` and `have it fixed` have no auxiliary."""
    is_causative = helper.lemma == "have" and not verb.find(Role.SUBJECT)
    return is_causative or bool(helper.find(Role.SUBJECT))


def _attach(helper: Node, verb: Node) -> None:
    """What was the auxiliary's object follows it in a question, and so is the subject."""
    for word in helper.take():
        is_subject = word.role is Role.OBJECT and word.kind in NOMINAL - {Kind.WHAT}
        is_subject = is_subject and not verb.find(Role.SUBJECT, kinds=NOMINAL)
        verb.adopt([word], Role.SUBJECT if is_subject else None)
    displaced = helper.role is Role.SUBJECT
    helper.become(Kind.AUXILIARY, "aux", Role.AUXILIARY)
    verb.adopt([helper])
    if displaced and not verb.find(Role.SUBJECT):
        hidden = verb.find(*_HIDING_A_SUBJECT, kinds={Kind.PRONOUN, Kind.NOUN, Kind.NAME})
        for word in sorted(hidden, key=lambda word: word.kind is not Kind.PRONOUN)[:1]:
            word.role, word.relation = Role.SUBJECT, "subj"


def _find_subject(verb: Node) -> None:
    words = verb.find(*_HIDING_A_SUBJECT, Role.PREDICATE, Role.AUXILIARY)
    pronouns = [w for w in words if w.tag == "pro:sub" or (w.tag, w.label) == ("pro", "mod")]
    if len(pronouns) == 1 and not verb.find(Role.SUBJECT):
        pronouns[0].role, pronouns[0].relation = Role.SUBJECT, "subj"


def false_auxiliaries(node: Node, context: Context) -> Node | None:
    """In `looks like`, the first word is the verb and the second a preposition."""
    verbs = [w for w in node.find(Role.AUXILIARY, kinds={Kind.VERB}) if w.tag == "v"]
    if len(verbs) != 1 or not context.language.lists("preposition", node):
        return None
    objects = node.take(Role.OBJECT)
    verb = node.yield_to(verbs[0])
    verb.relation, node.inflection = node.relation, ""
    node.become(Kind.PREPOSITION, "prep")
    node.adopt(objects)
    verb.adopt([node], Role.MODIFIER)
    return verb


def tag_questions(node: Node, context: Context) -> None:
    """A bare `isn't he` in a question is a tag, whatever it is labelled as."""
    lists = context.language.lists
    if not context.is_question:
        return
    takes_clause = lists("bridge", node) or lists("asking", node)
    for word in node.dependents:
        if not word.dependents or (takes_clause and word.label != "parataxis"):
            continue
        said = [each for each in word.dependents if each.kind is not Kind.PUNCTUATION]
        subjects = [w for w in said if w.kind is Kind.PRONOUN or lists("expletive", w)]
        is_auxiliary = word.kind in (Kind.AUXILIARY, Kind.COPULA) or lists("copula", word)
        is_loose = word.label == "parataxis" and not word.find(Role.OBJECT)
        is_auxiliary = is_auxiliary or (is_loose and lists("tag_verb", word))
        negations = word.find(kinds={Kind.NEGATION})
        is_bare = len(said) == 1 + len(negations) and not any(each.dependents for each in said)
        repeats = [w.lemma for w in subjects] == [w.lemma for w in node.find(Role.SUBJECT)]
        is_joined = word.role is Role.CONJUNCT and word.label != "parataxis"
        is_tag = (
            is_bare
            and len(subjects) == 1
            and (negations or is_loose or (repeats and not is_joined))
        )
        if is_auxiliary and is_tag and node.kind not in QUESTION_WORDS and _says_more(node, word):
            node.drop([word])
            node.has_tag = True


def _says_more(head: Node, tag: Node) -> bool:
    is_word = head.kind in VERBAL | NOMINAL | {Kind.ADJECTIVE}
    return is_word and any(w is not tag and w.kind is not Kind.PUNCTUATION for w in head.dependents)


def contracted_have(verb: Node, context: Context) -> None:
    """`'d` is `had` before a participle, and `'s` is `has` before one with an object."""
    helpers = verb.find(Role.AUXILIARY)
    is_asked = context.is_question and verb.find(Role.SUBJECT) and verb.word == verb.lemma
    if is_asked and not verb.inflection and [word.word for word in helpers] == ["'s"]:
        helpers[0].lemma = "do"  # what's he want?
    if len(helpers) != 1 or verb.inflection[1:] != "PERF":
        return
    (helper,) = helpers
    if helper.word == "'d":
        helper.lemma, helper.inflection = "have", "&PAST"
    elif helper.word == "'s" and helper.label == "aux" and verb.find(Role.OBJECT):
        helper.lemma = helper.lemma if context.language.lists("naming", verb) else "have"
