"""The model of word forms, on small made-up languages."""

from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import acqsim
from acqsim.learners.bayesian.events.drafts import Draft
from acqsim.learners.bayesian.inference.speaker import Speaker
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.morphology.changes import change_between
from acqsim.learners.morphology.letters import alternating_letters
from acqsim.learners.morphology.paradigms import Paradigms
from acqsim.learners.protocol import copy_of

PAST = Cell("v", ("PAST",))
STEMS = ["".join(letters) for letters in product("bdgkms", "aiuo", "lnrt", "aiuo", "pmk")]
Random(0).shuffle(STEMS)
CYRILLIC = str.maketrans("abdegiklmnoprstuz", "юэщшчцхфутсрпонмл")
LANGUAGES = {
    "suffix": lambda stem: stem + "ez",
    "prefix": lambda stem: "ze" + stem,
    "circumfix": lambda stem: f"ge{stem}t",
    "infix": lambda stem: f"{stem[0]}ez{stem[1:]}",
    "ablaut": lambda stem: f"{stem[:3]}e{stem[4]}",
    "doubling": lambda stem: f"{stem}{stem[-1]}ez",
    "harmony": lambda stem: stem + ("lar" if stem[3] in "ao" else "ler"),
    "by the last letter": lambda stem: stem + {"p": "te", "m": "de", "k": "en"}[stem[-1]],
}


def paradigms_of(pairs):
    known = Paradigms()
    for number, (stem, past) in enumerate(pairs):
        known.hear(stem, f"v|s{number}", 1)
        known.hear(past, f"v|s{number}-PAST", 1)
    return known


def likeliest(chances):
    return max(chances, key=chances.get)


@given(st.text("abc", min_size=1, max_size=7), st.text("abc", min_size=1, max_size=7))
def test_a_change_makes_the_word_that_it_was_found_from_and_leads_back(source, target):
    change = change_between(source, target)
    assert change.of(source) == target
    assert source in change.sources(target)


def test_vowels_are_found_in_any_script():
    assert alternating_letters(STEMS[:40]) == set("aiuo")
    coded = [stem.translate(CYRILLIC) for stem in STEMS[:40]]
    assert alternating_letters(coded) == set("aiuo".translate(CYRILLIC))


@pytest.mark.parametrize("past", LANGUAGES.values(), ids=LANGUAGES)
def test_each_kind_of_change_is_learnt_and_a_cipher_changes_nothing(past):
    pairs = [(stem, past(stem)) for stem in STEMS[:60]]
    plain = paradigms_of(pairs)
    coded = paradigms_of([[word.translate(CYRILLIC) for word in pair] for pair in pairs])
    for stem in STEMS[60:80]:
        chances = plain.of_new_stem(stem, PAST)
        assert likeliest(chances) == past(stem)
        assert 0.5 < sum(chances.values()) <= 1
        expected = {word.translate(CYRILLIC): chance for word, chance in chances.items()}
        assert coded.of_new_stem(stem.translate(CYRILLIC), PAST) == expected


def test_a_word_stops_guiding_its_stem_once_it_mostly_means_something_else():
    known, past = paradigms_of([(stem, stem + "ed") for stem in STEMS[:9]]), Cell("v", ("PAST",))
    known.hear("zolip", "v|new", 1)
    assert "zoliped" in known.expected("new", past)
    known.hear("zolip", "n|other", 20)
    assert not known.expected("new", past)


def test_a_change_can_depend_on_a_class():
    known, endings = Paradigms(), {"FEM": "en", "MASC": "i"}
    for number, stem in enumerate(STEMS[:30]):
        gender = sorted(endings)[number % 2]
        known.hear(stem, f"n|s{number}", 1)
        known.hear(stem + endings[gender], f"n|s{number}-{gender}-PL", 1)
    for gender, ending in endings.items():
        assert likeliest(known.of_new_stem("zolip", Cell("n", (gender, "PL")))) == "zolip" + ending


def test_a_change_that_one_stem_has_shown_is_not_extended():
    assert not paradigms_of([("gop", "gopez")]).of_new_stem("zap", PAST)
    assert paradigms_of([("gop", "gopez"), ("bim", "bimez")]).of_new_stem("zap", PAST)


def test_an_unknown_change_is_expected_only_where_constants_have_had_several_words():
    def expected(constant):
        known = Paradigms()
        for number, root in enumerate(list(product("bdgk", "lmn", "prs"))[::3]):
            for own, pattern in enumerate(("{}a{}a{}", "ti{}{}o{}")):
                known.hear(pattern.format(*root), constant.format(number, own), 1)
        return known.by_unknown_change("ubelup")

    assert likeliest(expected("root{}")) == "root0"
    assert not expected("root{}x{}")


def clause(verb):
    return acqsim.read_form(f"lambda $0_{{ev}}.v|{verb}(n:prop|Jo,$0)")


def speaker(name="online", **settings):
    """It has heard twelve regular verbs, and only the present of `go` and `hop`."""
    learner = acqsim.make_learner(name, **settings)
    for _ in range(3):
        learner.learn_one("jo", "n:prop|Jo")
        for number, stem in enumerate(STEMS[:12]):
            learner.learn_one(f"jo {stem}", clause(f"s{number}"))
            learner.learn_one(f"jo {stem}ez", clause(f"s{number}-PAST"))
        learner.learn_one("jo vud", clause("go"))
        learner.learn_one("jo fep", clause("hop"))
    return learner


def said(learner, verb):
    return " ".join(learner.say(clause(verb))[0].words)


@pytest.mark.parametrize("name", ["online", "humanlike"])
def test_an_unheard_form_serves_saying_parsing_surprisal_and_learning(name):
    learner, without = speaker(name), speaker(name, word_forms=False)
    assert said(learner, "hop-PAST") == "jo fepez" != said(without, "hop-PAST")
    assert learner.parse("jo fepez")[0].meaning is clause("hop-PAST")
    assert learner.surprisal("jo fepez") < learner.surprisal("jo pefez") - 3
    rivals = [clause("hop-PAST"), clause("go-PAST")]
    assert learner.learn_one("jo fepez", rivals).posterior[rivals[0]] > 0.95
    assert without.learn_one("jo fepez", rivals).posterior[rivals[0]] < 0.7


@pytest.mark.parametrize(("rival", "kept"), [("vudez", "wint"), ("gaed", "gaed")])
def test_a_better_fit_can_put_a_heard_form_for_another_but_not_a_coined_one(rival, kept):
    learner, meaning = speaker(), clause("go-PAST")
    for word in ("wint", "wint", "gaed"):
        learner.learn_one(f"jo {word}", meaning)
    forest = learner.grammar.forests.of(meaning)
    own = Speaker.of_texts(learner.grammar, meaning, forest, ["jo", "wint", rival])
    own.in_context = lambda found: 10.0 * (rival in found.words)
    draft = Draft(("jo", "wint"), 0.0, ({"jo": 0.0}, {"wint": -0.5, rival: -1.0}))
    assert own.reworded(own.derive(draft), draft).words == ("jo", kept)


def test_an_irregular_form_is_over_regularised_until_it_is_heard():
    learner = speaker()
    # The notation's sign of an irregular form tells the learner nothing.
    assert said(learner, "go&PAST") == said(learner, "go-PAST") == "jo vudez"
    for _ in range(2):
        learner.learn_one("jo wint", clause("go-PAST"))
    assert said(learner, "go-PAST") == "jo wint"
    assert said(learner, "hop-PAST") == "jo fepez"


def test_a_stored_learner_goes_on_as_the_first_does():
    learner = speaker()
    twin = copy_of(learner)
    for each, (number, stem) in product((learner, twin), enumerate(STEMS[12:30], 12)):
        each.learn_one(f"jo {stem}", clause(f"s{number}"))
        each.learn_one(f"jo {stem}ti", clause(f"s{number}-PAST"))
    assert set(learner.words_for("v|hop-PAST")) == {"fepez", "fepti"}
    assert twin.words_for("v|hop-PAST") == learner.words_for("v|hop-PAST")
