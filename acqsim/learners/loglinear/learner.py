"""UBL and FUBL as learners. They keep the pairs that they hear, and study them in passes."""

from collections import Counter
from collections.abc import Callable

from acqsim.ccg.derivation import Parse
from acqsim.ccg.naming import plain_category
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.loglinear import stored
from acqsim.learners.loglinear.initial import InitialWeights
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.parsing import parse
from acqsim.learners.loglinear.semantics import Semantics
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.loglinear.stems import find_stems
from acqsim.learners.loglinear.training import Example, Trainer
from acqsim.learners.protocol import Entry, Learner, Lesson, State, Words
from acqsim.limits import MAX_PARSED_WORDS
from acqsim.logic.encoding import decode, encode
from acqsim.logic.ontology import Ontology
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.memory import rare_collections


class LogLinearLearner(Learner):
    settings: LogLinearSettings

    def __init__(self, name: str, settings: LogLinearSettings) -> None:
        super().__init__(name, settings)
        self._examples: list[Example] = []
        self._trained_on = self._steps = 0
        self.tell(Knowledge())

    def tell(self, knowledge: Knowledge) -> None:
        """Start from an NP list and an ontology. Any pairs heard so far will be studied again."""
        self._knowledge = knowledge
        semantics = Semantics(Ontology(knowledge.parents, knowledge.signatures))
        self.model = Model(self.settings, semantics)
        self._trained_on = self._steps = 0
        for words, meaning in knowledge.names:
            item = factor(plain_category(meaning.type), meaning)
            self.model.lexicon.add(words, *item, self.settings.name_weight)

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        if len(words) > self.settings.max_words:
            problem = f"over {self.settings.max_words} words (max_words)"
            return Lesson({}, dict.fromkeys(candidates, problem))
        self._examples.append(Example(words, candidates))
        return Lesson(dict.fromkeys(candidates, 1 / len(candidates)), {})

    def steps_to_study(self) -> int:
        waiting = len(self._examples) - self._trained_on
        again = self._trained_on if waiting and self.settings.from_scratch else 0
        return self.settings.passes * (waiting + again)

    @rare_collections()
    def study(self, on_step: Callable[[], object] = lambda: None) -> None:
        if not self.steps_to_study():
            return
        if self.settings.from_scratch:
            self.tell(self._knowledge)
        if self.settings.stems:
            self.model.stems = find_stems(self.heard)
        aligned = [(words, form) for words, candidates in self._examples for form in candidates]
        initial = InitialWeights(aligned, self.settings)
        self.model.emptiness = {word: initial.of((word,), ()) for word in self.heard}
        trainer = Trainer(self.model, initial, self._steps)
        trainer.train(self._examples[self._trained_on :], on_step)
        self._trained_on, self._steps = len(self._examples), trainer.steps

    def _parse(self, words: Words, best: int) -> list[Parse]:
        return parse(self.model, words, best) if 0 < len(words) <= MAX_PARSED_WORDS else []

    def entries(self) -> list[Entry]:
        return [
            Entry(
                " ".join(lexeme.words).strip(),
                template.frame.category.text,
                template.frame.meaning(lexeme.names),
                lexeme.weight + template.weight + lexeme.pairings[template],
            )
            for lexeme in self.model.lexicon
            for template in lexeme.templates
        ]

    def lexemes(self) -> list[tuple[str, tuple[str, ...], float]]:
        in_use = [x for x in self.model.lexicon if x.templates and self.settings.factored]
        return [(" ".join(x.words).strip(), x.names, x.weight) for x in in_use]

    def templates(self) -> list[tuple[str, str, float, int]]:
        lexicon = self.model.lexicon
        uses = Counter(template for lexeme in lexicon for template in lexeme.templates)
        partial = {template for template, _ in lexicon.partial}
        return [
            (t.frame.category.text, readable(t.frame.blanked()), t.weight, uses[t])
            for t in lexicon.templates.values()
            if self.settings.factored and (t in uses or t in partial)
        ]

    def state(self) -> State:
        knowledge = self._knowledge
        values = {
            "names": [[words, encode(meaning)] for words, meaning in knowledge.names],
            "parents": knowledge.parents,
            "signatures": knowledge.signatures,
            "examples": [[words, [*map(encode, forms)]] for words, forms in self._examples],
            "trained_on": self._trained_on,
            "steps": self._steps,
            "model": stored.store(self.model),
        }
        return State(values, {})

    def restore(self, state: State) -> None:
        values = state.values
        self.tell(Knowledge((), values["parents"], values["signatures"]))
        names = tuple((tuple(words), decode(meaning)) for words, meaning in values["names"])
        self._knowledge = Knowledge(names, values["parents"], values["signatures"])
        self._examples = [
            Example(tuple(words), tuple(map(decode, forms))) for words, forms in values["examples"]
        ]
        self._trained_on, self._steps = int(values["trained_on"]), int(values["steps"])
        stored.restore(self.model, values["model"])
