"""Normal-form CKY with heads and a beam (Wang 6.4.2), compiled."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Indices, Integers, Records, inner, kernel, record
from acqsim.learners.induction.parser.grammar import GLUE_LEFT, GLUE_RIGHT, NO_STEP
from acqsim.learners.induction.parser.products import Singles
from acqsim.learners.induction.trees import ROOT

CATEGORY, HEAD, STEP, SIZE, RESULT = range(5)
"""A derivation has a row for each word: its category, and how its phrase joins its head. That is
the head, the step, and the length and category of the phrase that the step makes."""
_ITEM = record(
    *("category", "head", "composed", "step", "split", "left", "right"),
    score=np.float32,
    promise=np.float32,
)
_MOST_CANDIDATES = 1024


class Scores(NamedTuple):
    """The terms of equation 6.2 for one sentence. Of two words, the head is indexed first."""

    words: Singles
    """For each word and lexical category; −∞ if the word may not have it."""
    arcs: Singles
    """Its last row is for the root."""
    near_edges: Singles
    """For a head, and the word at the nearer end of its dependent's phrase."""
    far_edges: Singles
    steps: Singles
    """For each step: by the head's tag, and by the dependent's."""
    kinds: Singles
    """For each kind of step, side of the head, head's tag and dependent's tag."""
    edge_tags: Singles
    """For each side of the head, head's tag, dependent's tag and tag at the nearer end."""
    roots: Singles
    """For the category of the whole sentence."""


@kernel
def best_derivation(
    scores: Scores,
    tags: Integers,
    first_steps: Indices,
    steps: Records,
    beam: int,
    width: float,
    glue: float,
) -> Integers:
    """Each span keeps at most `beam` items, whose promise is within `width` of its best.

    An item's promise is its score with the best arc that its head could still get. The best
    items of two spans can always be joined at the cost `glue`, so no span is ever empty.
    """
    length = len(tags)
    items = np.zeros((length, length + 1, beam), _ITEM)
    counts = np.zeros((length, length + 1), np.int64)
    candidates = np.zeros(max(_MOST_CANDIDATES, scores.words.shape[1]), _ITEM)
    slots = np.zeros((length, len(first_steps), 3), np.int16)
    hopes = np.zeros(length, np.float32)
    for size in range(1, length + 1):
        for start in range(length - size + 1):
            end = start + size
            _hope(hopes, scores.arcs, start, end)
            if size == 1:
                found = _offer(candidates, scores.words[start], start, hopes[start])
            else:
                span = items, counts, start, end
                grammar = first_steps, steps, glue
                found = _join(candidates, slots, span, scores, tags, hopes, grammar, width)
            counts[start, end] = _keep(items[start, end], candidates, found, width)
    whole, best, best_total = items[0, length], 0, -np.inf
    for index in range(counts[0, length]):
        total = whole[index].promise + scores.roots[whole[index].category]
        if total > best_total:
            best, best_total = index, total
    rows = np.full((length, 5), NO_STEP, np.int64)
    _trace(rows, items, best, np.zeros((2 * length, 3), np.int64))
    return rows


@inner
def _hope(hopes: Singles, arcs: Singles, start: int, end: int) -> None:
    """For each word of the span, its best arc from outside."""
    root = len(hopes)
    for word in range(start, end):
        hopes[word] = arcs[root, word]
    for head in range(root):
        if not start <= head < end:
            for word in range(start, end):
                hopes[word] = max(hopes[word], arcs[head, word])


@inner
def _offer(candidates: Records, scores: Singles, word: int, hope: float) -> int:
    found = 0
    for category in range(len(scores)):
        if scores[category] > -np.inf:
            item = candidates[found]
            item.category, item.head, item.composed, item.step = category, word, 0, NO_STEP
            item.score, item.promise = scores[category], scores[category] + hope
            found += 1
    return found


@inner
def _join(
    candidates: Records,
    slots: NDArray[np.int16],
    span: Any,
    scores: Scores,
    tags: Integers,
    hopes: Singles,
    grammar: Any,
    width: float,
) -> int:
    """The best item of the span for each head, category and state. Gives their number."""
    (items, counts, start, end), (first_steps, steps, glue) = span, grammar
    found, floor = 0, -np.inf
    for split in range(start + 1, end):
        for i in range(counts[start, split]):
            left = items[start, split, i]
            for j in range(counts[split, end]):
                right = items[split, end, j]
                # Items are in order of promise, and a join seldom does better than both promise.
                if left.promise + right.promise + width < floor:
                    break
                number = first_steps[left.category, right.category]
                if number == NO_STEP and i + j == 0:
                    number = GLUE_LEFT
                while number != NO_STEP:
                    own, step = number, steps[number]
                    number = GLUE_RIGHT if own == GLUE_LEFT else step.other
                    main = left if step.slash == 1 else right
                    if step.slash and main.composed == step.slash:
                        if number == NO_STEP and i + j == 0:
                            number = GLUE_LEFT
                        continue  # Eisner's normal form
                    side = step.head_is_left
                    head, dependent = (left, right) if side else (right, left)
                    near, far = (split, end - 1) if side else (split - 1, start)
                    word, its_tag, other_tag = head.head, tags[head.head], tags[dependent.head]
                    score = (
                        left.score
                        + right.score
                        + scores.arcs[word, dependent.head]
                        + scores.near_edges[word, near]
                        + scores.far_edges[word, far]
                        + scores.steps[own, 0, its_tag]
                        + scores.steps[own, 1, other_tag]
                        + scores.kinds[step.kind, side, its_tag, other_tag]
                        + scores.edge_tags[side, its_tag, other_tag, tags[near]]
                    )
                    result = step.result
                    if own <= GLUE_RIGHT:
                        score, result = score - glue, head.category
                    promise = score + hopes[word]
                    if promise < floor:
                        continue
                    floor = max(floor, promise - width)
                    slot = slots[word, result, step.composed] - 1
                    if slot < 0:
                        if found == len(candidates):
                            continue
                        slot, found = found, found + 1
                        slots[word, result, step.composed] = found
                    elif candidates[slot].score >= score:
                        continue
                    item = candidates[slot]
                    item.category, item.head, item.composed = result, word, step.composed
                    item.step, item.split, item.left, item.right = own, split, i, j
                    item.score, item.promise = score, promise
    for slot in range(found):
        slots[candidates[slot].head, candidates[slot].category, candidates[slot].composed] = 0
    return found


@inner
def _keep(kept: Records, candidates: Records, found: int, width: float) -> int:
    """Sort the most promising candidates into `kept`. Gives their number."""
    count = 0
    for index in range(found):
        promise, place = candidates[index].promise, count
        while place and kept[place - 1].promise < promise:
            if place < len(kept):
                kept[place] = kept[place - 1]
            place -= 1
        if place < len(kept):
            kept[place] = candidates[index]
            count = min(count + 1, len(kept))
    while kept[count - 1].promise < kept[0].promise - width:
        count -= 1
    return count


@inner
def _trace(rows: Integers, items: Records, best: int, stack: Integers) -> None:
    stack[0, 0], stack[0, 1], stack[0, 2] = 0, len(rows), best
    top = items[0, len(rows), best]
    rows[top.head, HEAD], rows[top.head, RESULT] = ROOT, top.category
    depth = 1
    while depth:
        depth -= 1
        start, end = stack[depth, 0], stack[depth, 1]
        item = items[start, end, stack[depth, 2]]
        if item.step == NO_STEP:
            rows[start, CATEGORY] = item.category
            continue
        left, right = items[start, item.split, item.left], items[item.split, end, item.right]
        row = rows[right.head if item.head == left.head else left.head]
        row[HEAD], row[STEP], row[SIZE] = item.head, item.step, end - start
        row[RESULT] = item.category
        stack[depth, 0], stack[depth, 1], stack[depth, 2] = start, item.split, item.left
        depth += 1
        stack[depth, 0], stack[depth, 1], stack[depth, 2] = item.split, end, item.right
        depth += 1
