import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import acqsim
from acqsim.generator import ORDERS
from acqsim.generator.table.assembly import pair_of
from acqsim.generator.table.talk import remarks
from acqsim.generator.table.wording import sentence_for
from acqsim.studies.aspect.markers import input_counts
from acqsim.world.clauses import ASKED, COMMAND, PAST, Clause, Deixis, Duration
from acqsim.world.interpretation import interpret
from acqsim.world.spelling import word_for
from acqsim.world.truth import Situation
from acqsim.world.world_files import read_world
from tests.worlds import WIPING, is_true

WORLD = read_world()


@cache
def talk(skew=0):
    return list(islice(remarks(WORLD, 0, skew=skew), 400))


@settings(max_examples=12)
@given(st.integers(0, 10**6), st.sampled_from([0, 0.9]))
def test_every_candidate_is_true_of_its_trace(seed, skew):
    """The evaluator gets only the form. The import contract keeps it out of the generator."""
    for remark in islice(remarks(WORLD, seed, 5, skew), 25):
        situation = Situation(WORLD, remark.trace, remark.now)
        forms = pair_of(remark, WORLD, "SVO").meanings
        said, *others = (interpret(form, WORLD, remark.deixis) for form in forms)
        assert (said, *others) == (remark.saying, *remark.others)
        assert len(set(forms)) == 5
        assert all(is_true(other, situation) for other in others)
        # A question may have the answer no. That answer is then checked in its turn.
        is_asked = isinstance(said, Clause) and (said.is_question or said.is_wh)
        assert is_asked or is_true(said, situation, remark.question)


def test_the_evaluator_rejects_what_is_denied_and_what_is_said_of_another_scene():
    stated = [r for r in talk() if isinstance(r.saying, Clause) and not r.saying.is_wh]
    stated = [r for r in stated if not r.saying.is_question and not r.saying.is_negated][:100]
    flipped = [r for r in stated if not r.saying.when]
    assert not any(
        is_true(replace(r.saying, is_negated=True), Situation(WORLD, r.trace, r.now))
        for r in flipped
    )
    # Some states, such as who likes what, are the same in every scene.
    moved = zip(stated, reversed(stated), strict=True)
    assert sum(is_true(a.saying, Situation(WORLD, b.trace, b.now)) for a, b in moved) < 50


def test_the_talk_has_every_construction():
    clauses = [remark.saying for remark in talk() if isinstance(remark.saying, Clause)]
    for feature in ("is_progressive", "is_perfect", "is_negated", "is_question", "is_wh", "when"):
        assert any(getattr(clause, feature) for clause in clauses), feature
    assert {clause.tense for clause in clauses} == {"past", "present", "future", "command"}
    assert {clause.duration.preposition for clause in clauses if clause.duration} == {"for", "in"}
    assert {len(clause.helpers) for clause in clauses} == {0, 1, 2}


def test_the_skew_ties_the_past_to_telic_verbs_and_the_progressive_to_activities():
    def share(skew, marker, verb_class):
        rows = [
            r for r in input_counts([t.saying for t in talk(skew)], WORLD) if marker in r.values()
        ]
        counts = {row["verb_class"]: row["utterances"] for row in rows}
        return counts[verb_class] / sum(counts.values())

    assert share(0.9, "past", "activity") < share(0, "past", "activity") / 2
    assert share(0.9, "progressive", "activity") > share(0, "progressive", "activity") + 0.2


def test_held_out_sentences_are_neither_said_nor_offered():
    def pairs(world):
        return [pair_of(each, world, "SVO") for each in islice(remarks(world, 0, 3), 60)]

    common = pairs(replace(WORLD, held_out=()))[:10]
    kept = pairs(replace(WORLD, held_out=tuple(pair.words for pair in common)))
    assert not {form for pair in kept for form in pair.meanings} & {p.meaning for p in common}


def test_one_seed_gives_the_same_meanings_and_words_in_every_order_and_at_any_set_size():
    first = list(acqsim.generate_corpus("SVO", 20, 4, domain="table"))
    for order in ORDERS:
        other = acqsim.generate_corpus(order, 20, 4, domain="table", candidates=1)
        for pair, same in zip(first, other, strict=True):
            assert (pair.meanings[:1], Counter(pair.words)) == (same.meanings, Counter(same.words))


_HELPING = Clause("wipe", ("rosa", "table"), "clean", ("tamim", "armar"), tense=COMMAND)
_SINGING = Clause("sing", ("armar",), is_progressive=True, is_perfect=True, is_question=True)


@pytest.mark.parametrize(
    ("clause", "order", "sentence"),
    [
        (_HELPING, "SVO", "help Tamim to help me to wipe the table clean ."),
        (_HELPING, "SOV", "Tamim me the table clean wipe to help to help ."),
        (
            replace(_SINGING, duration=Duration("for", 1)),
            "SVO",
            "have you been singing for one minute ?",
        ),
        (Clause("eat", ("frank", ASKED), tense=PAST), "SVO", "what did Frank eat ?"),
        (Clause("eat", ("frank", ASKED), tense=PAST), "OVS", "what eat did Frank ?"),
        (Clause("hungry", (ASKED,), word_class="adj"), "SVO", "who is hungry ?"),
        (Clause("hold", ("betty", "cup"), is_negated=True), "VSO", "does not hold Betty the cup ."),
    ],
)
def test_wording(clause, order, sentence):
    assert sentence_for(clause, WORLD, Deixis("rosa", "armar"), order) == sentence


def test_spelling():
    names = "v|carry-PAST v|carry-3S part|see-PROG part|rise-PROG part|build-PERF part|eat-PERF"
    spelt = [word_for(name, WORLD) for name in names.split()]
    assert spelt == ["carried", "carries", "seeing", "rising", "built", "eaten"]


def test_the_corpus_is_the_same_whatever_the_hash_seed():
    script = (
        "import acqsim; print(acqsim.generate_corpus('SVO', 60, domain='table').files[-1].sha256)"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    done = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True
    )
    here = acqsim.generate_corpus("SVO", 60, domain="table")
    assert done.stdout.strip() == here.files[-1].sha256, done.stderr


def test_a_written_corpus_of_ones_own_world_reads_back_as_generated(tmp_path):
    (tmp_path / "mine.toml").write_text(WIPING, "utf-8")
    options = {"domain": "table", "world": tmp_path / "mine.toml", "candidates": 2}
    acqsim.generate(tmp_path / "talk", utterances=20, **options)
    read, made = acqsim.read_corpus(tmp_path / "talk"), acqsim.generate_corpus("SVO", 20, **options)
    assert read.generated
    assert [pair.meanings for pair in read] == [pair.meanings for pair in made]


def test_a_world_in_which_nothing_can_be_done_is_an_error(tmp_path):
    (tmp_path / "stuck.toml").write_text(
        WIPING.replace("on(table, cloth)", "on(cloth, cloth)"), "utf-8"
    )
    with pytest.raises(acqsim.AcqsimError, match="nothing can be done in the world 'stuck'"):
        acqsim.generate_corpus(domain="table", world=tmp_path / "stuck.toml")


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"domain": "table", "skew": 1.5}, "skew must be"),
        ({"domain": "table", "candidates": 0}, "candidates must be"),
        ({"domain": "table", "ambiguity": 2}, "takes candidates"),
        ({"domain": "table", "format": "chat"}, "only as pairs"),
        ({"domain": "table", "world": "absent.toml"}, "absent.toml"),
        ({"skew": 0.5}, "for the table domain"),
    ],
)
def test_mistakes(tmp_path, options, complaint):
    with pytest.raises(acqsim.AcqsimError, match=complaint):
        acqsim.generate(tmp_path / "talk", **options)
