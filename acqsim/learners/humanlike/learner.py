"""`humanlike`: the Bayesian CCG learner, whose P(word | meaning) lies in a limited memory."""

from collections import defaultdict

from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.humanlike.recall import Recall
from acqsim.learners.humanlike.settings import HumanlikeSettings
from acqsim.learners.protocol import Entry, Words
from acqsim.logic.constants import thing
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Constant, Term


class HumanlikeLearner(BayesianLearner):
    """Its factor for words is a memory, which can also learn from scenes that have no forms."""

    settings: HumanlikeSettings
    factors = (Recall,)

    def __init__(self, name: str, settings: HumanlikeSettings) -> None:
        super().__init__(name, settings)
        recall = self.grammar.factors[Recall.name]
        assert isinstance(recall, Recall)
        self._memory, self._lexicon = recall.memory, self.grammar.lexicon

    def _learn_scene(self, words: Words, things: tuple[str, ...]) -> None:
        self._memory.encode(self._memory.attend(sorted(set(words)), things), things)

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        names = [form.name for form in candidates if isinstance(form, Constant)]
        if len(words) > 1 or len(names) < len(candidates):
            return super()._weigh(words, candidates)
        strengths = [self._memory.retrieval(words[0], name) for name in names]
        return dict(zip(candidates, strengths, strict=True))

    def meanings_of(self, word: str) -> dict[Term, float]:
        """The belief in a thing is shared among the word's meanings that the thing heads."""
        by_head: defaultdict[str, defaultdict[Term, float]] = defaultdict(
            lambda: defaultdict(float)
        )
        for (template, lexeme), count in self._lexicon.items_of(word):
            by_head[self._lexicon.head_of(lexeme)][fill(template.shell, lexeme)] += count
        beliefs: defaultdict[Term, float] = defaultdict(float)
        for name in sorted(self._memory.things_of(word)):
            counts = by_head.get(name) or ({thing(name): 1.0} if name else {})
            share = self._memory.belief(word, name) / (sum(counts.values()) or 1.0)
            for meaning, count in counts.items():
                beliefs[meaning] += share * count
        return dict(beliefs)

    def word_probability(self, word: str, meaning: Term) -> float:
        if isinstance(meaning, Constant):
            return self._memory.word_given_thing(word, meaning.name)
        return super().word_probability(word, meaning)

    def entries(self) -> list[Entry]:
        """A word that was heard only in scenes has no category."""
        unparsed = [word for word in sorted(self.heard) if not self._lexicon.total(word)]
        found = [(word, *each) for word in unparsed for each in self.meanings_of(word).items()]
        return super().entries() + [Entry(word, "", form, belief) for word, form, belief in found]
