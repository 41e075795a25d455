import pytest

from acqsim import AcqsimError, read_form
from acqsim.corpus.pairs import Pair
from acqsim.probes.answer_key import answer_key
from acqsim.probes.word_choice import choose_words, doubts_about
from tests.corpora import small_corpus, with_words

KEY = answer_key(small_corpus())


def test_words_are_linked_to_their_constants():
    assert KEY.constants["a"] == "det|a"
    assert KEY.constants["?"] == "Q"
    assert KEY.unspoken == {"pro|you"}


def test_links_are_found_without_spelling():
    key = answer_key(with_words(small_corpus(), lambda words: [f"x{word}" for word in words]))
    assert key.constants["xthe"] == "det|the"


def test_a_meaning_is_right_if_it_adds_only_unspoken_constants():
    assert KEY.accepts("v|look", read_form("lambda $0_{ev}.v|look(pro|you,$0)"))
    assert not KEY.accepts("det|a", read_form("det|a($0,n|duck($0))"))
    assert not KEY.accepts("det|a", read_form("pro|you"))


def test_default_words_are_quantifiers_then_nouns_of_falling_frequency():
    chosen = choose_words(None, KEY)
    assert list(chosen)[:2] == ["a", "another"]
    nouns = [KEY.frequencies[word] for word, name in chosen.items() if name.startswith("n|")]
    assert len(nouns) == 4
    assert nouns[0] > nouns[-1]


def test_users_choose_words_and_meanings():
    assert choose_words(["The", "a=qn|some"], KEY) == {"the": "det|the", "a": "qn|some"}
    with pytest.raises(AcqsimError, match="Did you mean 'another'"):
        choose_words(["anothr"], KEY)


def key_of(*pairs):
    return answer_key(Pair(text, tuple(text.split()), (read_form(form),)) for text, form in pairs)


def test_an_inflected_word_is_linked_to_its_own_stem():
    key = key_of(("los pelos", "det|el-PL($0,n|pelo-PL($0))"), ("el", "det|el"))
    assert (key.constants["pelos"], key.constants["los"]) == ("n|pelo-PL", "det|el-PL")


def test_a_guessed_meaning_is_told_and_is_no_default():
    key = key_of(("va", "v|i"), ("mano", "n|mano"), ("a", "v|i"), ("pan", "n|pan"), ("y", "y"))
    assert set(choose_words(None, key)) == {"mano", "pan"}
    assert doubts_about(None, key) == doubts_about(["va=v|i"], key) == []
    assert "va=v|i" in doubts_about(["va", "mano"], key)[0]


def test_a_constant_that_no_form_has_is_told():
    assert "Did you mean det|a?" in doubts_about(["a=det|aa"], KEY)[0]


def test_all_bad_words_are_named_at_once():
    with pytest.raises(AcqsimError, match=r"(?s)'anothr'.*'teh'"):
        choose_words(["anothr", "a", "teh"], KEY)
