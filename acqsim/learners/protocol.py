"""What every learner offers, and the further abilities that probes look for."""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from copy import deepcopy
from typing import Any, ClassVar, NamedTuple, Protocol, runtime_checkable

from numpy.typing import NDArray

from acqsim.ccg.derivation import Derivation, Parse
from acqsim.corpus.knowledge import Knowledge
from acqsim.corpus.typed import typed_words
from acqsim.learners.morphology.cells import Cell
from acqsim.logic.constants import thing
from acqsim.logic.notation import DEFAULT_NOTATION, NOTATIONS
from acqsim.logic.terms import Term
from acqsim.support import markup
from acqsim.support.caches import note_step
from acqsim.support.errors import AcqsimError
from acqsim.support.threads import taking_turns

Words = tuple[str, ...]
ORDERS = ("SVO", "SOV", "VSO", "VOS", "OSV", "OVS")
SIDES = ("subject", "object", "adposition", "determiner", "adjective", "negation", "auxiliary")
"""Each stands before or after a verb or a noun."""
GAP = "___"
"""In an utterance, stands where the learner has no word."""
_WORDS_SHOWN = 10


class Lesson(NamedTuple):
    """What a learner made of one utterance."""

    posterior: dict[Term, float]
    """Its belief in each candidate that it weighed. The rest is its belief that none is meant."""
    skipped: dict[Term, str]
    """The candidates that it could not use, each with the reason."""


class State(NamedTuple):
    """All that a learner has learnt, as data that can be stored."""

    values: dict[str, Any]
    """Anything that JSON can hold."""
    arrays: dict[str, NDArray[Any]]


BEING_LOADED: ContextVar[tuple[type, State] | None] = ContextVar("being_loaded", default=None)
"""The class and state of a model file, for a constructor that can spare itself work by them."""


class Entry(NamedTuple):
    """A row of a lexicon."""

    word: str
    category: str
    meaning: Term
    weight: float


class Learner(ABC):
    """Subclasses fill in `_learn`, `_parse`, `entries`, `state` and `restore`.

    `Class(name, settings)` builds an untrained learner. The fields of its `defaults` are of the
    types bool, int, float, str or Literal. `_parse(words, best)` gives at most `best` parses, best
    first. Given an instance, each run starts from a copy; only `train` changes the instance itself.

    These methods are optional. The protocols in acqsim/learners/protocol.py give the signatures of
    those that this class lacks.

        meanings_of, word_probability   word-meaning curves, vocabulary, exposures, one-trial tests
        word_order, sides               word-order curves; the side of each role and small word
        forget_syntax                   the syntax reset of the one-trial tests
        say                             `acqsim say` and the production study
        words_for, inflections          `acqsim inflect` and the studies of inflection
        lexemes, templates              a factored lexicon in `acqsim inspect`
        _surprisal                      surprisal, and tests with minimal pairs
        _word_surprisals                the same, and `score --words` and critical words
        _weigh                          a faster `choose`
        _learn_scene                    its own way of learning from scenes
        best_parses                     faster tests, by parsing many sentences at once
        study, steps_to_study           training in passes, as a batch learner
        tell                            starting from an NP list, types and signatures
    """

    defaults: ClassVar[Any] = None
    """A user's learner may declare its settings here, as a frozen dataclass with defaults."""
    infers_constants: ClassVar[bool] = False
    """Whether it can learn from candidates that have unknown constants, such as `det|??1`."""
    gives_derivations: ClassVar[bool] = True
    """False if no parse of its can have one, so that drawing is refused at once."""

    def __init_subclass__(cls, **named: Any) -> None:
        super().__init_subclass__(**named)
        if cls.__module__.startswith("acqsim."):
            taking_turns(cls)

    def __init__(self, name: str, settings: Any) -> None:
        self.name = name
        self.settings = settings
        """A frozen dataclass, which is the learner's whole configuration."""
        self.notation = DEFAULT_NOTATION
        self.utterances = 0
        self.heard: Counter[str] = Counter()
        """How often each word has occurred."""

    def learn_one(self, sentence: str | Sequence[str], candidates: Sequence[Term | str]) -> Lesson:
        """Hear one utterance, with the meanings that it might have.

        The `Lesson` has the `posterior` of each candidate weighed, and why any was `skipped`. A
        batch learner (`is_batch`) only keeps what it hears, until you call `study()`.

        >>> learner = acqsim.make_learner()
        >>> learner.learn_one("Kim", ["n:prop|Kim", "n:prop|Lou"]).posterior
        {n:prop|Kim: 0.4..., n:prop|Lou: 0.4...}
        """
        note_step()
        words, meanings = _words(sentence, self.heard), _unordered(self._forms(candidates))
        if words and meanings:
            lesson = self._learn(words, meanings)
        else:
            lesson = Lesson({}, dict.fromkeys(meanings, "no words"))
        self.utterances += 1
        self.heard.update(words)
        return lesson

    def learn_scene(self, sentence: str | Sequence[str], things: Iterable[str]) -> None:
        """Hear an utterance with some things in view. Any word may name any of them, or none."""
        words = _words(sentence, self.heard)
        names = tuple(sorted({things} if isinstance(things, str) else set(things)))
        if words and names:
            self._learn_scene(words, names)
        self.utterances += 1
        self.heard.update(words)

    def _learn_scene(self, words: Words, things: tuple[str, ...]) -> None:
        """By default, each word is heard alone, with each thing as a candidate."""
        candidates = _unordered([thing(name) for name in things])
        for word in sorted(set(words)):
            self._learn((word,), candidates)

    def _forms(self, candidates: Sequence[Term | str]) -> list[Term]:
        if isinstance(candidates, str | Term):
            candidates = [candidates]
        read = NOTATIONS[self.notation].read
        return [read(form) if isinstance(form, str) else form for form in candidates]

    def choose(
        self, sentence: str | Sequence[str], candidates: Sequence[Term | str]
    ) -> list[float]:
        """The belief in each candidate, in the order given. The learner learns nothing.

        The beliefs sum to 1, or are all 0 if the learner can use none of the candidates.

        >>> learner = acqsim.make_learner()
        >>> _ = learner.learn_one("Kim", ["n:prop|Kim"])
        >>> kim, lou = learner.choose("Kim", ["n:prop|Kim", "n:prop|Lou"])
        >>> kim > lou
        True
        """
        forms = self._forms(candidates)
        if not forms or len(set(forms)) < len(forms):
            raise AcqsimError("a choice needs one candidate or more, and no two may be the same")
        words = _words(sentence, self.heard)
        weights = self._weigh(words, _unordered(forms)) if words else {}
        total = sum(weights.values())
        return [weights.get(form, 0.0) / total if total else 0.0 for form in forms]

    def surprisal(self, sentence: str | Sequence[str]) -> float:
        """−log₂ P(sentence), in bits. The learner learns nothing."""
        return self._surprisal(_words(sentence, self.heard))

    def word_surprisals(self, sentence: str | Sequence[str]) -> list[float]:
        """The bits of each word after those before it, and last the bits of the sentence's end."""
        return self._word_surprisals(_words(sentence, self.heard))

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        """Weights in proportion to the beliefs. By default, the posterior of a copy that learns."""
        if self.is_batch:
            raise AcqsimError(f"{self.name} learns in batches, and cannot weigh a single choice")
        return copy_of(self)._learn(words, candidates).posterior

    def _surprisal(self, words: Words) -> float:
        if not self.has_word_surprisals:
            raise AcqsimError(f"{self.name} has no model of how probable a sentence is")
        return math.fsum(self._word_surprisals(words))

    def _word_surprisals(self, words: Words) -> list[float]:
        raise AcqsimError(f"{self.name} has no model of how probable the next word is")

    @property
    def can_choose(self) -> bool:
        own = type(self)
        return not self.is_batch or (own.choose, own._weigh) != (Learner.choose, Learner._weigh)

    @property
    def has_surprisal(self) -> bool:
        own = type(self)
        usual = Learner.surprisal, Learner._surprisal
        return self.has_word_surprisals or (own.surprisal, own._surprisal) != usual

    @property
    def has_word_surprisals(self) -> bool:
        return type(self)._word_surprisals is not Learner._word_surprisals

    def parse(self, sentence: str | Sequence[str], best: int = 1) -> list[Parse]:
        """The most probable meanings of a sentence, best first. Empty if it has no parse.

        Each has a `meaning`, a `probability` and, from a learner with a grammar, a `derivation`.

        >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100))
        >>> learner.parse("the apple")[0].derivation
        NP : the(x, apple(x))   [>]
        ├─ the ⊢ NP/N : λf.the(x, f(x))
        └─ apple ⊢ N : λx.apple(x)
        """
        if best < 1:
            raise AcqsimError(f"the number of parses must be at least 1, not {best}")
        note_step()
        return self._parse(_words(sentence, self.heard), best)

    def best_parses(self, sentences: Sequence[Words]) -> list[Parse | None]:
        """The first of `parse` for each, perhaps without its derivation. It may be faster."""
        return [next(iter(self.parse(words)), None) for words in sentences]

    def tell(self, knowledge: Knowledge) -> None:
        """Give a new learner an NP list and an ontology."""
        raise AcqsimError(
            f"{self.name} takes no NP list, types or signatures; ubl, fubl, genlex and morpho do"
        )

    @property
    def takes_knowledge(self) -> bool:
        return type(self).tell is not Learner.tell

    @property
    def is_batch(self) -> bool:
        """Whether it keeps the pairs that it hears, and learns only in `study`."""
        return type(self).study is not Learner.study

    @property
    def expects_one_meaning(self) -> bool:
        """Whether it was designed for sentences whose meaning is known."""
        return self.is_batch

    def steps_to_study(self) -> int:
        """How many steps `study` would take."""
        return 0

    def study(self, on_step: Callable[[], object] = lambda: None) -> None:  # noqa: B027
        """Let a batch learner train on what it has heard. An online one has nothing left to do."""

    @abstractmethod
    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson: ...

    @abstractmethod
    def _parse(self, words: Words, best: int) -> list[Parse]: ...

    @abstractmethod
    def entries(self) -> list[Entry]:
        """The lexicon."""

    @abstractmethod
    def state(self) -> State: ...

    @abstractmethod
    def restore(self, state: State) -> None:
        """Take over `state`, on a learner that is new."""

    def __repr__(self) -> str:
        return f"<{self.name} learner after {self.utterances} utterances, {len(self.heard)} words>"

    def _repr_html_(self) -> str:
        about = f"after {self.utterances:,} utterances and {len(self.heard):,} different words."
        if isinstance(self, KnowsWordOrder):
            orders = sorted(self.word_order().items(), key=lambda item: -item[1].probability)
            about += " Word order: " + ", ".join(f"{o} {b.probability:.2f}" for o, b in orders)
        best = {each.word: each for each in sorted(self.entries(), key=lambda each: each.weight)}
        commonest = sorted(best.values(), key=lambda each: -self.heard[each.word])[:_WORDS_SHOWN]
        rows = [(e.word, self.heard[e.word], e.category, e.meaning) for e in commonest]
        lexicon = markup.table(("word", "heard", "category", "meaning"), rows) if rows else ""
        return markup.block(markup.paragraph(about, lead=self.name), lexicon)


taking_turns(Learner)


def _words(sentence: str | Sequence[str], heard: Counter[str]) -> Words:
    return typed_words(sentence, heard) if isinstance(sentence, str) else tuple(sentence)


def _unordered(forms: Sequence[Term]) -> tuple[Term, ...]:
    """Sorting hides whatever the caller's order might say about the true candidate."""
    return tuple(sorted(set(forms), key=Term.order) if len(forms) > 1 else forms)


class Snapshot(NamedTuple):
    """All of a learner but its class, name and settings."""

    state: State
    notation: str
    utterances: int
    heard: Counter[str]

    @classmethod
    def of(cls, learner: Learner) -> "Snapshot":
        return cls(learner.state(), learner.notation, learner.utterances, learner.heard)

    def into(self, learner: Learner) -> Learner:
        """A user's learner may keep the very objects of its state, so it is given copies."""
        is_shipped = type(learner).__module__.startswith("acqsim.")
        learner.restore(self.state if is_shipped else deepcopy(self.state))
        learner.notation, learner.utterances = self.notation, self.utterances
        learner.heard = Counter(self.heard)
        return learner


def copy_of(learner: Learner) -> Learner:
    """An independent learner with the same beliefs."""
    return Snapshot.of(learner).into(type(learner)(learner.name, learner.settings))


class OrderBelief(NamedTuple):
    probability: float
    """That the grammar puts a plain transitive meaning in this order."""
    by_category: float
    """The share of transitive verbs whose category has this order."""


@runtime_checkable
class KnowsWordOrder(Protocol):
    def word_order(self) -> dict[str, OrderBelief]:
        """A belief for each of ORDERS."""


@runtime_checkable
class KnowsSides(Protocol):
    def sides(self) -> dict[str, float]:
        """For each of SIDES, the probability that it comes before its verb or noun."""


@runtime_checkable
class KnowsWordMeanings(Protocol):
    def meanings_of(self, word: str) -> dict[Term, float]:
        """P(meaning | word), summed over categories. What is missing from 1 is unseen mass."""

    def word_probability(self, word: str, meaning: Term) -> float:
        """P(word | meaning)."""


class Utterance(NamedTuple):
    """One way to say a meaning."""

    words: Words
    probability: float
    """Summed over its derivations, as a share of all the utterances found."""
    derivation: Derivation
    """The most probable one."""


@runtime_checkable
class Speaks(Protocol):
    def say(self, meaning: Term, best: int = 1) -> list[Utterance]:
        """The most probable utterances for a meaning, best first. Empty if it finds none."""


@runtime_checkable
class Arranges(Protocol):
    def arrange(self, words: Sequence[str], meaning: Term | None) -> Words:
        """The likeliest order of just these words. The order in which they come is not read.

        With no meaning, it is the order with the least surprisal that is found.
        """


@runtime_checkable
class Inflects(Protocol):
    """In both methods the likeliest word comes first, and the chances sum to at most 1."""

    def words_for(self, name: str) -> dict[str, float]:
        """P(word | constant), for the words that it has heard with a constant or would make."""

    def inflections(self, bare: str, cell: Cell) -> dict[str, float]:
        """A wug test: P(word | cell), for the stem whose bare word this is."""


@runtime_checkable
class Recalls(Protocol):
    def recall(self, word: str, name: str) -> float:
        """The chance of answering with this thing among all things, if not that of `choose`."""


@runtime_checkable
class Abstains(Protocol):
    def abstains(self, word: str, names: Sequence[str]) -> bool:
        """Whether it gives no answer when these things are offered, in place of a guess."""


@runtime_checkable
class Derives(Protocol):
    def derivation(self, words: Words, candidates: tuple[Term, ...]) -> Derivation | None:
        """The best derivation of the candidate that it would believe most, if it heard this."""


@runtime_checkable
class Factored(Protocol):
    """Lexemes and templates (thesis chapter 5). Both lists are empty if factoring is off."""

    def lexemes(self) -> list[tuple[str, tuple[str, ...], float]]:
        """The phrase, constants and weight of each."""

    def templates(self) -> list[tuple[str, str, float, int]]:
        """The category, meaning and weight of each, and how many lexemes use it."""


@runtime_checkable
class ForgetsSyntax(Protocol):
    def forget_syntax(self) -> None:
        """Unlearn how words combine, but not what they stand for. Controls do this to a copy."""
