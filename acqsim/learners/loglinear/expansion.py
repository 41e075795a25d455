"""Growing the lexicon from the best correct parse: T′ of thesis 4.4.5, and PART-FAC of 5.3.2."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from acqsim.ccg.category_chart import Leaf
from acqsim.ccg.chart import Item
from acqsim.learners.loglinear.initial import InitialWeights, Names
from acqsim.learners.loglinear.lexicon import Frame, factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.splits import splits_of
from acqsim.learners.protocol import Words

_TIE = 1e-6


class Proposal(NamedTuple):
    words: Words
    frame: Frame
    names: Names


def best_changes(model: Model, initial: InitialWeights, words: Words, root: Item) -> list[Proposal]:
    """The items of the one split or merge that most raises the score of the best derivation."""
    best, chosen = _TIE, []
    for node in root.nodes():
        for score, items in _changes(model, initial, words[slice(*node.span)], node):
            gain = score - node.best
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


def partial_factorings(root: Item) -> Iterator[Frame]:
    """Templates that give a node of two lexical children from one, as if the other were unsaid."""
    for node in root.nodes():
        if isinstance(node.way, Leaf):
            continue
        children = [child.way for child in node.way[1:] if isinstance(child.way, Leaf)]
        frame, names = factor(node.category, node.meaning)
        for spoken in children if len(children) == 2 else ():
            kept = spoken.source.lexeme.names
            if 0 < len(kept) < len(names) and tuple(n for n in names if n in kept) == kept:
                yield frame._replace(content=tuple("" if n in kept else n for n in names))
