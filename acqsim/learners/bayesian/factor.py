"""A factor: one assumption, with its tables, its score, its update and its stored state.

A factor overrides the methods for the places where it applies. Those named `weigh_` give weights,
which multiply, and those named `score_` give logs, which add. None is as good as no weight.
"""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Protocol, TypeVar

from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.drafts import Draft, Naming
from acqsim.learners.bayesian.events.evidence import Evidence, Guide
from acqsim.learners.bayesian.events.local import Leaves, Productions, Tokens, Use
from acqsim.learners.bayesian.events.meetings import Meetings
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.store.counts import EXPECTATIONS, MEAN, Decay, DirichletProcesses
from acqsim.learners.bayesian.store.cue_weights import CueWeights
from acqsim.learners.bayesian.store.keys import ItemKeys
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.bayesian.store.marks import Sketch
from acqsim.learners.bayesian.store.survey import Survey
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

Value = TypeVar("Value")


class Table(Protocol):
    """Arrays that a grammar stores for a factor, and clears at a syntax reset."""

    @property
    def ARRAYS(self) -> tuple[str, ...]: ...

    @property
    def restore(self) -> Callable[..., None]: ...

    def stored(self) -> tuple[NDArray[Any], ...]: ...

    def clear(self) -> None: ...


class Host(Protocol):
    """What a factor may ask of the grammar that it is part of."""

    settings: Any
    decay: Decay
    lexicon: Lexicon
    heard: Counter[str]
    utterances: int
    updates: int
    order_discount: float

    @property
    def survey(self) -> Survey: ...

    def memo(self, key: Hashable, make: Callable[[], Value]) -> Value: ...

    def leaf_chances(self, categories: Integers) -> Floats: ...

    def weigh_orders(self) -> Floats: ...

    def naming(self, leaves: Leaves) -> Floats: ...

    def sketch(self, word: str) -> Sketch: ...

    def rehearse(self, entries: list[tuple[str, Item, float]]) -> None: ...


def only(*uses: Use, because: str) -> dict[str, str]:
    """For `cannot`: the same reason for each of the other uses."""
    return {use: because for use in Use if use not in uses}


class Factor:
    """One assumption of a Bayesian learner. See docs/contributing/extending.md."""

    name: ClassVar[str]
    """By default, that of the class in lower case."""
    is_syntax: ClassVar[bool]
    """Whether what it learns is about how words combine, so that a syntax reset forgets it."""
    cannot: ClassVar[Mapping[str, str]] = {}
    """The uses that it does not serve, each with the reason."""
    replaces: ClassVar[tuple[str, ...]] = ()
    """The names of the factors whose place it takes."""
    defaults: ClassVar[Mapping[str, object]] = {}
    """The settings that a user's factor adds to its learner."""

    needs: ClassVar[Mapping[str, bool]] = {}
    """The settings that must be on, or off, for it to be part of a grammar."""
    reads: ClassVar[tuple[str, ...]] = ()
    """The settings whose values it uses."""
    succeeds: ClassVar[tuple[str, ...]] = ()
    """The settings of older parts whose work it does, so that turning them off does not stop it."""
    optional: ClassVar[tuple[Use, ...]] = ()
    """The uses that it serves only with their settings, such as `full_saying`."""
    outlasts_reset: ClassVar[tuple[str, ...]] = ()
    """The tables of a factor of syntax that hold none."""

    def __init_subclass__(cls) -> None:
        cls.name = vars(cls).get("name", cls.__name__.lower())

    def __init__(self, grammar: Host) -> None:
        self.grammar, self.settings = grammar, grammar.settings
        self.tables: dict[str, Table] = {}
        """By their names in model files."""
        self.estimate = dict.fromkeys(Use, MEAN)
        """How counts become weights, in each use."""
        self.estimate[Use.LEARNING] = EXPECTATIONS[self.settings.expectation]

    def counts(self, name: str, concentration: float) -> DirichletProcesses:
        """A new table of pseudocounts, which fade by equation 17."""
        table = self.tables[name] = DirichletProcesses(concentration, self.grammar.decay)
        return table

    @classmethod
    def overrides(cls, method: str) -> bool:
        return getattr(cls, method) is not getattr(Factor, method)

    @classmethod
    def places(cls) -> list[str]:
        return list(dict.fromkeys(at for hook, at in PLACES.items() if cls.overrides(hook)))

    @classmethod
    def unserved(cls, settings: Any) -> dict[str, str]:
        """The uses that it does not serve under these settings, each with the reason."""
        off = [use for use in cls.optional if not getattr(settings, f"full_{use}")]
        reasons: dict[str, str] = {use: f"full_{use} is off." for use in off}
        if cls.places() == ["reading"]:
            reasons[Use.SURPRISAL] = "Surprisal sums over meanings, and never sees a whole one."
        return reasons | dict(cls.cannot)

    # Scoring

    def weigh_rules(self, rules: Productions) -> Floats | None:
        """A weight for each rule."""
        return None

    def score_joins(self, rules: Productions) -> Floats | None:
        """A row for each rule, and a column for each value of `lexical` in `Analysis.rules`."""
        return None

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats | None:
        """A column with a step of P(meaning | category) for each item."""
        return None

    def weigh_words(self, leaves: Leaves) -> Floats | None:
        """P(word | item) for each leaf."""
        return None

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        """A bias for or against each leaf, besides its probability."""
        return None

    def weigh_frames(self, items: ItemKeys) -> Floats | None:
        """A column with a bias that is the same for any word. The probes of order see it too."""
        return None

    def score_tokens(self, tokens: Tokens) -> Floats | None:
        """What the rest of the sentence says of each item."""
        return None

    def score_readings(self, readings: Readings) -> Floats | None:
        """A score for each meaning."""
        return None

    def score_next(self, meetings: Meetings, options: Sequence[Sketch]) -> Floats | None:
        """In surprisal, a row for each place and a column for each word that could come there."""
        return None

    def recall_next(self, words: Words, logs: Floats) -> Floats:
        """log P(word | those before it) for each word and the end, once revised."""
        return logs

    def weigh_extensions(self, words: Sequence[str]) -> Floats | None:
        """A bias on each known word where only analogy with its class puts it in a category."""
        return None

    def naming(self, leaves: Leaves) -> Floats | None:
        """P(word | head constant), from the factor that weighs words."""
        return self.weigh_words(leaves)

    # Proposing

    def analogies(self, word: str, use: Use) -> dict[str, float]:
        """Constants that a word may stand for though it never has, with P(word | constant)."""
        return {}

    def coin(self, stems: Collection[str] | None) -> Iterable[str]:
        """The words that have analogies among the constants of these stems, or of any."""
        return ()

    def inflect(self, bare: str, cell: Cell) -> dict[str, float]:
        """P(word | cell), for a stem of which only the bare word is known."""
        return {}

    def draft(
        self, meaning: Term, naming: Naming, wanted: int, words: Sequence[str] | None
    ) -> list[Draft]:
        """The likeliest ways to say a meaning, best first; with `words`, using just those."""
        return []

    def lookalike(self, word: str) -> tuple[str, float] | None:
        """A known word whose items a new one may share, with the odds against a guess."""
        return None

    def guides(self, words: Words, meanings: list[Term]) -> Mapping[Term, Guide]:
        """They weigh the derivations of each candidate, and leave the belief in it as it was."""
        return {}

    def weigh_unrelated(self, leaves: Leaves) -> tuple[float, Floats] | None:
        """The prior odds that no candidate is meant, and P(word) in that case."""
        return None

    # Learning

    def learn(self, evidence: Evidence) -> None:
        """Update from one utterance. The lexicon is still as it was before."""

    def rehearse(self, leaves: Leaves, counts: Floats) -> None:
        """Add pseudocounts for words that are recalled, and not heard."""

    def consolidate(self, gain: float) -> None:
        """Act before faded counts are dropped, which is every few hundred utterances."""

    def prune(self) -> None:
        for table in self.tables.values():
            if isinstance(table, CueWeights):
                table.prune(self.grammar.updates)
            elif isinstance(table, DirichletProcesses) and table.decay is self.grammar.decay:
                table.prune(self.settings.prune_below)

    def state(self) -> Any:
        """What it has learnt outside `tables`, as anything that JSON can hold."""
        return None

    def restore(self, state: Any) -> None:
        """Take over what `state` gave."""


class HeadFactor(Factor):
    """What the models of P(head | frame) share."""

    is_syntax = True

    @classmethod
    def unserved(cls, settings: Any) -> dict[str, str]:
        reason = "charge_constants is off, since it would favour short, frequent distractors."
        return {} if settings.charge_constants else {Use.LEARNING: reason}

    def observe(self, items: ItemKeys, counts: Floats, gain: float) -> None:
        raise NotImplementedError

    def learn(self, evidence: Evidence) -> None:
        self.observe(evidence.leaves.items, evidence.item_counts, evidence.gain)

    def rehearse(self, leaves: Leaves, counts: Floats) -> None:
        self.observe(leaves.items, counts, 1.0)


PLACES = {
    "weigh_rules": "rule",
    "score_joins": "rule",
    "weigh_items": "leaf",
    "weigh_words": "leaf",
    "weigh_leaves": "leaf",
    "weigh_frames": "leaf",
    "weigh_extensions": "leaf",
    "score_tokens": "leaf",
    "score_next": "leaf",
    "recall_next": "leaf",
    "analogies": "leaf",
    "inflect": "leaf",
    "lookalike": "leaf",
    "guides": "leaf",
    "consolidate": "leaf",
    "score_readings": "reading",
    "weigh_unrelated": "reading",
    "draft": "reading",
}
"""Where in a derivation each method applies."""
