"""The lexicon's arrays hold what plain dictionaries would, through growth, pruning and storing."""

from random import Random

import numpy as np
import pytest

from acqsim.learners.bayesian.spelling.words_of_heads import bare_item
from acqsim.learners.bayesian.store.lexicon import Lexicon

NAMES = [f"n|thing{number}" for number in range(400)]
WORDS = ["a", "b", "c", "d", "e", "f"]


def filled(seed):
    chance, lexicon, plain = Random(seed), Lexicon(True, True), {}
    for step in range(1, 121):
        lexicon.scale *= 0.9
        plain = {word: {i: n * 0.9 for i, n in own.items()} for word, own in plain.items()}
        words = chance.choices(WORDS[:2] if step > 60 else WORDS, k=40)
        items = [bare_item(chance.choice(NAMES[:5] if step > 30 else NAMES)) for _ in words]
        counts = [chance.random() for _ in words]
        lexicon.add(words, lexicon.numbers(items), np.array(counts))
        for word, item, count in zip(words, items, counts, strict=True):
            own = plain.setdefault(word, {})
            own[item] = own.get(item, 0.0) + count
        if step % 25 == 0:
            lexicon.prune(0.05, 0.001)
            floors = {word: max(0.05, 0.001 * sum(own.values())) for word, own in plain.items()}
            plain = {
                w: {i: n for i, n in own.items() if n >= floors[w]} for w, own in plain.items()
            }
            plain = {word: own for word, own in plain.items() if own}
    return lexicon, plain


@pytest.mark.parametrize("seed", range(3))
def test_it_has_the_items_and_counts_of_a_dictionary(seed):
    lexicon, plain = filled(seed)
    copy = Lexicon(True, True)
    copy.scale = lexicon.scale
    copy.restore(lexicon.stored())
    assert len(lexicon.items.listed) < len(NAMES) / 10
    for own in (lexicon, copy):
        assert list(own) == list(plain)
        for word, counts in plain.items():
            assert [item for item, _ in own.items_of(word)] == list(counts)
            assert dict(own.items_of(word)) == pytest.approx(counts)


def test_its_commonest_items_and_carried_constants_are_those_of_the_counts():
    lexicon, plain = filled(0)
    (numbers, unheard), _ = lexicon.commonest(["a", "z"], 7)
    ranked = sorted(plain["a"], key=plain["a"].get, reverse=True)
    assert [lexicon.items.listed[number] for number in numbers[:5]] == ranked
    assert [*numbers[5:], *unheard] == [-1] * 9
    expected = [plain["a"][bare_item(NAMES[0])], 0, 1 + sum(plain["a"].values())]
    assert lexicon.carried(["a"], NAMES[:1])[0] == pytest.approx(expected)


def test_only_a_word_that_gains_has_a_new_edition():
    lexicon, _ = filled(0)
    before = [lexicon.edition(word) for word in "ab"]
    lexicon.add(["a"], lexicon.numbers([bare_item(NAMES[0])]), np.ones(1))
    assert [lexicon.edition(word) is old for word, old in zip("ab", before, strict=True)] == [
        False,
        True,
    ]
