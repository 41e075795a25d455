"""A log-linear model as values that JSON can hold."""

from typing import Any

from acqsim.ccg.categories import read_category
from acqsim.learners.loglinear.lexicon import Frame, signature_of
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.stems import Stems
from acqsim.logic.encoding import decode, encode


def store(model: Model) -> dict[str, Any]:
    templates = list(model.lexicon.templates.values())
    numbers = {template: number for number, template in enumerate(templates)}
    return {
        "templates": [
            [t.frame.category.text, encode(t.frame.shell), t.frame.content, t.weight]
            for t in templates
        ],
        "lexemes": [
            [
                x.words,
                x.names,
                x.weight,
                [[numbers[t], w] for t, w in x.pairings.items()],
                [numbers[t] for t in x.templates],
            ]
            for x in model.lexicon
        ],
        "partial": [[numbers[t], n, sorts] for (t, sorts), n in model.lexicon.partial.items()],
        "weights": model.weights,
        "context": model.context.weights,
        "roots": [category.text for category in model.grammar.roots],
        "emptiness": model.emptiness,
        "stems": model.stems.of_word,
    }


def restore(model: Model, stored: dict[str, Any]) -> None:
    templates = []
    for category, shell, content, weight in stored["templates"]:
        frame = Frame(read_category(category), decode(shell), tuple(content))
        templates.append(model.lexicon.template(frame))
        templates[-1].weight = float(weight)
    for words, names, weight, pairings, in_use in stored["lexemes"]:
        signature = signature_of(templates[pairings[0][0]].frame)
        if len(signature) != len(names):
            raise ValueError(f"the lexeme of {words} does not fit its template")
        lexeme = model.lexicon.lexeme(tuple(words), tuple(names), signature, float(weight))
        lexeme.pairings = {templates[number]: float(weight) for number, weight in pairings}
        lexeme.templates = [templates[number] for number in in_use]
    for number, count, sorts in stored["partial"]:
        model.lexicon.partial[templates[number], tuple(sorts)] = count
    model.lexicon.share_templates()
    model.weights = {feature: float(weight) for feature, weight in stored["weights"].items()}
    model.context.weights = {
        symbol: {cue: float(weight) for cue, weight in weights.items()}
        for symbol, weights in stored.get("context", {}).items()
    }
    model.grammar.roots = dict.fromkeys(map(read_category, stored["roots"]))
    model.emptiness = {word: float(weight) for word, weight in stored["emptiness"].items()}
    model.stems = Stems({word: (a, b, c) for word, (a, b, c) in stored["stems"].items()})
