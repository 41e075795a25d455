"""The speaker learns what adults add to a meaning, what they leave out, and their order."""

from functools import cache
from itertools import permutations, product
from random import Random

import pytest

import acqsim
from acqsim.learners.bayesian.store.favourites import Favourites, favour
from acqsim.learners.bayesian.wording.habits import Habits
from acqsim.learners.bayesian.wording.outlines import outline_of
from acqsim.learners.protocol import GAP, Arranges, copy_of

NAMES, VERBS, ADJECTIVES = ("kim", "jo", "al", "sam"), ("see", "hit", "hug"), ("big", "sad", "wet")


def statement(a, verb, b):
    return f"{a} {verb} {b}", f"lambda $0_{{ev}}.v|{verb}(n:prop|{a},n:prop|{b},$0)"


def question(a, verb):
    return f"who {a} {verb} ?", f"lambda $1_{{e}}.lambda $0_{{ev}}.v|{verb}(n:prop|{a},$1,$0)"


def command(verb, b):
    return f"{verb} {b}", f"lambda $0_{{ev}}.v|{verb}(pro|you,n:prop|{b},$0)"


def description(a, adjective):
    return f"{a} is {adjective}", f"adj|{adjective}(n:prop|{a})"


def report(a, b, adjective):
    form = f"lambda $0_{{ev}}.v|think(n:prop|{a},adj|{adjective}(n:prop|{b}),$0)"
    return f"{a} think that {b} is {adjective}", form


UNHEARD = [
    statement("sam", "hug", "kim"),
    question("sam", "hug"),
    command("hug", "sam"),
    description("sam", "wet"),
    report("jo", "sam", "wet"),
]


@cache
def trained(count=700, **settings):
    pairs = [
        *[statement(a, v, b) for a, v, b in product(NAMES, VERBS, NAMES) if a != b],
        *[question(*own) for own in product(NAMES, VERBS)] * 2,
        *[command(*own) for own in product(VERBS, NAMES)],
        *[description(*own) for own in product(NAMES, ADJECTIVES)] * 3,
        *[report(a, b, x) for a, b, x in product(NAMES, NAMES, ADJECTIVES) if a != b],
        *[(f"{name} ?", f"Q(n:prop|{name})") for name in NAMES] * 4,
        *[(name, f"n:prop|{name}") for name in NAMES] * 4,
    ]
    learner = acqsim.make_learner(**settings)
    for pair in Random(0).choices([pair for pair in pairs if pair not in UNHEARD], k=count):
        learner.learn_one(*pair)
    return learner


def said(learner, form):
    return " ".join(learner.say(acqsim.read_form(form))[0].words)


@pytest.mark.parametrize(("sentence", "form"), UNHEARD)
def test_an_unheard_meaning_is_said_as_an_adult_would(sentence, form):
    assert said(trained(), form) == sentence


def test_early_speech_lacks_the_empty_words_that_come_later():
    def supplied(learner):
        return sum(len({*said(learner, f).split()} & {*s.split()}) for s, f in UNHEARD)

    assert supplied(trained(10)) < supplied(trained()) == 18


def test_a_constant_with_no_word_leaves_a_gap_where_others_go_unsaid():
    assert said(trained(), statement("pat", "hug", "kim")[1]) == f"{GAP} hug kim"


@pytest.mark.parametrize(("sentence", "form"), [*UNHEARD[:4], ("sam wet", UNHEARD[3][1])])
def test_given_words_are_put_in_order_however_they_come(sentence, form):
    learner, meaning = trained(), acqsim.read_form(form)
    assert isinstance(learner, Arranges)
    orders = {learner.arrange(words, meaning) for words in permutations(sentence.split())}
    assert orders == {tuple(sentence.split())}


def test_arranging_keeps_every_word_even_if_it_is_new_or_repeated():
    words = ["oh", "oh", "hug", "kim", "pat", "zib"]
    meaning = acqsim.read_form(statement("pat", "hug", "kim")[1])
    assert sorted(trained().arrange(words, meaning)) == sorted(words)


def test_with_no_meaning_the_order_is_the_one_that_surprises_least():
    learner, words = trained(), ("wet", "is", "jo")
    assert learner.arrange(words, None) == min(permutations(words), key=learner.surprisal)


def test_a_copy_learns_on_and_speaks_as_the_learner_does():
    copy, learner = copy_of(trained(30)), trained.__wrapped__(30)
    for own, pair in product((copy, learner), UNHEARD):
        own.learn_one(*pair)
    meaning = acqsim.read_form(UNHEARD[-1][1])
    assert copy.say(meaning, 5) == learner.say(meaning, 5)


def test_a_syntax_reset_forgets_the_habits():
    learner = copy_of(trained())
    learner.forget_syntax()
    assert "is" not in said(learner, UNHEARD[3][1]).split()


def test_cues_learnt_for_other_constants_do_not_lend_a_constant_a_stray_word():
    habits, outline = Habits(), outline_of(acqsim.read_form("pro|you"))
    for word in ("you", "you", "no", "you"):
        habits.learn(outline, [(word, 0)], 1.0)
    assert habits.usual_words("pro|you", ["you", "no", "to"]) == [True, False, False]


def test_a_later_habit_can_become_the_favourite():
    favourites = Favourites(2)
    for word in (7, 7, 7, 8, 8, 9, 9, 9, 9, 9):
        favour(*favourites.with_room(1), 1, word)
    assert [*favourites.of(1).items()] == [(9, 5), (7, 3)]
