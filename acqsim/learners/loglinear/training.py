"""Algorithms 6 and 7 of the thesis: expand the lexicon, then take a gradient step."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from acqsim.ccg.naming import plain_category
from acqsim.learners.loglinear.chart import Item
from acqsim.learners.loglinear.expansion import Proposal, best_changes, partial_factorings
from acqsim.learners.loglinear.initial import InitialWeights
from acqsim.learners.loglinear.lexicon import Lexeme, Option, Template, factor
from acqsim.learners.loglinear.model import Model, Parses
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_SHARE_EVERY = 50


class Example(NamedTuple):
    words: Words
    candidates: tuple[Term, ...]


class Trainer:
    def __init__(self, model: Model, initial: InitialWeights, steps: int) -> None:
        self._model, self._initial, self._settings = model, initial, model.settings
        self.steps = steps

    def train(self, examples: Sequence[Example], on_step: Callable[[], object]) -> None:
        model, settings = self._model, self._settings
        for words, candidates in examples:
            for meaning in candidates:
                root = plain_category(meaning.type)
                model.roots[root] = None
                self._add(Proposal(words, *factor(root, meaning)))
        given = {(x, template): None for x in model.lexicon for template in x.templates}
        for number in range(settings.passes):
            used = dict(given)
            is_growing = not number or number < settings.passes - settings.settling_passes
            for example in examples:
                if root := self._visit(example, is_growing):
                    used |= dict.fromkeys(_items_of(root))
                on_step()
            if settings.prune_lexicon:
                model.lexicon.keep(used)
        if settings.factored and settings.partial_factoring == "after":
            roots = [_best(self._correct(example)) for example in examples]
            for root in filter(None, roots):
                self._factor_partially(root)
        model.lexicon.share_templates()

    def _visit(self, example: Example, is_growing: bool) -> Item | None:
        """Learn from one pair, and return its best correct parse."""
        model, settings = self._model, self._settings
        if settings.factored and self.steps % _SHARE_EVERY == 0:
            model.lexicon.share_templates()
        correct = self._correct(example)
        for _ in range(settings.splits_per_visit * is_growing):
            if (root := _best(correct)) is None:
                break
            changes = best_changes(model, self._initial, example.words, root)
            if not [change for change in changes if self._add(change)]:
                break
            correct = self._correct(example)
        self.steps += 1
        if (root := _best(correct)) is None:
            return None
        if settings.factored and settings.partial_factoring == "during":
            self._factor_partially(root)
        rate = settings.learning_rate / (1 + settings.cooling * self.steps)
        model.update(model.gradient(example.words, correct), rate)
        return root

    def _correct(self, example: Example) -> list[Parses]:
        return [self._model.correct_parses(example.words, form) for form in example.candidates]

    def _add(self, item: Proposal) -> bool:
        weight = self._initial.of(item.words, item.names)
        if item.names and (stem := self._model.stems.phrase(item.words)):
            self._model.lexicon.add(stem, item.frame, item.names, weight)
        return self._model.lexicon.add(*item, weight)

    def _factor_partially(self, root: Item) -> None:
        for frame in partial_factorings(root):
            self._model.lexicon.partial[self._model.lexicon.template(frame)] += 1


def _best(correct: list[Parses]) -> Item | None:
    roots = [root for parses in correct for root in parses.roots]
    return max(roots, key=lambda root: root.best + root.own, default=None)


def _items_of(root: Item) -> list[tuple[Lexeme, Template]]:
    return [(n.way.lexeme, n.way.template) for n in root.nodes() if isinstance(n.way, Option)]
