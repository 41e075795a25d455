import pytest

import acqsim
from acqsim.learners.registry import LEARNERS
from acqsim.logic.expressions import read_expression

BATCH = [name for name in LEARNERS if acqsim.make_learner(name).is_batch]


def conjunction(parts):
    return f"(lambda $0 e (and {' '.join(f'(p{n}:t $0)' for n in range(parts))}))"


@pytest.mark.parametrize("name", BATCH)
def test_a_form_beyond_a_limit_is_refused_by_the_name_of_its_setting(name):
    deep = "".join(f"(f{n}:i " for n in range(50)) + "a:s" + ")" * 50
    learner = acqsim.make_learner(name)
    for text, setting in ((conjunction(17), "max_width"), (deep, "max_constants")):
        form = read_expression(text)
        assert setting in learner.learn_one("a few words", [form]).skipped[form]
    assert not learner.steps_to_study()


@pytest.mark.parametrize("setting", ["max_width", "max_constants"])
def test_a_form_at_the_limit_is_learnt_and_the_next_is_listed(tmp_path, caplog, setting):
    (path := tmp_path / "pairs").write_text(f"a b\n{conjunction(3)}\n\nc d\n{conjunction(4)}\n")
    learner = acqsim.train(path, "ubl", settings={setting: 3, "passes": 1})
    assert learner.parse("a b")[0].meaning is read_expression(conjunction(3))
    assert not learner.parse("c d")
    assert "pairs:4: over 3" in caplog.text and setting in caplog.text
