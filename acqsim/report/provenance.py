"""What every report says about its data and settings, from the record of the run."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from acqsim.report.page import Section, TableSection

Record = Mapping[str, Any]


def source_line(record: Record) -> str:
    """The few words that go on every figure."""
    corpus = record.get("corpus", {})
    if corpus.get("generated"):
        return "Generated corpus, not real child-directed speech"
    return f"Corpus: {corpus['name']}" if corpus.get("name") else ""


def generated_notice(record: Record) -> str:
    if not record.get("corpus", {}).get("generated"):
        return ""
    return (
        "This corpus is generated from an artificial grammar. The results show how the model "
        "behaves, and are not evidence about real child-directed speech."
    )


def provenance_sections(record: Record) -> list[Section]:
    """The settings, the data with its credit, and any files that were ignored."""
    corpus = record.get("corpus", {})
    settings = pd.DataFrame(_flatten(record.get("settings", {})), columns=["setting", "value"])
    # Each learner has dozens, which would bury the few that describe the study.
    of_learners = settings["setting"].str.startswith("learners › ")
    credit = f"{source_line(record)}. {corpus.get('credit', '')}".strip()
    tables = [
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


def _flatten(settings: Record, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    for name, value in settings.items():
        here = (*path, str(name))
        if isinstance(value, Mapping) and value:
            yield from _flatten(value, here)
        elif isinstance(value, Mapping | list | tuple):
            yield " › ".join(here), ", ".join(map(str, value)) or "(none)"
        else:
            yield " › ".join(here), str(value)
