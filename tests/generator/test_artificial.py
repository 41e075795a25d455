import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import acqsim
from acqsim.cli.main import main
from acqsim.generator import ORDERS
from acqsim.generator.artificial.grammar import grammar_from
from acqsim.generator.artificial.speech import generate_artificial
from acqsim.logic.applicative import write_form
from acqsim.logic.constants import constants_in

WORDS = {"nouns": ["glim", "zub", "nagid", "tombat"], "transitive_verbs": ["kyse", "blerfi"]}
FILE = 'nouns = ["glim", "zub", "nagid"]\ntransitive_verbs = { kyse = "kick" }\norder = "OVS"\n'
SEEDED = settings(derandomize=True, max_examples=150, deadline=None)


def speak(utterances=40, **table):
    return generate_artificial(grammar_from(WORDS | table), utterances, seed=0)


def pattern(pair):
    """The sentence with S, V and O for the stems of its meaning."""
    sentence = " ".join(pair.words)
    for found, part in zip(constants_in(pair.meaning), "VSO", strict=False):
        sentence = sentence.replace(found.name.partition("|")[2], part)
    return sentence


@pytest.mark.parametrize(
    ("table", "patterns"),
    [
        ({"order": "vos"}, {"V O S"}),
        ({"order": "SOV", "case": {"subject": "ga", "object": "o"}}, {"S ga O o V"}),
        ({"case": {"object": "a", "position": "before"}}, {"S V a O"}),
        ({"case": {"subject": "ka-", "object": "-m"}}, {"kaS V Om"}),
        ({"intransitive_verbs": "fep", "case": {"subject": "ga"}}, {"S ga V O", "S ga V"}),
        (
            {"intransitive_verbs": "fep", "case": {"subject": "ga", "intransitive_subject": ""}},
            {"S ga V O", "S V"},
        ),
    ],
)
def test_orders_and_markers(table, patterns):
    assert set(map(pattern, speak(**table))) == patterns


def test_mixtures_have_their_proportions_and_change_no_event():
    case = {"object": "ka", "rate": {"SOV": 0.5}}
    mixed = speak(2000, order={"SOV": 3, "OSV": 1, "VSO": 0}, case=case)
    shares = {each: count / 2000 for each, count in Counter(map(pattern, mixed)).items()}
    assert shares == pytest.approx({"S O V": 0.375, "S O ka V": 0.375, "O ka S V": 0.25}, abs=0.03)
    assert [pair.meaning for pair in mixed] == [pair.meaning for pair in speak(2000)]


def test_zipf_favours_the_first_words():
    heard = Counter(word for pair in speak(1000, frequencies="zipf") for word in pair.words)
    assert heard["glim"] > 1.5 * heard["tombat"]


def test_the_command_writes_a_generated_corpus_whose_order_is_learnt(tmp_path, capsys):
    (tmp_path / "mine.toml").write_text(f"utterances = 60\n{FILE}")
    with pytest.raises(SystemExit) as stopped:
        main(["generate", "--grammar", str(tmp_path / "mine.toml"), "--out", str(tmp_path / "c")])
    assert (stopped.value.code, "60 generated" in capsys.readouterr().out) == (0, True)
    corpus = acqsim.read_corpus(tmp_path / "c")
    assert corpus.generated
    assert acqsim.train(corpus).word_order()["OVS"].probability > 0.5


def test_an_experiment_lists_it_as_a_corpus(tmp_path, monkeypatch):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    (tmp_path / "mine.toml").write_text(FILE)
    listed = (
        'analyses = ["parsing", "languages"]\n[[corpora]]\ngrammar = "mine.toml"\nutterances = 20'
    )
    (tmp_path / "e.toml").write_text(listed)
    results = acqsim.experiment(tmp_path / "e.toml", out=tmp_path / "out")
    assert results.accuracy.groupby("corpus")["pairs"].sum().to_dict() == {"generated (mine)": 18}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('noun = ["a"]', "mine.toml:4: unknown key 'noun'. Did you mean 'nouns'?"),
        ("format = 2", "from a newer acqsim"),
        ('intransitive_verbs = ["go on"]', "mine.toml:4: 'go on' must be one word"),
        ('intransitive_verbs = ["go", "Go"]', "twice"),
        ('intransitive_verbs = { go = "go_1" }', "cannot name a meaning"),
        ("case = { rate = 60 }", "'rate' must be from 0 to 1"),
        ("case = { rate = { SOV = 0.5 } }", "unknown order of this language 'SOV'"),
        ('case = { object = "-a-" }', "a suffix (-ka) or a prefix (ka-)"),
        ("utterances = 3", "at least 10"),
    ],
)
def test_mistakes_are_explained(tmp_path, line, message):
    (tmp_path / "mine.toml").write_text(FILE + line)
    with pytest.raises(acqsim.AcqsimError, match=re.escape(message)):
        acqsim.generate_corpus(grammar=tmp_path / "mine.toml")


TEXTS = st.text("abÉ-_1 .?(|$", max_size=3) | st.sampled_from(ORDERS)
VALUES = st.recursive(
    TEXTS | st.integers(-1, 2) | st.floats() | st.booleans(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=4,
)
CASES = st.dictionaries(st.sampled_from(["subject", "object", "position", "rate"]), VALUES)
KEYS = st.sampled_from([*WORDS, "intransitive_verbs", "order", "frequencies", "case"])


@SEEDED
@given(st.dictionaries(KEYS, VALUES, max_size=1) | st.fixed_dictionaries({"case": CASES}))
def test_any_table_is_refused_clearly_or_gives_pairs_that_read_back(table):
    try:
        corpus = speak(10, **table)
    except acqsim.AcqsimError as error:
        assert str(error)
    else:
        for pair in corpus:
            assert acqsim.read_form(write_form(pair.meaning)) is pair.meaning
            assert " ".join(pair.words) == pair.sentence.removesuffix(" .")
