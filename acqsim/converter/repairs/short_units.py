"""Repairs for trees that cut a word into its stems and affixes, as the Japanese ones do."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import NOMINAL, VERBAL, Kind, Node, Rejection, Role, unspoken_copula

_MOST_STEMS = 2  # A longer compound is a phrase of several words.
_SAID = NOMINAL | VERBAL
_STEMS = {Kind.ADJECTIVE, Kind.VERB}


def bound_stems(node: Node, context: Context) -> None:
    """`図書館` is not a thing that is both a book and a hall, so it is one constant."""
    parts = [w for w in node.find(Role.MODIFIER) if w.label == "compound" and not w.dependents]
    parts = [
        word for word in parts if not word.has("Bound", "No") and word.kind is not Kind.PARTICLE
    ]
    nouns = [word for word in parts if word.kind is Kind.NOUN]
    for noun in nouns if node.find(Role.ADVERBIAL, Role.RELATIVE) else ():
        if context.language.lists("nominaliser", noun):  # やることいっぱい
            raise Rejection("a clause is parted from the noun that it describes", noun.lemma)
    is_free = node.kind is Kind.ADJECTIVE and node.has("Bound", "No")
    if node.kind is Kind.VERB or (is_free and not node.find(Role.SUBJECT)):
        if len(nouns) == 1 and node.tag.lower() == "adj":
            node.adopt(node.take(Role.SUBJECT), Role.TOPIC)
            nouns[0].role, nouns[0].relation = Role.SUBJECT, "nsubj"  # 問題ない, 部屋広い
        return
    bare = [word for word in node.find(Role.MODIFIER, Role.RELATIVE) if not word.dependents]
    adjectives = [word for word in bare if word.kind is Kind.ADJECTIVE]
    if node.kind is Kind.ADJECTIVE:  # 親切丁寧
        node.adopt(node.drop([w for w in adjectives if w.label == "amod"]), Role.CONJUNCT)
    elif node.has("Bound", "Yes") and not parts and len(adjectives) == 1:  # 高さ
        parts = adjectives
    is_counted = any(word.word_class == "det:num" for word in node.dependents)
    is_word = any(word.has("Bound", "Yes") for word in (node, *parts)) and not is_counted
    if (node.kind is Kind.ADJECTIVE or is_word) and len(parts) <= _MOST_STEMS:
        node.adopt(node.drop(parts), Role.NAME)


def split_predicates(node: Node, context: Context) -> Node | None:
    """The `ない` of `高くない` and the `始める` of `歩き始める` only help the word before them."""
    lists = context.language.lists
    for verb in node.find(Role.ADVERBIAL, kinds={Kind.VERB}):
        if lists("raising", verb) and not verb.dependents:
            verb.become(Kind.AUXILIARY, "aux", Role.AUXILIARY)
    if node.kind is not Kind.VERB:
        return None
    is_negator = node.tag.lower() == "adj" and node.has("Polarity", "Neg")
    stems = [
        word
        for word in node.find(Role.ADVERBIAL, kinds={Kind.ADJECTIVE} if is_negator else _STEMS)
        if not word.is_set_off and not any(w.tag.lower() == "sconj" for w in word.dependents)
    ]
    if len(stems) != 1 or not (is_negator or lists("raising", node)) or node.find(Role.OBJECT):
        return None
    stem = node.yield_to(stems[0])
    stem.relation, stem.controller, stem.gap = node.relation, node.controller, node.gap
    if is_negator:
        node.is_spent = True
    else:
        node.become(Kind.AUXILIARY, "aux")
        stem.adopt([node], Role.AUXILIARY)
    return stem


def linking_copulas(node: Node, context: Context) -> None:
    """The `に` of `基本的に` and the `な` of `基本的な` equate nothing."""
    words = context.language.words
    if node.find(Role.SUBJECT):
        return
    if node.kind in (Kind.ADJECTIVE, Kind.ADVERB) and node.role is Role.MODIFIER:  # 絶対に
        endings = (*words.get("dative", ()), *words.get("list_marker", ()))
        node.drop([w for w in node.find(Role.CASE) if w.word in endings and not w.dependents])
    helpers = node.find(Role.AUXILIARY)
    is_attribute = node.kind is Kind.ADVERB and node.role in (Role.RELATIVE, Role.MODIFIER)
    if is_attribute and helpers == node.dependents and any(w.has("Verbal", "Yes") for w in helpers):
        node.drop(helpers)  # The した of ゆったりした is no past tense.
        node.become(Kind.ADJECTIVE, "adj", Role.MODIFIER)
    for copula in node.find(Role.COPULA):
        if copula.word in words.get("dative", ()) and node.role in (Role.ADVERBIAL, Role.MODIFIER):
            node.role = Role.MODIFIER
            if node.kind in NOMINAL and not node.find(Role.CASE):
                copula.become(Kind.PREPOSITION, "prep", Role.CASE)
                copula.lemma = copula.word
            else:
                node.drop([copula])
        elif node.kind is Kind.ADJECTIVE and node.role is Role.RELATIVE and not copula.dependents:
            node.drop([copula])
    if node.kind is Kind.ADJECTIVE and node.role is Role.COMPLEMENT and not node.find(Role.COPULA):
        node.adopt([unspoken_copula()], Role.COPULA)


def linked_clauses(node: Node, context: Context) -> None:
    """The `で` of `静かで` or `学生で` joins predicates, and with `も` a link means `even if`."""
    lists, silent = context.language.lists, context.language.words.get("silent", ())
    is_attribute = node.role is Role.RELATIVE and not node.find(
        Role.SUBJECT, Role.AUXILIARY, kinds=_SAID
    )
    for verb in node.find(Role.MODIFIER, kinds={Kind.VERB}):
        if any(w.word in silent and not lists("nominaliser", w) for w in verb.find(Role.MARKER)):
            verb.role, verb.relation = Role.ADVERBIAL, "advcl"
    for word in node.find(Role.ADVERBIAL):
        links = [link for link in word.dependents if link.word in silent]
        if not links or any(lists("nominaliser", link) for link in links):
            continue
        if word.kind is Kind.NOUN and word.find(Role.SUBJECT) and not word.find(Role.COPULA):
            links[0].become(Kind.PARTICLE, "cop", Role.COPULA)
        for focus in word.find(kinds={Kind.ADVERB}) if word.kind in _STEMS else ():
            if lists("topic_marker", focus):
                focus.become(Kind.SUBORDINATOR, "conj", Role.MARKER)
        if word.kind is not Kind.ADJECTIVE or word.find(Role.SUBJECT, Role.COPULA):
            continue
        if node.kind is Kind.ADJECTIVE and (is_attribute or node.role is Role.CONJUNCT):
            word.role = Role.CONJUNCT
        elif node.kind in _STEMS:
            word.adopt([unspoken_copula()], Role.COPULA)
