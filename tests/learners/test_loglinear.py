import math
from functools import cache

import numpy as np
import pytest

import acqsim
from acqsim.ccg.charts.category_chart import CategoryChart
from acqsim.ccg.charts.chart import Chart, log_sum
from acqsim.ccg.combinators import combine
from acqsim.ccg.constraints import TypedConstraints
from acqsim.ccg.splitting.naming import plain_category
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.loglinear.alignment import translation_table
from acqsim.learners.loglinear.averaging import Average
from acqsim.learners.loglinear.initial import InitialWeights, fits_of_halves
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.loglinear.semantics import ILL_TYPED, Semantics
from acqsim.learners.loglinear.settings import UBL
from acqsim.learners.protocol import copy_of
from acqsim.logic.expressions import read_expression as form
from acqsim.logic.ontology import Ontology
from acqsim.logic.readable import readable
from acqsim.logic.reduction import without_repeats
from acqsim.logic.shapes import fill
from tests.brute_force import Constituent, split

PENS = ("north", "south", "east")
KNOWLEDGE = Knowledge(
    tuple(((pen,), form(f"{pen}:p")) for pen in (*PENS, "west")),
    {"p": "e", "a": "e"},
    {"goat:t": [["a", "t"]], "hen:t": [["a", "t"]], "in:t": [["a", "p", "t"]]},
)


def questions(animal, pen):
    body = f"(and ({animal}:t $0) (in:t $0 {pen}:p))"
    return [
        (f"show {animal}s in {pen}", form(f"(lambda $0 e {body})")),
        (f"count {animal}s in {pen}", form(f"(count $0 {body})")),
        (f"the oldest {animal} in {pen}", form(f"(argmax $0 {body} (age:i $0))")),
        (f"show {animal}s", form(f"(lambda $0 e ({animal}:t $0))")),
        (f"the size of {pen}", form(f"(size:i {pen}:p)")),
    ]


PAIRS = [pair for animal in ("goat", "hen") for pen in PENS for pair in questions(animal, pen)]


@cache
def trained(name, **settings):
    learner = acqsim.make_learner(name, **settings)
    learner.tell(KNOWLEDGE)
    for sentence, meaning in PAIRS:
        learner.learn_one(sentence, [meaning])
    learner.study()
    return learner


@pytest.mark.parametrize("name", ["ubl", "fubl"])
def test_unseen_sentences_are_parsed(name):
    for sentence, meaning in questions("hen", "west"):
        assert trained(name).parse(sentence)[0].meaning is meaning


def test_one_split_at_a_time_with_the_thesis_weights_also_learns():
    learner = trained("ubl-10", initialisation="mean", name_weight=10)
    sentence, meaning = questions("hen", "west")[-1]
    assert learner.parse(sentence)[0].meaning is meaning


def test_unknown_words_are_skipped_only_if_allowed():
    sentence, meaning = questions("hen", "west")[1]
    assert trained("ubl").parse(f"kindly {sentence} today")[0].meaning is meaning
    assert trained("ubl", skipping=False).parse(f"kindly {sentence}") == []


def test_stem_lexemes_cover_unseen_inflections():
    pytest.importorskip("morfessor")
    stems = trained("fubl", stems=True).model.stems
    assert all("".join(parts) == word for word, parts in stems.of_word.items())
    stems = type(stems)({"goats": ("", "goat", "s"), "hen": ("", "hen", "")})
    assert [phrase for phrase, _ in stems.analyses("hens")] == [stems.phrase(("hen",))]


@pytest.mark.parametrize("name", ["ubl", "fubl"])
def test_the_gradient_equals_finite_differences(name):
    wide = {"beam": 5000, "margin": 1000, "entries_per_span": 1000, "error_cost": 0}
    model = trained(name, passes=1, initialisation="constant", prune_lexicon=False).model
    model.settings = acqsim.make_learner(name, **wide).settings
    words, gold = ("count", "hens", "in", "east"), questions("hen", "east")[1][1]

    def log_likelihood():
        guide = CategoryChart(len(words), model.leaves(words), model.grammar, 5000)
        roots = Chart(guide, 5000, -math.inf, model.judge(len(words))).roots
        right = log_sum(root.score for root in roots if root.meaning is gold)
        return right - log_sum(root.score for root in roots)

    def slope(weights, key):
        before, values = weights.get(key, UBL.novelty_weight * isinstance(key, str)), []
        for step in (1e-5, -1e-5):
            weights[key] = before + step
            values.append(log_likelihood())
        weights[key] = before
        return (values[0] - values[1]) / 2e-5

    # Undo enough of the training for wrong parses to matter.
    model.weights |= dict.fromkeys(model.features(gold), -1.5)
    gradient = model.gradient(words, [model.correct_parses(words, gold)])
    assert gradient.log_likelihood == pytest.approx(log_likelihood(), abs=1e-5)
    lexical = [(x.pairings, template, g) for (x, template), g in gradient.items.items()]
    semantic = [(model.weights, feature, g) for feature, g in gradient.features.items()]
    for kind in (lexical, semantic):
        steepest = sorted(kind, key=lambda row: -abs(row[2]))[:6]
        assert abs(steepest[0][2]) > 0.01
        for weights, key, expected in steepest:
            assert slope(weights, key) == pytest.approx(expected, abs=1e-4)


def constituents(meaning, levels=2):
    found = [Constituent(plain_category(meaning.type), meaning)]
    for _ in range(levels):
        found += [side for c in found for each in split(c, TypedConstraints()) for side in each[1:]]
        found = list(dict.fromkeys(found))
    return found


def test_every_split_recombines_to_its_parent():
    constraints = TypedConstraints()
    for parent in constituents(PAIRS[2][1], levels=1):
        for combinator, left, right in split(parent, constraints):
            assert combinator.meaning(left.meaning, right.meaning) is parent.meaning
            ways = combine(left.category, right.category, constraints.rules)
            assert (combinator, parent.category) in ways


def test_splits_are_type_raised_and_have_vertical_slashes():
    found = {f"{c} : {readable(m)}" for c, m in constituents(form("(size:i east:p)"), levels=1)}
    assert {"NP/NP : λx.size:i(x)", "NP|NP : λx.size:i(x)", r"NP\(NP|NP) : λf.f(east:p)"} <= found


def test_factoring_then_instantiating_gives_back_every_item():
    items = [item for _, meaning in PAIRS[:3] for item in constituents(meaning)]
    items += [(entry.category, entry.meaning) for entry in trained("fubl").entries()]
    assert len(items) > 300
    for category, meaning in items:
        frame, names = factor(category, meaning)
        assert (frame.category, frame.meaning(names)) == (category, meaning)


def test_partial_factoring_supplies_a_missing_word():
    def has_unsaid_constant(learner):
        leaves = learner.model.leaves(("west",))[0, 1]
        return any(len(leaf.names) > 1 and fill(leaf.shell, leaf.names) for leaf in leaves)

    assert has_unsaid_constant(trained("fubl"))
    assert has_unsaid_constant(trained("fubl", partial_factoring="during"))
    assert not has_unsaid_constant(trained("fubl", partial_factoring="never"))


def test_only_a_factored_lexicon_lists_lexemes_and_templates():
    assert ("west", ("west:p",)) in [row[:2] for row in trained("fubl").lexemes()]
    assert ("NP", "v1") in [row[:2] for row in trained("fubl").templates()]
    assert trained("ubl").lexemes() == trained("ubl").templates() == []


def test_ibm_model_1_explains_away():
    table = translation_table([("ab", "AB"), ("ac", "AC"), ("bc", "BC"), ("a", "A")])
    assert min(table[word, word.upper()] for word in "abc") > 0.9
    assert sum(p for (source, _), p in table.items() if source == "a") == pytest.approx(1)


def test_the_kernel_gives_the_fit_of_each_half():
    words, names = ("x", "a", "b", "c"), ("A", "B", "C")
    initial = InitialWeights(
        [(words, form("(A B C)")), (("a", "x"), form("A")), (("c",), form("C"))], UBL
    )
    sharing = np.array([[0b001, 0b110]])
    fits = fits_of_halves(*initial.tables(words, names), np.arange(3), sharing, 0, 4)
    for middle in (1, 2, 3):
        expected = initial.fit(words[:middle], ("A",)), initial.fit(words[middle:], ("B", "C"))
        assert fits[:, 0, middle - 1] == pytest.approx(expected)


def test_semantic_features_name_arguments_types_and_shared_variables():
    analyse = Semantics(Ontology(KNOWLEDGE.parents, KNOWLEDGE.signatures)).analyse
    features = analyse(PAIRS[0][1]).features
    assert {"in:t 1 takes type p", "goat:t 0 shares with in:t 0 as a"} <= set(features)
    assert ILL_TYPED not in features
    assert ILL_TYPED in analyse(form("(lambda $0 e (and (goat:t $0) (in:t east:p $0)))")).features


def test_a_conjunct_that_is_said_twice_counts_once():
    twice = form("(lambda $0 e (and (hen:t $0) (in:t $0 west:p) (in:t $0 west:p)))")
    assert without_repeats(twice) is questions("hen", "west")[0][1]
    assert without_repeats(PAIRS[2][1]) is PAIRS[2][1]


def test_joining_items_can_be_forbidden():
    meaning = form("(lambda $0 e (and (goat:t $0) (hen:t $0) (in:t $0 east:p)))")

    def joins(**limits):
        constraints = TypedConstraints(type_raising=False, **limits)
        sides = [Constituent(plain_category(meaning.type), meaning)]
        for _ in range(2):
            sides = [side for c in sides for each in split(c, constraints) for side in each[1:]]
        return any("g(x) ∧ f(x)" in readable(side.meaning) for side in sides)

    assert joins()
    assert not joins(joining_items=False)


def test_merging_mends_words_whose_meanings_depend_on_each_other():
    phrases = {"most high": "top", "most low": "foot", "least high": "foot", "least low": "top"}

    def pairs(pen):
        return [(f"{words} {pen}", form(f"({end}:i {pen}:p)")) for words, end in phrases.items()]

    def right(**settings):
        learner = acqsim.make_learner("ubl", **settings)
        learner.tell(KNOWLEDGE)
        for sentence, meaning in [pair for pen in PENS for pair in pairs(pen)]:
            learner.learn_one(sentence, [meaning])
        learner.study()
        return sum(learner.parse(words)[0].meaning is meaning for words, meaning in pairs("west"))

    assert right() == len(phrases) > right(merge_errors=False)


def test_a_hopeless_pair_moves_no_weight():
    def has_moved(learner):
        return any(weight for name, weight in learner.model.weights.items() if name != ILL_TYPED)

    assert has_moved(trained("ubl", initialisation="constant"))
    assert not has_moved(trained("ubl", initialisation="constant", max_loss=0))


def test_averaging_gives_each_weight_its_mean():
    model = copy_of(trained("fubl")).model
    lexeme = next(x for x in model.lexicon if x.templates)
    average, template = Average(model), lexeme.templates[0]
    for weight in (1.0, 2.0, 6.0):
        model.weights[ILL_TYPED] = lexeme.pairings[template] = weight
        lexeme.weight = template.weight = weight
        average.sample()
    average.adopt()
    assert model.weights[ILL_TYPED] == lexeme.pairings[template] == 3
    assert lexeme.weight == template.weight == 3


def test_the_reserve_gives_words_more_categories_at_a_lower_score():
    def items(**settings):
        entries = trained("ubl", **settings).entries()
        return {(e.word, e.category, e.meaning): e.weight for e in entries}

    used, all_items = items(reserve=False), items()
    assert used.items() < all_items.items()
    extra = [weight for item, weight in all_items.items() if item not in used]
    assert max(extra) < max(used.values())
