import sys
from functools import cache

import pytest

import acqsim
from acqsim.ccg.categories import read_category
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.genlex.conversion import convert, functions_in
from acqsim.learners.genlex.formulas import read_formula, type_of
from acqsim.learners.genlex.morphology import Analysis, english
from acqsim.learners.genlex.restoration import restore
from acqsim.logic.constants import constants_in
from acqsim.logic.expressions import read_expression as read

PLACES = ("avalon", "brook", "corin")
PAIRS = {
    "which farms touch {}": "(lambda $0 e (and (farm:t $0) (beside:t $0 {}:s)))",
    "which mills touch {}": "(lambda $0 e (and (mill:t $0) (beside:t $0 {}:s)))",
    "which farms touch a mill": (
        "(lambda $0 e (and (farm:t $0) (exists $1 (and (mill:t $1) (beside:t $0 $1)))))"
    ),
    "which farms touch the least mills": (
        "(argmin $0 (farm:t $0) (count $1 (and (mill:t $1) (beside:t $0 $1))))"
    ),
    "list the mills in {}": "(lambda $0 e (and (mill:t $0) (within:t $0 {}:s)))",
    "how many farms are in {}": "(count $0 (and (farm:t $0) (within:t $0 {}:s)))",
    "how old is {}": "(age:i {}:s)",
    "what is the yield of {}": "(crop:i {}:s)",
    "the richest farm in {}": "(argmax $0 (and (farm:t $0) (within:t $0 {}:s)) (wealth:i $0))",
}
TABLE = """
# word stem part-of-speech inflection
farm farm noun plain
farms farm noun plural
mill mill noun plain
mills mill noun plural
touch touch verb plain
skirting touch verb present-participle
"""


def train(name, **settings):
    learner = acqsim.make_learner(name, **settings)
    learner.notation = "geoquery"
    learner.tell(Knowledge(tuple(((p,), read(f"{p}:s")) for p in (*PLACES, "dale"))))
    for place in PLACES:
        for sentence, form in PAIRS.items():
            learner.learn_one(sentence.format(place), [form.format(place)])
    learner.study()
    return learner


@cache
def trained(lexicon):
    if lexicon != "temp-only":
        pytest.importorskip("lemminflect")
    return train("genlex", lexicon=lexicon)


def meaning(learner, sentence):
    return learner.parse(sentence)[0].meaning


@pytest.fixture
def no_lemminflect(monkeypatch):
    english.cache_clear()
    monkeypatch.setitem(sys.modules, "lemminflect", None)


@pytest.mark.parametrize(
    ("text", "brought"),
    [
        ("(lambda $0 e (exists $1 (and (farm:t $1) (beside:t $0 $1))))", {"some*", "event*"}),
        ("(lambda $0 e (exists $1 (and (farm:t $1) (crop:t $1 $0))))", {"value*", "crop:i"}),
        ("(count $0 (not (exists $1 (and (mill:t $1) (within:t $1 $0)))))", {"some*"}),
        (
            "(count $0 (exists $1 (and (farm:t $1)"
            " (exists $2 (and (mill:t $2) (within:t $2 $1) (beside:t $0 $1))))))",
            {"some*"},
        ),
    ],
)
def test_conversion_removes_existentials_and_is_reversed(text, brought):
    converted = convert(read(text), functions_in([read("(crop:i dale:s)")]))
    names = {constant.name for constant in constants_in(converted)}
    assert names >= brought
    assert "exists" not in names
    assert restore(converted) is read(text)


def test_every_training_form_of_geo880_is_restored(real_data):
    path = real_data("geo880") / "geo880-lambda/data/geosents600-typed.ccg.dev"
    forms = [pair.meaning for pair in acqsim.read_corpus(path)]
    functions = functions_in(forms)
    assert [restore(convert(form, functions)) for form in forms] == forms


def test_a_superlative_with_no_noun_to_range_over_is_no_form():
    formula = "lambda x: top(x, lambda y: age(y))"
    assert restore(read_formula(formula, type_of(read_category("N")))) is None


def test_a_formula_must_fit_its_category():
    with pytest.raises(TypeError):
        read_formula("lambda f: count(f)", type_of(read_category("S/N")))


@pytest.mark.parametrize("lexicon", ["temp-only", "temp-pos", "full"])
@pytest.mark.parametrize(
    ("sentence", "form"),
    [
        ("how many mills touch dale", "(count $0 (and (mill:t $0) (beside:t $0 dale:s)))"),
        (
            "which farms touch no mills",
            "(lambda $0 e (and (farm:t $0) (not (exists $1 (and (mill:t $1) (beside:t $0 $1))))))",
        ),
        (
            "which farms touch the most mills",
            "(argmax $0 (farm:t $0) (count $1 (and (mill:t $1) (beside:t $0 $1))))",
        ),
        ("kindly say how old is dale", "(age:i dale:s)"),
    ],
)
def test_known_words_are_understood_in_new_constructions(lexicon, sentence, form):
    assert meaning(trained(lexicon), sentence) is read(form)


def test_only_the_full_lexicon_understands_a_new_inflection():
    sentence, form = "the oldest mill", read("(argmax $0 (mill:t $0) (age:i $0))")
    assert form in [parse.meaning for parse in trained("full").parse(sentence, best=2)]
    assert form not in [parse.meaning for parse in trained("temp-pos").parse(sentence, best=50)]


def test_parts_of_speech_limit_the_templates():
    def categories(lexicon):
        return set(acqsim.lexicon(trained(lexicon), "in")["category"])

    assert "N/NP" in categories("temp-only")
    assert "N/NP" not in categories("temp-pos")


def test_lexemes_are_stems():
    lexemes = acqsim.lexemes(trained("full"))
    assert ("farm", "farm:t") in zip(lexemes["phrase"], lexemes["constants"], strict=True)
    assert "farms" not in set(lexemes["phrase"])


def test_english_analyses():
    pytest.importorskip("lemminflect")
    assert set(english("flies")) == {("fly", "noun", "plural"), ("fly", "verb", "plain")}
    assert Analysis("good", "adjective", "superlative") in english("best")
    assert not english("wug")


def test_a_pair_that_no_template_derives_is_remembered_whole():
    learner = acqsim.make_learner("genlex")
    learner.learn_one("gimme", ["lambda $0_{ev}.v|give(pro|you,pro|me,pro|it,$0)"])
    learner.study()
    assert "v|give" in str(meaning(learner, "gimme"))


def test_morpho_names_the_extra_that_it_lacks(no_lemminflect):
    with pytest.raises(acqsim.AcqsimError, match=r'pip install "acqsim\[english\]"'):
        train("morpho")


def test_a_table_replaces_lemminflect_and_is_kept_in_the_model(tmp_path, no_lemminflect):
    (table := tmp_path / "table.txt").write_text(TABLE)
    acqsim.save_model(train("morpho", inflections=table), tmp_path / "model")
    table.unlink()
    found = meaning(acqsim.load_model(tmp_path / "model"), "the richest mill skirting dale")
    assert found is read("(argmax $0 (and (mill:t $0) (beside:t $0 dale:s)) (wealth:i $0))")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("farms farm", "table.txt:1: expected 'WORD STEM"),
        ("\nfarms farm nuon plural", "table.txt:2: .*Did you mean 'noun'"),
        ("farms farm noun superlative", "unknown noun inflection"),
        ("# nothing", "has no rows"),
        (None, "table.txt"),
    ],
)
def test_a_faulty_table_gets_a_clear_error(tmp_path, text, message):
    if text is not None:
        (tmp_path / "table.txt").write_text(text)
    with pytest.raises(acqsim.AcqsimError, match=message):
        train("morpho", inflections=tmp_path / "table.txt")


def test_a_table_that_would_be_ignored_is_refused():
    with pytest.raises(acqsim.AcqsimError, match="needs lexicon=full"):
        acqsim.make_learner("genlex", inflections="table.txt")
