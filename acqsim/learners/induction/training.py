"""EM over oracle forests (Wang 6.5): induce a lexicon, then train the supertagger and parser.

1. The first guesses prefer short categories, and then those that are common for the word's tag.
2. The lexicon is pruned. A category goes if it is rare both for the word and for its tag (equation
   6.8), or if the whole treebank uses it only once.
3. Where that leaves a word with no category, the forest is grown again. This time the lexicon's
   categories are starting points too, so a dependent may go against its seed, at a cost.
4. In each round the supertagger trains on the guesses, the perceptron parses every training
   sentence and mends its mistakes, and the guesses are made and pruned again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.converter.trees import Token
from acqsim.corpus.readers.treebanks import Sentence, is_mark
from acqsim.learners.induction.forest import CATEGORY, COST, DEPENDENT, HEAD, STEP, WORD, Forest
from acqsim.learners.induction.lexicon import Uses, n_best, pruned
from acqsim.learners.induction.oracle import Oracle
from acqsim.learners.induction.parser import chart
from acqsim.learners.induction.parser.grammar import UNKNOWN_STEP, Grammar
from acqsim.learners.induction.parser.model import MOST_TAGS, Parser, Reading, tag_numbers
from acqsim.learners.induction.parser.supertagger import Targets, common_clues
from acqsim.learners.induction.rules import Step
from acqsim.learners.induction.seeds import Gaps
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.induction.tallies import Analysis
from acqsim.learners.induction.trees import ROOT, crossing_arcs, lifted
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_CHART_TOKENS

USED, LIFTED = "projective, and used", "not projective, and used once lifted"
NOT_PROJECTIVE, NO_DERIVATION = "not projective", "no derivation"
TOO_LONG, SEVERAL_ROOTS = "longer than max_words", "several roots"
_COUNTING_ROUNDS = 3
_ATOM_COST = 0.5
"""In nats. Before anything is counted, shorter categories are preferred."""
_PRUNED_COST = 15.0
"""In nats. A tree that needs a pruned category still teaches its other words."""
_SEEN = 0.5
"""The least expected count of a composition, raising or shift that the parser is to allow."""


class Example(NamedTuple):
    tokens: Sequence[Token]
    tags: Integers
    forest: Forest


Scorer = Callable[[int], tuple[Floats, Floats]]
"""The log scores of the leaves and edges of the example with this number."""


class Trainer:
    def __init__(self, sentences: Sequence[Sentence], settings: InductionSettings) -> None:
        self._settings, self._random = settings, np.random.default_rng(settings.seed)
        self.outcomes: defaultdict[str, list[Sentence]] = defaultdict(list)
        """Every sentence, by what became of it."""
        tags = Counter(token.tag for each in sentences for token in each.tokens)
        self._tags = [tag for tag, _ in tags.most_common(MOST_TAGS)]
        self._oracle = Oracle(Gaps.usual_in(each.tokens for each in sentences), settings)
        self._examples: list[Example] = []
        self.outcomes.update({USED: [], LIFTED: []})
        for sentence in sentences:
            self.outcomes[sentence.problem or self._add(sentence)].append(sentence)
        if not self._examples:
            reasons = "; ".join(f"{why}: {len(its):,}" for why, its in self.outcomes.items() if its)
            raise AcqsimError(f"there is no tree to learn from ({reasons or 'no sentences'})")
        tokens = [token for each in self._examples for token in each.tokens]
        words = Numbering[tuple[str, str]]()
        self._words = np.array([words[token.word.lower(), token.tag] for token in tokens])
        self._token_tags = np.concatenate([each.tags for each in self._examples])
        self._starts = np.cumsum([0, *(len(each.tokens) for each in self._examples)])

    def _add(self, sentence: Sentence) -> str:
        tokens, heads = sentence.tokens, [head - 1 for head in sentence.heads]
        words = sum(not is_mark(token) for token in tokens)
        if words > self._settings.max_words or len(tokens) > MAX_CHART_TOKENS:
            return TOO_LONG
        if heads.count(ROOT) > 1:
            return SEVERAL_ROOTS
        if is_crossed := bool(crossing_arcs(heads)):
            if not self._settings.lift:
                return NOT_PROJECTIVE
            tokens = tuple(
                replace(t, head=h + 1) for t, h in zip(tokens, lifted(heads), strict=True)
            )
        if (forest := self._oracle.forest(tokens)) is None:
            return NO_DERIVATION
        self._examples.append(Example(tokens, tag_numbers(self._tags, tokens), forest))
        return LIFTED if is_crossed else USED

    def train(self, on_step: Callable[[], object]) -> tuple[Parser, list[Analysis]]:
        """It calls `on_step` when the lexicon has been induced, and after each round."""
        settings = self._settings
        uses, seen = self._induce_lexicon()
        listed = self._oracle.inventory.categories.listed
        grammar = Grammar(
            [listed[each] for each in np.unique(uses.categories)], seen, settings.rules
        )
        clues = common_clues(each.tokens for each in self._examples)
        parser = Parser(grammar, self._tags, clues, settings)
        parser.supertagger.initialise(self._random)
        readings = [parser.read(each.tokens) for each in self._examples]
        model = _Model(parser, self._oracle, self._examples, readings)
        on_step()
        for done in range(settings.rounds):
            self._train_supertagger(model, uses, pace=1 - done / settings.rounds)
            scores = [model.scores(index) for index in range(len(self._examples))]
            self._train_perceptron(model, scores.__getitem__)
            if done + 1 < settings.rounds:
                uses = self._pruned(self._expect(scores.__getitem__)[0])
            on_step()
        parser.perceptron.average()
        return parser, list(self._analyses(scores.__getitem__))

    def _induce_lexicon(self) -> tuple[Uses, list[Step]]:
        """Equation 6.4. Until there is a supertagger, P(category | tag) stands in for it."""
        uses = None
        for _ in range(_COUNTING_ROUNDS):
            uses, _ = self._expect(self._by_tag(uses))
        assert uses is not None
        kept = self._pruned(uses)
        self._induce_again(kept)
        for _ in range(_COUNTING_ROUNDS - 1):
            uses, counts = self._expect(self._by_tag(kept))
            kept = self._pruned(uses)
        steps = self._oracle.inventory.steps.listed
        return kept, [steps[each] for each in np.flatnonzero(counts >= _SEEN)]

    def _induce_again(self, kept: Uses) -> None:
        """Where pruning has left a word without a category, grow the forest from the lexicon."""
        listed = self._oracle.inventory.categories.listed
        counts = self._counts_by_tag(kept)
        is_usual = (counts > 0) & (counts >= self._settings.tag_cutoff * counts.max(1)[:, None])
        usual = [[listed[each] for each in np.flatnonzero(row)] for row in is_usual]
        is_bare = np.bincount(kept.tokens, kept.weights, len(self._words)) < 0.5
        for index in np.flatnonzero(np.add.reduceat(is_bare, self._starts[:-1])):
            tokens, tags, forest = self._examples[index]
            larger = self._oracle.forest(tokens, [usual[tag] for tag in tags])
            self._examples[index] = Example(tokens, tags, larger or forest)

    def _counts_by_tag(self, uses: Uses) -> Floats:
        counts = np.zeros((len(self._tags) + 1, len(self._oracle.inventory.categories)))
        np.add.at(counts, (self._token_tags[uses.tokens], uses.categories), uses.weights)
        return counts

    def _by_tag(self, uses: Uses | None) -> Scorer:
        atoms = np.array([each.atoms for each in self._oracle.inventory.categories.listed])
        table = np.tile(-_ATOM_COST * atoms, (len(self._tags) + 1, 1))
        if uses is not None:
            table += np.log(self._counts_by_tag(uses) + 0.01)

        def scores(index: int) -> tuple[Floats, Floats]:
            _, tags, (_, leaves, edges) = self._examples[index]
            return table[tags[leaves[:, WORD]], leaves[:, CATEGORY]], -edges[:, COST].astype(float)

        return scores

    def _expect(self, scores: Scorer) -> tuple[Uses, Floats]:
        """The E-step: the categories of each token, and the expected count of each step."""
        only_best = self._settings.em == "viterbi"
        forests = [each.forest for each in self._examples]
        shares = [forest.shares(*scores(index), only_best) for index, forest in enumerate(forests)]
        leaf_shares, edge_shares = map(np.concatenate, zip(*shares, strict=True))
        tokens = [
            start + f.leaves[:, WORD] for start, f in zip(self._starts, forests, strict=False)
        ]
        categories = np.concatenate([forest.leaves[:, CATEGORY] for forest in forests])
        uses = Uses(np.concatenate(tokens), categories.astype(np.int64), leaf_shares)
        steps = np.concatenate([forest.edges[:, STEP] for forest in forests])
        return n_best(uses, self._settings.n_best), np.bincount(steps, edge_shares).astype(float)

    def _pruned(self, uses: Uses) -> Uses:
        return pruned(uses, self._words, self._token_tags, self._settings)

    def _train_supertagger(self, model: "_Model", uses: Uses, pace: float) -> None:
        parser = model.parser
        uses = uses._replace(categories=model.categories[uses.categories])
        uses = uses.only(uses.categories < len(parser.grammar.lexical))
        parser.lexicon[:] = False
        parser.lexicon[self._token_tags[uses.tokens], uses.categories] = True
        parser.lexicon[~parser.lexicon.any(axis=1)] = True
        bounds = np.searchsorted(uses.tokens, self._starts)
        examples = []
        for index, reading in enumerate(model.readings):
            own = uses.only(slice(bounds[index], bounds[index + 1]))
            words = own.tokens - self._starts[index]
            examples.append((reading.window, Targets(words, own.categories, own.weights)))
        for _ in range(self._settings.tagger_passes):
            parser.supertagger.train(examples, self._random, pace)

    def _train_perceptron(self, model: "_Model", scores: Scorer) -> None:
        parser = model.parser
        for index in self._random.permutation(len(self._examples)):
            reading, wanted = model.readings[index], model.best_rows(index, scores)
            pairs = parser.perceptron.read(reading.codes, reading.tags)
            # The supertagger has seen these trees. Dropout makes it err as it will on new ones.
            supertags = parser.supertagger.log_probabilities(reading.window, self._random)
            found = parser.search(pairs, supertags, wanted[:, chart.HEAD])
            parser.perceptron.update(pairs, wanted, found)

    def _analyses(self, scores: Scorer) -> Iterator[Analysis]:
        inventory = self._oracle.inventory
        for index, (tokens, _, forest) in enumerate(self._examples):
            leaves, edges = forest.best(*scores(index))
            categories = [inventory.categories.listed[each] for each in leaves[:, CATEGORY]]
            steps = {int(edge[DEPENDENT]): inventory.steps.listed[edge[STEP]] for edge in edges}
            yield Analysis(tokens, categories, steps)


class _Model:
    """The parser's view of the oracle forests, whose categories and steps have other numbers."""

    def __init__(
        self, parser: Parser, oracle: Oracle, examples: list[Example], readings: list[Reading]
    ) -> None:
        self.parser, self.readings, self._examples = parser, readings, examples
        self._rate = oracle.settings.perceptron_rate
        numbers, steps = parser.grammar.numbers, oracle.inventory.steps.listed
        self.categories = np.array(
            [numbers.get(c, len(numbers)) for c in oracle.inventory.categories]
        )
        self._atoms = np.array([each.atoms for each in oracle.inventory.categories])
        self._steps = np.array([parser.grammar.steps.get(s, UNKNOWN_STEP) for s in steps], np.int64)
        self._results = np.array([numbers.get(s.result, len(numbers)) for s in steps], np.int64)

    def scores(self, index: int) -> tuple[Floats, Floats]:
        """Equation 6.2, without the terms that all derivations of one tree share."""
        _, tags, (_, leaves, edges) = self._examples[index]
        supertags = self.parser.supertagger.log_probabilities(self.readings[index].window)
        categories = self.categories[leaves[:, CATEGORY]]
        is_known = categories < supertags.shape[1]
        own = supertags[leaves[:, WORD], categories * is_known]
        unknown = -_PRUNED_COST - _ATOM_COST * self._atoms[leaves[:, CATEGORY]]
        steps = self._steps[edges[:, STEP]]
        joins = self.parser.perceptron.step_scores(
            steps, tags[edges[:, HEAD]], tags[edges[:, DEPENDENT]]
        )
        joins = np.where(steps == UNKNOWN_STEP, -_PRUNED_COST / 3, self._rate * joins)
        return np.where(is_known, own, unknown), joins.astype(np.float64) - edges[:, COST]

    def best_rows(self, index: int, scores: Scorer) -> Integers:
        """The best oracle derivation, in the form that the chart gives."""
        leaves, edges = self._examples[index].forest.best(*scores(index))
        rows = np.full((len(leaves), 5), ROOT, np.int64)
        rows[:, chart.CATEGORY] = self.categories[leaves[:, CATEGORY]]
        rows[edges[:, DEPENDENT], chart.HEAD] = edges[:, HEAD]
        rows[edges[:, DEPENDENT], chart.STEP] = self._steps[edges[:, STEP]]
        # The perceptron asks for no result but that of the whole sentence.
        whole = self._results[edges[-1, STEP]] if len(edges) else rows[0, chart.CATEGORY]
        rows[:, chart.RESULT] = whole
        return rows
