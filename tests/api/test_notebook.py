"""What a notebook shows, and the plots that take an Axes."""

import re
from html import unescape

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import acqsim
from acqsim.api.experiments import read_design
from tests.corpora import small_corpus

WORD = "<b>$x"


def shown(thing):
    return unescape(re.sub(r"<[^>]*>", " ", thing._repr_html_()))


@pytest.fixture(scope="module")
def learner():
    learner = acqsim.make_learner()
    learner.learn_one(["a", WORD], ["det|a($0,n|duck($0))"])
    learner.learn_one(["a", "cup"], ["det|a($0,n|cup($0))"])
    return learner


@pytest.fixture(scope="module")
def results():
    corpus = small_corpus(utterances=60)
    return acqsim.run(
        corpus, learners=["online", "memorise"], candidates=[1, 3], words=["you", "a"]
    )


def test_a_term_shows_its_lambda_form():
    assert shown(acqsim.read_form("det|a($0,n|duck($0))")).strip() == "det|a(x, n|duck(x))"


def test_a_parse_shows_each_word_and_step(learner):
    (parse,) = learner.parse(["a", WORD])
    for thing in (parse, parse.derivation):
        assert WORD in shown(thing)
        for step in (parse.derivation, *parse.derivation.leaves()):
            assert step.category.text in shown(thing)
    assert repr(parse).startswith("Parse(det|a(x, n|duck(x)), probability=")


def test_users_words_stay_text(learner):
    things = [learner, learner.parse(["a", WORD])[0], acqsim.lexicon(learner).head()]
    for thing in things:
        assert WORD in shown(thing)
        assert WORD not in thing._repr_html_()
        assert "mathjax_ignore" in thing._repr_html_()


def test_a_long_form_is_shown_whole(learner):
    form = "lambda $0_{ev}.v|see(det|a($1,n|cup($1)),det|a($2,n|duck($2)),$0)"
    assert form in shown(acqsim.say(learner, form))


def test_a_corpus_shows_only_its_start():
    corpus = small_corpus(utterances=60)
    assert "generated" in repr(corpus)
    assert len(repr(corpus)) < 100
    assert next(iter(corpus)).sentence in shown(corpus)
    assert corpus._repr_html_().count("<tr>") == 6


def test_results_show_their_summary(results):
    for text in ("generated", "memorise", "with_guessing", "word_order"):
        assert text in shown(results)


def test_a_summary_keeps_variants_apart(results):
    tests = results.accuracy.query("learner == 'online' and candidates == 1")
    two = tests.iloc[:2].assign(variant=["default", "other"])
    summary = acqsim.Results({"accuracy": two}).summary()
    assert summary["variant"].tolist() == ["default", "other"]
    assert summary["pairs"].tolist() == two["pairs"].tolist()


def test_plots_draw_on_the_axes_given(results):
    left, middle, right = Figure().subplots(1, 3)
    assert acqsim.plot.word_order(results, left, candidates=3) is left
    svo = results.word_order.query("candidates == 3 and order == 'SVO'")["probability"].tolist()
    assert svo in [list(line.get_ydata()) for line in left.lines]
    acqsim.plot.word_meaning(results, "you", ax=middle, candidates=1)
    assert [text.get_text().split()[0] for text in middle.get_legend().get_texts()] == ["you"]
    acqsim.plot.accuracy(results, ax=right, candidates=1)
    assert "memorise, exact" in [text.get_text() for text in right.get_legend().get_texts()]


def test_a_plot_makes_its_own_axes(results):
    pyplot.switch_backend("agg")
    ax = acqsim.plot.word_order(results, candidates=1, log=True)
    assert ax is pyplot.gca()
    pyplot.close(ax.figure)


def test_the_plots_of_word_learning(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "acqsim.report.rendering.write_results", lambda *_: None
    )  # slow, and unused
    trial = read_design("fast-mapping").probes["trials"].declared[0].name
    corpus, chosen = small_corpus(utterances=40), {"learners": ["online"], "seeds": [0]}
    fast = acqsim.experiment("fast-mapping", corpus, out=tmp_path / "fast", **chosen)
    growth = acqsim.experiment("vocabulary", corpus, out=tmp_path / "growth", **chosen)
    left, middle, right = Figure().subplots(1, 3)
    acqsim.plot.trial(fast, trial, left, candidates=1)
    acqsim.plot.exposures(fast, middle, candidates=1)
    acqsim.plot.vocabulary(growth, right, candidates=1)
    assert "untrained" in [text.get_text() for text in left.get_legend().get_texts()]
    known = fast["word_learning"].query("candidates == 1 and known")
    assert len(middle.lines[0].get_xdata()) == len(known) > 0
    assert right.get_ylabel() == "Words known"


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ({"order": ["SVO", "SOV"]}, "one value of 'order': choose among 'SVO', 'SOV'"),
        ({"candidates": 5}, "Choose from: 1, 3"),
        ({"candidate": 1}, "Did you mean 'candidates'"),
    ],
)
def test_a_plot_says_what_to_choose(results, where, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        acqsim.plot.word_order(results, **where)
