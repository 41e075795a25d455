"""`genlex` and `morpho` as learners."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from acqsim.ccg.derivation import Parse
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.batch import BatchLearner, Example, restored_knowledge, stored_knowledge
from acqsim.learners.genlex.lexicon import Lexeme, LexicalItem, Lexicon
from acqsim.learners.genlex.model import Model
from acqsim.learners.genlex.morphology import Analysis, Table, english, read_table
from acqsim.learners.genlex.requests.conversion import is_request
from acqsim.learners.genlex.requests.lexicon import RequestLexicon
from acqsim.learners.genlex.requests.model import RequestModel
from acqsim.learners.genlex.semantics import BinderSemantics
from acqsim.learners.genlex.settings import GenlexSettings
from acqsim.learners.genlex.templates import Template
from acqsim.learners.genlex.training import Trainer
from acqsim.learners.protocol import Entry, State, Words
from acqsim.logic.encoding import decode, encode
from acqsim.logic.ontology import Ontology
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.support.limits import MAX_PARSED_WORDS
from acqsim.support.memory import rare_collections

_SHARE_OF_REQUESTS = 1 / 3
"""With more, the grammar for requests is chosen. ATIS has about two thirds, and Geo880 few."""


class GenlexLearner(BatchLearner):
    settings: GenlexSettings

    def __init__(self, name: str, settings: GenlexSettings) -> None:
        super().__init__(name, settings)
        self._table: Table = {}
        self.tell(Knowledge())

    def tell(self, knowledge: Knowledge) -> None:
        """Start from an NP list and an ontology. Any pairs heard so far will be studied again."""
        self._knowledge, self._trained_on = knowledge, 0
        self._wholes: dict[Words, list[Term]] = {}
        """The candidates of each sentence that no templates could derive."""
        self._start(self.settings.grammar == "requests")

    def _start(self, for_requests: bool) -> None:
        settings, knowledge = self.settings, self._knowledge
        self.model: Model
        if for_requests:
            self.model = RequestModel(settings, RequestLexicon(settings, self._analyses))
        else:
            semantics = BinderSemantics(Ontology(knowledge.parents, knowledge.signatures))
            self.model = Model(settings, Lexicon(settings, self._analyses), semantics)
        for words, meaning in knowledge.names:
            self.model.lexicon.given.setdefault(words, []).append(meaning)

    def _analyses(self, word: str) -> Sequence[Analysis]:
        return self._table.get(word, ()) if self.settings.inflections else english(word)

    def steps_to_study(self) -> int:
        return self.settings.passes * (len(self._examples) - self._trained_on)

    @rare_collections()
    def study(self, on_step: Callable[[], object] = lambda: None) -> None:
        if not self.steps_to_study():
            return
        if self.settings.inflections and not self._table:
            self._table = read_table(self.settings.inflections)
        if self.settings.grammar == "auto" and not self._trained_on:
            forms = [form for _, candidates in self._examples for form in candidates]
            self._start(sum(map(is_request, forms)) > _SHARE_OF_REQUESTS * len(forms))
        self._prepare(self._examples)
        trainer = Trainer(self.model)
        for words, candidates in trainer.train(self._examples[self._trained_on :], on_step):
            self._wholes.setdefault(words, []).extend(candidates)
        self._trained_on = len(self._examples)

    def _prepare(self, examples: list[Example]) -> None:
        self.model.prepare([(words, form) for words, forms in examples for form in forms])

    def _parse(self, words: Words, best: int) -> list[Parse]:
        if forms := Counter(self._wholes.get(words, ())):
            return [Parse(form, n / forms.total()) for form, n in forms.most_common(best)]
        if not self._trained_on or not 0 < len(words) <= MAX_PARSED_WORDS:
            return []
        return self.model.parses(words, best)

    def entries(self) -> list[Entry]:
        return [
            Entry(
                " ".join(words), item.template.category.text, item.meaning, self.model.weight(item)
            )
            for words, item in self._items()
        ]

    def lexemes(self) -> list[tuple[str, tuple[str, ...], float]]:
        """Each has the weight of its best item."""
        best: dict[Lexeme, float] = {}
        for _, item in self._items():
            best[item.lexeme] = max(self.model.weight(item), best.get(item.lexeme, -math.inf))
        return [(" ".join(stem), (readable(c),), weight) for (stem, c), weight in best.items() if c]

    def templates(self) -> list[tuple[str, str, float, int]]:
        users: dict[Template, dict[Lexeme, float]] = {}
        for _, item in self._items():
            users.setdefault(item.template, {})[item.lexeme] = self.model.total(item.shared)
        return [
            (template.category.text, readable(template.meaning), max(uses.values()), len(uses))
            for template, uses in users.items()
        ]

    def _items(self) -> list[tuple[Words, LexicalItem]]:
        """Those of the words heard, but for the empty ones that any word has."""
        lexicon = self.model.lexicon
        names = [stem for stem in lexicon.learnt if stem[1:]]
        phrases = [*[(word,) for word in self.heard], *names] if self._trained_on else []
        return [
            (words, item)
            for words in phrases
            for item in lexicon.items(words)
            if item.lexeme.constant or lexicon.is_seed(words)
        ]

    def state(self) -> State:
        learnt = self.model.lexicon.learnt
        values = {
            **stored_knowledge(self._knowledge),
            "inflections": self._table,
            **self._stored_examples(),
            "wholes": [[words, [*map(encode, forms)]] for words, forms in self._wholes.items()],
            "lexemes": [[stem, encode(c)] for stem, each in learnt.items() for c in each],
            "for_requests": isinstance(self.model, RequestModel),
            "weights": self.model.weights,
        }
        return State(values, {})

    def restore(self, state: State) -> None:
        values = state.values
        self.tell(restored_knowledge(values))
        self._start(bool(values.get("for_requests")))
        self._table = {
            word: [Analysis(*row) for row in rows] for word, rows in values["inflections"].items()
        }
        self._restore_examples(values)
        self._wholes = {tuple(words): [*map(decode, forms)] for words, forms in values["wholes"]}
        self.model.lexicon.add(Lexeme(tuple(stem), decode(c)) for stem, c in values["lexemes"])
        self.model.weights = {name: float(weight) for name, weight in values["weights"].items()}
        self._prepare(self._examples[: self._trained_on])
