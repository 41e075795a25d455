"""Made-up dependency trees: single ones from a short notation, and treebanks in any word order."""

import random

from acqsim.converter.trees import Token

NOUNS, VERBS = ("goat", "cook", "kite", "drum", "pear"), ("lifts", "hides", "paints")


def tree(text):
    """From `word/TAG/head/relation`, with features after a further slash."""
    tokens = []
    for written in text.split():
        word, tag, head, relation, *features = written.split("/")
        tokens.append(Token(word, tag, "_", "".join(features) or "_", int(head), relation, "_"))
    return tuple(tokens)


def conllu(*trees, comment=""):
    def block(tokens):
        rows = [
            f"{place}\t{t.word}\t_\t{t.tag}\t_\t{t.inflection}\t{t.head}\t{t.relation}\t_\t_\n"
            for place, t in enumerate(tokens, 1)
        ]
        return comment + "".join(rows) + "\n"

    return "".join(map(block, trees))


def sentences(order, count, seed=0):
    """Clauses in this order. Where the verb follows its object, so does an adposition."""
    chance = random.Random(seed)
    return [_flat(_clause(order, chance)) for _ in range(count)]


def _clause(order, chance):
    is_head_last = order.index("O") < order.index("V")

    def noun(relation, depth=0):
        own = [("the", "DET", "det", [], [])] * (chance.random() < 0.7)
        own += [("red", "ADJ", "amod", [], [])] * (chance.random() < 0.3)
        before, after = own, []
        if relation in ("obl", "nmod"):
            marker = ("of" if relation == "nmod" else "near", "ADP", "case", [], [])
            before, after = (own, [marker]) if is_head_last else ([marker, *own], [])
        if not depth and chance.random() < 0.25:
            owner = noun("nmod", 1)
            before, after = ([owner, *before], after) if is_head_last else (before, [owner])
        return chance.choice(NOUNS), "NOUN", relation, before, after

    roles = {"S": noun("nsubj"), "O": noun("obj")}
    before, after = ([roles[role] for role in side] for side in order.split("V"))
    if chance.random() < 0.4:
        (before if is_head_last else after).insert(len(before) if is_head_last else 9, noun("obl"))
    return chance.choice(VERBS), "VERB", "root", before, [*after, (".", "PUNCT", "punct", [], [])]


def _flat(root):
    def walk(node, path):
        for index, each in enumerate(node[3]):
            yield from walk(each, (*path, -1 - index))
        yield path, node
        for index, each in enumerate(node[4]):
            yield from walk(each, (*path, index))

    nodes = dict(walk(root, ()))
    places = {path: place for place, path in enumerate(nodes, 1)}
    return tuple(
        Token(word, tag, "_", "_", places[path[:-1]] if path else 0, relation, "_")
        for path, (word, tag, relation, _, _) in nodes.items()
    )


SMALL = {"hidden": 24, "embedding": 12, "rounds": 2, "tagger_passes": 8}
"""Settings that suit a treebank of some dozens of sentences."""
