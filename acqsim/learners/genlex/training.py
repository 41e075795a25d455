"""The algorithm of figure 2.2: add the best right parse's lexemes, then take a perceptron step."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from acqsim.learners.batch import Example
from acqsim.learners.genlex.lexicon import Lexeme
from acqsim.learners.genlex.model import Analysed, Goal, Model
from acqsim.learners.protocol import Words

_SLACK = 4.0
"""Items are ranked without the features of the whole form, so a rival may seem this much worse."""


class Trainer:
    def __init__(self, model: Model) -> None:
        self._model, self._settings = model, model.settings
        self._visits = 0
        self._uses: Counter[str] = Counter()
        self._lateness: dict[str, float] = {}
        """For each feature, the sum of its steps, each times the visits before it."""

    def train(self, examples: Sequence[Example], on_step: Callable[[], object]) -> list[Example]:
        """Returns the pairs that no templates could derive."""
        model = self._model
        goals = [[model.goal(words, form) for form in forms] for words, forms in examples]
        for goal in (goal for each in goals for goal in each):
            for feature in model.form_features(goal.form):
                model.weights.setdefault(feature, 0.0)
        earlier = [Lexeme(stem, c) for stem, each in model.lexicon.learnt.items() for c in each]
        parses: list[Analysed | None] = [None] * len(examples)
        for number in range(self._settings.passes):
            for place, (words, _) in enumerate(examples):
                # A pair that has failed twice lacks a template, and searching for it is slow.
                if number < 2 or parses[place]:
                    is_searching = number < self._settings.searching_passes
                    # A pair's own earlier parse is no evidence for its next one.
                    self._count_uses(parses[place], -1)
                    parses[place] = self._visit(words, goals[place], is_searching) or parses[place]
                    self._count_uses(parses[place], 1)
                on_step()
            model.lexicon.keep([*earlier, *[i.lexeme for p in parses if p for i in p.items]])
        for feature, lateness in self._lateness.items():
            model.weights[feature] -= lateness / self._visits
        return [example for example, parse in zip(examples, parses, strict=True) if not parse]

    def _count_uses(self, parse: Analysed | None, change: int) -> None:
        """Reward reuse. The perceptron learns nothing of a choice that has never gone wrong."""
        weights = self._model.weights
        for item in parse.items if parse else ():
            if item.lexeme.constant and item.lexeme.constant.type.arguments:
                before = math.log1p(self._uses[item.pairing])
                self._uses[item.pairing] += change
                gain = self._settings.reuse_weight * (math.log1p(self._uses[item.pairing]) - before)
                weights[item.pairing] = weights.get(item.pairing, 0.0) + gain

    def _visit(self, words: Words, goals: list[Goal], is_searching: bool) -> Analysed | None:
        """Learn from one pair, and return its best correct parse."""
        model, forms = self._model, {goal.form for goal in goals}
        self._visits += 1
        correct = wrong = None
        if not is_searching:
            correct, wrong = model.best_of_each(words, forms, None)
        if correct is None:
            found = [parse for goal in goals if (parse := model.best_correct(words, goal))]
            if (correct := max(found, key=lambda parse: parse.score, default=None)) is None:
                return None
            model.lexicon.add(item.lexeme for item in correct.items)
            floor = correct.score - self._settings.error_cost - _SLACK
            wrong = wrong or model.best_of_each(words, forms, floor)[1]
        if wrong and wrong.score > correct.score - self._settings.error_cost:
            self._step(correct, wrong)
        return correct

    def _step(self, correct: Analysed, wrong: Analysed) -> None:
        model, rate = self._model, self._settings.learning_rate
        for feature in model.form_features(wrong.form):
            model.weights.setdefault(feature, model.novelty)
        for gained, lost, size in (
            (correct.own, wrong.own, rate),
            (correct.shared, wrong.shared, rate * self._settings.shared_scale),
        ):
            difference = Counter(gained)
            difference.subtract(lost)
            for feature, count in difference.items():
                if step := size * count:
                    model.weights[feature] = model.weights.get(feature, 0.0) + step
                    late = self._lateness.get(feature, 0.0)
                    self._lateness[feature] = late + step * (self._visits - 1)
