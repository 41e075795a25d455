"""What an experiment says that has no effect on its runs."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from acqsim.simulation.experiment.design import Experiment
from acqsim.simulation.experiment.parts import Part
from acqsim.simulation.experiment.splits import Benchmark
from acqsim.simulation.experiment.value_lists import NP_LIST, is_list
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import Measures

Data = list[Part] | Benchmark | Materials
_USUAL = Experiment()
_FIELDS_OF_MEASURES = {"words": "words", "probe_every": "every", "checkpoints": "checkpoints"}


def idle_in_file(design: Experiment) -> Iterator[str]:
    """What the file alone shows, before any option replaces a part of it."""
    if any(grid.utterances and not grid.orders for grid in design.grid):
        yield _notice(
            "utterances",
            "it is the length of a generated language, and its [[grid]] has no 'orders', "
            "so the whole corpus is used",
        )
    for key in ("learners", "seeds"):
        if _is_set(design, key) and all(getattr(grid, key) for grid in design.grid):
            yield _notice(key, "every [[grid]] has its own")
    if any(split.clip_sizes and not split.sizes for split in design.splits):
        yield _notice("clip_sizes", "its split has no 'sizes'")
    variants = [changes for grid in design.grid for changes in grid.variants.values()]
    if any(NP_LIST in each for each in variants) and not any(s.np_list for s in design.splits):
        yield _notice(NP_LIST, "no split has an NP list to withhold")
    for split in design.splits:
        if all(grid.splits and split.name not in grid.splits for grid in design.grid):
            yield f"the split {split.name!r} is not run: no [[grid]] lists it"


def idle_lists(design: Experiment) -> Iterator[str]:
    swept = {(run.learner, name) for run in design.runs() for name, _ in run.swept}
    reached = {key for learner, name in swept for key in (name, f"{learner}.{name}")}
    tables = [
        design.settings,
        *(c for g in design.grid for c in (g.settings, *g.variants.values())),
    ]
    for key in dict.fromkeys(key for each in tables for key in each if is_list(each[key])):
        if key not in reached:
            yield _notice(key, "its list reaches no learner that has it and no value of its own")


def idle_with_data(design: Experiment, data: Data, read: set[str]) -> Iterator[str]:
    """`read` names the fields of `Measures` that the runs consult."""
    for key, field in _FIELDS_OF_MEASURES.items():
        if _is_set(design, key) and field not in read:
            yield _notice(key, "no analysis or probe of this experiment uses it")
    if isinstance(data, Materials):
        for key in ("shuffle", "speakers"):
            if _is_set(design, key):
                yield _notice(key, "this study has its own data and procedure")
    elif design.model and isinstance(data, list) and not len(data[0].corpus):
        return
    elif all(grid.orders for grid in design.grid):
        for key in filter(partial(_is_set, design), ("corpus", "corpora", "shuffle")):
            yield _notice(key, "every [[grid]] has 'orders', so only generated languages are heard")
    else:
        corpora = [data.corpus] if isinstance(data, Benchmark) else [p.corpus for p in data]
        if all(corpus.selection is None for corpus in corpora):
            for key in ("speakers", "language", "tagger"):
                if _is_set(design, key):
                    yield _notice(key, "it is for transcripts, and the corpus holds pairs")


def late_checkpoints(design: Experiment, data: Data) -> Iterator[str]:
    lengths: list[tuple[str, int]] = []
    if isinstance(data, Materials):
        lengths = [(data.source.name, data.utterances(design.measures()) or 0)]
    elif isinstance(data, list):
        runs = design.runs()
        if not all(run.order for run in runs):
            lengths = [(part.corpus.name, len(part.corpus)) for part in data]
        lengths += [("the generated language", run.utterances) for run in runs if run.order]
    for name, length in dict.fromkeys(lengths):
        if late := [str(time) for time in design.checkpoints.listed if time > length]:
            yield (
                f"{name} has only {length} utterances, so its end takes the place of the "
                f"checkpoints at {', '.join(late)}"
            )


def watched(measures: Measures, read: set[str]) -> Measures:
    """A copy that notes in `read` what is asked of it, so that no probe need declare that."""

    class Watched(Measures):
        def __getattribute__(self, name: str) -> Any:
            read.add(name)
            return super().__getattribute__(name)

    return Watched(**vars(measures))


def _is_set(design: Experiment, key: str) -> bool:
    return bool(getattr(design, key) != getattr(_USUAL, key))


def _notice(key: str, reason: str) -> str:
    return f"{key!r} has no effect: {reason}"
