"""Agreement in a generated language, whose meanings show no gender, and number only on nouns."""

from functools import cache
from itertools import product
from random import Random
from statistics import fmean

import pytest

import acqsim
from acqsim.learners.protocol import copy_of

_STEMS = ["".join(letters) for letters in product("bdgkmsvz", "aiu", "lnrt")]
Random(0).shuffle(_STEMS)
NOUNS, VERBS, ADJECTIVES = _STEMS[:24], _STEMS[24:36], _STEMS[36:40]
GENDERS = {noun: number % 2 for number, noun in enumerate(NOUNS)}
DETERMINERS = {"the": ("lo", "fe", "ho", "pe"), "that": ("we", "yo", "che", "jo")}
OF_NOUNS, OF_VERBS = ("u", "a", "ux", "ax"), ("o", "e", "om", "ep")


def phrase(determiner, noun, plural, adjective, variable, slip=0):
    cell = GENDERS[noun] + 2 * plural
    words = [
        DETERMINERS[determiner][cell ^ slip],
        *[adjective] * bool(adjective),
        noun + OF_NOUNS[cell],
    ]
    body = f"n|n{NOUNS.index(noun)}{'-PL' * plural}({variable})"
    if adjective:
        body = f"and({body},adj|a{ADJECTIVES.index(adjective)}({variable}))"
    return words, f"det|{determiner}({variable},{body})"


def clause(subject, verb, other, slips=(0, 0)):
    """`slips` are for the determiner and the verb: 1 changes its gender, and 2 its number."""
    words, agent = phrase(*subject, "$1", slips[0])
    later, theme = phrase(*other, "$2")
    ending = OF_VERBS[(GENDERS[subject[1]] + 2 * subject[2]) ^ slips[1]]
    form = f"lambda $0_{{ev}}.v|v{VERBS.index(verb)}({agent},{theme},$0)"
    # The object stands between the subject and the verb that agrees with it.
    return " ".join([*words, *later, verb + ending]), acqsim.read_form(form)


@cache
def clauses(is_heard):
    """Each noun is kept from one determiner in one number, and from a third of the verbs."""
    chance, found = Random(is_heard), []

    def is_held_out(determiner, noun, plural, _):
        return NOUNS.index(noun) // 2 % 4 == 2 * plural + (determiner == "the")

    def drawn():
        adjective = chance.choice(ADJECTIVES) * (chance.random() < 0.25)
        return (
            chance.choice(list(DETERMINERS)),
            chance.choice(NOUNS),
            chance.randrange(2),
            adjective,
        )

    while len(found) < (2500 if is_heard else 60):
        subject, verb, other = drawn(), chance.choice(VERBS), drawn()
        is_new_verb = (NOUNS.index(subject[1]) + VERBS.index(verb)) % 3 == 0
        if is_held_out(*subject) == is_new_verb != is_heard and not is_held_out(*other):
            found.append((subject, verb, other))
    return found


@cache
def trained(**settings):
    learner = acqsim.make_learner(**settings)
    for parts in clauses(True):
        learner.learn_one(*clause(*parts))
    return learner


def preferred(learner, slips):
    def bits(*parts):
        return learner.surprisal(clause(*parts)[0])

    return fmean(bits(*parts) < bits(*parts, slips) for parts in clauses(False))


def said_rightly(learner):
    pairs = [clause(*parts) for parts in clauses(False)[:30]]
    return fmean(" ".join(learner.say(form)[0].words) == sentence for sentence, form in pairs)


@pytest.mark.parametrize("slips", [(1, 0), (2, 0), (0, 1), (0, 2), (1, 1), (2, 2)])
def test_agreement_is_preferred_in_pairs_that_were_never_heard(slips):
    assert preferred(trained(), slips) >= 0.95


def test_what_it_says_agrees():
    assert said_rightly(trained()) >= 0.95


def test_a_syntax_reset_forgets_it():
    learner = copy_of(trained())
    learner.forget_syntax()
    assert preferred(learner, (0, 1)) < 0.75
