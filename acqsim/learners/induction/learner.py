"""The learner `induced`, which learns from trees and gives trees. It has no meanings."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.categories import read_category
from acqsim.ccg.derivation import Parse
from acqsim.converter.trees import Token
from acqsim.corpus.readers.treebanks import Sentence
from acqsim.learners.induction.derivations import Phrase, from_chart, glued
from acqsim.learners.induction.parser.grammar import Grammar
from acqsim.learners.induction.parser.model import MOST_TAGS, Parser
from acqsim.learners.induction.rules import steps_between
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.induction.tallies import Tallies, order_of
from acqsim.learners.induction.training import Trainer
from acqsim.learners.protocol import ORDERS, Entry, Learner, Lesson, OrderBelief, State, Words
from acqsim.logic.terms import Term
from acqsim.support import markup
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_CHART_TOKENS
from acqsim.support.memory import rare_collections


class TreeLearner(Learner):
    settings: InductionSettings

    def __init__(self, name: str, settings: InductionSettings) -> None:
        super().__init__(name, settings)
        self.parser: Parser | None = None
        self.tallies = Tallies.of([])
        self.outcomes: dict[str, int] = {}
        """How many training sentences were used, and how many were left out for each reason."""

    @rare_collections()
    def induce(
        self, sentences: Sequence[Sentence], on_step: Callable[[], object] = lambda: None
    ) -> dict[str, list[Sentence]]:
        """Learn from these trees alone. Gives the sentences, by what became of them."""
        trainer = Trainer(sentences, self.settings)
        self.parser, analyses = trainer.train(on_step)
        self.tallies = Tallies.of(analyses)
        self.outcomes = {outcome: len(its) for outcome, its in trainer.outcomes.items() if its}
        self.utterances = len(analyses)
        self.heard = Counter(token.word.lower() for each in analyses for token in each.tokens)
        return {outcome: its for outcome, its in trainer.outcomes.items() if its}

    def derive(self, tokens: Sequence[Token]) -> Phrase:
        """The best derivation. It looks at no head or relation, and never fails."""
        parser, pieces = self.trained(), []
        size = -(-len(tokens) // -(-len(tokens) // MAX_CHART_TOKENS))
        for start in range(0, len(tokens), size):
            own = tokens[start : start + size]
            words = [token.word for token in own]
            pieces.append(from_chart(parser.parse(own), words, parser.grammar, start + 1))
        return glued(pieces)

    def trained(self) -> Parser:
        if self.parser is None:
            raise AcqsimError(f"{self.name} has not learnt yet; `induce` gives one that has")
        return self.parser

    def word_order(self) -> dict[str, OrderBelief]:
        clauses, categories = Counter[str](), Counter[str]()
        for (order, category), count in self.tallies.verbs.items():
            clauses[order] += count
            categories[order_of(category)] += count
        if not (total := clauses.total()):
            return {}
        return {o: OrderBelief(clauses[o] / total, categories[o] / total) for o in ORDERS}

    def _refuse(self) -> NoReturn:
        raise AcqsimError(
            f"{self.name} learns from dependency trees and has no meanings: train it with "
            "`induce`, parse with `attach`, and see its categories with `inspect` or `categories`"
        )

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        self._refuse()

    def _parse(self, words: Words, best: int) -> list[Parse]:
        self._refuse()

    def entries(self) -> list[Entry]:
        self._refuse()

    def _repr_html_(self) -> str:
        about = f"after {self.utterances:,} trees and {len(self.heard):,} different words."
        commonest = self.tallies.words.most_common(10)
        rows = [(word, tag, category.text, count) for (word, tag, category), count in commonest]
        table = markup.table(("word", "tag", "category", "count"), rows) if rows else ""
        return markup.block(markup.paragraph(about, lead=self.name), table)

    def state(self) -> State:
        if (parser := self.parser) is None:
            return State({}, {})
        values = {
            "tags": parser.tags,
            "clues": parser.supertagger.clues,
            "categories": [each.text for each in parser.grammar.lexical],
            "steps": [[s.left.text, s.right.text, s.symbol] for s in parser.grammar.seen],
            "words": [[w, tag, c.text, n] for (w, tag, c), n in self.tallies.words.items()],
            "verbs": [[order, c.text, n] for (order, c), n in self.tallies.verbs.items()],
            "outcomes": self.outcomes,
        }
        slots = np.flatnonzero(parser.perceptron.weights).astype(np.int32)
        arrays = {"slots": slots, "features": parser.perceptron.weights[slots]}
        return State(values, {**arrays, "lexicon": parser.lexicon, **parser.supertagger.weights})

    def restore(self, state: State) -> None:
        values, arrays = state
        if not values:
            return
        rules = self.settings.rules
        seen = [
            step
            for left, right, symbol in values["steps"]
            for step in steps_between(read_category(left), read_category(right), rules)
            if step.symbol == symbol
        ]
        lexical = list(map(read_category, values["categories"]))
        # The compiled chart checks no index, so nothing may reach it in another shape.
        if len(values["tags"]) > MOST_TAGS or len(set(lexical)) < len(lexical):
            raise ValueError("its tags or categories are not those of a trained model")
        parser = Parser(
            Grammar(lexical, seen, rules), values["tags"], values["clues"], self.settings
        )
        parser.lexicon = _shaped(arrays, "lexicon", parser.lexicon.shape).astype(bool)
        if not parser.lexicon.any(axis=1).all():
            raise ValueError("a part of speech has no category")
        for name, shape in parser.supertagger.shapes.items():
            parser.supertagger.weights[name] = _shaped(arrays, name, shape)
        slots = arrays["slots"]
        parser.perceptron.weights[slots] = _shaped(arrays, "features", slots.shape)
        self.parser = parser
        self.outcomes = {str(outcome): int(count) for outcome, count in values["outcomes"].items()}
        self.tallies = Tallies(
            Counter({(w, tag, read_category(c)): int(n) for w, tag, c, n in values["words"]}),
            Counter({(order, read_category(c)): int(n) for order, c, n in values["verbs"]}),
        )


def _shaped(arrays: dict[str, NDArray[Any]], name: str, shape: tuple[int, ...]) -> NDArray[Any]:
    array = np.ascontiguousarray(arrays[name], np.float32)
    if array.shape != shape or not (np.abs(array) < 1e6).all():
        raise ValueError(f"its array {name} has the wrong shape or numbers")
    return array
