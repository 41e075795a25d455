"""Finding scenes: in plain files, or laid out as their authors published them."""

from collections import Counter
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from acqsim.corpus.downloads.catalogue import release_named
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.people import r_files
from acqsim.corpus.people.scenes import Condition, Item, Scene, read_scene_file
from acqsim.corpus.sources import Text, find_texts
from acqsim.corpus.tables.json_records import json_records
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import InputError

_COMPARED_CONDITIONS = 44
"""Kachergis and Frank compared their models on the first so many conditions of their R file."""
_NOTHING_IN_VIEW = "NA"
_THREE_FILES = ("words.txt", "objects.txt", "gold.txt")


class SceneSet(NamedTuple):
    conditions: tuple[Condition, ...]
    source: Corpus
    """The files that were read, for the record. It has no pairs."""


def read_scenes(*paths: str | Path) -> SceneSet:
    found = find_texts(*paths)
    where = ", ".join(map(str, paths))
    by_name = {PurePosixPath(text.name).name.lower(): text for text in found.texts}
    orders = [text for text in found.texts if text.name.lower().endswith(".jsonl")]
    in_r = [text for text in found.texts if text.name.lower().endswith(r_files.SUFFIXES)]
    notices: list[str] = []
    if read := orders:
        conditions = [each for text in orders for each in _from_json_lines(text)]
    elif read := in_r:
        conditions = [each for text in in_r for each in _from_r(text, notices)]
    elif by_name.keys() >= set(_THREE_FILES[:2]):
        read = [by_name[name] for name in _THREE_FILES if name in by_name]
        conditions = [_from_three_files(*read)]
    else:
        read = found.texts
        conditions = [each for text in read for each in read_scene_file(text)]
        notices += [
            f"In condition {each.name}, {thing} is seen only once. Is it {near}, mistyped?"
            for each in conditions
            for thing, near in each.near_misses
        ]
    if not conditions:
        raise InputError("there are no scenes here", where)
    if repeated := [name for name, n in Counter(c.name for c in conditions).items() if n > 1]:
        raise InputError(f"two conditions are called {repeated[0]!r}", where)
    notices += [
        f"In condition {each.name}, the test of {item.word} lists a thing twice. Each place "
        "counts as an option, and only one as the right answer."
        for each in conditions
        for item in each.items
        if len(set(item.options)) < len(item.options)
    ]
    notices += [
        f"In condition {each.name}, these test words are in no scene, so a learner can only "
        f"guess at them: {', '.join(each.unheard)}."
        for each in conditions
        if each.unheard
    ]
    notices += [
        f"In condition {each.name}, the test offers things that are in no scene, so they may be "
        f"mistyped: {', '.join(each.unseen)}."
        for each in conditions
        if each.unseen
    ]
    others = [(text.name, "not part of the scenes") for text in found.texts if text not in read]
    source = Corpus(
        Path(paths[0]).resolve().stem,
        tuple(CorpusFile(text.name, (), text.sha256) for text in read),
        ignored=(*found.ignored, *others),
        notices=tuple(notices),
    )
    return SceneSet(tuple(conditions), source)


def _from_json_lines(text: Text) -> list[Condition]:
    conditions = []
    for number, record in json_records(text.lines, text.location):
        try:
            conditions.append(_trial_order(record))
        except (
            ValueError,
            TypeError,
            KeyError,
            IndexError,
            OverflowError,
            RecursionError,
        ) as error:
            raise InputError(_not_an_order(error), text.location, number) from None
    return conditions


def _from_r(text: Text, notices: list[str]) -> list[Condition]:
    tables = r_files.read_r_file(text)
    if text.sha256 in release_named("xsl").checksums.values():
        notices.append(
            f"{text.name} has {len(tables)} conditions. The first {_COMPARED_CONDITIONS} are used, "
            "as in the published comparison; most others have only a mean for the group."
        )
        tables = tables[:_COMPARED_CONDITIONS]
    try:
        return [_trial_order(t | {key: t[key][0] for key in ("label", "n_subj")}) for t in tables]
    except (ValueError, TypeError, KeyError, IndexError) as error:
        raise InputError(_not_an_order(error), text.location) from None


def _not_an_order(error: Exception) -> str:
    problem = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
    return f"not a trial order with label, n_subj, train and accuracy: {problem}"


def _trial_order(table: dict[str, Any]) -> Condition:
    """Word i names object i, and the accuracies are in that order."""

    def named(prefix: str, numbers: Any) -> tuple[str, ...]:
        """R gives a trial as a number, a vector, or a list of vectors."""
        if not isinstance(numbers, list):
            return (f"{prefix}{int(numbers)}",)
        return tuple(name for inner in numbers for name in named(prefix, inner))

    def trials(part: dict[str, Any]) -> list[Scene]:
        both = zip(part["words"], part["objects"], strict=True)
        return [Scene(named("w", words), named("o", objects)) for words, objects in both]

    scenes, tests = trials(table["train"]), trials(table["test"]) if table.get("test") else []
    options = {word: things for words, things in tests for word in words}
    items = []
    for number, human in enumerate(map(float, table["accuracy"]), 1):
        word, thing = f"w{number}", f"o{number}"
        if not 0 <= human <= 1:
            raise ValueError(f"the accuracy {human} is not from 0 to 1")
        offered = options[word] if tests else [o for scene in scenes for o in scene.things]
        if thing not in offered:
            raise ValueError(f"object {number} is never offered for its word")
        items.append(Item(word, thing, human, options.get(word, ())))
    if (participants := int(table["n_subj"])) < 1:
        raise ValueError("n_subj must be 1 or more")
    return Condition(str(table["label"]), tuple(scenes), tuple(items), participants)


def _from_three_files(words: Text, objects: Text, gold: Text | None = None) -> Condition:
    """The layout of Frank, Goodman and Tenenbaum: line n of each file is scene n."""
    said, seen = (text.content.rstrip().split("\n") for text in (words, objects))
    if len(said) != len(seen):
        problem = f"it has {len(seen)} lines, but {words.name} has {len(said)}"
        raise InputError(problem, objects.location)
    scenes = [
        Scene(tokenise(line), tuple(t for t in things.split() if t != _NOTHING_IN_VIEW))
        for line, things in zip(said, seen, strict=True)
    ]
    items = []
    for number, line in enumerate(gold.lines if gold else (), 1):
        if gold and len(line.split()) not in (0, 2):
            raise InputError("a line is one word and its thing", gold.location, number, line)
        items += [Item(line.split()[0].lower(), line.split()[1])] if line.split() else []
    return Condition("scenes", tuple(scenes), tuple(items))
