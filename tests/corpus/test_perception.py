"""Meanings that are only partly perceived, and the ratings that say which part."""

from statistics import fmean

import pytest

import acqsim
from acqsim.corpus.contexts import Uncertainty, context_sets, perceived_sets
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.perception import Perception, read_perception
from acqsim.logic.constants import names_in
from acqsim.logic.unknowns import masked


def noun_phrase(determiner, noun):
    return acqsim.read_form(f"det|{determiner}($0,n|{noun}($0))")


def corpus_of(*forms):
    pairs = tuple(Pair("word", ("word",), (form,)) for form in forms)
    return Corpus("talk", (CorpusFile("one", pairs),))


@pytest.fixture
def rated(tmp_path):
    def read(text, encoding="utf-8", **parameters):
        (tmp_path / "ratings.csv").write_text(text, encoding)
        return read_perception({"file": tmp_path / "ratings.csv", **parameters})

    return read


def test_the_chance_falls_with_the_rating_of_the_stem_or_else_of_the_class(rated):
    perception = rated(
        "word,rating\nball,5\nidea,3\nthe,1\nice cream,4",
        visibility=0.5,
        clear_from=4,
        least_chance=0.2,
    )
    chances = {"n|ball": 1, "n|idea-PL": 0.5, "det|the": 0.2, "adj|ice+cream": 1, "adj|dax": 0.5}
    assert {name: perception.chance(name) for name in chances} == chances
    assert perception.chance("Q") == perception.chance("pro|unspoken") == 1


def test_true_and_false_candidates_are_missed_at_the_same_rate(rated):
    perception = rated("word,rating\nthe,3", visibility=0.5, clear_from=4)
    files = corpus_of(*[noun_phrase("the", f"thing{n}") for n in range(600)]).files
    sets = list(perceived_sets(files, Uncertainty(3, perception=perception), 0))
    seen = [{"det|the" in names_in([form]) for form in own.values()} for _, own in sets]
    assert all(len(each) == 1 for each in seen)
    assert fmean(True in each for each in seen) == pytest.approx(0.5, abs=0.07)
    assert [(pair, tuple(own)) for pair, own in sets] == [*context_sets(files, Uncertainty(3), 0)]
    assert sets == list(perceived_sets(files, Uncertainty(3, perception=perception), 0))
    assert sets != list(perceived_sets(files, Uncertainty(3, perception=perception), 1))


def test_a_masked_form_keeps_no_trace_of_the_missed_names():
    def hidden(adjective, noun):
        form = acqsim.read_form(f"det|a($0,and(adj|{adjective}($0),n|{noun}($0)))")
        return masked(form, [f"adj|{adjective}", f"n|{noun}"])

    assert hidden("big", "zoo-PL") is hidden("wet", "ant")
    assert names_in([hidden("big", "zoo")]) == ("adj|??1", "det|a", "n|??2")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Word\tBigram\tConc.M\tConc.SD\r\nCafé\t0\t4.5\t0.3\r\n", "utf-16"),
        ("My ratings\n\nword;concreteness\ncafé;4\nCAFÉ;5,0\nnew;NA\n", "cp1252"),
    ],
)
def test_ratings_are_read_as_users_save_them(rated, text, encoding):
    assert rated(text, encoding).ratings.by_word == {"café": 4.5}


@pytest.mark.parametrize(
    ("text", "parameters", "message"),
    [
        ("word,rating\nball,4\ncup,615", {}, "(?s)csv:3.*from 1 for abstract to 5"),
        ("word,age\nball,4", {}, "needs the columns word and concreteness"),
        ("word,rating\nball,", {}, "no row with a word and a rating"),
        ("word,rating\nball,4", {"visibility": 2}, "'visibility' must be from 0 to 1"),
        ("word,rating\nball,4", {"visible": 1}, "visibility"),
    ],
)
def test_a_fault_is_explained(rated, text, parameters, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        rated(text, **parameters)


def test_ratings_or_classes_that_fit_few_constants_are_reported(rated):
    corpus = corpus_of(noun_phrase("el", "gato"), noun_phrase("el", "taxi"))
    assert rated("word,rating\ngato,5\ntaxi,5").notices(corpus) == []
    (notice,) = rated("word,rating\ncat,5\ntaxi,5").notices(corpus)
    assert "rates 1 of the 3 constants of talk" in notice and "n|gato" in notice
    with pytest.raises(acqsim.AcqsimError, match=r"rates 0 of the 3 .* --concreteness classes"):
        rated("word,rating\ncat,5").notices(corpus)
    (notice,) = Perception().notices(corpus_of(acqsim.read_form("ha($0,xatul($0))")))
    assert "neither a rating nor a class" in notice
