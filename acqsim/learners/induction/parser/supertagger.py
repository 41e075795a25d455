"""A network that guesses each word's category from a window of words (Wang 2.6, figure 6.11)."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.converter.trees import Token
from acqsim.learners.induction.parser.attributes import clues_of
from acqsim.learners.induction.parser.products import Singles, product
from acqsim.learners.induction.settings import InductionSettings

_BATCH_WORDS = 150
_RATE, _EMBEDDING_RATE = 0.002, 0.05
_MOMENTUM, _MEMORY = 0.9, 0.99
_FADING = 0.8
"""How much of a word's tag is still felt one word further on."""
_NO_CLUE = 0


class Input(NamedTuple):
    clues: Indices
    """For each word, the rows of its vectors, padded with _NO_CLUE."""
    echoes: Singles
    """For each word, how near each part of speech is on its left and on its right."""


class Targets(NamedTuple):
    """Weighted training examples from one sentence."""

    words: Integers
    categories: Integers
    weights: Floats


def common_clues(trees: Iterable[Sequence[Token]]) -> list[str]:
    """A clue that occurs once gets no vector, so that the network learns to do without it."""
    counts = Counter(clue for tokens in trees for token in tokens for clue in clues_of(token))
    return [clue for clue, count in counts.items() if count > 1]


class Supertagger:
    def __init__(
        self, clues: Sequence[str], tags: int, categories: int, settings: InductionSettings
    ) -> None:
        self.clues, self._tags, self._settings = list(clues), tags, settings
        self._rows = {clue: row for row, clue in enumerate(clues, _NO_CLUE + 1)}
        self._offsets = np.arange(-settings.window, settings.window + 1)
        inputs = len(self._offsets) * settings.embedding + 2 * tags
        self.shapes = {
            "embeddings": (len(clues) + 1, settings.embedding),
            "hidden": (inputs, settings.hidden),
            "hidden_bias": (settings.hidden,),
            "output": (settings.hidden, categories),
            "output_bias": (categories,),
        }
        self.weights: dict[str, Singles] = {}
        self._moments: dict[str, Singles] = {}
        self._updates = 0

    def initialise(self, random: np.random.Generator) -> None:
        for name, shape in self.shapes.items():
            spread = 0.1 if name == "embeddings" else shape[0] ** -0.5 * (len(shape) - 1)
            self.weights[name] = (spread * random.standard_normal(shape)).astype(np.float32)
            self._moments[name] = np.zeros((2, *shape), np.float32)
        self.weights["embeddings"][_NO_CLUE] = 0

    def read(self, tokens: Sequence[Token], tags: Integers) -> Input:
        rows = [[self._rows[c] for c in clues_of(token) if c in self._rows] for token in tokens]
        width = max(map(len, rows))
        clues = np.array([row + [_NO_CLUE] * (width - len(row)) for row in rows], np.int32)
        return Input(clues, _echoes(tags, self._tags))

    def log_probabilities(
        self, sentence: Input, noise: np.random.Generator | None = None
    ) -> Singles:
        """For each word and category. With `noise`, the network works under dropout."""
        return self._forward([sentence], noise)[0]

    def train(
        self,
        examples: Sequence[tuple[Input, Targets]],
        random: np.random.Generator,
        pace: float,
    ) -> None:
        """One pass of weighted gradient descent on the cross-entropy (equation 6.5)."""
        batch, words = [], 0
        for place, index in enumerate(random.permutation(len(examples)), 1):
            batch.append(examples[index])
            words += len(examples[index][0].clues)
            if words >= _BATCH_WORDS or place == len(examples):
                self._step(batch, random, pace)
                batch, words = [], 0

    def _forward(
        self, sentences: Sequence[Input], noise: np.random.Generator | None
    ) -> tuple[Singles, Singles, Singles, Singles, list[Indices]]:
        """The log probabilities, and then what the backward pass needs."""
        weights, rate = self.weights, self._settings.dropout
        clues = [each.clues for each in sentences]
        if noise:
            clues = [own * (noise.random(own.shape, np.float32) >= rate / 2) for own in clues]
        windows = [_windows(weights["embeddings"], own, self._offsets) for own in clues]
        echoes = np.concatenate([each.echoes for each in sentences])
        inputs = np.concatenate([np.concatenate(windows), echoes], axis=1)

        sums = product(inputs, weights["hidden"]) + weights["hidden_bias"]
        slopes = (sums > 0).astype(np.float32)
        if noise:
            slopes *= (noise.random(sums.shape, np.float32) >= rate) * np.float32(1 / (1 - rate))
        hidden = sums * slopes
        scores = product(hidden, weights["output"]) + weights["output_bias"]
        scores -= scores.max(axis=1, keepdims=True)
        scores -= np.log(np.exp(scores).sum(axis=1, keepdims=True))
        return scores, inputs, hidden, slopes, clues

    def _step(
        self, batch: Sequence[tuple[Input, Targets]], random: np.random.Generator, pace: float
    ) -> None:
        weights = self.weights
        scores, inputs, hidden, slopes, clues = self._forward([i for i, _ in batch], random)
        starts = np.cumsum([0, *map(len, clues)])
        wanted = np.zeros_like(scores)
        for start, (_, targets) in zip(starts, batch, strict=False):
            wanted[start + targets.words, targets.categories] = targets.weights
        # The floor keeps the products clear of denormal numbers, which are very slow.
        errors = np.exp(np.maximum(scores, -30)) * wanted.sum(axis=1, keepdims=True) - wanted
        hidden_errors = product(errors, weights["output"].T) * slopes
        input_errors = product(hidden_errors, weights["hidden"].T)
        gradients = {
            "output": product(hidden.T, errors),
            "output_bias": errors.sum(axis=0),
            "hidden": product(inputs.T, hidden_errors),
            "hidden_bias": hidden_errors.sum(axis=0),
        }
        self._updates += 1
        rate = pace * _RATE * (1 - _MEMORY**self._updates) ** 0.5 / (1 - _MOMENTUM**self._updates)
        for name, gradient in gradients.items():
            moments = self._moments[name].reshape(2, -1)
            _adam(weights[name].ravel(), moments[0], moments[1], gradient.ravel(), rate)
        table, squares = weights["embeddings"], self._moments["embeddings"][0]
        for start, own in zip(starts, clues, strict=False):
            own_errors = input_errors[start : start + len(own)]
            _adagrad(table, squares, own, self._offsets, own_errors, pace * _EMBEDDING_RATE)


@kernel
def _echoes(tags: Integers, count: int) -> Singles:
    """A verb's arguments may lie far outside the window, above all where the verb comes last."""
    echoes = np.zeros((len(tags), 2 * count), np.float32)
    for word in range(1, len(tags)):
        mirrored = len(tags) - 1 - word
        for tag in range(count):
            echoes[word, tag] = _FADING * echoes[word - 1, tag]
            echoes[mirrored, count + tag] = _FADING * echoes[mirrored + 1, count + tag]
        echoes[word, tags[word - 1]] = echoes[mirrored, count + tags[mirrored + 1]] = 1
    return echoes


@kernel
def _windows(table: Singles, clues: Indices, offsets: Integers) -> Singles:
    """For each word, the vectors of its window side by side. Beyond the sentence they are 0."""
    words, size = len(clues), table.shape[1]
    vectors = np.zeros((words, size), np.float32)
    for word in range(words):
        for row in clues[word]:
            for k in range(size):
                vectors[word, k] += table[row, k]
    windows = np.zeros((words, len(offsets) * size), np.float32)
    for word in range(words):
        for slot in range(len(offsets)):
            other, into = word + offsets[slot], windows[word, slot * size :]
            if 0 <= other < words:
                for k in range(size):
                    into[k] = vectors[other, k]
    return windows


@kernel
def _adagrad(
    table: Singles,
    squares: Singles,
    clues: Indices,
    offsets: Integers,
    errors: Singles,
    rate: float,
) -> None:
    """The way back through `_windows`. Only the vectors that were used are touched."""
    words, size, step = len(clues), table.shape[1], np.float32(rate)
    gradients = np.zeros((words, size), np.float32)
    for word in range(words):
        for slot in range(len(offsets)):
            other, own = word + offsets[slot], errors[word, slot * size :]
            if 0 <= other < words:
                for k in range(size):
                    gradients[other, k] += own[k]
    for word in range(words):
        for row in clues[word]:
            if row != _NO_CLUE:
                for k in range(size):
                    gradient = gradients[word, k]
                    squares[row, k] += gradient * gradient
                    table[row, k] -= step * gradient / np.sqrt(squares[row, k] + np.float32(0.01))


@kernel
def _adam(
    weights: Singles, means: Singles, squares: Singles, gradient: Singles, rate: float
) -> None:
    step, tiny = np.float32(rate), np.float32(1e-12)
    for k in range(len(weights)):
        means[k] += np.float32(1 - _MOMENTUM) * (gradient[k] + tiny - means[k])
        squares[k] += np.float32(1 - _MEMORY) * (gradient[k] * gradient[k] + tiny - squares[k])
        weights[k] -= step * means[k] / np.sqrt(squares[k] + tiny)
