from dataclasses import replace

import pytest

from acqsim import generate_corpus, read_corpus, read_form
from acqsim.ccg.combinators import combine
from acqsim.ccg.constraints import Constraints
from acqsim.learners.bayesian.settings import ONLINE
from acqsim.logic.readable import readable
from acqsim.logic.shapes import shape_of
from tests.brute_force import root_of, split

THESIS = Constraints()
LOOSE = Constraints(
    inheritance=False, across_the_board=False, crossed_composition=True, max_atoms=5
)
FORMS = [
    "lambda $0_{ev}.and(v|have(you,qn|another($1,n|cookie($1)),$0),prep|on(it,$0))",
    "lambda $0_{e}.lambda $1_{ev}.aux|be(and(part|go(we,$1),v|see(we,$0,$1)),$1)",
    "lambda $0_{ev}.Q(not(v|want(you,lambda $1_{e}.n|soup($1),$0),$0),$0)",
    "lambda $0_{e}.and(big($0),red($0),round($0),ball($0))",
    "lambda $0_{e}.pro:wh|what",
    "lambda $1_{<r,t>}.lambda $0_{r}.and(v|go(you,$0),$1($0))",
    "lambda $1_{e}.lambda $0_{r}.$1(that,$0)",
    "argmax($0,and(state($0),next_to($0,texas)),size($0))",
]


def check_recombination(meanings, constraints):
    """Recombine every split below the meanings, and say how many there were."""
    pending = list(dict.fromkeys(map(root_of, meanings)))
    seen, checked = set(pending), 0
    for parent in pending:
        for combinator, left, right in split(parent, constraints):
            combined = combine(left.category, right.category, constraints.rules)
            assert (combinator, parent.category) in combined
            assert combinator.meaning(left.meaning, right.meaning) is parent.meaning
            assert not left.meaning.free and not right.meaning.free
            pending += [child for child in dict.fromkeys((left, right)) if child not in seen]
            seen.update((left, right))
            checked += 1
    return checked


@pytest.mark.parametrize("constraints", [THESIS, LOOSE, ONLINE.constraints])
@pytest.mark.parametrize("form", FORMS)
def test_every_split_recombines_to_its_parent(form, constraints):
    assert check_recombination([read_form(form)], constraints) > 0


def one_of_each_shape(corpus):
    return list({shape_of(pair.meaning)[0]: pair.meaning for pair in corpus}.values())


def test_splits_of_generated_forms_recombine():
    meanings = one_of_each_shape(generate_corpus(utterances=60))
    assert check_recombination(meanings, ONLINE.constraints) > 1000


def test_splits_of_real_forms_recombine(real_data):
    meanings = one_of_each_shape(read_corpus(real_data("eve-pairs")))
    assert check_recombination(meanings[::4], ONLINE.constraints) > 10_000


def root_splits(form, constraints):
    return {
        (readable(left.meaning), readable(right.meaning))
        for _, left, right in split(root_of(read_form(form)), constraints)
    }


def test_across_the_board():
    """The examples of thesis 6.4.1."""
    one_conjunct = "and(like(mary,john),like(jack,jill))"
    extraction = ("john", "λx.like(jack, jill) ∧ like(mary, x)")
    assert not any("john" in pair for pair in root_splits(one_conjunct, THESIS))
    free = root_splits(one_conjunct, replace(THESIS, across_the_board=False))
    assert extraction in free
    both = root_splits("and(like(mary,john),hate(jack,john))", THESIS)
    assert ("john", "λx.hate(jack, x) ∧ like(mary, x)") in both


def test_one_substitution_gives_the_clitic_reading():
    form, clitic = "will(run(i))", ("λf.will(f(i))", "λx.run(x)")
    assert clitic in root_splits(form, THESIS)
    assert clitic not in root_splits(form, replace(THESIS, substitution=False))


def test_inheritance_keeps_the_order_of_variables():
    def arguments(constraints):
        parent = root_of(read_form("m(n(a,b))"))
        for wanted in ("a", "b"):
            parent = next(
                left
                for combinator, left, right in split(parent, constraints)
                if readable(right.meaning) == wanted and combinator.symbol == ">"
            )
        return {readable(right.meaning) for _, _, right in split(parent, constraints)}

    assert "λxλy.n(y, x)" in arguments(THESIS)
    assert "λxλy.n(x, y)" not in arguments(THESIS)
    assert "λxλy.n(x, y)" in arguments(replace(THESIS, inheritance=False))


def test_valence_and_atoms_are_bounded():
    limits = replace(THESIS, max_valence=2, max_atoms=4)
    pending = [root_of(read_form("give(a,b,c)"))]
    for parent in pending:
        children = [child for found in split(parent, limits) for child in found[1:]]
        pending += [child for child in dict.fromkeys(children) if child not in pending]
    assert max(len(part.category.arguments) for part in pending) == 2
    assert max(part.category.atoms for part in pending) == 4


def test_empty_words_are_never_split():
    whole = root_of(read_form("good(that)"))
    empty = [left for _, left, right in split(whole, THESIS) if right == whole]
    assert [(str(c), readable(m)) for c, m in empty] == [("St/St", "λx.x")]
    assert list(split(empty[0], THESIS)) == []
    assert all(whole not in found[1:] for found in split(whole, replace(THESIS, empty_words=False)))
