"""What would otherwise pass for an answer gets a warning."""

from pathlib import Path

import pytest

from tests.docs.manual import blocks

TRIALS = next(b.code for b in blocks("docs/studies/people.md") if b.language == "scenes")
LEARNER = next(
    b.code for b in blocks("docs/contributing/extending.md") if b.code.startswith("# associative")
)
PAIR = "Sent: it falls .\nSem: lambda $0_{ev}.v|fall(pro|it,$0)\n"
RUN = "run", "talk.txt", "--out", "out", "--jobs", "1", "--candidates", "1"


@pytest.fixture(autouse=True)
def files(command, monkeypatch):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    monkeypatch.syspath_prepend(Path.cwd())
    Path("talk.txt").write_text("\n".join([PAIR] * 3))
    Path("trials.txt").write_text(TRIALS)


def lab_study(command, text):
    Path("e.toml").write_text(f'analyses = ["cross-situational"]\n{text}')
    outcome = command("experiment", "e.toml", "--corpus", "trials.txt", "--out", "o", "--jobs", 1)
    assert outcome.status == 0, outcome.err
    return outcome


def test_a_second_child_is_refused_and_the_way_to_each_is_shown(command):
    outcome = command(*RUN, "--child", "Ana", "--child=Bo")
    assert outcome.status == 1
    assert "--child each" in outcome.err


def test_another_repeated_option_is_told(command):
    twice = "--learner", "memorise", "--learner", "fazly", "--candidates", "3"
    outcome = command(*RUN, *twice)
    assert outcome.err.count("only the last") == 1
    assert "only the last --candidates is used" in outcome.err


def test_an_order_without_evidence_and_a_constant_that_is_absent_are_told(command):
    outcome = command(*RUN, "--words", "falls=v|fal")
    assert "has not settled on a word order" in outcome.err
    assert "Did you mean v|fall?" in outcome.err
    report = Path("out/report.html").read_text("utf-8")
    assert "No form has the constant v|fal" in report
    assert "has not settled on a word order" in report


def test_languages_tells_of_an_order_without_evidence(command):
    outcome = command("experiment", "languages", "--corpus", RUN[1], "--seeds", "0", "--out", "out")
    assert "has not settled on a word order" in outcome.err
    assert "has not settled on a word order" in Path("out/report.html").read_text("utf-8")


def test_the_manuals_learner_beats_chance_in_a_lab_study(command):
    Path("counting.py").write_text(LEARNER)
    assert "chance" not in lab_study(command, 'learners = ["counting:Associator"]').err


def test_a_learner_with_a_uniform_posterior_is_told_that_it_is_at_chance(command):
    uniform = "posterior=dict.fromkeys(candidates, 1 / len(candidates))"
    Path("uniform.py").write_text(LEARNER.replace("posterior=posterior", uniform))
    assert "exactly at chance" in lab_study(command, 'learners = ["uniform:Associator"]').err
    assert "exactly at chance" in Path("o/report.html").read_text("utf-8")


def test_a_test_word_that_is_in_no_scene_is_told(command):
    Path("trials.txt").write_text(TRIALS.replace("wug | cone | 0.70", "wugg | cone | 0.70"))
    assert "guess at them: wugg" in lab_study(command, 'learners = ["fazly"]').err


def test_a_fit_that_its_range_stops_is_told(command):
    outcome = lab_study(command, 'learners = ["fazly"]\n[fit.fazly]\nsmoothing = [500, 501]')
    assert "edge of the range of smoothing" in outcome.err
    header, fazly = outcome.out.splitlines()[2:4]
    assert header.endswith("best smoothing")
    assert fazly.split()[-1] in ("500", "501")
