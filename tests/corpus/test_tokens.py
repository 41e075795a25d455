import pytest

from acqsim.corpus.tokens import tokenise


@pytest.mark.parametrize(
    ("sentence", "words"),
    [
        ("The duck swims .", "the duck swims"),
        ("the duck swims!", "the duck swims"),
        ("does it swim ?", "does it swim ?"),
        ("does it swim?", "does it swim ?"),
        ("it swims?!", "it swims ?"),
        ("well , yes, it swims …", "well yes it swims"),
        ("a duck ?  IMIT", "a duck ?"),
        ("turn on the TV", "turn on the tv"),
        ("who ? swims .", "who swims"),
        ("it ’s a duck", "it 's a duck"),
        ("cafe\u0301", "café"),
        (" . ", ""),
    ],
)
def test_tokenise(sentence, words):
    assert tokenise(sentence) == tuple(words.split())


def test_chinese_punctuation_counts_as_punctuation():
    assert tokenise("猫，跑 ？") == ("猫", "跑", "?")
    assert tokenise("猫 跑。") == ("猫", "跑")
