"""Factors as parts: each can be removed, says whether it is syntax, and names its settings."""

import ast
import copy
import gc
import pickle
import weakref
from dataclasses import asdict, fields
from functools import cache
from pathlib import Path

import pytest

import acqsim
from acqsim.learners import bayesian
from acqsim.learners.bayesian import factors
from acqsim.learners.bayesian.settings import BayesianSettings, CoreSettings
from acqsim.learners.protocol import Snapshot, copy_of
from acqsim.learners.storage import model_bytes
from tests.corpora import small_corpus

CORE = Path(bayesian.__file__).parent
OF_PARTS = sorted(
    {f.name for f in fields(BayesianSettings)} - {f.name for f in fields(CoreSettings)}
)
NEEDED = ("rules", "shells", "words")
PAIRS = list(small_corpus())


@cache
def trained(name="online"):
    return acqsim.train(small_corpus(), name)


def attributes_in(path):
    nodes = ast.walk(ast.parse(path.read_text("utf-8")))
    return {
        node.attr
        for node in nodes
        if isinstance(node, ast.Attribute) and ast.unparse(node.value).endswith("settings")
    }


def test_no_file_outside_the_factors_reads_a_part_s_setting():
    files = [*CORE.glob("inference/*.py"), *CORE.glob("spelling/*.py"), CORE / "grammar.py"]
    read = {name for path in [*files, CORE / "learner.py"] for name in attributes_in(path)}
    assert "beam" in read
    assert read.isdisjoint(OF_PARTS)


@pytest.mark.parametrize("factor", factors.shipped_factors(), ids=lambda factor: factor.__name__)
def test_a_factor_names_the_settings_that_it_reads(factor):
    path = CORE / "factors" / f"{factor.__module__.rpartition('.')[2]}.py"
    assert attributes_in(path) - {"shells", "charge_constants", "constraints"} == set(factor.reads)


@pytest.mark.parametrize("line", [line for line in factors._SHIPPED if not line.startswith(NEEDED)])
def test_the_learner_works_without_any_one_part(line, monkeypatch):
    """import-linter shows that nothing but this line names the part's file."""
    kept = [f for f in factors.shipped_factors() if f.__name__ != line.split(":")[1]]
    assert len(kept) == len(factors._SHIPPED) - 1
    monkeypatch.setattr(factors, "shipped_factors", lambda: kept)
    learner = acqsim.make_learner()
    for pair in PAIRS[:20]:
        learner.learn_one(pair.words, pair.meanings)
    learner, pair = copy_of(learner), PAIRS[0]
    assert learner.parse(pair.words) and learner.say(pair.meaning)
    assert learner.surprisal(pair.words) > 0


@pytest.mark.parametrize("name", ["online", "humanlike"])
def test_after_a_syntax_reset_position_decides_nothing_while_the_aligner_is_at_work(name):
    form = "lambda $0_{ev}.v|see(n:prop|Dax,n:prop|Wug,$0)"

    def belief(learner):
        learner.learn_one("dax see wug", form)
        meanings = learner.meanings_of("dax")
        mass = [sum(p for m, p in meanings.items() if each in str(m)) for each in ("Dax", "Wug")]
        return mass[0] / sum(mass)

    reset = copy_of(trained(name))
    assert reset.utterances < reset.settings.aligned_utterances
    reset.forget_syntax()
    assert belief(copy_of(trained(name))) > 0.9
    assert belief(reset) == pytest.approx(0.5, abs=0.1)
    assert reset.meanings_of("you") == pytest.approx(trained(name).meanings_of("you"), abs=1e-3)


def test_a_syntax_reset_levels_the_word_order():
    reset = copy_of(trained())
    reset.forget_syntax()
    assert [b.probability for b in reset.word_order().values()] == pytest.approx([1 / 6] * 6)


def changed(value):
    return not value if isinstance(value, bool) else type(value)(value / 2 or 1)


def behaviour(learner):
    for number, pair in enumerate(PAIRS[:12]):
        learner.learn_one(pair.words, [pair.meaning, PAIRS[number + 1].meaning])
    tests = PAIRS[12:16]
    return (
        learner.entries(),
        [[parse.probability for parse in learner.parse(pair.words, 5)] for pair in tests],
        [learner.surprisal(pair.words) for pair in tests],
        [[each.probability for each in learner.say(pair.meaning, 3)] for pair in tests[:2]],
    )


@pytest.mark.parametrize("name", ["online", "paper", "humanlike"])
def test_a_setting_is_warned_of_just_when_it_has_no_effect(name, caplog):
    # These act only on more speech than this, and test_cues_and_morphology.py shows them at work.
    slow = {
        "lasting_words",
        "word_forms",
        "paradigms",
        "preemption",
        "lookalikes",
        "affixes",
        "aligned_utterances",
    }
    usual, defaults = behaviour(acqsim.make_learner(name)), acqsim.make_learner(name).settings
    for setting in OF_PARTS:
        caplog.clear()
        learner = acqsim.make_learner(name, **{setting: changed(getattr(defaults, setting))})
        is_warned = f"the setting {setting} has no effect on {name}" in caplog.text
        if is_warned or setting not in slow:
            assert is_warned == (behaviour(learner) == usual), setting


def test_a_warning_says_why_and_reaches_the_report(caplog):
    results = acqsim.run(
        small_corpus(utterances=20, files=2), candidates=1, settings={"head_concentration": 9}
    )
    assert "belongs to the factor heads, which the factor stems replaces" in caplog.text
    assert "head_concentration has no effect" in str(results.record)
    caplog.clear()
    acqsim.make_learner(head_concentration=9, stems=False)
    acqsim.make_learner(word_forms=False, paradigms=False, preemption=0)
    assert not caplog.text
    acqsim.make_learner(paradigms=False)
    assert "word forms does its work now, and word_forms=false turns that off" in caplog.text


def asked_with(**settings):
    learner = acqsim.make_learner(**asdict(trained().settings) | settings)
    return Snapshot.of(trained()).into(learner)


def test_it_says_an_inflection_that_it_understands_and_never_heard():
    form = "lambda $0_{ev}.v|blick%s(pro|%s,pro|it,$0)"
    older = {"word_forms": False, "paradigms": True}
    for settings, verb in (
        ({}, "blicked"),
        (older, "blicked"),
        (older | {"full_saying": False}, "___"),
    ):
        learner = asked_with(**settings)
        for stem in ("blick", "dax", "mip", "gorp", "tam") * 3:
            learner.learn_one(f"you {stem} it", form.replace("blick", stem) % ("", "you"))
            if stem != "blick":
                learner.learn_one(f"i {stem}ed it", form.replace("blick", stem) % ("-PAST", "I"))
        meaning = acqsim.read_form(form % ("-PAST", "I"))
        assert learner.parse("i blicked it")[0].meaning is meaning
        assert learner.say(meaning)[0].words == ("i", verb, "it")


def test_preemption_holds_a_common_verb_back_from_a_frame_that_it_never_had():
    def bits(preemption):
        learner = acqsim.make_learner(preemption=preemption, corpus_size=30)
        for verb in ("fall",) * 20 + ("dax", "mip", "gorp"):
            learner.learn_one(f"kim {verb}", f"lambda $0_{{ev}}.v|{verb}(n:prop|Kim,$0)")
            learner.learn_one("kim hit it", "lambda $0_{ev}.v|hit(n:prop|Kim,pro|it,$0)")
        return learner.surprisal("kim fall it")

    assert bits(0) + 0.1 < bits(1) < bits(10)


def test_a_word_is_classed_by_its_content_head():
    lexeme = ("BARE", "n|milk")
    assert trained().grammar.lexicon.classed_by(lexeme) == "n|milk"
    assert asked_with(content_classes=False).grammar.lexicon.classed_by(lexeme) == "BARE"


@pytest.mark.parametrize(
    "duplicate", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))]
)
def test_python_s_own_copies_are_whole_and_independent(duplicate):
    before = model_bytes(trained())
    other = duplicate(trained())
    assert model_bytes(other) == before
    other.learn_one(PAIRS[0].words, PAIRS[0].meanings)
    assert model_bytes(trained()) == before != model_bytes(other)


@pytest.mark.parametrize("name", ["online", "humanlike"])
def test_a_dropped_learner_is_freed_without_the_collector(name):
    gc.disable()
    try:
        learner = acqsim.make_learner(name)
        behaviour(learner)
        grammar = weakref.ref(learner.grammar)
        del learner
        assert grammar() is None
    finally:
        gc.enable()
