import pytest

from acqsim import AcqsimError, read_form
from acqsim.probes.answer_key import answer_key
from acqsim.probes.word_meaning import choose_words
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
