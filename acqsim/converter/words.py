"""From tokens to nodes: what each word is, by its tag, its features and its language's file."""

import re
from collections.abc import Sequence
from typing import Any

from acqsim.converter import features as spellings
from acqsim.converter.language import Language, straightened
from acqsim.converter.nodes import (
    CORE,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Features,
    Kind,
    Node,
    Role,
    negation,
)
from acqsim.converter.rewrites import NOTHING_AROUND, Around, around_of, rewrite_of
from acqsim.converter.tag_sets import MOR, MOR_FEATURES, TagSet
from acqsim.converter.trees import Token
from acqsim.support.caches import cached

_NOT_IN_A_NAME = re.compile(r"[\s(),]|_(?=\d)")
_COMPOUND_TAG = re.compile(r"\+[^|+]*\||[&-][A-Za-z0-9]+(?=\+)")
_QUESTION_CLASSES = {
    Kind.WHAT: "pro:wh",
    Kind.WHOSE: "pro:wh",
    Kind.WHERE: "adv:wh",
    Kind.WHY: "adv:wh",
}
_OPEN = frozenset({Kind.NOUN, Kind.NAME, Kind.VERB, Kind.PUNCTUATION, Kind.UNKNOWN})
_NEGATED_BY_AFFIX = VERBAL | {Kind.NOUN, Kind.ADJECTIVE, Kind.ADVERB}


def nodes_of(
    tokens: tuple[Token, ...], tag_set: TagSet, language: Language, asks: bool
) -> list[Node]:
    """One for each token, not yet joined."""
    nodes = []
    for place, token in enumerate(tokens, 1):
        key = _key(token)
        model, wanted = _reading(key, NOTHING_AROUND, tag_set, language, asks)
        if wanted and (around := around_of(place, tokens, wanted)) != NOTHING_AROUND:
            model, _ = _reading(key, around, tag_set, language, asks)
        nodes.append(node := _node(model))
        node.stands_alone = token.stands_alone
    return nodes


def _key(token: Token) -> tuple[str, ...]:
    return token.tag, token.lemma, token.inflection, token.relation, token.fine_tag, token.word


def trees_of(tokens: tuple[Token, ...], nodes: list[Node]) -> list[Node]:
    """The tree under each root. Sorting dependents by what they are removes word order."""
    keys = [_key(token) for token in tokens]
    below: list[list[int]] = [[] for _ in range(len(tokens) + 1)]
    for place, token in enumerate(tokens):
        below[token.head].append(place)
    return _sorted_under(0, below, nodes, keys)[0]


def _sorted_under(
    head: int, below: list[list[int]], nodes: list[Node], keys: Sequence[tuple[str, ...]]
) -> tuple[list[Node], list[Any]]:
    """As a closure it would be a cycle, and keep every node until the next collection."""
    ranked = []
    for place in below[head]:
        node = nodes[place]
        inner_keys: list[Any] = []
        if below[place + 1]:
            dependents, inner_keys = _sorted_under(place + 1, below, nodes, keys)
            node.dependents += dependents
        ranked.append(((node.lemma, keys[place], inner_keys), place))
    ranked.sort()
    return [nodes[place] for _, place in ranked], [key for key, _ in ranked]


def _node(model: Node) -> Node:
    node = Node(
        model.kind,
        model.word_class,
        model.lemma,
        model.inflection,
        model.role,
        model.features,
        model.tag,
        model.relation,
        model.word,
    )
    if model.dependents:
        node.dependents = [_node(each) for each in model.dependents]
    return node


@cached(2**14)
def _reading(
    key: tuple[str, ...], around: Around, tag_set: TagSet, language: Language, asks: bool
) -> tuple[Node, tuple[str, ...]]:
    """With the words whose presence above or below it could give it another reading."""
    tag, lemma, inflection, relation, fine_tag, word = key
    lemma, word = straightened(lemma), straightened(word)
    node = Node(
        Kind.UNKNOWN, "", lemma if lemma not in ("", "_") else word, tag=tag, relation=relation
    )
    word = node.word = word.casefold()
    tag = tag.lower()
    if tag == "noun" and len(word) == 1 and word.isascii() and len(node.lemma) > 2:
        node.lemma = word  # A lemmatiser took the name of a letter for an abbreviation.
    node.features = _features(node, inflection, tag_set, language, asks)
    if language.capitals_mark_names and "=" not in inflection and not fine_tag:
        tag = _tag_by_capital(node, tag, key[-1])
    rewrite, wanted = rewrite_of(node, fine_tag, around, language)
    node.features = {**node.features, **spellings.read_conllu(rewrite.features)}
    node.lemma = rewrite.lemma or node.lemma
    tag = node.features.get("ExtPos", tag).lower()
    spelt = " ".join(f"{name}={value}" for name, value in sorted(node.features.items()))
    context = f"{spelt} {fine_tag} <{node.label}>"
    node.kind, node.word_class = tag_set.kind(tag, context, language)
    node.role = rewrite.role or tag_set.role(relation, language)
    if rewrite.kind:
        node.become(rewrite.kind, _QUESTION_CLASSES.get(rewrite.kind, node.word_class))
    else:
        _apply_word_lists(node, language)
    node.word_class = rewrite.word_class or node.word_class
    if tag_set is MOR:
        _name_from_mor(node, inflection, word, language)
    else:
        _name_from_ud(node, context, word, language, is_renamed=bool(rewrite.lemma))
    node.inflection = node.inflection if rewrite.ending is None else rewrite.ending
    node.lemma = _NOT_IN_A_NAME.sub("", node.lemma) or "_"
    node.word_class = _NOT_IN_A_NAME.sub("", node.word_class)
    _add_what_affixes_say(node)
    _split_wide_mood(node, language)
    return node, wanted


def _features(node: Node, text: str, tag_set: TagSet, language: Language, asks: bool) -> Features:
    if tag_set is MOR:
        return spellings.read_mor(text, {**MOR_FEATURES, **language.mor_features})
    is_chat = "=" not in text
    features = (
        spellings.read_chat(text, node.tag.lower()) if is_chat else spellings.read_conllu(text)
    )
    types = features.get("PronType", "").split(",")
    # CHAT writes `Int` on any pronoun whose type its tagger does not give.
    is_default = is_chat and types == ["Int"] and node.tag.lower() == "pron"
    if is_default and (language.knows("what") or not asks or _is_personal(features)):
        del features["PronType"]
        features.pop("Person", None)
    return features


def _is_personal(features: Features) -> bool:
    """`who` is singular, has no gender, and is never the one spoken to."""
    return features.get("Person") == "2" or features.get("Number") == "Plur" or "Gender" in features


def _tag_by_capital(node: Node, tag: str, word: str) -> str:
    """CHAT gives a capital to names and to nothing else, which its tagger does not heed."""
    if node.tag == "noun" and word.istitle() and word.casefold() == node.lemma.casefold():
        node.lemma = word
        return "propn"
    return "noun" if node.tag == "propn" and word.islower() and node.lemma.islower() else tag


def _apply_word_lists(node: Node, language: Language) -> None:
    """A list overrules a tag only among function words: `mi` may be a noun or a pronoun too."""
    kind, is_marker = node.kind, node.role in (Role.MARKER, Role.CASE)
    if kind in _OPEN or node.has("PronType", "Prs", "Art"):
        return
    is_coordinator = kind is Kind.COORDINATOR or node.role is Role.COORDINATOR
    is_link = is_coordinator or kind is Kind.SUBORDINATOR
    is_oblique = kind is Kind.PREPOSITION and node.role is not Role.MARKER
    for fits, word_list, new_kind in (
        (is_link, "conjunction", Kind.CONJUNCTION),
        (is_link, "contrast", Kind.CONJUNCTION),
        (is_link, "disjunction", Kind.DISJUNCTION),
        (is_link, "negative_coordinator", Kind.DISJUNCTION),
        (kind not in NOMINAL and kind is not Kind.PREPOSITION, "question_particle", Kind.QUESTION),
        (kind not in NOMINAL and not is_coordinator, "negation", Kind.NEGATION),
        (is_marker and kind not in NOMINAL, "genitive", Kind.GENITIVE),
        (node.role is Role.CASE, "focus", Kind.ADVERB),
        (kind not in NOMINAL and not is_coordinator and not is_oblique, "silent", Kind.PARTICLE),
        *[
            (kind is not Kind.PREPOSITION and not is_coordinator, str(each), each)
            for each in (Kind.WHAT, Kind.WHOSE, Kind.WHERE, Kind.WHY)
        ],
    ):
        if not fits or not language.lists(word_list, node):
            continue
        if word_list == "genitive" and node.role is Role.MARKER:
            continue
        if (
            new_kind is Kind.NEGATION
            and kind is Kind.COMMUNICATOR
            and node.role is not Role.MODIFIER
        ):
            return
        node.become(new_kind, _QUESTION_CLASSES.get(new_kind, node.word_class))
        if word_list == "focus":
            node.become(Kind.ADVERB, "adv", Role.MODIFIER)
        if word_list == "negative_coordinator":
            node.features = {**node.features, "Polarity": "Neg"}
        return
    if kind is Kind.NEGATION and node.tag.lower() == "adv" and language.knows("negation"):
        # `jamais` says more than `not` does. Where negations add up, `never` is one by itself.
        node.become(Kind.ADVERB, "adv")
        if language.double_negation:
            node.features = {k: v for k, v in node.features.items() if k != "Polarity"}
    elif node.role is Role.COORDINATOR and kind is not Kind.NEGATION:
        node.become(Kind.COORDINATOR, "coord")


def _name_from_mor(node: Node, inflection: str, word: str, language: Language) -> None:
    pieces = spellings.mor_pieces(inflection)
    if node.lemma.startswith("+"):
        node.lemma = _COMPOUND_TAG.sub("+", node.lemma).strip("+")
    is_derived = "#" in node.lemma or language.mor_derivations.intersection(pieces)
    if is_derived and language.mor_derivations and word.isalpha():
        # UD's lemma is the derived word, and a word should have one constant in both tag sets.
        pieces = [piece for piece in pieces if piece not in language.mor_derivations]
        is_bare = all(piece[1:2].islower() for piece in pieces)
        node.lemma = word if is_bare else node.lemma.replace("#", "")
        if pieces == ["-PL"] and word.endswith("s") and "#" not in node.lemma:
            node.lemma = word[:-1]
        elif not is_bare:
            pieces = spellings.mor_pieces(inflection)
    kept = "".join(language.mor_respell.get(piece, piece) for piece in pieces)
    node.inflection = _NOT_IN_A_NAME.sub("", kept)
    if node.inflection.endswith("-POSS") and node.kind in NOMINAL | {Kind.ADJECTIVE}:
        # Later MOR tags `Eve's` as one adjective, where the other tag sets have two tokens.
        node.inflection = node.inflection.removesuffix("-POSS")
        node.become(*((Kind.NAME, "n:prop") if node.lemma[:1].isupper() else (Kind.NOUN, "n")))
        node.dependents.append(Node(Kind.GENITIVE, "poss", "s", role=Role.CASE))


def _name_from_ud(
    node: Node, context: str, word: str, language: Language, is_renamed: bool
) -> None:
    is_pronoun = node.word_class.startswith("pro") or node.has("PronType", "Dem")
    if language.pronouns_by_form and is_pronoun:
        # eve-pairs names a pronoun by its form (`me`, `my`), where UD gives one lemma for all.
        if word.isalpha() and word != node.lemma.casefold() and not is_renamed:
            node.lemma = word
        return
    for classes, pattern, ending in language.endings:
        if node.word_class in classes.split() and re.search(pattern, context):
            node.inflection = ending
            return
    if node.kind not in QUESTION_WORDS and node.kind is not Kind.NAME:
        node.inflection = spellings.ending(node.word_class, node.features)


def _add_what_affixes_say(node: Node) -> None:
    is_negative = node.has("Polarity", "Neg")
    if (is_negative and (node.kind in _NEGATED_BY_AFFIX or node.kind is Kind.QUESTION)) or (
        is_negative and node.kind is Kind.SUBORDINATOR and node.role not in CORE
    ):
        node.dependents.append(negation())
    if node.kind is Kind.VERB and node.has("PronType", "Int"):  # A verb that means `do what`.
        node.dependents.append(Node(Kind.WHAT, "pro:wh", node.lemma, role=Role.OBJECT))
    if node.kind is not Kind.QUESTION and (node.has("Mood", "Int") or node.has("Interrog", "Yes")):
        node.dependents.append(Node(Kind.QUESTION, "q", "", role=Role.MARKER))


def _split_wide_mood(node: Node, language: Language) -> None:
    """A mood that no negation denies, like Turkish `-meli`, must be a constant of its own."""
    mood = node.features.get("Mood", "").upper()
    if f"-{mood}" in node.inflection and language.lists("over_negation", mood):
        node.inflection = node.inflection.replace(f"-{mood}", "", 1)
        node.dependents.append(Node(Kind.AUXILIARY, "aux", mood, role=Role.AUXILIARY))
