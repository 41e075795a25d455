"""Writes a generated recording as CHAT, in the style of the Eve corpus's 2012 training tiers.

- The `@Comment` header marks the corpus as generated, and every result from it says so.
- A clitic is written on the word before it, whatever that is (SOV: `that a duck's`). One that opens
  its clause has no host and stands alone (VSO: `'s that a duck`).
- A recipient is `OBJ` and the thing given is `OBJ2`. A fragment's head is `INCROOT`.
"""

from acqsim.generator.child.grammar import Utterance
from acqsim.generator.child.linearisation import linearise
from acqsim.generator.child.recordings import SPEAKER, Recording
from acqsim.generator.child.tree import Node, Relation

_HEADERS = """\
@UTF8
@Begin
@Languages:\teng
@Participants:\tCHI Rosie Target_Child, {speaker} Mother
@ID:\teng|generated|CHI|{years};{months:02}.00|female|||Target_Child|||
@ID:\teng|generated|{speaker}||female|||Mother|||
@Comment:\tgenerated from a grammar, in {order} order: this is not real speech
"""


def transcribe(recording: Recording, order: str) -> str:
    years, months = divmod(recording.age, 12)
    headers = _HEADERS.format(speaker=SPEAKER, years=years, months=months, order=order)
    return "".join([headers, *(tiers(said, order) for said in recording.utterances), "@End\n"])


def tiers(utterance: Utterance, order: str) -> str:
    """The main tier, %mor and %gra of one utterance."""
    nodes = linearise(utterance, order)
    words = _written_words(nodes)
    terminator = "?" if utterance.is_question else "."
    main = " ".join("".join(node.word for node in word) for word in words)
    mor = " ".join("~".join(map(_morphology, word)) for word in words)
    return (
        f"*{SPEAKER}:\t{main} {terminator}\n"
        f"%mor:\t{mor} {terminator}\n"
        f"%gra:\t{_dependencies(utterance.tree, nodes)}\n"
    )


def _written_words(nodes: list[Node]) -> list[list[Node]]:
    """A clitic leans on the word before it, unless it opens its clause, as in verb-first orders."""
    words: list[list[Node]] = []
    for node in nodes:
        has_host = words and words[-1][-1].relation is not Relation.COMMUNICATOR
        if node.is_clitic and has_host:
            words[-1].append(node)
        else:
            words.append([node])
    return words


def _morphology(node: Node) -> str:
    return f"{node.tag}|{node.lemma}{node.inflection}"


def _dependencies(root: Node, nodes: list[Node]) -> str:
    # By identity, since equal nodes can recur, as "the" does.
    heads = {
        id(dependent): place
        for place, head in enumerate(nodes, start=1)
        for dependent in head.dependents
    }
    # The tree keeps negation on the verb, but CHILDES hangs it on the auxiliary if there is one.
    for auxiliary in root.find(Relation.AUXILIARY):
        heads |= {id(node): nodes.index(auxiliary) + 1 for node in root.find(Relation.NEGATION)}
    links = [(heads.get(id(node), 0), _label(node)) for node in nodes]
    links.append((nodes.index(root) + 1, "PUNCT"))
    return " ".join(f"{place}|{head}|{label}" for place, (head, label) in enumerate(links, start=1))


def _label(node: Node) -> str:
    return "INCROOT" if node.relation is Relation.ROOT and not node.is_verb else node.relation
