"""What `online` learns of case, inflection and attachment, and how long its words last."""

from itertools import product
from random import Random

import pytest

import acqsim
from acqsim.learners.protocol import copy_of
from acqsim.learners.storage import model_bytes
from acqsim.logic.roles import read_roles

ANIMALS = {"tulo": "fox", "beka": "ram", "simu": "elk", "dora": "bat", "wani": "eel"}
ACTS = {"plim": "lick", "grod": "push", "snef": "pull", "krat": "wake", "blun": "feed"}
NO_CUES = {"neighbour_weight": 0, "attachment_weight": 0, "case_weight": 0}


BY_SPELLING = pytest.mark.parametrize("is_older", [False, True])


def only(older_part, is_older):
    """The model of word forms, or the part that did this work in stored models."""
    return {"word_forms": not is_older, older_part: is_older}


def trained(pairs, **settings):
    learner = acqsim.make_learner(**settings)
    for sentence, form in pairs:
        learner.learn_one(sentence, [form])
    return learner


def share_right(learner, pairs):
    parses = [(learner.parse(sentence), form) for sentence, form in pairs]
    return sum(bool(found) and found[0].meaning is form for found, form in parses) / len(pairs)


def clause(verb, subject, object):
    return acqsim.read_form(f"lambda $0_{{ev}}.{verb}(n:prop|{subject},n:prop|{object},$0)")


def scrambled(mark_subject, mark_object, count=260):
    """Clauses that end in the verb, whose subject and object come in either order."""
    chance, pairs = Random(0), []
    for _ in range(count):
        subject, object = chance.sample(sorted(ANIMALS), 2)
        verb = chance.choice(sorted(ACTS))
        phrases = [mark_subject.format(subject), mark_object.format(object)]
        chance.shuffle(phrases)
        form = clause(f"v|{ACTS[verb]}", ANIMALS[subject], ANIMALS[object])
        pairs.append((" ".join([*phrases, verb]), form))
    return pairs


@pytest.mark.parametrize(
    "marks", [("{}", "{} po"), ("{}", "po {}"), ("{} ga", "{}"), ("{} ga", "{} po"), ("{}", "{}m")]
)
def test_a_particle_or_a_suffix_decides_a_role_when_order_is_free(marks):
    pairs = scrambled(*marks)
    assert share_right(trained(pairs[:200]), pairs[200:]) > 0.9


def test_without_cues_a_particle_says_nothing_of_roles():
    pairs = scrambled("{} ga", "{} po")
    assert share_right(trained(pairs[:200], **NO_CUES), pairs[200:]) < 0.8


def inflected(past):
    """Every verb in both tenses, but for the past of the last."""
    pairs = [
        (f"{subject} {word} {object}", clause(verb, ANIMALS[subject], ANIMALS[object]))
        for subject, object, (stem, act) in product(ANIMALS, ANIMALS, ACTS.items())
        for word, verb in ((stem, f"v|{act}"), (past.format(stem), f"v|{act}-PAST"))
        if subject != object and verb != "v|feed-PAST"
    ]
    Random(0).shuffle(pairs)
    return pairs


@pytest.mark.parametrize("past", ["{}ta", "ge{}"])
@BY_SPELLING
def test_an_unheard_inflection_of_a_known_stem_is_understood(past, is_older):
    test = [(f"tulo {past.format('blun')} beka", clause("v|feed-PAST", "fox", "ram"))]
    assert share_right(trained(inflected(past), **only("paradigms", is_older)), test) == 1
    assert share_right(trained(inflected(past), word_forms=False), test) == 0


def test_analogy_gives_way_to_what_a_word_has_often_meant_in_the_same_frame():
    """Alone with a name, most verbs take it as agent. One takes it as theme, and one is unheard."""
    lone_roles = dict.fromkeys(ACTS, "agent") | {"krat": "theme", "blun": ""}
    pairs = []
    for subject, object, (verb, role) in product(ANIMALS, ANIMALS, lone_roles.items()):
        act, first, second = ACTS[verb], ANIMALS[subject].title(), ANIMALS[object].title()
        pairs.append((f"{subject} {verb} {object}", f"{act} (agent = {first}, theme = {second})"))
        if role:
            pairs.append((f"{subject} {verb}", f"{act} ({role} = {first})"))
    Random(0).shuffle(pairs)
    pairs = [(sentence, read_roles(form)) for sentence, form in pairs]

    def belief(learner, sentence, form):
        meant = read_roles(form)
        return sum(p.probability for p in learner.parse(sentence, 5) if p.meaning is meant)

    learner, without = trained(pairs), trained(pairs, preemption=0)
    overgeneral = "tulo krat", "wake (agent = Fox)"
    assert belief(learner, *overgeneral) < belief(without, *overgeneral) / 10
    assert belief(learner, "tulo blun", "feed (agent = Fox)") > 0.5


@BY_SPELLING
def test_the_class_of_a_new_word_is_guessed_from_its_ending(is_older):
    stems = ["".join(letters) for letters in product("bdgk", "aiu", "lmn")]
    pairs = [(f"{s}ish", f"lambda $0_{{e}}.adj|a{n}($0)") for n, s in enumerate(stems[::2])]
    pairs += [(f"{s}or", f"lambda $0_{{e}}.n|n{n}($0)") for n, s in enumerate(stems[1::2])]

    def classes(learner):
        return [repr(learner.parse(word)[0].meaning) for word in ("zepish", "zepor")]

    assert classes(trained(pairs, **only("affixes", is_older))) == ["λx.adj|?(x)", "λx.n|?(x)"]
    assert len(set(classes(trained(pairs, word_forms=False)))) == 1


def test_a_new_word_takes_the_meaning_of_its_lookalike_only_where_that_has_paid():
    roots = list(product("bdgk", "lmn", "prs"))[::3]
    vowels = list(product("aeiou", repeat=2))

    def language(constant):
        return [
            (f"{a}{v}{b}{c}{a}{w}{c}{b}", f"n:prop|{constant(n, i)}")
            for n, (a, b, c) in enumerate(roots)
            for i, (v, w) in enumerate(vowels[n : n + 2])
        ]

    related, unrelated = language(lambda n, i: f"N{n}"), language(lambda n, i: f"N{n}x{i}")
    new = related[0][0][:5] + "y" + related[0][0][6:]
    settings = only("lookalikes", True)
    assert repr(trained(related, **settings).parse(new)[0].meaning) == "n:prop|N0"
    assert repr(trained(related, word_forms=False).parse(new)[0].meaning) == "n:prop|?"
    assert repr(trained(unrelated, **settings).parse(new)[0].meaning) == "n:prop|?"


def test_a_noun_heard_only_bare_is_understood_after_a_determiner():
    pairs = [(f"ta {word}", f"the($0,{name}($0))") for word, name in ANIMALS.items()] * 4
    pairs += [(word, f"BARE($0,{name}($0))") for word, name in ANIMALS.items()]
    pairs.append(("zibo", "BARE($0,yak($0))"))
    test = [("ta zibo", acqsim.read_form("the($0,yak($0))"))]
    assert share_right(trained(pairs), test) == 1
    assert share_right(trained(pairs, content_heads=False), test) == 0


def chain(nouns):
    inner = f" ( nmod . on = {chain(nouns[1:])} )" if nouns[1:] else ""
    return f"* {nouns[0]}{inner}"


def test_modifiers_nest_deeper_than_any_that_were_heard():
    def pair(nouns):
        return " on ".join(f"the {noun}" for noun in nouns), read_roles(chain(nouns))

    chance, nouns = Random(0), ["cup", "rug", "box", "mat", "log", "pot", "bed", "jar", "hat"]
    learner = trained([pair(chance.sample(nouns, 1 + n % 3)) for n in range(300)])
    assert share_right(learner, [pair(chance.sample(nouns, 8)) for _ in range(5)]) == 1


@pytest.mark.parametrize(("settings", "remembered"), [({}, 1), ({"lasting_words": 0}, 0)])
def test_a_word_heard_once_is_understood_20_000_utterances_later(settings, remembered):
    clauses = inflected("{}ta")
    learner = trained([*clauses, ("zibo plim tulo", clause("v|lick", "yak", "fox"))], **settings)
    # Most of the interval is single words, which pass the time as well and cost less.
    names = [(word, acqsim.read_form(f"n:prop|{name}")) for word, name in ANIMALS.items()]
    for number in range(20_000):
        sentence, form = names[number % 5] if number % 20 else clauses[number % len(clauses)]
        learner.learn_one(sentence, [form])
    test = [("beka grod zibo", clause("v|push", "ram", "yak"))]
    assert share_right(learner, test) == remembered


def test_a_copy_goes_on_learning_cues_exactly_as_its_original():
    pairs = scrambled("{}", "{} po")
    original = trained(pairs[:100])
    copy = copy_of(original)
    for (sentence, form), learner in product(pairs[100:], (original, copy)):
        learner.learn_one(sentence, [form])
    assert model_bytes(copy) == model_bytes(original)
