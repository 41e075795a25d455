"""What every report says about its data and settings, from the record of the run."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from acqsim.corpus.children.roster import age_range
from acqsim.report.page import Section, TableSection

Record = Mapping[str, Any]

_GENERATED = (
    "This corpus is generated from an artificial grammar. The results show how the model "
    "behaves, and are not evidence about real child-directed speech."
)
_PARTLY_PERCEIVED = (
    "The learners perceived only a part of each meaning, and missed abstract constants most often. "
    "A constant written ?? is one that stayed unknown; a parse that holds one is wrong."
)
_MOST_NAMES = 4
_BASES = {"named": "the transcripts", "given": "--language", "recognised": "its words"}


def subject(record: Record) -> str:
    """For a title: the children who heard the corpus, where they are known, and its name."""
    corpus = record.get("corpus", {})
    name = str(corpus.get("name") or "")
    # Generated transcripts have a child only because their format needs one.
    known = [] if corpus.get("generated") else [each["name"] for each in corpus.get("children", [])]
    known += [part["labels"].get("child") for part in record.get("parts", [])]
    children = list(dict.fromkeys(filter(None, known)))
    if all(re.search(rf"(?<!\w){re.escape(child)}(?!\w)", name) for child in children):
        return name
    who = ", ".join(children) if len(children) <= _MOST_NAMES else f"{len(children)} children"
    return f"{who} ({name})" if name else who


def is_generated(source: str) -> bool:
    """Whether a figure's source line says so."""
    return source.startswith("Generated") or source.endswith("not real speech")


def source_line(record: Record) -> str:
    """The few words that go on every figure."""
    corpus = record.get("corpus", {})
    partly = "; meanings partly perceived" if _misses_constants(record) else ""
    if corpus.get("generated"):
        return f"Generated corpus, not real child-directed speech{partly}"
    return f"Corpus: {corpus['name']}{partly}" if corpus.get("name") else ""


def _misses_constants(record: Record) -> bool:
    """Whether every run does. If only some do, the names of their variants say so."""
    visibility = record.get("settings", {}).get("concreteness", {}).get("visibility", 1)
    return not isinstance(visibility, list) and visibility < 1


def notices(record: Record) -> list[str]:
    """What a reader must know before any result."""
    corpus = record.get("corpus", {})
    flagged = {_GENERATED: corpus.get("generated"), _PARTLY_PERCEIVED: _misses_constants(record)}
    return [*[text for text, applies in flagged.items() if applies], *corpus.get("notices", [])]


def provenance_sections(record: Record) -> list[Section]:
    """The settings, the data with its credit, and any files that were ignored."""
    corpus = record.get("corpus", {})
    settings = pd.DataFrame(_flatten(record.get("settings", {})), columns=["setting", "value"])
    # Each learner has dozens, which would bury the few that describe the study.
    of_learners = settings["setting"].str.startswith("learners › ")
    credit = f"{source_line(record)}. {corpus.get('credit', '')}".strip()
    tables = [
        *_transcript_tables(corpus),
        ("Settings", "As recorded in run.json.", settings[~of_learners], False),
        ("Learners' settings", "Defaults are included.", settings[of_learners], True),
        ("Data", credit, pd.DataFrame(corpus.get("files", [])), True),
        ("Ignored files", "These were not read.", pd.DataFrame(corpus.get("ignored", [])), False),
    ]
    return [
        TableSection(title, caption, table, folded=folded)
        for title, caption, table, folded in tables
        if not table.empty or (title == "Data" and corpus)
    ]


def _transcript_tables(corpus: Record) -> Iterator[tuple[str, str, pd.DataFrame, bool]]:
    """Generated transcripts have a child and a language only because their format needs them."""
    if tagging := corpus.get("tagging"):
        caption = (
            f"The utterances that had no tree, and were analysed by {tagging['tagger']} (SHA-256 "
            f"{tagging['sha256'][:12]}). Those with tiers were kept as they were."
        )
        table = pd.DataFrame(tagging["files"]).rename(columns={"with_tiers": "with tiers"})
        yield "Tagged utterances", caption, table, len(table) > 5
    if corpus.get("generated"):
        return
    children = [
        (child["name"], child["files"], child["pairs"], age_range(child["ages"]) or "unknown")
        for child in corpus.get("children", [])
    ]
    caption = "Who heard this speech. Ages are in years and months."
    if len(children) > 1:
        caption += " Speech that two children heard together counts for both, and is learnt once."
    table = pd.DataFrame(children, columns=["child", "files", "pairs", "ages"])
    yield "Children", caption, table, False
    languages = [
        (use["name"], use["utterances"], _BASES.get(use["basis"], use["basis"]), use["rules"])
        for use in corpus.get("languages", [])
    ]
    caption = (
        "The utterances of the chosen speakers, and the rules that converted them: a language "
        "file shipped with acqsim, one of your own, or the universal rules alone."
    )
    table = pd.DataFrame(languages, columns=["language", "utterances", "known from", "rules"])
    yield "Languages", caption, table, False
    caption = "The utterances of the speakers who were not chosen, by role. --speakers adds them."
    yield "Speakers left out", caption, pd.DataFrame(corpus.get("left_out", [])), False


def _flatten(settings: Record, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    for name, value in settings.items():
        here = (*path, str(name))
        if isinstance(value, Mapping) and value:
            yield from _flatten(value, here)
        elif isinstance(value, Mapping | list | tuple):
            yield " › ".join(here), ", ".join(map(str, value)) or "(none)"
        else:
            yield " › ".join(here), str(value)
