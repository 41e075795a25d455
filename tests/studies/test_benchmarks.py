from itertools import groupby

import pytest

import acqsim
from acqsim import AcqsimError
from acqsim.api.experiments import read_design
from acqsim.corpus.knowledge import Knowledge
from acqsim.logic.expressions import read_expression
from acqsim.logic.literals import literals
from acqsim.simulation.engine import tasks
from acqsim.simulation.experiment.splits import read_benchmark
from acqsim.simulation.folds import cross_validation
from acqsim.simulation.statistics.intervals import share_interval
from acqsim.studies.benchmark.analysis import metrics
from tests.corpora import small_corpus
from tests.geography import STATES, questions, write_domain

SPLIT = "[[splits]]\nname = 'own'\ntrain = 'train'\n"
ABLATION = f"""
learners = ["ubl"]
settings = {{ passes = 3 }}
{SPLIT}test = "test"
np_list = "names"
types = "types"
signatures = "signatures"
[[grid]]
variants = {{ default = {{}}, nameless = {{ np_list = false }} }}
"""


def study(folder, text):
    (write_domain(folder) / "study.toml").write_text(text)
    return folder / "study.toml"


@pytest.fixture
def no_report(monkeypatch):
    monkeypatch.setattr("acqsim.api.experiments._write", lambda *_: None)


def test_the_partial_match_of_the_thesis():
    form = "(lambda $0 e (and (flight $0) (from $0 dv:ci) {}))"
    gold = literals(read_expression(form.format("(time $0 819:ti) (to $0 sf:ci)")))
    parsed = literals(read_expression(form.format("(flight_no $0 819:ti)")))
    found = metrics((gold & parsed).total(), parsed.total(), gold.total())
    assert found == pytest.approx({"recall": 2 / 4, "precision": 2 / 3, "f1": 4 / 7})


def test_literals_within_binders_and_negation():
    form = "(fare (argmin $0 (exists $1 (and (not (to $0 $1)) (< (time $0) 9:ti))) (time $0)))"
    assert set(literals(read_expression(form))) == {
        *("fare(x)", "argmin", "¬to(x, x)", "<(time(x), 9:ti)", "time(x)")
    }


def test_wilsons_interval():
    assert share_interval(0.5, 100) == pytest.approx((0.5, 0.4038, 0.5962), abs=1e-4)


def test_each_pair_is_held_out_once():
    corpus = small_corpus(utterances=90)
    folds = cross_validation(corpus, 7, Knowledge())
    assert [pair for fold in folds for pair in fold.tests["held out"]] == list(corpus)
    for fold in folds:
        assert sorted(map(id, [*fold.train, *fold.tests["held out"]])) == sorted(map(id, corpus))
    with pytest.raises(AcqsimError, match="too few for 91 folds"):
        cross_validation(corpus, 91, Knowledge())


def test_a_variant_withholds_the_np_list_and_runs_are_kept(tmp_path, monkeypatch, no_report):
    file, out = study(tmp_path, ABLATION), tmp_path / "out"
    summary = acqsim.experiment(file, out=out)["benchmark_summary"]
    assert summary.set_index("variant")["recall"].to_dict() == {"default": 1, "nameless": 0}
    monkeypatch.setattr(tasks, "train_and_test", lambda *_: 1 / 0)
    assert acqsim.experiment(file, out=out)["benchmark_summary"].equals(summary)
    (tmp_path / "names").write_text("oz :- NP : oz:s")
    with pytest.raises(AcqsimError, match="every run failed"):
        acqsim.experiment(file, out=out)


def test_folds_in_files_are_pooled_and_reported(tmp_path):
    text = """
        learners = "memorise"
        [[splits]]
        name = "own $x$"
        folds = 2
        train = "train{fold}"
        test = { dev = "dev{fold}" }
    """
    for name, states in {"train0": "ab", "dev0": "ac", "train1": "c", "dev1": "ab"}.items():
        (tmp_path / name).write_text(questions(states, "{}\t{}\n"))
    results = acqsim.experiment(study(tmp_path, text), out=tmp_path / "out")
    [row] = results["benchmark_summary"].to_dict("records")
    assert (row["test"], row["folds"], row["pairs"]) == ("dev", 2, 8)
    assert (row["recall"], row["precision"], row["f1"]) == (0.25, 1, 0.4)
    assert results["predictions"]["correct"].sum() == 2
    assert "Partial match" in acqsim.redraw(tmp_path / "out").read_text()
    assert (tmp_path / "out" / "figures" / "benchmark.png").exists()


def test_any_corpus_is_cross_validated_alike_in_parallel(tmp_path, no_report):
    file = study(tmp_path, "learners = 'memorise'\nfolds = 2")
    (tmp_path / "twice").write_text(questions(STATES) * 2)
    one, two = (
        acqsim.experiment(file, tmp_path / "twice", out=tmp_path / str(jobs), jobs=jobs)
        for jobs in (1, 2)
    )
    assert one["scores"][["fold", "pairs", "correct"]].values.tolist() == [[0, 8, 8], [1, 8, 8]]
    assert one["predictions"].equals(two["predictions"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("folds = 1", "between 2 and"),
        (SPLIT, "needs a test set"),
        ("[[splits]]\ntest = 'a'", "needs a name"),
        (SPLIT + "test = 'a'\nfolds = 2", "{fold} in each test path"),
        (SPLIT + "test = 3", "takes text"),
        ((SPLIT + "folds = 2\n") * 2, "two splits"),
        ("folds = 2\n" + SPLIT + "folds = 2", "under each split"),
        (SPLIT + "folds = 2\n[[grid]]\nsplits = 'owl'", "Did you mean 'own'"),
        ("folds = 2\nanalyses = 'parsing'", "does not go with splits"),
        ("analyses = 'benchmark'", "needs .*splits"),
        ("folds = 2\n[[grid]]\nvariants = { a = { np_list = 'no' } }", "true or false"),
        ("train = 'a'", r"belongs under \[\[splits\]\]"),
    ],
)
def test_mistakes_get_helpful_errors(tmp_path, text, message):
    with pytest.raises(AcqsimError, match=message):
        read_design(study(tmp_path, text))


def test_absent_data_and_unknown_splits_are_explained(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(AcqsimError, match=r"no folder corpora.geo880.*`acqsim fetch geo880`"):
        acqsim.experiment("geo880", out="out")
    with pytest.raises(AcqsimError, match=r"has no lexicon\.txt.*does not have atis"):
        acqsim.experiment("atis", tmp_path, out="out")
    with pytest.raises(AcqsimError, match="unknown split 'fr'"):
        acqsim.experiment("geo250", out="out", splits=["fr"])


def test_the_runs_of_a_language_are_adjacent():
    runs = read_design("geo250").runs()
    blocks = [(split, len(list(its))) for split, its in groupby(run.split for run in runs)]
    assert blocks == [("en", 20), ("es", 20), ("ja", 20), ("tr", 20)]


@pytest.mark.parametrize(
    ("name", "tested"),
    [
        ("geo880", {"lambda": 280, "funql": 280, "ablation": 600}),
        ("geo250", dict.fromkeys(["en", "es", "ja", "tr"], 250)),
        ("atis", {"atis": 497 + 448, "curve": 4 * 497}),
    ],
)
def test_the_shipped_splits_find_their_files(real_data, name, tested):
    splits = read_benchmark(read_design(name), [real_data(name)]).folds
    assert tested == {
        split: sum(len(test) for fold in folds for test in fold.tests.values())
        for split, folds in splits.items()
    }
