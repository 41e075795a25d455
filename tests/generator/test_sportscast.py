from statistics import mean

import pytest

import acqsim
from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.generator import ORDERS


def sportscast(*arguments, **options):
    return acqsim.generate_corpus(*arguments, domain="sportscast", **options)


def contexts(corpus, candidates=1):
    return list(context_sets(corpus.files, Uncertainty(candidates), 0))


@pytest.mark.parametrize(
    ("options", "comments", "ambiguity", "noise"),
    [
        ({}, 1872, 2.2, 0.2735),
        ({"utterances": 1914, "ambiguity": 2.39, "noise": 0.0946}, 1914, 2.39, 0.0946),
    ],
)
def test_ambiguity_and_noise_are_those_of_table_1(options, comments, ambiguity, noise):
    corpus = sportscast(**options)
    heard = contexts(corpus)
    assert (len(heard), len(corpus.files), corpus.generated) == (comments, 4, True)
    assert mean(len(forms) for _, forms in heard) == pytest.approx(ambiguity, abs=0.06)
    assert mean(p.meaning not in forms for p, forms in heard) == pytest.approx(noise, abs=0.001)


def test_more_candidates_never_bring_back_a_withheld_meaning():
    for pair, forms in contexts(sportscast(utterances=200), 7):
        assert (pair.meaning in forms) != pair.withheld
        assert len(forms) >= 7 or not pair.withheld


@pytest.mark.parametrize("order", ORDERS)
def test_every_order_says_the_same_in_its_own_order(order):
    checked = 0
    for pair, plain in zip(sportscast(order, 80), sportscast("SVO", 80), strict=True):
        assert (sorted(pair.words), pair.meanings) == (sorted(plain.words), plain.meanings)
        spoken = ["passes", *map(str, pair.meaning.children[1:])]
        if set(spoken) <= set(pair.words):
            places = dict(zip("VSO", map(pair.words.index, spoken), strict=True))
            assert "".join(sorted(places, key=places.get)) == order
            checked += 1
    assert checked > 5


def test_only_the_seed_changes_what_is_said():
    def said(**options):
        return [pair.sentence for pair in sportscast(utterances=40, **options)]

    assert said() == said(ambiguity=20, noise=1) != said(seed=1)


def test_the_files_read_back_as_the_same_corpus(tmp_path):
    acqsim.generate(tmp_path, "OVS", 50, 3, domain="sportscast")
    read, made = acqsim.read_corpus(tmp_path), sportscast("OVS", 50, 3)
    assert read.generated and [f.sha256 for f in read.files] == [f.sha256 for f in made.files]
    assert [forms for _, forms in contexts(read)] == [forms for _, forms in contexts(made)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"domain": "sportcast"}, "Did you mean 'sportscast'"),
        ({"domain": "child", "noise": 0.1}, "for the sportscast domain"),
        ({"format": "chat"}, "only as pairs"),
        ({"order": "SVX"}, "unknown word order"),
        ({"utterances": 3}, "at least 4"),
        ({"ambiguity": 0.5}, "from 1 to 20"),
        ({"noise": float("nan")}, "from 0 to 1"),
    ],
)
def test_mistakes_get_clear_errors(tmp_path, options, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        acqsim.generate(tmp_path / "out", **{"domain": "sportscast"} | options)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Meant: a", "'Meant:' line has no 'Sent:'"),
        ("Sent: x\nSem: a\nMeant: b", "straight after"),
        ("Sent: x\nMeant: a\nSem: a", "has it too"),
    ],
)
def test_a_misplaced_meant_line_is_an_error(tmp_path, text, message):
    (tmp_path / "pairs").write_text(text)
    with pytest.raises(acqsim.AcqsimError, match=message):
        acqsim.read_corpus(tmp_path / "pairs")
