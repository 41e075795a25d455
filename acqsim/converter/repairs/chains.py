"""Rebuilding clauses where a parser has hung each word from its neighbour, whatever they are.

Such a tree still shows which words go with which verb. Their kinds must say the rest.
"""

from acqsim.converter.language import Context, Language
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
    nobody_known,
)

_TANGLED = "the tree does not show where one clause ends"
_GRAMMATICAL = {Kind.NEGATION, Kind.SUBORDINATOR, Kind.PARTICLE}
_NOUNS_AND_ADJECTIVES = {Kind.NOUN, Kind.NAME, Kind.ADJECTIVE}
_PHRASE_HEADS = _NOUNS_AND_ADJECTIVES | {Kind.PREPOSITION, Kind.DETERMINER}


def chained_clauses(root: Node, context: Context) -> Node | None:
    """A finite verb heads its clause, and the words around it have the roles that they can have."""
    if root.role is not Role.ROOT:
        return None
    _refuse_tangled_clauses(root)
    for word in root.walk():
        articles = [each for each in word.find(kinds={Kind.DETERMINER}) if each.label == "det"]
        if word.kind is Kind.ADJECTIVE and articles:  # el rojo
            word.kind = Kind.NOUN
        elif word.kind is Kind.WHAT:  # el qué
            word.drop([each for each in articles if each.has("Definite", "Def")])
        elif word.has("VerbForm", "Inf") and word.label == "det":
            raise Rejection("an infinitive is labelled as a determiner", word.lemma)
    if context.is_question:
        _drop_tags(root)
    (root,) = _lifted(root, context.language, is_top=True)
    root.role = Role.ROOT
    if _is_command(root, context):
        root.features = {**root.features, "Mood": "Imp", "Person": "2"}
    if root.kind not in VERBAL:
        root = _fragment(root, context)
    _rebuild(root, context.language)
    for verb in root.find(Role.CONJUNCT, kinds={Kind.VERB}) if root.has("Mood", "Imp") else ():
        is_joined = any(word.find(Role.COORDINATOR) for word in (root, verb))
        is_bare = verb.has("Person", "3") and verb.has("Number", "Sing") and not verb.inflection
        if is_joined and is_bare and _could_command(verb):  # ven y toma esto
            verb.features = {**verb.features, "Mood": "Imp", "Person": "2"}
    return root


def _drop_tags(root: Node) -> None:
    """A `no` that hangs from a noun or an infinitive in a question is the tag `…, no?`"""
    words = root.walk()
    if any(word.kind in QUESTION_WORDS or word.kind is Kind.DISJUNCTION for word in words):
        return
    has_clause = any(map(_is_finite, words))
    for word in words:
        tags = [each for each in word.find(kinds={Kind.NEGATION}) if not each.dependents]
        if tags and not has_clause:
            raise Rejection("a negation may be a tag question", tags[0].lemma)
        is_inner = word.kind in _NOUNS_AND_ADJECTIVES and _is_finite(root)
        if is_inner or (word.has("VerbForm", "Inf") and word is not root):
            word.drop(tags)


def _refuse_tangled_clauses(root: Node) -> None:
    """Where one clause is inside a phrase of another, nothing shows where either ends."""
    clauses = [word for word in root.walk() if _is_finite(word)]
    if len(clauses) < 2:
        return
    for head in root.walk():
        for link in head.find(kinds={Kind.SUBORDINATOR}) if head.kind in _PHRASE_HEADS else ():
            if not link.dependents:
                raise Rejection(_TANGLED, link.lemma)
        for clause in [word for word in head.dependents if word in clauses]:
            is_inside = head.kind in _PHRASE_HEADS and head is not root
            if is_inside or clause.role is Role.SUBJECT or len(clauses) > 3:
                raise Rejection(_TANGLED, clause.lemma)


def _is_command(verb: Node, context: Context) -> bool:
    """`toma` is both `take!` and `takes`. A command has no subject, `no` or clitic before it."""
    language = context.language
    if context.is_question or verb.word not in language.words.get("command", ()):
        return False
    return _could_command(verb)


def _could_command(verb: Node) -> bool:
    words = (w for below in verb.dependents if below.kind not in VERBAL for w in below.walk())
    is_told = any(_is_clitic(w) or w.kind in {Kind.NEGATION, *QUESTION_WORDS} for w in words)
    return verb.kind is Kind.VERB and not is_told and not verb.find(Role.SUBJECT)


def _is_finite(word: Node) -> bool:
    if word.kind not in VERBAL or word.role is Role.AUXILIARY:
        return False
    return any("Person" in each.features for each in (word, *word.find(Role.AUXILIARY)))


def _is_clitic(word: Node) -> bool:
    is_pronoun = word.kind is Kind.PRONOUN and word.has("Case", "Acc")
    return is_pronoun and not word.find(Role.RELATIVE)


def _lifted(node: Node, language: Language, is_top: bool = False) -> list[Node]:
    """What stands in a node's place once no finite verb depends on a word that cannot have one."""
    node.dependents = [each for below in node.dependents for each in _lifted(below, language)]
    for word in node.find(Role.RELATIVE):
        word.role = Role.MODIFIER
    clauses = [word for word in node.dependents if _is_finite(word)]
    if not clauses or _is_finite(node) or (node.kind in VERBAL and not is_top):
        return [node]
    verb = clauses[0]
    links = [word for word in verb.dependents if language.lists("relative", word)]
    can_be_described = node.kind is Kind.NOUN or (
        node.kind is Kind.PRONOUN
        and node.word_class != "pro:dem"
        and not node.has("Reflex", "Yes")
        and node.label != "subj"
        and not node.has("Person", "1", "2")
        and not node.has("Case", "Nom")
    )
    can_be_described &= not any(language.lists("purpose", w) for w in verb.dependents)  # para que
    if links and can_be_described and not (node.is_set_off or node.stands_alone):
        verb.adopt(verb.drop(links[:1])[0].take())
        verb.role, verb.relation = Role.RELATIVE, "acl"
        return [node]
    node.drop(clauses)
    is_link = node.kind is Kind.PREPOSITION and bool(links) and not node.dependents
    is_asked = bool(node.find(kinds=QUESTION_WORDS))
    if not (is_top or is_link or is_asked) and node.kind in _PHRASE_HEADS:
        return [node, *clauses]
    if is_link:
        node.become(Kind.SUBORDINATOR, "conj")
    verb.role, verb.relation = node.role, node.relation
    verb.adopt([node], Role.SUBJECT if node.kind in NOMINAL else Role.MODIFIER)
    verb.adopt(clauses[1:])
    return [verb]


def _fragment(root: Node, context: Context) -> Node:
    for node in root.walk():
        node.drop([word for word in node.dependents if _is_called(word, context.language)])
    if _is_called(root, context.language, is_head=True) and len(root.dependents) == 1:
        root = root.yield_to(root.dependents[0])
    if root.kind is Kind.WHAT:  # para qué
        root.adopt(
            root.drop([w for w in root.find(kinds={Kind.PREPOSITION}) if not w.dependents]),
            Role.CASE,
        )
    nouns = root.find(kinds=NOMINAL)
    if root.kind in COORDINATORS and len(nouns) == 1:
        heir = root.yield_to(nouns[0])
        for word in heir.find(Role.CONJUNCT, kinds={Kind.ADVERB, Kind.NEGATION, Kind.PREPOSITION}):
            word.role = Role.MODIFIER
        heir.adopt([root], Role.COORDINATOR)
        root = heir
    if root.kind is Kind.SUBORDINATOR and context.language.lists("complementiser", root):
        root = root.yield_to(root.dependents[0]) if len(root.dependents) == 1 else root
    graded = root.find(kinds={Kind.ADJECTIVE, Kind.ADVERB, Kind.NOUN})
    if root.kind is Kind.WHAT and len(graded) == 1 and not context.is_question:
        heir = root.yield_to(graded[0])
        root.become(Kind.ADVERB, "adv")
        heir.adopt([root], Role.MODIFIER)
        return heir
    return root


def _is_called(word: Node, language: Language, is_head: bool = False) -> bool:
    is_name = word.kind is Kind.NAME or language.lists("vocative", word)
    return is_name and word.stands_alone and (is_head or not word.dependents)


def _rebuild(node: Node, language: Language) -> None:
    if node.kind in VERBAL and node.role is not Role.AUXILIARY:
        for word in list(node.dependents):
            node.adopt(_strays(word, language))
        _share_with_infinitive(node, language)
        _give_roles(node, language)
    for word in node.dependents:
        _rebuild(word, language)


def _strays(head: Node, language: Language) -> list[Node]:
    """Takes from a phrase the words that belong to its clause."""
    if head.kind in VERBAL and head.role is not Role.AUXILIARY:
        return []
    strays = []
    for word in list(head.dependents):
        strays += _strays(word, language)
        if not _belongs(word, head, language):
            strays += head.drop([word])
    return strays


def _belongs(word: Node, head: Node, language: Language) -> bool:
    if word.role is Role.RELATIVE:
        return True
    if _is_clitic(word) or word.kind in _GRAMMATICAL or _is_called(word, language):
        return word.kind is Kind.NEGATION and head.kind in _NOUNS_AND_ADJECTIVES
    if _is_clitic(head) or head.kind in _GRAMMATICAL | VERBAL or _is_finite(word):
        return False
    if head.kind in COORDINATORS:
        return head.label == "conj" and word.kind in _PHRASE_HEADS | {Kind.PRONOUN}
    if head.kind is Kind.PREPOSITION:
        others = [each for each in head.find(Role.OBJECT) if not _is_clitic(each)]
        if (
            word.kind in COORDINATORS
            or word.kind is Kind.DETERMINER
            or word.kind is Kind.PREPOSITION
        ):
            return bool(word.dependents) or word.kind is Kind.DETERMINER
        best = min(others, key=lambda each: each.has("Case", "Nom"), default=word)
        return word is best
    if word.kind in COORDINATORS:
        return bool(word.dependents)
    if head.kind in QUESTION_WORDS:
        return head.kind is Kind.WHAT and (
            (word.kind is Kind.NOUN and not word.dependents) or language.lists("degree", word)
        )
    if word.kind is Kind.ADVERB:
        return language.lists("degree", word) or language.lists("focus", word)
    if head.kind is Kind.ADVERB:
        return word.kind is Kind.DETERMINER or (
            word.kind is Kind.PREPOSITION and language.lists("partitive", word)
        )
    if word.kind is Kind.PREPOSITION:
        return head.kind is not Kind.NAME and (
            language.lists("partitive", word) or word.label == "njct"
        )
    if word.kind in QUESTION_WORDS:
        return head.kind in (Kind.NOUN, Kind.ADJECTIVE) and word.label in (
            "det",
            "quant",
            "mod",
            "jct",
        )
    if word.kind in VERBAL:
        return word.word_class == "part" and head.kind is Kind.NOUN
    if word.kind is Kind.NAME and head.kind is not Kind.NAME:
        return language.lists("animate", head) or any(
            w.has("Definite", "Def") for w in head.dependents
        )
    if head.kind is Kind.NAME:
        return word.kind in (Kind.NAME, Kind.DETERMINER, Kind.ADJECTIVE)
    is_phrase = word.kind is Kind.PRONOUN or bool(word.find(kinds={Kind.DETERMINER}))
    return word.word_class == "pro:poss" or not (is_phrase or language.lists("time", word))


def _share_with_infinitive(verb: Node, language: Language) -> None:
    """In `lo va a comer papá`, each of the two verbs has the other's argument."""
    infinitives = [w for w in verb.find(kinds=VERBAL) if w.has("VerbForm", "Inf")]
    if len(infinitives) != 1:
        return
    (infinitive,) = infinitives
    for word in list(infinitive.dependents):
        infinitive.adopt(_strays(word, language))
    if not language.lists("quoting", infinitive):
        names = infinitive.find(kinds={Kind.NAME, Kind.PRONOUN})
        verb.adopt(
            infinitive.drop([w for w in names if w.kind is Kind.NAME or w.has("Case", "Nom")])
        )
    if not language.lists("bridge", infinitive) and not language.lists("asking", infinitive):
        verb.adopt(infinitive.drop([word for word in infinitive.dependents if _is_finite(word)]))
    if language.lists("intransitive", infinitive) and verb.has("Person", "3"):
        nouns = [w for w in infinitive.find(kinds={Kind.NOUN}) if not language.lists("time", w)]
        verb.adopt(infinitive.drop(nouns), Role.SUBJECT)
    if language.lists("raising", verb):
        objects = [w for w in verb.dependents if _is_clitic(w) or w.has("Animacy", "Inan")]
        infinitive.adopt(verb.drop(objects))


def _give_roles(verb: Node, language: Language) -> None:
    finite = next((w for w in (*verb.find(Role.AUXILIARY), verb) if "Person" in w.features), verb)
    is_addressed = _is_finite(verb) and (not finite.has("Person", "3") or finite.has("Mood", "Imp"))
    is_addressed = is_addressed and not language.lists("quoting", verb)
    if language.lists("intransitive", verb) and verb.find(kinds={Kind.WHAT}):
        is_addressed = True  # qué pasa, Ana
    for word in list(verb.dependents):
        is_name = word.kind is Kind.NAME and not word.dependents and verb.kind is not Kind.COPULA
        is_empty = word.kind is Kind.SUBORDINATOR and language.lists("complementiser", word)
        if _is_called(word, language) or (is_name and is_addressed):
            verb.drop([word])  # A person who is an object would have a preposition.
        elif is_empty and verb.role is not Role.COMPLEMENT:
            verb.drop([word])
        elif _is_finite(word):
            word.role, word.relation = _role_of_clause(word, verb, language)
        elif word.role is not Role.AUXILIARY:
            word.role = _role_of_word(word, verb, language)
    _link_purpose(verb, language)
    bare = [word for word in verb.find(kinds={Kind.PREPOSITION}) if not word.dependents]
    nouns = [word for word in verb.find(kinds=NOMINAL) if not _is_clitic(word)]
    places = [word for word in verb.find(kinds={Kind.ADVERB}) if language.lists("place", word)]
    if len(bare) == len(places) == 1 and not nouns:
        bare[0].adopt(verb.drop(places), Role.OBJECT)  # para arriba
    elif len(bare) == len(nouns) == 1:
        bare[0].adopt(verb.drop(nouns), Role.OBJECT)
    elif bare and nouns:
        raise Rejection("a preposition is parted from its object", bare[0].lemma)


def _link_purpose(verb: Node, language: Language) -> None:
    """A `para` with no object opens the infinitive beside it or above it."""
    links = [w for w in verb.dependents if language.lists("purpose", w) and not w.dependents]
    hosts = [w for w in verb.find(Role.INFINITIVE) if w.has("VerbForm", "Inf")]
    hosts = hosts or ([verb] if verb.has("VerbForm", "Inf") else [])
    if len(links) != 1 or len(hosts) != 1 or links[0].kind is not Kind.PREPOSITION:
        return
    if hosts[0].find(kinds={Kind.PARTICLE}) or hosts[0].role is Role.RELATIVE:
        return
    links[0].become(Kind.SUBORDINATOR, "conj", Role.MARKER)
    hosts[0].adopt(verb.drop(links))
    if hosts[0].role is Role.INFINITIVE:
        hosts[0].role, hosts[0].controller = Role.ADVERBIAL, nobody_known()


def _role_of_clause(clause: Node, verb: Node, language: Language) -> tuple[Role, str]:
    words = [*clause.dependents]
    for word in clause.dependents:
        words += word.walk()[1:] if word.kind not in VERBAL else []
    links = [word for word in words if word.kind is Kind.SUBORDINATOR]
    is_asked = any(w.kind in QUESTION_WORDS or language.lists("whether", w) for w in words)
    has_object = bool(verb.find(Role.OBJECT, kinds={Kind.NOUN, Kind.DETERMINER}))
    if is_asked and language.lists("asking", verb) and not has_object:
        return Role.COMPLEMENT, "ccomp"
    if any(not language.lists("complementiser", word) for word in links):
        return Role.ADVERBIAL, "advcl"
    if links and language.lists("bridge", verb) and not has_object:
        return Role.COMPLEMENT, "ccomp"
    if links and not verb.has("Mood", "Imp", "Sub"):
        # After a command, `que` gives a reason. Elsewhere it may open any kind of clause.
        if verb.kind is Kind.VERB or verb.find(kinds=NOMINAL):
            raise Rejection(
                "it is unclear how a clause is related to the one before it", clause.lemma
            )
    elif (
        links
        and clause.has("Mood", "Sub")
        and not has_object
        and not clause.find(kinds={Kind.NEGATION})
    ):
        return Role.COMPLEMENT, "ccomp"
    if not links and clause.label == "pred":
        raise Rejection(_TANGLED, clause.lemma)
    return Role.CONJUNCT, "parataxis"


def _role_of_word(word: Node, verb: Node, language: Language) -> Role:
    if word.kind in COORDINATORS:
        verb.adopt(word.take(), Role.OBJECT if verb.find(kinds=NOMINAL) else Role.MODIFIER)
        return Role.COORDINATOR
    if word.kind in _GRAMMATICAL:
        return Role.NEGATION if word.kind is Kind.NEGATION else Role.MARKER
    if (
        verb.kind is Kind.COPULA
        and word.inflection.startswith("-PERF")
        and not word.find(Role.AUXILIARY)
    ):
        word.become(Kind.ADJECTIVE, "adj")
    if word.kind in VERBAL:
        return Role.INFINITIVE
    if word.kind is Kind.ADJECTIVE:
        return Role.PREDICATE
    if word.kind in NOMINAL and not language.lists("time", word):
        return word.role if word.role in ARGUMENTS else Role.OBJECT
    is_predicate = word.role is Role.PREDICATE and verb.kind is Kind.COPULA
    return Role.PREDICATE if is_predicate else Role.MODIFIER
