"""What the best derivations of the training trees say of words and of word order."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from acqsim.ccg.categories import FORWARD, Category
from acqsim.converter.trees import Token
from acqsim.learners.induction.rules import Kind, N, Step
from acqsim.learners.induction.seeds import OBJECTS, SUBJECTS, label_of
from acqsim.learners.induction.trees import dependents_of


class Analysis(NamedTuple):
    """The best oracle derivation of a training tree."""

    tokens: Sequence[Token]
    categories: list[Category]
    steps: dict[int, Step]
    """For each word but the root, the step that joins it to its head."""


class Tallies(NamedTuple):
    words: Counter[tuple[str, str, Category]]
    """By word, tag and category."""
    verbs: Counter[tuple[str, Category]]
    """Transitive verbs, by the order of their clause and by category."""

    @classmethod
    def of(cls, analyses: Iterable[Analysis]) -> "Tallies":
        tallies = cls(Counter(), Counter())
        for analysis in analyses:
            both = zip(analysis.tokens, analysis.categories, strict=True)
            tallies.words.update((token.word.lower(), token.tag, its) for token, its in both)
            tallies.verbs.update(_transitive_verbs(analysis))
        return tallies


def _transitive_verbs(analysis: Analysis) -> Iterator[tuple[str, Category]]:
    """Those whose category is S with two N, and takes a subject and an object."""
    tokens, categories, steps = analysis
    for verb, dependents in enumerate(dependents_of([token.head - 1 for token in tokens])):
        if tokens[verb].tag != "VERB" or not order_of(categories[verb]):
            continue
        places = {"V": verb}
        for word in dependents:
            for role, labels in (("S", SUBJECTS), ("O", OBJECTS)):
                if steps[word].kind is Kind.ARGUMENT and label_of(tokens[word]) in labels:
                    places[role] = word
        if len(places) == 3:
            yield "".join(sorted(places, key=places.__getitem__)), categories[verb]


def order_of(verb: Category) -> str:
    """The order that a category gives if it takes its object first. Empty if it is intransitive."""
    if verb.goal != "S" or [taken for _, taken in verb.arguments] != [N, N]:
        return ""
    order = "V"
    for role, (slash, _) in zip("OS", verb.arguments, strict=True):
        order = order + role if slash == FORWARD else role + order
    return order
