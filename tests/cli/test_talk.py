"""One learner hears generated pairs with 5 candidates, and nothing else."""

import pytest

import acqsim
from acqsim.corpus.tokens import tokenise
from acqsim.studies.aspect.questions import answer_scores, any_questions, paradox_questions
from acqsim.world.world_files import read_world

SAID = ["Wipe the table clean.", "What happened?", "Is the table clean?"]
ANSWERS = ["i was wiping the table clean when the cloth disappeared", "no"]


@pytest.fixture(scope="module")
def corpus():
    return acqsim.generate_corpus(utterances=1200, domain="table", candidates=5)


@pytest.fixture(scope="module")
def learner(corpus):
    return acqsim.train(corpus)


@pytest.fixture(scope="module")
def model(learner, tmp_path_factory):
    path = tmp_path_factory.mktemp("talk") / "robot.model"
    acqsim.save_model(learner, path)
    return path


def replies(dialogue, *sentences):
    return [reply for sentence in sentences for reply in dialogue.hear(sentence).replies]


def test_dialogue_3_of_the_report_none_of_which_was_heard(corpus, model, command):
    assert not {pair.words for pair in corpus} & set(map(tokenise, SAID + ANSWERS))
    done = command("talk", model, "--mishap", "disappear(cloth)", stdin="\n".join(SAID))
    assert done.out.splitlines()[-4:] == [
        "[disappear(cloth)]",
        "[fail(wipe(armar, table)⁺(clean(table)))]",
        *ANSWERS,
    ]


def test_with_no_mishap_the_table_gets_clean(learner):
    dialogue = acqsim.Dialogue(learner)
    assert replies(dialogue, SAID[2], SAID[0], SAID[2]) == ["no", "yes"]
    assert "clean(table)" in dialogue.state


def test_another_task_and_mishap_get_their_own_report(learner):
    dialogue = acqsim.Dialogue(learner)
    dialogue.arrange("fall(armar)")
    said = "build the tower", "what happened?", "were you building it?", "did you build it?"
    report, *answers = replies(dialogue, *said)
    # After so little speech it may still put an auxiliary first.
    assert report.removeprefix("i was").removeprefix("was i") == " building the tower when i fell"
    assert answers == ["yes", "no"]


def test_nested_help(learner):
    turn = acqsim.Dialogue(learner).hear("Help Tamim to help me to wipe the table clean.")
    assert turn.events[-1] == "conclude(help(armar, help(tamim, wipe(rosa, table)⁺(clean(table)))))"


def test_a_question_can_be_asked_while_a_task_runs(learner):
    dialogue = acqsim.Dialogue(learner, minutes=1)
    said = "build the tower", "are you building it?", "will you build it?"
    assert replies(dialogue, *said) == ["yes", "yes"]


def test_wh_questions_refusals_and_new_words(learner):
    dialogue = acqsim.Dialogue(learner)
    said = "take the cup", "what did you take?", "eat the table"
    answer, refusal = replies(dialogue, *said)
    assert answer == "the cup"
    assert learner.parse(refusal)[0].meaning is learner.parse("I will not eat the table")[0].meaning
    assert dialogue.hear("juggle the cup").problem == "the learner has never heard 'juggle'"


def test_held_out_questions_are_answered_rightly(corpus, learner):
    world, heard = read_world(), {pair.words for pair in corpus}
    questions = any_questions(world, "SVO", 0, 40, heard)
    questions += paradox_questions(world, "SVO", 0, 15, heard)
    rows = answer_scores(learner, questions)
    assert [row["yes"] for row in rows[1:]] == [1, 0, 1, 1]
    assert sum(row["share"] * row["items"] for row in rows) >= 0.9 * len(questions)
    assert not any(row["share"] for row in answer_scores(acqsim.make_learner("online"), questions))


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--mishap", "disapear(cloth)"], "Did you mean 'disappear'"),
        (["--mishap", "disappear(table)"], "cannot happen in this world"),
        (["--mishap-rate", "2"], "from 0 to 1"),
        (["--minutes", "0"], "from 1 to 60"),
        (["--world", "absent.toml"], "absent.toml"),
    ],
)
def test_mistakes(model, command, options, complaint):
    done = command("talk", model, *options, "sing")
    assert (done.status, complaint in done.err) == (1, True)


def test_a_learner_that_cannot_speak_is_refused():
    with pytest.raises(acqsim.AcqsimError, match="memorise cannot speak"):
        acqsim.Dialogue(acqsim.make_learner("memorise"))
