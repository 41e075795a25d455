"""The grammar: the one place where factors are multiplied, and where they are all updated."""

import weakref
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from copy import deepcopy
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.splitting.inventory import Rule
from acqsim.learners.bayesian.events.drafts import Draft, Naming
from acqsim.learners.bayesian.events.evidence import Evidence, Guide
from acqsim.learners.bayesian.events.local import Leaves, Productions, Tokens, Use
from acqsim.learners.bayesian.events.meetings import Meetings
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import PLACES, Factor, Value
from acqsim.learners.bayesian.factors.rules import Rules
from acqsim.learners.bayesian.factors.shells import Shells
from acqsim.learners.bayesian.own_factors import guarded
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.learners.bayesian.store.base import word_base
from acqsim.learners.bayesian.store.clauses import plain_clauses
from acqsim.learners.bayesian.store.counts import Decay
from acqsim.learners.bayesian.store.forests import forests_under
from acqsim.learners.bayesian.store.keys import START, ItemKeys
from acqsim.learners.bayesian.store.learnt_rules import learnt_rules
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.bayesian.store.marks import Sketch, sketch_of
from acqsim.learners.bayesian.store.survey import Survey
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.protocol import State, Words
from acqsim.logic.terms import Term
from acqsim.support.memory import release_free_memory

_PRUNE_EVERY = 250
_SMALLEST_SCALE = 1e-50
_SMALLEST_SHARE = 1e-4
"""Pruning drops a lexical item that has less than this share of its word's count."""
_ONE = np.ones((1, 1))


class Grammar:
    """The weight of a derivation is the product of what the methods here give for its parts."""

    def __init__(self, settings: BayesianSettings, factors: Sequence[type[Factor]]) -> None:
        self.settings, self.decay = settings, Decay()
        self.lexicon = Lexicon(settings.content_heads, settings.content_classes)
        self.forests = forests_under(settings.constraints, settings.content_heads)
        self.heard: Counter[str] = Counter()
        self.utterances = self.updates = 0
        self.order_discount = 1.0
        """The power of base.equivalent_orders that makes the six orders start level."""
        self._memos: dict[Hashable, Any] = {}
        # Nothing that it holds may hold it, or a dropped learner would wait for the collector.
        self.factors = {kind.name: kind(weakref.proxy(self)) for kind in factors}
        self._untaught = {name: deepcopy(each.state()) for name, each in self.factors.items()}
        self._hooks: dict[tuple[str, Use], list[Callable[..., Any]]] = {
            (hook, use): [] for hook in (*PLACES, "naming", "coin") for use in Use
        }
        for factor in self.factors.values():
            unserved = factor.unserved(settings)
            for (hook, use), methods in self._hooks.items():
                if use not in unserved and factor.overrides(hook.replace("naming", "weigh_words")):
                    methods.append(guarded(factor, hook))
        rules, shells = self.factors[Rules.name], self.factors[Shells.name]
        assert isinstance(rules, Rules) and isinstance(shells, Shells)
        self.rules, self.shells = rules, shells
        self.shares_frames = not shells.unserved(settings)
        """Whether a constant can stand in frames that only other constants have had."""

    def has(self, hook: str, use: Use) -> bool:
        """Whether any factor would answer, so that the events are worth making."""
        return bool(self._hooks[hook, use])

    def memo(self, key: Hashable, make: Callable[[], Value]) -> Value:
        """Something that is worked out once, and holds until the learner hears anything more."""
        if key not in self._memos:
            self._memos[key] = make()
        return self._memos[key]  # type: ignore[no-any-return]

    def outdate(self) -> None:
        self._memos.clear()

    @property
    def survey(self) -> Survey:
        rare = self.settings.guess_from_rare
        return self.memo(Survey, lambda: Survey(self.lexicon, self.heard, rare))

    # Scoring

    def _product(self, hook: str, use: Use, *events: object) -> Floats:
        total = None
        for weigh in self._hooks[hook, use]:
            if (weights := weigh(*events)) is not None:
                total = weights if total is None else total * weights
        return _ONE if total is None else total

    def _sum(self, hook: str, events: Productions | Tokens | Readings) -> Floats | None:
        total = None
        for score in self._hooks[hook, events.use]:
            if (scores := score(events)) is not None:
                total = scores if total is None else total + scores
        return total

    def weigh_rules(self, rules: Productions) -> Floats:
        return self._product("weigh_rules", rules.use, rules)

    def score_joins(self, rules: Productions) -> Floats | None:
        """What each rule gains, in logs, for each value of `lexical` in `Analysis.rules`."""
        scores = self._sum("score_joins", rules)
        return None if scores is None else scores * (rules.keys.heads != START)[:, None]

    def weigh_joins(self, rules: Productions) -> Floats:
        """Both of those together: a row for each value of `lexical`, or one row for them all."""
        weights, scores = self.weigh_rules(rules)[None, :], self.score_joins(rules)
        return weights if scores is None else np.ascontiguousarray(weights * np.exp(scores.T))

    def weigh_items(self, leaves: Leaves) -> Floats:
        """P(a leaf with this meaning | category)."""
        return self._product("weigh_items", leaves.use, leaves.items, leaves.use)

    def weigh_words(self, leaves: Leaves) -> Floats:
        """P(word | item)."""
        return self._product("weigh_words", leaves.use, leaves)

    def weigh_biases(self, leaves: Leaves) -> Floats:
        biases = self._product("weigh_leaves", leaves.use, leaves)
        return biases * self.weigh_frames(leaves.items, leaves.use)

    def weigh_frames(self, items: ItemKeys, use: Use) -> Floats:
        return self._product("weigh_frames", use, items)

    def weigh_leaves(self, leaves: Leaves) -> Floats:
        return self.weigh_items(leaves) * self.weigh_words(leaves) * self.weigh_biases(leaves)

    def weigh_leaves_apart(self, leaves: Leaves) -> tuple[Floats, Floats]:
        """The same, as P(word | item) and the rest, for a use that has another source of words."""
        return self.weigh_words(leaves), self.weigh_items(leaves) * self.weigh_biases(leaves)

    def weigh_extensions(self, words: Sequence[str], use: Use) -> Floats:
        return np.ones(len(words)) * self._product("weigh_extensions", use, words).ravel()

    def score_tokens(self, tokens: Tokens) -> Floats | None:
        return self._sum("score_tokens", tokens)

    def score_readings(self, readings: Readings) -> Floats | None:
        return self._sum("score_readings", readings)

    def score_next(self, meetings: Meetings, options: Sequence[Sketch]) -> Floats:
        found = [score(meetings, options) for score in self._hooks["score_next", Use.SURPRISAL]]
        return sum(
            (each for each in found if each is not None),
            np.zeros((len(meetings.places), len(options))),
        )

    def recall_next(self, words: Words, logs: Floats, use: Use = Use.SURPRISAL) -> Floats:
        for recall in self._hooks["recall_next", use]:
            logs = recall(words, logs)
        return logs

    def naming(self, leaves: Leaves) -> Floats:
        """P(word | head constant)."""
        return self._product("naming", leaves.use, leaves)

    def leaf_chances(self, categories: Integers) -> Floats:
        return self.rules.leaf_chances(categories)

    def weigh_shells(self, items: ItemKeys) -> Floats:
        """P(a leaf with this shell | category)."""
        return self.leaf_chances(items.category) * self.shells.weigh_items(items, Use.SAYING)

    def weigh_orders(self) -> Floats:
        """The weight of a plain transitive clause in each order, by rules and shells alone."""
        clauses = plain_clauses(self.settings.constraints)
        rules = self.rules.weigh_rules(Productions(clauses.rules, Use.SAYING))
        return clauses.weigh(rules, self.weigh_shells(clauses.items))

    def list_rules(self) -> list[Rule]:
        """Every binary rule that has a pseudocount and can be reached from the lexicon."""
        return learnt_rules(self.rules.table, self.lexicon.categories(), self.settings)

    # Proposing

    def leaves(
        self, items: ItemKeys, phrases: Sequence[Words], use: Use, which: Integers | None = None
    ) -> Leaves:
        """Items with words, and what is expected of those words before any count is read."""
        bases = [word_base(phrase, self.settings) for phrase in phrases]
        leaves = Leaves(items, phrases, use, bases, which)
        if self.has("analogies", use):
            leaves.expect([self.analogies(text, use) for text in leaves.texts])
        return leaves

    def analogies(self, word: str, use: Use) -> dict[str, float]:
        hooks = self._hooks["analogies", use]
        known: dict[str, dict[str, float]] = self.memo(("analogies", use), dict)
        if word not in known:
            known[word] = {head: p for hook in hooks for head, p in hook(word, use).items()}
        return known[word]

    def sketch(self, word: str) -> Sketch:
        """A word that was never heard has the form of its likeliest analogy."""
        heads = {} if self.heard[word] else self.analogies(word, Use.SURPRISAL)
        return sketch_of(word, max(heads, key=heads.__getitem__, default=None), word in self.heard)

    def coin(self, stems: Collection[str] | None, use: Use) -> list[str]:
        own = None if stems is None else sorted(stems)
        return list(dict.fromkeys(word for hook in self._hooks["coin", use] for word in hook(own)))

    def inflect(self, bare: str, cell: Cell) -> dict[str, float]:
        return self._first("inflect", Use.SAYING, bare, cell) or {}

    def draft(
        self, meaning: Term, naming: Naming, wanted: int, words: Sequence[str] | None
    ) -> list[Draft]:
        return self._first("draft", Use.SAYING, meaning, naming, wanted, words) or []

    def _first(self, hook: str, use: Use, *arguments: object) -> Any:
        return next(filter(None, (each(*arguments) for each in self._hooks[hook, use])), None)

    def lookalike(self, word: str) -> tuple[str, float] | None:
        return self._first("lookalike", Use.PARSING, word)  # type: ignore[no-any-return]

    def guides(self, words: Words, meanings: list[Term]) -> Mapping[Term, Guide]:
        return self._first("guides", Use.LEARNING, words, meanings) or {}

    def weigh_unrelated(self, leaves: Leaves) -> tuple[float, Floats] | None:
        return self._first("weigh_unrelated", leaves.use, leaves)  # type: ignore[no-any-return]

    # Learning

    def update(self, evidence: Evidence, rate: float) -> None:
        """Equation 17: n ← (1 − η) n + η N E."""
        self.updates += 1
        self.decay.scale *= 1 - rate
        evidence.gain = rate * self.settings.corpus_size
        for factor in self.factors.values():
            factor.learn(evidence)
        self.lexicon.scale = self.decay.scale
        words, numbers, counts = evidence.numbered
        self.lexicon.add(words, numbers, evidence.gain * counts)
        if self.updates % _PRUNE_EVERY == 0 or self.decay.scale < _SMALLEST_SCALE:
            self._prune(evidence.gain)
        self.outdate()

    def _prune(self, gain: float) -> None:
        for consolidate in self._hooks["consolidate", Use.LEARNING]:
            consolidate(gain)
        for factor in self.factors.values():
            factor.prune()
        self.lexicon.prune(self.settings.prune_below, _SMALLEST_SHARE)
        self.decay.scale = 1.0
        release_free_memory()

    def rehearse(self, entries: list[tuple[str, Item, float]]) -> None:
        """Add these pseudocounts to words, as they are, and none to the syntax around them."""
        words, items, counts = zip(*entries, strict=True)
        self.lexicon.add(words, self.lexicon.numbers(items), np.array(counts))
        phrases, keys = [(word,) for word in words], self.lexicon.keys(items)
        bases = [word_base(phrase, self.settings) for phrase in phrases]
        leaves = Leaves(keys, phrases, Use.LEARNING, bases, np.arange(len(words)))
        for factor in self.factors.values():
            factor.rehearse(leaves, np.array(counts)[:, None])

    def forget_syntax(self) -> None:
        """The lexicon stays as the record of words' meanings: learning reads no syntax in it."""
        for name, factor in self.factors.items():
            if factor.is_syntax:
                for table in factor.tables.keys() - factor.outlasts_reset:
                    factor.tables[table].clear()
                factor.restore(deepcopy(self._untaught[name]))
        self.outdate()

    def state(self) -> State:
        values = {"updates": self.updates, "scale": self.decay.scale}
        state = State(values | {"lexicon": self.lexicon.stored()}, {})
        for factor in self.factors.values():
            if factor.overrides("state"):
                state.values[factor.name] = deepcopy(factor.state())
            for name, table in factor.tables.items():
                names = [f"{name}_{part}" for part in table.ARRAYS]
                state.arrays.update(zip(names, table.stored(), strict=True))
        return state

    def restore(self, state: State) -> None:
        self.updates = int(state.values["updates"])
        self.decay.scale = self.lexicon.scale = state.values["scale"]
        self.lexicon.restore(state.values["lexicon"])
        for factor in self.factors.values():
            if factor.overrides("state"):
                factor.restore(deepcopy(state.values[factor.name]))
            for name, table in factor.tables.items():
                table.restore(*[state.arrays[f"{name}_{part}"] for part in table.ARRAYS])
        self.outdate()
