"""The features of a pair of words, hashed into one table of weights (Wang 6.4.1)."""

from collections.abc import Sequence
from hashlib import blake2b
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner, kernel
from acqsim.learners.induction.parser.attributes import Attributes
from acqsim.learners.induction.parser.products import Singles

HASH_BITS = 22
# A template names attributes of the head, and after the arrow those of the other word.
# `tag-1` is the tag of the word before. The set is the same when it is read from right to left.
_WANGS = ("word > word", "tag > tag")
_CONTEXT = (
    *("word >", "> word", "tag >", "> tag", "fine > fine", "own_tag > own_tag", "stem > stem"),
    *("stem > tag", "tag > stem", "word > tag", "tag > word", "stem > fine", "fine > stem"),
    *("suffix tag > tag", "tag > suffix tag", "tag shape > tag shape"),
    "tag agreement > tag agreement",
    *("tag tag+1 > tag tag-1", "tag tag-1 > tag tag-1", "tag tag+1 > tag tag+1"),
    *("tag tag-1 > tag tag+1", "tag tag+1 > tag", "tag tag-1 > tag", "tag > tag tag+1"),
    *("tag > tag tag-1", "tag > tag word-1", "tag > tag word+1", "tag word-1 > tag"),
    "tag word+1 > tag",
)
# In these the other word is the first or the last of the dependent's phrase, such as an adposition.
_NEAR_EDGE = ("stem > word", "fine > word", "tag > tag", "tag > tag tag-1", "tag > tag tag+1")
_FAR_EDGE = ("tag > word", "stem > tag", "tag > tag tag-1", "tag > tag tag+1")
_DISTANCES = np.array([0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7, 7, 8])
_MIX = -0x61C8864680B583EB
_MOST_FEATURES = 256
_OFFSETS = (-1, 0, 1)


class Templates(NamedTuple):
    """A template's hash for two words is the sum of a part from each."""

    factors: Integers
    """For head and other word, each template, and each attribute at each offset."""
    has_distances: bool
    has_between: bool
    """Whether the tags between the two words are features too."""

    @classmethod
    def of(cls, templates: Sequence[str], name: str, distances: bool, between: bool) -> "Templates":
        names = [f"{a}{f'{o:+}' if o else ''}" for o in _OFFSETS for a in Attributes._fields]
        factors = np.zeros((2, len(templates), len(names) + 1), np.int64)
        for row, template in enumerate(templates):
            factors[0, row, -1] = _odd_number(f"{name} {template}")
            for side, part in enumerate(template.split(">")):
                for each in part.split():
                    factor = _odd_number(f"{name} {template} {side} {each}")
                    factors[side, row, names.index(each)] = factor
        return cls(factors, distances, between)

    def parts(self, surroundings: Integers) -> Integers:
        """For head and other word, each word and each template."""
        parts: Integers = surroundings @ self.factors.transpose(0, 2, 1)
        return parts


def _odd_number(name: str) -> int:
    return int.from_bytes(blake2b(name.encode(), digest_size=8).digest(), signed=True) | 1


def templates(with_context: bool) -> tuple[Templates, Templates, Templates]:
    """Those of an arc, of the nearer edge and of the farther edge."""
    return (
        Templates.of(_WANGS + _CONTEXT * with_context, "arc", with_context, with_context),
        Templates.of(_NEAR_EDGE * with_context, "near", True, False),
        Templates.of(_FAR_EDGE * with_context, "far", False, False),
    )


def surroundings_of(codes: Integers) -> Integers:
    """For each word, and last the root: its attributes, those of its neighbours, and a 1."""
    words, width = codes.shape
    rows = np.ones((words + 1, len(_OFFSETS) * width + 1), np.int64)
    rows[1:words, :width], rows[:words, width : 2 * width] = codes[:-1], codes
    rows[: words - 1, 2 * width : -1] = codes[1:]
    return rows


@inner
def _slot(code: Any) -> Any:
    return (((code ^ (code >> 29)) * _MIX) >> (64 - HASH_BITS)) & (2**HASH_BITS - 1)


@inner
def _features(
    found: Integers, own: Templates, parts: Integers, tags: Integers, head: int, other: int
) -> int:
    """Write the slots of the pair's features into `found`, and give their number."""
    is_root = head == len(tags)
    side = 0 if is_root else 1 if head < other else 2
    reach = 0 if is_root else _DISTANCES[min(abs(head - other), len(_DISTANCES) - 1)]
    count = 0
    for template in range(parts.shape[2]):
        # The two slots of a template lie close together, which saves a trip to memory.
        slot = _slot(parts[0, head, template] + parts[1, other, template] + side)
        found[count] = slot
        count += 1
        if own.has_distances and reach:
            found[count] = slot ^ reach
            count += 1
    if own.has_between:
        # The root has no place, so it looks at each side of its dependent in turn.
        pair = (parts[0, head, 1] + parts[1, other, 1]) * _MIX + side
        first, last = (-1, head) if is_root else (min(head, other), max(head, other))
        once = twice = 0
        for word in range(first + 1, last):
            if word == other:
                once, twice, pair = 0, 0, pair + 3
                continue
            bit = 1 << tags[word]
            if not twice & bit:
                found[count] = _slot(pair + 8 * (2 * tags[word] + (once & bit != 0)))
                count += 1
                twice |= once & bit
                once |= bit
    return count


@kernel
def pair_scores(weights: Singles, own: Templates, parts: Integers, tags: Integers) -> Singles:
    """For each head, with the root last, and each other word."""
    scores = np.zeros((len(tags) + 1, len(tags)), np.float32)
    found = np.zeros(_MOST_FEATURES, np.int64)
    for head in range(len(tags) + 1):
        for other in range(len(tags)):
            if head != other:
                total = np.float32(0)
                for index in range(_features(found, own, parts, tags, head, other)):
                    total += weights[found[index]]
                scores[head, other] = total
    return scores


@kernel
def pair_slots(
    own: Templates, parts: Integers, tags: Integers, heads: Integers, others: Integers
) -> Integers:
    """The slots of the features of these pairs, with repeats."""
    found, count = np.zeros(_MOST_FEATURES * len(heads), np.int64), 0
    for pair in range(len(heads)):
        count += _features(found[count:], own, parts, tags, heads[pair], others[pair])
    return found[:count]
