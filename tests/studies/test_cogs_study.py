"""The experiment `cogs`, on a small corpus in its layout."""

from itertools import product

import pytest

import acqsim
from acqsim.studies.cogs.page import brief

NOUNS, VERBS = ("owl", "fox", "hen", "ram", "elk"), {"hugged": "hug", "fed": "feed", "met": "meet"}


def line(subject, verb, object, case="in_distribution"):
    form = f"{VERBS[verb]} ( agent = * {subject} , theme = {object} )"
    return f"The {subject} {verb} a {object} .\t{form}\t{case}\n"


def passive(subject, verb, object, case="in_distribution"):
    form = f"{VERBS[verb]} ( theme = {object} , agent = * {subject} )"
    return f"A {object} was {verb} by the {subject} .\t{form}\t{case}\n"


@pytest.fixture
def folder(tmp_path):
    triples = [(s, v, o) for s, o, v in product(NOUNS, NOUNS, VERBS) if s != o]
    train = [make(*triple) for triple in triples[3:] for make in (line, passive)]
    train.append("yak\tLAMBDA a . yak ( a )\tprimitive\n")
    new = [make("yak", v, o, "new_subject") for make in (line, passive) for _, v, o in triples[:12]]
    (tmp_path / "train.tsv").write_text("".join(train))
    (tmp_path / "dev.tsv").write_text("".join(line(*triple) for triple in triples[:3]))
    (tmp_path / "gen.tsv").write_text("".join([*new, line("gnu", "fed", "owl", "unheard")]))
    return tmp_path


def test_accuracy_is_given_by_case_with_the_first_items_apart(folder):
    results = acqsim.experiment("cogs", corpus=folder, out=folder / "out", jobs=1)
    cases = results["cogs_cases"]
    assert cases[["heard", "items", "case", "pairs", "exact"]].to_numpy().tolist() == [
        [115, "in distribution", "in_distribution", 3, 1.0],
        [115, "tuning", "new_subject", 20, 1.0],
        [115, "held out", "new_subject", 4, 1.0],
        [115, "tuning", "unheard", 1, 0.0],
    ]
    assert (folder / "out" / "figures" / "cogs_cases.png").exists()
    shown = brief(results)
    assert shown.title == "Exact match after 115 sentences"
    assert shown.table.iloc[-1].tolist() == ["online", "generalisation", "held out", 4, 1.0]


def test_a_trained_model_answers_in_the_notation_of_cogs(folder):
    learner = acqsim.train(folder / "train.tsv")
    [form] = acqsim.parse(learner, "A hen was met by the yak.")["form"]
    assert form == "meet ( agent = * yak , theme = hen )"
