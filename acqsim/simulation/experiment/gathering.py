"""Reading the corpora and children that an experiment has as conditions."""

import logging
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from acqsim.corpus.converting.choosing import Chooser, Chosen
from acqsim.corpus.loading import assemble
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text, series
from acqsim.corpus.survey import CHAT, Format, Survey, listed_sources, survey
from acqsim.generator import generate_corpus, generate_transcripts
from acqsim.simulation.experiment.design import EACH_CHILD, Experiment, ListedCorpus, are_conditions
from acqsim.simulation.experiment.parts import Part, part_name
from acqsim.simulation.experiment.tree_orders import ClauseCounts, transitive_clauses
from acqsim.simulation.experiment.tree_sides import SideCounts, sides_in
from acqsim.support.errors import AcqsimError, InputError

logger = logging.getLogger(__name__)

_UD_SPLIT = re.compile(r"-ud-(train|dev|test)")


class _File(NamedTuple):
    text: Text
    format: Format
    language: str
    """That of most of its chosen utterances. Empty if it is not known."""
    clauses: ClauseCounts | None
    sides: SideCounts | None = None

    @property
    def family(self) -> str:
        """What `talk_1` and `talk_2` share, or a treebank's training and test sets."""
        return series(_UD_SPLIT.sub("", self.text.name))


def children_as_parts(experiment: Experiment, paths: Sequence[str]) -> list[Part]:
    """One corpus, with a part for each child."""
    found = survey(paths)
    parts, notices = [], _unheard(found) if EACH_CHILD in experiment.child else []
    for child in _children(found, experiment.child, paths):
        selection = Selection.of(
            experiment.speakers, "full", child, experiment.language, experiment.tagger
        )
        try:
            corpus = assemble(found, selection, paths)
        except InputError as error:
            notices.append(_left_out(child, error, experiment.child, paths))
            continue
        parts.append(Part(corpus, {"child": child}, _source_name(corpus, child)))
    return _with_notices(parts, notices)


def corpora_as_parts(experiment: Experiment, corpora: Sequence[ListedCorpus]) -> list[Part]:
    """A part for each corpus, each language within it, and each child that is a condition."""
    parts = [
        part
        for listed in corpora
        for part in (_read(listed, experiment) if listed.path else _generated(listed))
    ]
    if any("child" in part.labels for part in parts):
        parts = [replace(p, labels=p.labels | {"child": p.labels.get("child", "")}) for p in parts]
    uses = Counter[str]()
    for index, part in enumerate(parts):
        # Two folders may have one name, and tables would then pool them.
        uses[part_name(part.labels)] += 1
        if (use := uses[part_name(part.labels)]) > 1:
            labels = part.labels | {"corpus": f"{part.labels['corpus']} ({use})"}
            parts[index] = replace(part, labels=labels)
    return parts


def _generated(listed: ListedCorpus) -> list[Part]:
    if listed.grammar:
        corpus = generate_corpus(utterances=listed.utterances or None, grammar=listed.grammar)
        label = listed.name or corpus.name
        return [Part(corpus, {"corpus": label}, label, "generated")]
    transcripts = generate_transcripts(listed.generated, listed.utterances)
    found = Survey.of([(Text(n, n, text.encode()), CHAT) for n, text in transcripts.items()])
    name = f"generated {listed.generated}"
    corpus = replace(assemble(found, Selection(), [name]), generated=True, children=())
    label = listed.name or name
    files = list(_files(found, Selection()))
    return [
        Part(corpus, {"corpus": label}, label, "generated", _clauses(files), sides=_sides(files))
    ]


def _read(listed: ListedCorpus, experiment: Experiment) -> list[Part]:
    found = survey(listed.path)
    wanted, language = listed.child or experiment.child, listed.language or experiment.language
    parts, notices = [], _unheard(found) if EACH_CHILD in wanted else []
    for child in _children(found, wanted, listed.path):
        selection = Selection.of(
            experiment.speakers, "full", child, language, listed.tagger or experiment.tagger
        )
        is_one = selection.child not in ("", "all")
        groups = _by_language(list(_files(found, selection)))
        for group, files in groups.items():
            own = [(file.text, file.format) for file in files]
            # A new roster has only this language's children, but might give one another name.
            its = found._replace(files=own) if is_one else Survey.of(own, found.ignored)
            try:
                corpus = assemble(its, selection, listed.path)
            except InputError as error:
                notices.append(_left_out(child, error, wanted, listed.path))
                continue
            name = listed.name or _source_name(corpus, child)
            labels = {"corpus": f"{name}, {group}" if len(groups) > 1 else name}
            labels |= {"child": child} if is_one else {}
            if len(groups) > 1:
                corpus = replace(corpus, name=part_name(labels))
            known = next(filter(None, (file.language for file in files)), "")
            parts.append(Part(corpus, labels, name, known, _clauses(files), sides=_sides(files)))
    return _with_notices(parts, notices)


def _source_name(corpus: Corpus, child: str) -> str:
    return corpus.name.removesuffix(f", {child}")


def _children(found: Survey, wanted: tuple[str, ...], paths: Sequence[str]) -> list[str]:
    """The value of `child` for each reading of the corpus."""
    if not are_conditions(wanted):
        is_name = wanted and wanted[0].casefold() != "all"
        return [found.roster.find(wanted[0])] if is_name else list(wanted or [""])
    if EACH_CHILD not in wanted:
        return list(dict.fromkeys(map(found.roster.find, wanted)))
    if not found.roster.children:
        raise InputError(
            "this names no child, so children cannot be conditions", listed_sources(paths)
        )
    return [child.name for child in found.roster.children]


def _files(found: Survey, selection: Selection) -> Iterator[_File]:
    chooser = Chooser(found, selection)
    for content, (text, format) in zip(chooser.contents(), chooser.files, strict=True):
        if not isinstance(content, Chosen):
            yield _File(text, format, "", None)
            continue
        trees = content.trees.values()
        names = Counter(its.name or its.code for _, its in trees if its.code)
        clauses = Counter(each for tree, _ in trees for each in transitive_clauses(tree))
        sides = Counter(
            each for tree, its in trees for each in sides_in(tree, its.words.get("negation", ()))
        )
        yield _File(text, format, max(names, key=names.__getitem__, default=""), clauses, sides)


def _by_language(files: list[_File]) -> dict[str, list[_File]]:
    """By language; or, where that is not known, by a name that differs only in its numbers.

    A CHAT file of no known language joins the other transcripts.
    """
    names = {file.family: file.language for file in reversed(files) if file.language}
    groups: dict[str, list[_File]] = {}
    for file in files:
        if file.clauses is None:
            name = "ready-made pairs"
        elif file.language:
            name = file.language
        elif file.format is CHAT:
            # A transcript whose speakers were all left out has no language, and is no corpus.
            name = names.get(file.family) or next(iter(names.values()), "unknown language")
        else:
            stem = _UD_SPLIT.sub("", str(PurePosixPath(file.text.name).with_suffix("")))
            name = names.setdefault(file.family, stem)
        groups.setdefault(name, []).append(file)
    return groups


def _clauses(files: list[_File]) -> ClauseCounts | None:
    counts = [file.clauses for file in files if file.clauses is not None]
    return sum(counts, ClauseCounts()) if counts else None


def _sides(files: list[_File]) -> SideCounts | None:
    counts = [file.sides for file in files if file.sides is not None]
    return sum(counts, SideCounts()) if counts else None


def _unheard(found: Survey) -> list[str]:
    names = [child.name for child in found.roster.children]
    unheard = [
        text.name
        for text, _ in found.files
        if not any(found.roster.mention_in(text.location, name) for name in names)
    ]
    if not unheard:
        return []
    return [f"{len(unheard):,} file(s) name no child and are left out, such as {unheard[0]}."]


def _left_out(child: str, error: InputError, wanted: Sequence[str], paths: Sequence[str]) -> str:
    """Among every child, one who hears no pair is passed over. A fault in a file still stops."""
    if EACH_CHILD not in wanted or error.line or error.file != listed_sources(paths):
        raise error
    return f"{child} is left out: {error}"


def _with_notices(parts: list[Part], notices: list[str]) -> list[Part]:
    if not parts:
        raise AcqsimError("\n".join(["no child hears a pair", *notices]))
    for notice in notices:
        logger.warning("%s", notice)
    return [replace(part, notices=tuple(notices)) for part in parts]
