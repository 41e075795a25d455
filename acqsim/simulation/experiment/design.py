"""What an experiment is: a grid of conditions, and what to measure and analyse in each."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product

from acqsim.corpus.contexts import Distractors, Uncertainty
from acqsim.corpus.perception import Perception
from acqsim.generator.domains import CHILD, checked_length
from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import recipe
from acqsim.simulation.analysis import Analysis
from acqsim.simulation.checkpoints import Checkpoints
from acqsim.simulation.conditions import DEFAULT_VARIANT, at_values, at_visibility
from acqsim.simulation.experiment.saved_learner import SavedLearner
from acqsim.simulation.experiment.value_lists import Changes, points
from acqsim.simulation.recording import Measures, Recorder
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError
from acqsim.support.toml_files import NOT_A_KEY

FOLD = "{fold}"
"""In a split's paths, the number of each fold from 0."""
EACH_CHILD = "each"
"""In place of a child's name, it makes every child of the corpus a condition."""


@dataclass(frozen=True)
class ListedCorpus:
    """A corpus that is a condition. Language and child default to the experiment's."""

    name: str = ""
    path: tuple[str, ...] = ()
    language: str = ""
    tagger: str = ""
    child: tuple[str, ...] = ()
    generated: str = ""
    """In place of a path, the word order of a generated corpus."""
    grammar: str = ""
    """In place of a path, the file that describes an artificial language."""
    utterances: int = 0
    """Its length, if not the usual one."""


def are_conditions(children: tuple[str, ...]) -> bool:
    return len(children) > 1 or EACH_CHILD in children


@dataclass(frozen=True)
class Split:
    """What to train and test on, in place of the corpus's files one after another."""

    name: str = ""
    train: str = ""
    """Paths start from the corpus's folder. Empty for the whole corpus."""
    test: Mapping[str, str] = field(default_factory=dict)
    """Test sets by name. Without any, `train` is cross-validated."""
    folds: int = 0
    sizes: tuple[int, ...] = ()
    """Train on a random sample of each of these sizes, in place of the whole training set."""
    np_list: str = ""
    types: str = ""
    signatures: str = ""
    clip_sizes: bool = False
    """A size beyond the training set stands for all of it, and is no error."""


@dataclass(frozen=True)
class Grid:
    """Every combination of these is a run. Learners and seeds default to the experiment's."""

    learners: tuple[str, ...] = ()
    seeds: tuple[int, ...] = ()
    candidates: tuple[int, ...] = (1,)
    distractors: tuple[Distractors, ...] = ("neighbours",)
    missing: tuple[float, ...] = (0.0,)
    visibility: tuple[float, ...] = ()
    """Levels of that parameter of perception, which the names of the variants then show."""
    orders: tuple[str, ...] = ()
    """Word orders of the generated language, which then takes the place of the corpus."""
    domain: str = CHILD
    """What the generated language is about."""
    utterances: int = 0
    """The length of each generated language, if not the domain's usual one."""
    variants: Mapping[str, Changes] = field(default_factory=lambda: {DEFAULT_VARIANT: {}})
    settings: Changes = field(default_factory=dict)
    """For every variant of this block. A file may write them among the block's own keys."""
    splits: tuple[str, ...] = ()
    """The names of the splits to use, if not all."""
    asks_for_candidates: bool = field(default=False, metadata=NOT_A_KEY)
    """If not, a corpus's own candidate sets are labelled with their true size."""


@dataclass(frozen=True)
class Experiment:
    title: str = "Experiment"
    description: str = ""
    corpus: tuple[str, ...] = ()
    corpora: tuple[ListedCorpus, ...] = ()
    """In place of one corpus, several that are conditions."""
    child: tuple[str, ...] = ()
    """One name, or `all` to pool the children. Several names, or EACH_CHILD, are conditions."""
    language: str = ""
    tagger: str = ""
    dataset: str = ""
    """The folder in corpora/ that holds the splits' files, if no corpus is given."""
    splits: tuple[Split, ...] = ()
    folds: int = 0
    """Cross-validate the whole corpus. Reading the file turns this into a split."""
    speakers: str = "adults"
    flat: bool = False
    """Keep only the pairs that the PCFG learners can use, for every learner."""
    concreteness: Perception | None = None
    learners: tuple[str, ...] = ("online",)
    settings: Changes = field(default_factory=dict)
    seeds: tuple[int, ...] = (0,)
    shuffle: bool = True
    """Whether seeds other than 0 shuffle the pairs within each file."""
    grid: tuple[Grid, ...] = (Grid(),)
    analyses: tuple[Analysis, ...] = ()
    probes: Mapping[str, Recorder] = field(default_factory=dict)
    """Tables to record besides those that the analyses need."""
    words: tuple[str, ...] = ()
    probe_every: int = 1
    checkpoints: Checkpoints = field(default_factory=Checkpoints)
    recipes: Mapping[str, Recipe] = field(default_factory=dict, metadata=NOT_A_KEY)
    """The learners that were given in Python, by the names that the grid has for them."""
    model: SavedLearner | None = field(default=None, metadata=NOT_A_KEY)

    @property
    def compares_corpora(self) -> bool:
        return any(analysis.compares_corpora for analysis in self.analyses)

    def recorders(self) -> dict[str, Recorder]:
        """Every table that a run records."""
        needed = {name: its for each in self.analyses for name, its in each.recorders().items()}
        return needed | dict(self.probes)

    def measures(self) -> Measures:
        words, earlier = self.words or None, self.model.key if self.model else None
        return Measures(self.recorders(), words, self.probe_every, self.checkpoints, earlier)

    def everyone(self) -> dict[str, Recipe]:
        names = [name for grid in self.grid for name in grid.learners or self.learners]
        return {name: self.recipes.get(name) or recipe(name) for name in dict.fromkeys(names)}

    def runs(self) -> list[Run]:
        """Each run once, in the order of the file."""
        distinct: dict[object, Run] = {}
        for run in self._every_run():
            other = distinct.get(key := tuple(run.columns.values()), run)
            if (run.swept or other.swept) and run.settings != other.settings:
                raise AcqsimError(
                    f"two conditions of {run.learner} would be called {run.variant!r}, though "
                    "their settings differ; give their variants different names"
                )
            distinct[key] = run
        return list(distinct.values())

    def overridden(self) -> Iterator[str]:
        """A notice for each condition that a later one of the same name replaces."""
        kept = {tuple(run.columns.values()): run.settings for run in self.runs()}
        for run in self._every_run():
            if run.settings != kept[tuple(run.columns.values())]:
                yield (
                    f"two variants of {run.learner} are called {run.variant!r}, though their "
                    "settings differ. Only the last is run; give them different names"
                )

    def _every_run(self) -> Iterator[Run]:
        if not (everyone := self.everyone()):
            raise AcqsimError("name at least one learner")
        for grid in self.grid:
            runs = list(self._runs_of(grid, everyone))
            if not self.splits:
                yield from runs
            # The runs of a split stay together, since they fill the same caches.
            for split in self.splits:
                if split.name in grid.splits or not grid.splits:
                    # The folds are gone through again, under new numbers, for each size.
                    sizes = [size for size in split.sizes or (0,) for _ in range(split.folds or 1)]
                    for run, (fold, size) in product(runs, enumerate(sizes)):
                        yield run._replace(split=split.name, fold=fold, size=size)

    def _perceptions(self, grid: Grid) -> list[Perception | None]:
        base = self.concreteness or Perception()
        return [replace(base, visibility=level) for level in grid.visibility] or [self.concreteness]

    def _runs_of(self, grid: Grid, everyone: dict[str, Recipe]) -> Iterator[Run]:
        levels = product(grid.candidates, grid.distractors, grid.missing, self._perceptions(grid))
        varies_perception = any(each.visibility for each in self.grid)
        for run, order, level, seed in product(
            self._learners_of(grid, everyone),
            grid.orders or ("",),
            [Uncertainty(size, kind, rate, perception=seen) for size, kind, rate, seen in levels],
            grid.seeds or self.seeds,
        ):
            variant, family = run.variant, run.family
            if varies_perception and level.perception:
                visibility = level.perception.visibility
                variant, family = (at_visibility(each, visibility) for each in (variant, family))
            yield run._replace(
                uncertainty=level,
                seed=seed,
                variant=variant,
                family=family,
                order=order,
                utterances=checked_length(grid.domain, grid.utterances or None) if order else 0,
                domain=grid.domain,
                flat=self.flat,
                asks_for_candidates=grid.asks_for_candidates,
                model=self.model.sha256 if self.model else "",
            )

    def _learners_of(self, grid: Grid, everyone: dict[str, Recipe]) -> Iterator[Run]:
        """Each learner in each variant, at each combination of the values that are listed."""
        for learner, label in product(grid.learners or self.learners, grid.variants):
            changes = {**self.settings, **grid.settings, **grid.variants[label]}
            # Even one value is named, or two grids that differ only in it would be one.
            named = grid.settings.keys() - grid.variants[label].keys()
            for settings, np_list, swept in points(learner, everyone, changes, named):
                run = Run(learner, everyone[learner], settings, Uncertainty(), 0, np_list=np_list)
                yield run._replace(variant=at_values(label, swept), family=label, swept=swept)
