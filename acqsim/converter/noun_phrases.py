"""Giving names, possessors, cases and adpositions one analysis each."""

from acqsim.converter.features import person_and_number
from acqsim.converter.language import Language
from acqsim.converter.nodes import COORDINATORS, CORE, NOMINAL, VERBAL, Kind, Node, Role

_OBLIQUE = (Role.MODIFIER, Role.ADVERBIAL, Role.PREDICATE, Role.CONJUNCT, Role.ROOT, Role.RELATIVE)
_CAN_MARK_CASE = frozenset(Kind.members()) - {Kind.GENITIVE, Kind.NEGATION, Kind.QUESTION}
_NAMING = {Kind.NAME, Kind.NOUN}


def unspoken_pronoun(who: str, language: Language) -> Node:
    """The pronoun of a person and number, such as `1S`, for which no word was said."""
    name = language.subjects.get(who, f"pro|{who}")
    if who[0] == "2" and who not in language.subjects:
        name = "pro|you" if who in ("2", "2S") else f"pro|you&{who}"
    word_class, _, lemma = name.rpartition("|")
    return Node(Kind.PRONOUN, word_class or "pro", lemma)


def name_of_several_words(node: Node, language: Language) -> Node:
    """One constant. Its parts are in alphabetical order, since their spoken order is not known."""
    if node.kind in VERBAL:
        # A verb has no name, so a parser that says so has missed an object or an adjunct.
        for word in node.find(Role.NAME):
            is_object = word.kind in NOMINAL and not node.find(Role.OBJECT)
            other = Role.SERIAL if word.kind in VERBAL else Role.MODIFIER
            word.role = Role.OBJECT if is_object else other
        return node
    parts = node.take(Role.NAME)
    if node.kind is Kind.NAME and not node.find(Role.MODIFIER, kinds={Kind.GENITIVE}):
        names = node.find(Role.MODIFIER, kinds={Kind.NAME})
        parts += node.drop(
            [n for n in names if n.label in ("compound", "mod") and not n.dependents]
        )
    if parts:
        for part in parts:
            part.is_spent = True
            node.adopt(part.take())
        if any(part.kind is Kind.NAME for part in parts) and node.kind in NOMINAL:
            node.become(Kind.NAME, "n:prop")
            node.inflection = ""
        node.lemma = "+".join(sorted(word.lemma for word in (node, *parts)))
        node.is_joined = True
    return node


def with_possessor(node: Node, language: Language) -> Node:
    """Whatever bears a genitive marker is a possessor. The marker is kept for its constant."""
    markers = node.find(kinds={Kind.GENITIVE})
    if node.kind is Kind.GENITIVE and (owners := node.take(kinds=NOMINAL)):
        owners[0].adopt(owners[1:], Role.NAME)
        owners[0].role, node.role = node.role, Role.CASE
        owners[0].adopt([node])
        return with_possessor(name_of_several_words(owners[0], language), language)
    if markers and all(marker.role is not Role.MODIFIER for marker in markers):
        # Where subjects are dropped, the subject of a nominalised verb is often a genitive.
        is_subject = node.role in CORE and node.label.startswith("nsubj")
        # After a postposition, as in `での`, the marker only ties the phrase to its noun.
        is_link = is_subject or bool(node.find(Role.CASE, kinds={Kind.PREPOSITION}))
        if node.kind not in NOMINAL or (is_link and language.drops_subjects):
            for marker in markers:
                marker.become(Kind.PARTICLE, "case", Role.CASE)
        elif node.role is Role.MODIFIER:
            node.role = Role.POSSESSOR
    elif markers:
        # Earlier MOR hangs the owner and the marker side by side from the noun.
        owners = node.find(Role.MODIFIER, kinds={Kind.NAME}) or node.find(kinds={Kind.NOUN})
        if len(owners) == len(markers) == 1:
            owners[0].adopt(node.take(kinds={Kind.GENITIVE}), Role.CASE)
            owners[0].role = Role.POSSESSOR
    for owner in node.find(Role.POSSESSOR, kinds={Kind.NOUN}):
        # MOR hangs the `the` of `the dog's tail` from `tail`.
        if owner.label == "mod" and owner.find(kinds={Kind.GENITIVE}):
            owner.adopt(node.drop([word for word in node.dependents if word.label == "det"]))
    return node


def with_counted_classifier(node: Node, language: Language) -> Node:
    """A number counts the noun, though it may hang from the noun's classifier."""
    for word in node.find(Role.MODIFIER, kinds={Kind.NOUN}):
        if word.word_class == "cl" and node.kind is Kind.NOUN:
            node.adopt(word.take(Role.MODIFIER, kinds={Kind.DETERMINER}))
    return node


def with_implied_pronoun(node: Node, language: Language) -> Node:
    """A noun may show its owner by an affix, and a preposition its object."""
    if node.kind is Kind.NOUN and (owner := person_and_number(node.features, "[psor]")):
        if not any(_could_own(word, owner) for word in node.dependents):
            node.adopt([unspoken_pronoun(owner, language)], Role.POSSESSOR)
    elif node.kind is Kind.PREPOSITION and node.role not in (Role.CASE, Role.MARKER, Role.FIXED):
        who = person_and_number(node.features)
        if who and not node.find(Role.OBJECT):
            node.adopt([unspoken_pronoun(who, language)], Role.OBJECT)
    for marker in node.find(Role.CASE, kinds={Kind.PREPOSITION}):
        if marker.has("Poss", "Yes") and (who := person_and_number(marker.features)):
            # Irish `ina` is `in his`. Before a verbal noun, `á` gives its object.
            role = Role.OBJECT if node.kind in VERBAL else Role.POSSESSOR
            if not node.find(role) and (role is Role.POSSESSOR or marker.has("PronType", "Prs")):
                node.adopt([unspoken_pronoun(who, language)], role)
    return node


def with_implied_article(node: Node, language: Language) -> Node:
    """A noun may show by an affix that it is definite, or its preposition may."""
    if node.kind is not Kind.NOUN or node.role in (Role.NAME, Role.FIXED):
        return node
    is_fused = any(marker.has("PronType", "Art") for marker in node.find(Role.CASE))
    if (is_fused or node.has("Definite", "Def")) and node.label != "compound":
        words = node.find(kinds={Kind.DETERMINER, Kind.WHAT})
        if not any(word.label[:3] == "det" for word in words) and not node.find(Role.POSSESSOR):
            node.adopt([Node(Kind.DETERMINER, "det", "DEF", relation="det")], Role.MODIFIER)
    return node


def _could_own(word: Node, who: str) -> bool:
    if word.role is Role.POSSESSOR or word.word_class == "pro:poss:det":
        return True
    return word.label.startswith("nmod") and (who[0] == "3" or word.kind is Kind.PRONOUN)


def with_marked_objects(node: Node, language: Language) -> Node:
    """What a scheme calls a preposition may only mark the object, as Mandarin `ba3` does."""
    if node.kind is Kind.VERB and not node.find(Role.OBJECT):
        for word in node.find(Role.MODIFIER, kinds={Kind.PREPOSITION}):
            if language.lists("object_marker", word) and word.find(Role.OBJECT):
                word.is_spent = True
                node.drop([word])
                node.adopt(word.take())
                break
    return node


def under_its_case(node: Node, language: Language) -> Node:
    """UD hangs a preposition from its object. An oblique with none has its case for a relation."""
    if node.role in (Role.CASE, Role.FIXED, Role.NAME):
        return node
    markers = node.take(Role.CASE, kinds=_CAN_MARK_CASE)
    if not markers and (node.role not in _OBLIQUE or not _is_governed(node)):
        return node
    markers = [marker for marker in markers if marker.kind is not Kind.PARTICLE]
    if node.role in CORE or node.role is Role.TOPIC:
        for marker in markers:
            marker.is_spent = True
            node.adopt(marker.take())
        return node
    case = _case_of(node, language)
    if node.kind in VERBAL and node.role is Role.INFINITIVE:
        for marker in markers:
            marker.is_spent = True
        return node
    if not markers:
        if not case or node.role not in _OBLIQUE or not _is_governed(node):
            return node
        if case == "GEN" and node.label.startswith("nmod"):
            node.role = Role.POSSESSOR
            return node
        markers = [Node(Kind.PREPOSITION, "prep", case, relation=node.relation, tag=node.tag)]
    elif case and len(markers) == 1:
        markers[0].inflection = f"-{case}"
    if node.kind in VERBAL:
        for marker in markers:
            marker.become(Kind.SUBORDINATOR, "conj", Role.MARKER)
        node.adopt(markers)
        node.role = (
            Role.ADVERBIAL if node.role is Role.MODIFIER and node.label[:3] == "obl" else node.role
        )
        return node
    for marker in sorted(markers, key=lambda word: _opens_a_suggestion(word, language)):
        marker.become(Kind.PREPOSITION, "prep", node.role)
        marker.relation = node.relation
        if node.role is Role.POSSESSOR:
            marker.role = Role.MODIFIER
        if node.kind is Kind.PREPOSITION and not node.find(Role.OBJECT):
            node.adopt([marker], Role.MODIFIER)
            continue
        marker.adopt(node.take(Role.CONJUNCT, kinds={Kind.PREPOSITION, *VERBAL}))
        if not node.find(Role.CONJUNCT):
            marker.adopt(node.take(kinds=COORDINATORS))
        marker.adopt(node.drop([n for n in node.find(kinds={Kind.NEGATION}) if n.lemma]))
        marker.adopt(node.take(Role.MARKER, Role.TOPIC) + node.take(kinds={Kind.QUESTION}))
        marker.adopt(node.drop(_adverbs_of_the_phrase(node, language)))
        marker.adopt([node], Role.OBJECT)
        node = marker
    return node


def _opens_a_suggestion(marker: Node, language: Language) -> bool:
    """`what about` is outermost in `what about in here?`"""
    first = marker.lemma.partition("_")[0]
    return language.lists("what", first) or language.lists("why", first)


def _adverbs_of_the_phrase(noun: Node, language: Language) -> list[Node]:
    """`right` in `right on top`, but not `just` in `in just a minute`."""
    return [
        word
        for word in noun.find(Role.MODIFIER, kinds={Kind.ADVERB, Kind.WHY})
        if word.label == "advmod" and not (language.lists("focus", word) and noun.kind is Kind.NOUN)
    ]


def _case_of(node: Node, language: Language) -> str:
    """The case of a phrase, which its determiner may be the one to show."""
    case = node.features.get("Case", "")
    if not case and node.kind in _NAMING:
        shown = (word.features.get("Case", "") for word in node.dependents if word.label == "det")
        case = next(filter(None, shown), "")
    if not case or language.unmarked_cases.intersection(case.split(",")):
        return ""
    return "+".join(filter(str.isalnum, case.upper().split(",")))


def _is_governed(node: Node) -> bool:
    """Whether a phrase has its case in its own right, and does not just agree with another."""
    if node.role is Role.PREDICATE or node.role is Role.ROOT:
        return node.kind in NOMINAL and not node.has("Case", "Acc", "Par")
    return node.label.startswith(("obl", "nmod")) or (
        node.label.startswith("advcl") and node.kind is not Kind.ADJECTIVE
    )
