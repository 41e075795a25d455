"""Reasons for rejection, in a linguist's words. The detail has the source's own labels."""

from acqsim.converter.nodes import Kind, Node, Rejection, Role

_KINDS = {
    Kind.NAME: "a proper name",
    Kind.CONJUNCTION: "a conjunction",
    Kind.DISJUNCTION: "a conjunction",
    Kind.COORDINATOR: "a conjunction",
    Kind.SUBORDINATOR: "a subordinating conjunction",
    Kind.QUESTION: "a question particle",
    Kind.GENITIVE: "a possessive marker",
    Kind.COMMUNICATOR: "an interjection",
    Kind.PUNCTUATION: "a punctuation mark",
    Kind.UNKNOWN: "a word",
} | dict.fromkeys((Kind.WHAT, Kind.WHOSE, Kind.WHERE, Kind.WHY), "a question word")
_ROLES = {
    Role.ROOT: "the head of the utterance",
    Role.RECIPIENT: "an indirect object",
    Role.BRIDGED: "a complement",
    Role.INFINITIVE: "a complement",
    Role.SERIAL: "a serial verb",
    Role.RELATIVE: "a relative clause",
    Role.ADVERBIAL: "an adverbial clause",
    Role.NAME: "part of a name",
    Role.FIXED: "part of a fixed phrase",
    Role.MARKER: "the word that opens a clause",
    Role.CASE: "a case marker",
    Role.PUNCTUATION: "punctuation",
    Role.EDGE: "an aside",
    Role.UNKNOWN: "a dependent",
}
_UNSTRUCTURED = {
    "dep": "the tree gives a word no role (dep)",
    "list": "a list with no grammatical structure (list)",
    "orphan": "the verb of a clause is elided (orphan)",
}


def _one(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def _labels(word: Node) -> str:
    return f"{word.lemma} ({word.tag} as {word.relation})" if word.tag else word.lemma


def uninterpretable(word: Node, head: Node | None = None) -> Rejection:
    kind, role = _KINDS.get(word.kind) or _one(word.kind), _ROLES.get(word.role) or _one(word.role)
    where = f", which depends on {head.lemma}" if head else ""
    return Rejection(f"{kind} cannot be interpreted as {role} here", _labels(word) + where)


def unknown_relation(word: Node) -> Rejection:
    reason = _UNSTRUCTURED.get(word.label.partition(":")[0])
    return Rejection(reason or f"unknown grammatical relation {word.relation}", word.lemma)


def lost(what: str, word: Node) -> Rejection:
    return Rejection(f"{what} would be lost from the meaning", _labels(word))
