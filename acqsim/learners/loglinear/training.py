"""Algorithms 6 and 7 of the thesis: expand the lexicon, then take a gradient step."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from acqsim.ccg.charts.category_chart import Leaf
from acqsim.ccg.charts.chart import Item
from acqsim.ccg.splitting.naming import plain_category
from acqsim.learners.batch import Example
from acqsim.learners.loglinear.averaging import Average
from acqsim.learners.loglinear.expansion import Proposal, best_changes, merges, partial_factorings
from acqsim.learners.loglinear.initial import InitialWeights, Names
from acqsim.learners.loglinear.lexicon import Frame, Lexeme, Template, factor
from acqsim.learners.loglinear.lookahead import best_analysis
from acqsim.learners.loglinear.model import Model, Parses
from acqsim.learners.loglinear.reserve import Reserve
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_SHARE_EVERY = 50
_SAMPLES = 20
"""How many times in the last pass the weights are sampled for their mean."""
_ERROR = math.log(2)
"""The loss at which the wrong parses outweigh the right ones."""
_MERGE_BONUS = 0.5
"""A merged item starts this far ahead of its parts, so that it is used."""


class Trainer:
    def __init__(self, model: Model, initial: InitialWeights, steps: int) -> None:
        self._model, self._initial, self._settings = model, initial, model.settings
        self.steps = steps
        self._uses: Counter[object] = Counter()

    def train(self, examples: Sequence[Example], on_step: Callable[[], object]) -> None:
        model, settings = self._model, self._settings
        for words, candidates in examples:
            for meaning in candidates:
                self._memorise(words, meaning)
        given = {(x, template): None for x in model.lexicon for template in x.templates}
        parses: list[list[tuple[Lexeme, Template]]] = [[] for _ in examples]
        growing = max(1, settings.passes - settings.settling_passes)
        average, sample_every = Average(model), max(1, len(examples) // _SAMPLES)
        reserve = Reserve(model)
        for number in range(settings.passes):
            is_growing, frames = number < growing, list[tuple[Frame, Names]]()
            factors = settings.factored and (
                is_growing
                if settings.partial_factoring == "during"
                else settings.partial_factoring == "after" and number == growing - 1
            )
            is_last = number == settings.passes - 1
            for place, example in enumerate(examples):
                # A pair's own earlier parse is no evidence for its next one.
                self._count_uses(parses[place], -1)
                if root := self._visit(example, is_growing, settings.merge_errors and number > 0):
                    parses[place] = _items_of(root)
                    frames += partial_factorings(root) if factors else ()
                    if settings.reserve and is_last:
                        reserve.note(example.words, root)
                if settings.partial_factoring == "during":
                    self._share_partially(frames)
                self._count_uses(parses[place], 1)
                if settings.averaging and is_last and place % sample_every == 0:
                    average.sample()
                on_step()
            self._share_partially(frames)
            if settings.prune_lexicon:
                model.lexicon.keep(given | {item: None for items in parses for item in items})
        average.adopt()
        if settings.reserve:
            reserve.release()
        model.lexicon.share_templates()

    def _memorise(self, words: Words, meaning: Term) -> None:
        category = plain_category(meaning.type)
        self._model.grammar.roots[category] = None
        for feature in self._model.features(meaning):
            self._model.weights.setdefault(feature, 0.0)
        self._add(Proposal(words, *factor(category, meaning)))

    def _visit(self, example: Example, is_growing: bool, is_merging: bool) -> Item | None:
        """Learn from one pair, and return its best correct parse."""
        model, settings = self._model, self._settings
        if settings.factored and self.steps % _SHARE_EVERY == 0:
            model.lexicon.share_templates()
        correct = self._correct(example)
        root = _best(correct)
        if is_growing and root and not self._is_settled(root):
            expand = best_analysis if settings.lookahead else best_changes
            changes = expand(model, self._initial, example.words, root)
            if [change for change in changes if self._add(change)]:
                correct = self._correct(example)
        self.steps += 1
        if (root := _best(correct)) is None:
            return None
        gradient = model.gradient(example.words, correct)
        if is_merging and _ERROR < -gradient.log_likelihood < settings.max_loss:
            merged = merges(model, example.words, root, gradient)
            if [x for x, score in merged if model.lexicon.add_at_least(*x, score + _MERGE_BONUS)]:
                correct = self._correct(example)
                if better := _best(correct):
                    root, gradient = better, model.gradient(example.words, correct)
        # A step from a hopeless parse would only wear down the sound items of the wrong ones.
        if -gradient.log_likelihood < settings.max_loss:
            model.update(gradient, settings.learning_rate / (1 + settings.cooling * self.steps))
        return root

    def _is_settled(self, root: Item) -> bool:
        """Whether other pairs bear out every item of a parse, so that no search is needed."""
        settled = self._settings.settled_uses
        return bool(settled) and all(self._uses[item] >= settled for item in _items_of(root))

    def _count_uses(self, items: list[tuple[Lexeme, Template]], change: int) -> None:
        """Keep the weights' rewards for reuse in step with the counts."""

        def growth(counted: object) -> float:
            self._uses[counted] += change
            return math.log1p(self._uses[counted]) - math.log1p(self._uses[counted] - change)

        for lexeme, template in items:
            reward = self._settings.reuse_weight * growth((lexeme, template))
            if self._settings.factored:
                reward /= 2
                lexeme.weight += self._settings.reuse_weight * growth(lexeme) / 2
            lexeme.pairings[template] = lexeme.pairings.get(template, 0.0) + reward
            template.weight += self._settings.template_reuse_weight * growth(template)

    def _correct(self, example: Example) -> list[Parses]:
        return [self._model.correct_parses(example.words, form) for form in example.candidates]

    def _add(self, item: Proposal) -> bool:
        weight = self._initial.of(item.words, item.names)
        if item.names and (stem := self._model.stems.phrase(item.words)):
            self._model.lexicon.add(stem, item.frame, item.names, weight)
        return self._model.lexicon.add(*item, weight)

    def _share_partially(self, frames: list[tuple[Frame, Names]]) -> None:
        """Move the frames into the lexicon, as templates."""
        lexicon = self._model.lexicon
        lexicon.partial.update((lexicon.template(frame), sorts) for frame, sorts in frames)
        frames.clear()


def _best(correct: list[Parses]) -> Item | None:
    roots = [root for parses in correct for root in parses.roots]
    return max(roots, key=lambda root: root.best + root.own, default=None)


def _items_of(root: Item) -> list[tuple[Lexeme, Template]]:
    return [
        (n.way.source.lexeme, n.way.source.template)
        for n in root.nodes()
        if isinstance(n.way, Leaf)
    ]
