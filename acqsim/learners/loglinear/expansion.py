"""Growing the lexicon from the best correct parse: T′ of thesis 4.4.5, and PART-FAC of 5.3.2."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from acqsim.ccg.categories import FORWARD, Category, undirected
from acqsim.ccg.category_chart import Leaf
from acqsim.ccg.chart import Item
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.splitting import logical_splits, orderings
from acqsim.learners.loglinear.initial import InitialWeights, Names
from acqsim.learners.loglinear.lexicon import Frame, factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import renumber
from acqsim.logic.terms import Term

_TIE = 1e-6
Slots = tuple[int, ...]


class Proposal(NamedTuple):
    words: Words
    frame: Frame
    names: Names


@lru_cache(maxsize=2**12)
def _splits(
    category: Category, shell: Term, constraints: Constraints
) -> dict[tuple[Slots, Slots], list[tuple[Frame, Frame]]]:
    """The left and right templates of every split, grouped by the slots that each side gets."""
    grouped: dict[tuple[Slots, Slots], list[tuple[Frame, Frame]]] = {}
    for cut, f, g in logical_splits(undirected(category), shell, constraints):
        (f, f_slots), (g, g_slots) = renumber(f), renumber(g)
        for combinator, functor, argument in orderings(category, cut, constraints.rules):
            frames = (
                Frame(functor, f, ("",) * len(f_slots)),
                Frame(argument, g, ("",) * len(g_slots)),
            )
            step = 1 if combinator.slash == FORWARD else -1
            slots = (f_slots, g_slots)[::step]
            grouped.setdefault((slots[0], slots[1]), []).append(
                (frames[::step][0], frames[::step][1])
            )
    return grouped


def best_changes(model: Model, initial: InitialWeights, words: Words, root: Item) -> list[Proposal]:
    """The items of the one split or merge that most raises the score of the best derivation."""
    best, chosen = _TIE, []
    for node in root.nodes():
        for score, items in _changes(model, initial, words[slice(*node.span)], node):
            gain = score - node.best
            if gain > best + _TIE:
                best, chosen = gain, list(items)
    initial.forget()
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
    splits = _splits(frame.category, frame.shell, model.settings.constraints)
    halves = [(words[:middle], words[middle:]) for middle in range(1, len(words))]
    for (left_slots, right_slots), frames in splits.items():
        left_names = tuple([names[slot] for slot in left_slots])
        right_names = tuple([names[slot] for slot in right_slots])
        for left, right in halves:
            first, second = initial.of(left, left_names), initial.of(right, right_names)
            for left_frame, right_frame in frames:
                total = score(left, left_frame, left_names, first)
                total += score(right, right_frame, right_names, second)
                if total > node.best:
                    items = (
                        Proposal(left, left_frame, left_names),
                        Proposal(right, right_frame, right_names),
                    )
                    yield total, items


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
