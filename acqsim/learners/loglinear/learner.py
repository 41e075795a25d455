"""UBL and FUBL as learners."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from acqsim.ccg.derivation import Parse
from acqsim.ccg.splitting.naming import plain_category
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.batch import BatchLearner, restored_knowledge, stored_knowledge
from acqsim.learners.loglinear import stored
from acqsim.learners.loglinear.initial import InitialWeights
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.parsing import parse
from acqsim.learners.loglinear.semantics import Semantics
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.loglinear.stems import find_stems
from acqsim.learners.loglinear.training import Trainer
from acqsim.learners.protocol import Entry, State, Words
from acqsim.logic.ontology import Ontology
from acqsim.logic.readable import readable
from acqsim.support.limits import MAX_PARSED_WORDS
from acqsim.support.memory import rare_collections


class LogLinearLearner(BatchLearner):
    settings: LogLinearSettings

    def __init__(self, name: str, settings: LogLinearSettings) -> None:
        super().__init__(name, settings)
        self.tell(Knowledge())

    def tell(self, knowledge: Knowledge) -> None:
        """Start from an NP list and an ontology. Any pairs heard so far will be studied again."""
        self._knowledge = knowledge
        semantics = Semantics(Ontology(knowledge.parents, knowledge.signatures))
        self.model = Model(self.settings, semantics)
        self._trained_on = self._steps = 0
        for words, meaning in knowledge.names:
            item = factor(plain_category(meaning.type), meaning)
            weight = self.settings.name_weight + self.settings.long_name_weight * (len(words) - 1)
            self.model.lexicon.add(words, *item, weight)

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
        values = {
            **stored_knowledge(self._knowledge),
            **self._stored_examples(),
            "steps": self._steps,
            "model": stored.store(self.model),
        }
        return State(values, {})

    def restore(self, state: State) -> None:
        values = state.values
        knowledge = restored_knowledge(values)
        self.tell(replace(knowledge, names=()))  # the stored lexicon has the names already
        self._knowledge, self._steps = knowledge, int(values["steps"])
        self._restore_examples(values)
        stored.restore(self.model, values["model"])
