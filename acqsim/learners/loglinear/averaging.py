"""The mean of a model's weights at several moments, which is steadier than the last of them."""

from collections import defaultdict

from acqsim.learners.loglinear.model import Model


class Average:
    """A weight counts from the first sample that has it."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._samples: defaultdict[object, list[float]] = defaultdict(list)

    def sample(self) -> None:
        lexicon, samples = self._model.lexicon, self._samples
        for feature, weight in self._model.weights.items():
            samples[feature].append(weight)
        for symbol, weights in self._model.context.weights.items():
            for cue, weight in weights.items():
                samples[symbol, cue].append(weight)
        for template in lexicon.templates.values():
            samples[template].append(template.weight)
        for lexeme in lexicon:
            if lexeme.templates:
                samples[lexeme].append(lexeme.weight)
                for template, weight in lexeme.pairings.items():
                    samples[lexeme, template].append(weight)

    def adopt(self) -> None:
        """Give the model the means."""
        model = self._model
        means = {key: sum(weights) / len(weights) for key, weights in self._samples.items()}
        model.weights = {name: means.get(name, last) for name, last in model.weights.items()}
        for symbol, weights in model.context.weights.items():
            weights |= {cue: means.get((symbol, cue), last) for cue, last in weights.items()}
        for template in model.lexicon.templates.values():
            template.weight = means.get(template, template.weight)
        for x in model.lexicon:
            x.weight = means.get(x, x.weight)
            x.pairings = {t: means.get((x, t), last) for t, last in x.pairings.items()}
