"""The chance of a word's letters where no known change gives them: alone, or given a relative."""

import math
from array import array

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel

_LETTER_CONCENTRATION = 4.0


class Spellings:
    """Known words, end to end, and how often each letter outlasts a change."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._letters, self._starts = array("q"), array("q", [0])
        # By the number of a letter. The first is for one that is new.
        self._counts, self._kept, self._met = [1], [0], [0]

    def add(self, word: str) -> None:
        for letter in word:
            if letter not in self._numbers:
                self._numbers[letter] = len(self._counts)
                for column in (self._counts, self._kept, self._met):
                    column.append(0)
            self._counts[self._numbers[letter]] += 1
        self._letters.extend(self._spelt(word))
        self._starts.append(len(self._letters))

    def compare(self, first: str, second: str) -> None:
        """Learn from two words of one constant."""
        one, other = set(self._spelt(first)), set(self._spelt(second))
        for letter in one | other:
            self._met[letter] += 1
            self._kept[letter] += letter in one and letter in other

    def chance(self, word: str) -> float:
        """Of the word as a string of letters that are drawn one by one."""
        words = len(self._starts)
        total = len(self._letters) + 1 + words
        return math.prod(self._counts[n] / total for n in self._spelt(word)) * words / total

    def odds(self, word: str) -> Floats:
        """For each known word, how much likelier these letters are if the two are related."""
        keeping = np.add(self._kept, _LETTER_CONCENTRATION / 2)
        keeping /= np.add(self._met, _LETTER_CONCENTRATION)
        losses = np.log(1 - keeping)
        gains = np.log(keeping * sum(self._counts) / self._counts) - 2 * losses
        spelt, letters, starts = (
            np.array(each, np.int64) for each in (self._spelt(word), self._letters, self._starts)
        )
        return np.exp(likeness(spelt, letters, starts, gains, losses))

    def _spelt(self, word: str) -> list[int]:
        return [self._numbers.get(letter, 0) for letter in word]


@kernel
def likeness(
    word: Integers, letters: Integers, starts: Integers, gains: Floats, losses: Floats
) -> Floats:
    """All letters are first counted as lost. The best common subsequence then earns its gains."""
    scores, row, own_losses = np.empty(len(starts) - 1), np.empty(len(word) + 1), 0.0
    is_shared = np.zeros(len(gains), np.bool_)
    for letter in word:
        own_losses += losses[letter]
        is_shared[letter] = True
    for other in range(len(scores)):
        lost = own_losses
        for i in range(len(row)):
            row[i] = 0.0
        for place in range(starts[other], starts[other + 1]):
            letter, diagonal = letters[place], 0.0
            lost += losses[letter]
            # A letter that the word lacks leaves the row as it is, and most letters are such.
            for i in range(len(word) if is_shared[letter] else 0):
                shared = diagonal + gains[letter] if word[i] == letter else 0.0
                diagonal = row[i + 1]
                row[i + 1] = max(shared, diagonal, row[i])
        scores[other] = lost + row[len(word)]
    return scores
