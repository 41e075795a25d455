"""Growing the lexicon from the best correct parse: T′ of thesis 4.4.5, and PART-FAC of 5.3.2."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from acqsim.ccg.charts.category_chart import Leaf
from acqsim.ccg.charts.chart import Item
from acqsim.learners.loglinear.initial import InitialWeights, Names
from acqsim.learners.loglinear.lexicon import Frame, factor, sorts_of
from acqsim.learners.loglinear.model import Gradient, Model
from acqsim.learners.loglinear.splits import splits_of
from acqsim.learners.protocol import Words
from acqsim.logic.reduction import identity
from acqsim.logic.shapes import slots_of
from acqsim.logic.terms import Lambda

_TIE = 1e-6
_AT_FAULT = 0.4
"""The slope at which an item counts as one that the wrong parses lack."""


class Proposal(NamedTuple):
    words: Words
    frame: Frame
    names: Names


def best_changes(model: Model, initial: InitialWeights, words: Words, root: Item) -> list[Proposal]:
    """The items of the one split or merge that most raises the score of the best derivation."""
    best, chosen = _TIE, []
    for node in root.nodes():
        old = model.out_of_context(words, node)
        for score, items in _changes(model, initial, words[slice(*node.span)], node):
            gain = score - old
            if gain > best + _TIE:
                best, chosen = gain, list(items)
    return chosen


def _changes(
    model: Model, initial: InitialWeights, words: Words, node: Item
) -> Iterator[tuple[float, tuple[Proposal, ...]]]:
    if len(words) < 2:
        return
    score = model.lexicon.score
    frame, names = factor(node.category, node.meaning)
    if not isinstance(node.way, Leaf):
        yield score(words, frame, names, initial.of(words, names)), (Proposal(words, frame, names),)
    splits = splits_of(frame, model.settings.constraints)
    for way, middle in product(range(len(splits.sharings)), range(1, len(words))):
        for halves in splits.halves(way):
            items = tuple(
                Proposal(part, half, tuple([names[slot] for slot in slots]))
                for part, (half, slots) in zip(
                    (words[:middle], words[middle:]), halves, strict=True
                )
            )
            yield sum(score(*item, initial.of(item.words, item.names)) for item in items), items


def merges(
    model: Model, words: Words, root: Item, gradient: Gradient
) -> Iterator[tuple[Proposal, float]]:
    """Each item that the wrong parses lack, joined with a neighbour, and what the two score."""
    nodes = {node.span: node for node in root.nodes()}
    leaves = [(node, node.way) for node in nodes.values() if isinstance(node.way, Leaf)]
    for pair in pairwise(leaves):
        slopes = [gradient.items.get(leaf.source[:2], 0.0) for _, leaf in pair if leaf.names]
        (left, _), (right, _) = pair
        span = left.span[0], right.span[1]
        whole = right if _is_empty(left) else left if _is_empty(right) else nodes.get(span)
        if whole and max(slopes, default=0.0) >= _AT_FAULT:
            item = Proposal(words[slice(*span)], *factor(whole.category, whole.meaning))
            yield item, model.out_of_context(words, left) + model.out_of_context(words, right)


def _is_empty(leaf: Item) -> bool:
    return isinstance(leaf.meaning, Lambda) and leaf.meaning is identity(leaf.meaning.takes)


def partial_factorings(root: Item) -> Iterator[tuple[Frame, Names]]:
    """Templates that give a node of two lexical children from one, as if the other were unsaid.

    Each comes with the sorts of the spoken constants. None brings a name of its own.
    """
    for node in root.nodes():
        if isinstance(node.way, Leaf):
            continue
        children = [child.way for child in node.way[1:] if isinstance(child.way, Leaf)]
        frame, names = factor(node.category, node.meaning)
        for spoken in children if len(children) == 2 else ():
            kept = spoken.source.lexeme.names
            if 0 < len(kept) < len(names) and tuple(n for n in names if n in kept) == kept:
                slots = zip(slots_of(frame.shell), names, strict=True)
                if all(slot.type.arguments or name in kept for slot, name in slots):
                    content = tuple("" if n in kept else n for n in names)
                    yield frame._replace(content=content), sorts_of(kept)
