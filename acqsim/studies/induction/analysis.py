"""Unlabelled attachment by sentence length, and how far two learners' categories agree."""

import numpy as np
import pandas as pd

from acqsim.ccg.categories import Argument, Category, category, read_category
from acqsim.simulation.conditions import DEFAULT_VARIANT, groups
from acqsim.simulation.results import Results, Tables, table_or_empty

SERIES = ["treebank", "learner", "variant"]
BASELINE = "baseline"
LIMITS = {"up to 10": 10, "up to 20": 20, "all": np.inf}
EVERY_TAG = "all"
_BANDS = [0, 5, 10, 15, 20, 30, 40, np.inf]
_CATEGORIES_SHOWN = 3


def own_table(results: Results, name: str) -> pd.DataFrame:
    """The engine knows each treebank as a split."""
    return table_or_empty(results, name).rename(columns={"split": "treebank"})


def derive(results: Results) -> Tables:
    sentences = own_table(results, "sentences")
    if sentences.empty:
        return {}
    sentences = _with_baselines(sentences[sentences["words"] > 0])
    summary = [
        series | {"lengths": name} | _scores(rows[rows["words"] <= limit])
        for series, rows in groups(sentences, SERIES)
        for name, limit in LIMITS.items()
    ]
    banded = sentences.assign(band=np.searchsorted(_BANDS, sentences["words"]))
    by_length = [
        band | {"mean_length": rows["words"].mean()} | _scores(rows)
        for band, rows in groups(banded, [*SERIES, "band"])
    ]
    tables = {"attachment": pd.DataFrame(summary), "attachment_by_length": _named(by_length)}
    if agreement := _agreement(own_table(results, "word_categories"), set(sentences["learner"])):
        tables["agreement"] = pd.DataFrame(agreement)
    return tables


def _named(by_length: list[dict[str, object]]) -> pd.DataFrame:
    table = pd.DataFrame(by_length)
    shortest = [int(_BANDS[band - 1]) + 1 for band in table["band"]]
    return table.assign(band=shortest).rename(columns={"band": "shortest"})


def _with_baselines(sentences: pd.DataFrame) -> pd.DataFrame:
    baselines = []
    for _, own in groups(sentences, ["treebank"]):
        _, rows = next(groups(own, [*SERIES, "seed"]))
        baselines += [
            rows.assign(learner=BASELINE, variant=side.replace("_", "-"), right=rows[side], glued=0)
            for side in ("left_branching", "right_branching")
        ]
    return pd.concat([sentences, *baselines], ignore_index=True)


def _scores(rows: pd.DataFrame) -> dict[str, float]:
    """Seeds are pooled, and the counts are those of one seed."""
    seeds, words = max(rows["seed"].nunique(), 1), int(rows["words"].sum())
    return {
        "sentences": len(rows) // seeds,
        "words": words // seeds,
        "attachment": rows["right"].sum() / words if words else np.nan,
        "glued": rows["glued"].sum() / seeds,
    }


def _agreement(words: pd.DataFrame, induced: set[str]) -> list[dict[str, object]]:
    """Each learner of meanings beside the first grammar that was induced from the same speech."""
    found: list[dict[str, object]] = []
    for treebank, own in groups(words, ["treebank"]):
        runs = list(groups(own[own["seed"] == own["seed"].iloc[0]], ["learner", "variant"]))
        from_trees = [rows for run, rows in runs if run["learner"] in induced]
        for run, rows in runs:
            if run["learner"] in induced or not from_trees:
                continue
            both = from_trees[0].merge(rows[["word", "category"]], on="word", suffixes=("", "_too"))
            tags = both.groupby("tag")["count"].sum().sort_values(ascending=False, kind="stable")
            parts = {EVERY_TAG: both} | {tag: both[both["tag"] == tag] for tag in tags.index}
            name = run["learner"] + f", {run['variant']}" * (run["variant"] != DEFAULT_VARIANT)
            found += [
                treebank | {"learner": name, "tag": tag} | _compared(part)
                for tag, part in parts.items()
                if len(part)
            ]
    return found


def _compared(words: pd.DataFrame) -> dict[str, object]:
    is_same = words["category"].map(_shape) == words["category_too"].map(_shape)
    return {
        "tokens": words["count"].sum(),
        "from_trees": commonest(words, "category"),
        "from_meanings": commonest(words, "category_too"),
        "alike": words["count"][is_same].sum() / words["count"].sum(),
    }


def _shape(text: str) -> str:
    """Trees alone do not tell N from NP, one kind of S from another, or which side comes first."""

    def plain(own: Category) -> Category:
        sides = sorted(own.arguments, key=lambda argument: argument.slash)
        arguments = tuple(Argument(slash, plain(taken)) for slash, taken in sides)
        return category("S" if own.goal.startswith("S") else "N", arguments)

    return plain(read_category(text)).text


def commonest(rows: pd.DataFrame, column: str) -> str:
    """The commonest values of a column, each with its share of `count`."""
    counts = rows.groupby(column)["count"].sum().sort_values(ascending=False, kind="stable")
    shares = (counts / counts.sum()).head(_CATEGORIES_SHOWN)
    return ", ".join(f"{text} {share:.0%}" for text, share in shares.items())
