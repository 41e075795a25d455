from pathlib import Path

import pytest
from hypothesis import given

import acqsim.converter
from acqsim.converter import load_language, recognise_language, shipped_languages
from acqsim.corpus.loading import read_trees
from acqsim.support.errors import InputError
from tests.converter.trees import shown
from tests.fuzz.texts import attempt, damaged

ITALIAN = """\
name = "Italian"
codes = "ita it"
rewrites = [{ lemma = "perché", relation = "advmod", to = { kind = "why" } }]

[words]
negation = "non"
disjunction = ["o", "oppure"]
"""
SLEEPS_NOT = "PROPN|Ana/3/nsubj ADV|non/3/advmod VERB|dormire/0/root"
ENGLISH = (Path(acqsim.converter.__file__).parent / "languages" / "english.toml").read_text("utf-8")


def test_nine_languages_are_shipped_and_each_code_has_one():
    languages = shipped_languages()
    names = "English French German Hebrew Irish Japanese Mandarin Spanish Turkish"
    assert [language.name for language in languages] == names.split()
    assert all(load_language(code) is each for each in languages for code in each.codes)


@pytest.mark.parametrize("choice", ["fr", "FRA", "fr-CA", "french"])
def test_a_language_is_found_by_code_or_name(choice):
    assert load_language(choice).name == "French"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_users_file_applies_however_it_was_saved(tmp_path, encoding, newline):
    (path := tmp_path / "italian.toml").write_text(ITALIAN, encoding, newline=newline)
    assert shown(SLEEPS_NOT, "ita") == "λe.dormire(Ana, e) ∧ non(e)"
    assert shown(SLEEPS_NOT, str(path)) == "λe.not(dormire(Ana, e), e)"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("negation", "negations", "unknown word list 'negations'; did you mean 'negation'"),
        ('codes = "ita it"', "", "give the language's codes"),
        ('"why"', '"wh"', "unknown kind 'wh'"),
        ('name = "Italian"', 'repairs = "vocative"', "did you mean 'vocatives'"),
        ('name = "Italian"', "format = 2", "format 2"),
        ('"non"', "3", "negation must be words in quotes"),
        ('"non"', '"non', "not valid TOML"),
    ],
)
def test_a_mistake_is_named_with_its_file(tmp_path, old, new, message):
    (path := tmp_path / "italian.toml").write_text(ITALIAN.replace(old, new), "utf-8")
    with pytest.raises(InputError, match=f"italian.toml.*{message}"):
        load_language(str(path))


@given(text=damaged(ITALIAN, ENGLISH))
def test_a_damaged_file_is_read_or_refused(text, tmp_path_factory):
    (path := tmp_path_factory.mktemp("language") / "own.toml").write_text(text, "utf-8", "replace")
    language = attempt(load_language, str(path))
    assert language is None or language.codes


@pytest.mark.parametrize(
    ("corpus", "name"),
    [
        ("ud-short/french.conllu", "French"),
        ("ud-short/turkish.conllu", "Turkish"),
        ("ud-short/irish.conllu", "Irish"),
        ("ud-treebanks/portuguese/dev.conllu", ""),
        ("ud-treebanks/indonesian/dev.conllu", ""),
        ("ud-treebanks/english/dev.conllu", "English"),
    ],
)
def test_a_language_is_not_taken_for_its_neighbour(corpus, name, real_data):
    assert recognise_language(tree for tree, _ in read_trees(real_data(corpus))).name == name


def test_curly_quotes_are_named(tmp_path):
    (tmp_path / "mine.toml").write_text("codes = “ita”\n", "utf-8")
    with pytest.raises(InputError, match=r"mine\.toml:1: .*curly quotes"):
        load_language(str(tmp_path / "mine.toml"))
