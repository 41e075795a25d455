"""The grammar of `genlex` and `morpho` for forms like those of ATIS, on made-up ferries."""

from functools import cache
from itertools import permutations

import pytest

import acqsim
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.genlex.requests.conversion import convert
from acqsim.learners.genlex.requests.events import Events
from acqsim.learners.genlex.requests.model import RequestModel
from acqsim.learners.genlex.requests.restoration import restore
from acqsim.learners.protocol import copy_of
from acqsim.logic.constants import constants_in
from acqsim.logic.expressions import read_expression as read
from acqsim.logic.reduction import without_repeats

NAMES = {"avalon": "po", "brook": "po", "corin": "po", "dale": "po"}
NAMES |= {"noon": "ti", "dusk": "ti", "monday": "da", "friday": "da"}
TRIP = "(origin $0 {0}:po) (goal $0 {1}:po)"


def things(*parts):
    return f"(lambda $0 e (and {' '.join(parts)}))"


def ferries(*parts):
    return things("(ferry $0)", TRIP, *parts)


def tolls(*parts):
    return f"(exists $0 (and {' '.join([TRIP, *parts])} (= (toll $0) $1)))"


PAIRS = {
    "ferries from {} to {}": ferries(),
    "list ferries": "(lambda $0 e (ferry $0))",
    "ferries from {}": things("(ferry $0) (origin $0 {0}:po)"),
    "to {1}": "(lambda $0 e (goal $0 {1}:po))",
    "ferries from {} to {} on monday": ferries("(day $0 monday:da)"),
    "from {} to {} on monday or friday": things(TRIP, "(or (day $0 monday:da) (day $0 friday:da))"),
    "ferries from {} to {} before noon": ferries("(< (departure_time $0) noon:ti)"),
    "ferries from {} to {} docking before dusk": ferries("(< (arrival_time $0) dusk:ti)"),
    "ferries from {} to {} docking on friday": ferries("(day_arrival $0 friday:da)"),
    "prices from {} to {}": f"(lambda $1 e {tolls()})",
    "the cheapest ferry from {} to {}": f"(argmin $0 (and (ferry $0) {TRIP}) (toll $0))",
}


@cache
def trained(name):
    if name == "morpho":
        pytest.importorskip("lemminflect")
    learner = acqsim.make_learner(name)
    learner.tell(Knowledge(tuple(((word,), read(f"{word}:{s}")) for word, s in NAMES.items())))
    for ports in permutations(("avalon", "brook", "corin"), 2):
        for sentence, form in PAIRS.items():
            learner.learn_one(sentence.format(*ports), [read(form.format(*ports))])
    learner.study()
    return learner


@pytest.mark.parametrize(
    ("text", "brought", "gone"),
    [
        (f"(lambda $1 e {tolls()})", "some*", "exists"),
        (f"(min $1 {tolls()})", "bottom*", "min"),
        (f"(argmax $0 (and {TRIP}) (toll $0))", "top*", "argmax"),
        (f"(toll (argmax $0 (and {TRIP}) (toll $0)))", "the", "argmax"),
        (f"(lambda $1 e (= (age (argmax $0 (and {TRIP}) (toll $0))) $1))", "some*", "="),
        (f"(lambda $0 e (lambda $1 e (and {TRIP} (= (toll $0) $1))))", "beside*", "="),
        (ferries("(day $0 monday:da) (day_arrival $0 friday:da)"), "arrival*", "day_arrival"),
        (ferries("(< (arrival_time $0) (departure_time a:fe))"), "ferry", "some*"),
        (things("(port $0) (exists $1 (and (ferry $1) (goal $1 $0)))"), "some*", "exists"),
    ],
)
def test_conversion_is_reversed(text, brought, gone):
    form = read(text.format("avalon", "brook"))
    converted = convert(form, events := Events([form]))
    names = {constant.name for constant in constants_in(converted)}
    assert brought in names and gone not in names
    assert restore(converted, events) is form


def test_the_training_forms_of_atis_are_restored(real_data):
    corpus = acqsim.read_corpus(real_data("atis") / "atis_lambda_train.tsv")
    forms = [*dict.fromkeys(pair.meaning for pair in corpus)]
    events = Events(forms)
    assert not [f for f in forms if restore(convert(f, events), events) is not without_repeats(f)]


@pytest.mark.parametrize("name", ["genlex", "morpho"])
@pytest.mark.parametrize(
    ("sentence", "form"),
    [
        ("friday ferries from dale to brook", ferries("(day $0 friday:da)")),
        (
            "ferries from dale to brook on monday docking before noon",
            ferries("(day $0 monday:da) (< (arrival_time $0) noon:ti)"),
        ),
        (
            "kindly say prices from dale to brook on friday",
            f"(lambda $1 e {tolls('(day $0 friday:da)')})",
        ),
        ("the cheapest prices from dale to brook", f"(min $1 {tolls()})"),
    ],
)
def test_ellipsis_events_and_metonymy_combine_in_new_ways(name, sentence, form):
    assert trained(name).parse(sentence)[0].meaning is read(form.format("dale", "brook"))


def test_a_stored_model_keeps_its_grammar_and_its_answers():
    learner = trained("genlex")
    copy, sentence = copy_of(learner), "prices from dale to corin docking on monday"
    assert isinstance(copy.model, RequestModel)
    assert copy.parse(sentence, best=3) == learner.parse(sentence, best=3)
    assert (r"(N\N)/NP[po]", "from") in {(e.category, e.word) for e in copy.entries()}


@pytest.mark.parametrize("sentence", ["zork", "or", "dale " * 60])
def test_a_sentence_of_no_use_is_no_error(sentence):
    assert all(0 < parse.probability <= 1 for parse in trained("genlex").parse(sentence, best=2))


def test_the_grammar_for_requests_can_be_forced_on_other_forms():
    learner = acqsim.make_learner("genlex", grammar="requests")
    learner.learn_one("gimme", ["lambda $0_{ev}.v|give(pro|you,pro|me,pro|it,$0)"])
    learner.study()
    assert "v|give" in str(learner.parse("gimme")[0].meaning)
