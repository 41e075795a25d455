"""A damaged treebank is read soundly or refused, and what is written reads back."""

from hypothesis import given

from acqsim.corpus.readers.tree_checks import check_heads
from acqsim.corpus.readers.treebanks import read_treebank, read_untreed, written
from tests.fuzz.texts import as_file, attempt, fuzz, like
from tests.treebanks import conllu, sentences

SAMPLE = conllu(*sentences("SOV", 2), comment="# text = made up\n").replace(
    "2\t", "2-3\tboth\t_\t_\t_\t_\t_\t_\t_\t_\n2\t", 1
)


@fuzz
@given(like(SAMPLE))
def test_a_sentence_has_a_sound_tree_or_a_problem(text):
    for sentence in attempt(read_treebank, as_file(text)) or ():
        assert sentence.problem or sentence.tokens
        check_heads(sentence.heads)


@fuzz
@given(like(SAMPLE))
def test_new_heads_read_back(text):
    for sentence in attempt(read_untreed, as_file(text)) or ():
        heads = list(range(len(sentence.tokens)))
        (again,) = read_treebank(as_file(written(sentence, heads, ["_"] * len(heads))))
        assert (again.problem, again.heads) == ("", heads)
