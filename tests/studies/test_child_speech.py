"""The study of the child's speech, on made-up transcripts."""

from itertools import permutations
from types import SimpleNamespace

import pandas as pd
import pytest

import acqsim
from acqsim.converter import load_language
from acqsim.corpus.converting.child_reading import with_tagged_speech
from acqsim.learners.protocol import GAP
from acqsim.probes.trigram import Trigram
from acqsim.report import rendering
from acqsim.simulation.engine.tasks import content_hash
from acqsim.studies.child_speech import people
from acqsim.studies.child_speech.mastery import mastery, rank_correlation
from acqsim.studies.child_speech.next_utterances import Ordering
from acqsim.studies.child_speech.page import brief
from acqsim.studies.child_speech.places import known_places
from acqsim.studies.child_speech.saying import Saying
from acqsim.studies.child_speech.timeline import Timeline
from acqsim.support.errors import AcqsimError, InputError
from tests.transcripts import DUCK_ROWS, chat, sentence, turn

NOUNS = ("duck", "cup", "hat", "ball", "book", "shoe")
CLAUSE = "1|2|SUBJ 2|0|ROOT 3|4|DET 4|2|OBJ 5|2|PUNCT"
SHORT = "1|2|SUBJ 2|0|ROOT 3|2|OBJ 4|2|PUNCT"
HELPED = "1|3|SUBJ 2|3|AUX 3|0|ROOT 4|3|PUNCT"
OTHERS = [
    turn("we went .", "pro|we v|go&PAST .", "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"),
    turn("we see ducks .", "pro|we v|see n|duck-PL .", SHORT),
    turn("it's big .", "pro|it~cop|be&3S adj|big .", SHORT.replace("OBJ", "PRED")),
    turn("is it big ?", "cop|be&3S pro|it adj|big ?", "1|0|ROOT 2|1|SUBJ 3|1|PRED 4|1|PUNCT"),
    turn("he is going .", "pro|he aux|be&3S part|go-PRESP .", HELPED),
]


def adult(noun, verb="want"):
    return turn(f"he {verb}s the {noun} .", f"pro|he v|{verb}-3S det|the n|{noun} .", CLAUSE)


def telegraphic(noun):
    return turn(f"he want {noun} .", f"pro|he v|want n|{noun} .", SHORT, "CHI")


def grown_up(noun):
    return adult(noun).replace("*MOT", "*CHI")


def write(folder, *sessions):
    for month, turns in enumerate(sessions):
        (folder / f"{month}.cha").write_text(chat(*turns, age=f"2;{month:02}."), "utf-8")
    return folder


def timeline_of(source, **choices):
    corpus = with_tagged_speech(acqsim.read_corpus(source, **choices))
    return Timeline(corpus, corpus.tagged_speech)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The child is telegraphic in the first two sessions, and speaks as an adult in the third."""
    adults = [*map(adult, NOUNS)] * 3 + OTHERS
    yeah = turn("yeah .", "co|yeah .", "1|0|INCROOT 2|1|PUNCT", "CHI")
    early = [*adults, *map(telegraphic, NOUNS), yeah, turn("xxx .", speaker="CHI")]
    late = [*adults, *(adult(noun, "see") for noun in NOUNS), *map(grown_up, NOUNS)]
    return write(tmp_path_factory.mktemp("family"), early, early, late)


@pytest.fixture(scope="module")
def timeline(folder):
    return timeline_of(folder)


@pytest.mark.parametrize(
    ("said", "words", "morphemes", "found"),
    [
        ("he wants the duck", 4, 5, ["regular third person", "articles"]),
        (f"he want {GAP} ducks ?", 3, 4, ["plural"]),
        ("we went", 2, 2, ["irregular past"]),
        ("it 's big", 3, 3, ["contractible copula"]),
        ("is it big ?", 3, 3, ["uncontractible copula"]),
        ("he is going", 3, 4, ["contractible auxiliary", "progressive"]),
        ("is he going ?", 3, 4, ["uncontractible auxiliary", "progressive"]),
        ("blicket", 1, 1, []),
    ],
)
def test_the_words_alone_give_length_and_morphemes(timeline, said, words, morphemes, found):
    reading = timeline.read(tuple(said.split()))
    assert (reading.words, reading.morphemes) == (words, morphemes)
    assert [use.morpheme for use in reading.uses] == found


@pytest.mark.parametrize(
    ("said", "is_clause", "is_infinitive"),
    [
        ("he want duck", True, True),
        ("he going", True, True),
        ("he wants duck", True, False),
        ("is he going ?", True, False),
        ("we see ducks", False, False),
        ("want duck", False, False),
    ],
)
def test_english_shows_a_root_infinitive_only_in_the_third_person(
    timeline, said, is_clause, is_infinitive
):
    reading = timeline.read(tuple(said.split()))
    assert (reading.is_clause, reading.is_root_infinitive) == (is_clause, is_infinitive)


def test_without_rules_the_tags_give_morphemes_and_finite_verbs(tmp_path):
    def row(*cells):
        return "\t".join([*cells[:4], "_", *cells[4:], "_", "_"])

    def said(role, verb, features):
        rows = [
            row("1", "il", "il", "DET", "_", "2", "det"),
            row("2", "gatto", "gatto", "NOUN", "_", "3", "nsubj"),
            row("3", verb, "dormire", "VERB", features, "0", "root"),
        ]
        return sentence(*rows, speaker_role=role)

    text = said("Mother", "dormiva", "Tense=Past|VerbForm=Fin") * 10
    (tmp_path / "a.conllu").write_text(text + said("Target_Child", "dormire", "VerbForm=Inf"))
    timeline = timeline_of(tmp_path, language="ita")
    assert {(each.name, each.is_free) for each in timeline.morphemes} == {
        ("il", True),
        ("v-PAST", False),
    }
    rates = {row["speaker"]: row["root_infinitives"] for row in people.length_rows(timeline)}
    assert rates == {people.CHILD: 1, people.ADULTS: 0}


@pytest.mark.parametrize(
    ("adults", "said", "places"),
    [
        ("he wants the duck", "he want duck", {"regular third person": False, "articles": False}),
        ("he wants the duck", "the duck", {"articles": True}),
        ("he wants the duck", f"he {GAP} the {GAP}", {}),
        ("he wants the duck", "he want sees", {"regular third person": False}),
        ("is it big ?", "it 's big ?", {"uncontractible copula": True}),
    ],
)
def test_a_learner_has_a_place_only_where_it_says_the_stem(timeline, adults, said, places):
    readings = (timeline.read(tuple(each.split())) for each in (adults, said))
    assert dict(known_places(*readings)) == places


def test_the_childs_places_are_those_that_an_adult_would_fill(timeline):
    rows = pd.DataFrame(people.place_rows(timeline))
    articles = rows[(rows["speaker"] == people.CHILD) & (rows["morpheme"] == "articles")]
    assert articles["places"].tolist() == pytest.approx([6, 6, 6], abs=0.5)
    assert articles["supplied"].tolist() == [0, 0, 6]


def test_the_childs_length_leaves_out_asides_and_the_unintelligible(timeline):
    own = [row for row in people.length_rows(timeline) if row["speaker"] == people.CHILD]
    counts = [(row["utterances"], row["words"], row["morphemes"]) for row in own]
    assert counts == [(6, 18, 18), (6, 18, 18), (6, 24, 30)]
    assert [row["root_infinitives"] for row in own] == [6, 6, 0]


def test_the_learner_says_only_meanings_that_it_has_not_heard(timeline):
    saying = Saying(timeline)
    rows = saying.rows(SimpleNamespace(say=lambda meaning: []), saying.times[-1])
    assert {row["adult"] for row in rows} == {f"he sees the {noun}" for noun in NOUNS}
    assert max(saying.times) == timeline.periods[-1].start


def test_nobody_is_shown_the_childs_order_and_every_utterance_counts(tmp_path):
    asked = turn("we see ducks ?", "pro|we v|see n|duck-PL ?", SHORT, "CHI")
    broken_off = turn("we see cups +...", "pro|we v|see n|cup-PL +...", SHORT, "CHI")
    two_words = OTHERS[0].replace("*MOT", "*CHI")
    timeline = timeline_of(write(tmp_path, OTHERS, [*OTHERS, asked, broken_off, two_words]))
    bags = []

    def arrange(words, meaning):
        bags.append(words)
        return ("we", "see", "ducks", "?") if meaning else words

    rows = Ordering(timeline).rows(SimpleNamespace(arrange=arrange), timeline.starts[1])
    assert set(bags) == {("ducks", "see", "we", "?"), ("cups", "see", "we")}
    scores = [(r["has_meaning"], r["with_meaning"], r.get("without_meaning")) for r in rows]
    assert scores == [(1, 1, 0), (0, 0, None)]
    assert rows[0]["trigram_order"] == "we see ducks"


@pytest.mark.parametrize("ending", [(), ("?",)])
def test_the_trigram_finds_its_best_order(ending):
    trigram = Trigram()
    for heard in ("the dog sees the cat", "does the cat see ?", "the cat sees", "see the dog"):
        trigram.hear(tuple(heard.split()))
    bag = ("the", "cat", "does", "see", "the", "dog")
    best = min(set(permutations(bag)), key=lambda o: (trigram.surprisal((*o, *ending)), o))
    assert trigram.arrange(bag, ending) == trigram.arrange(bag[::-1], ending) == best
    assert sorted(trigram.arrange(bag * 2)) == sorted(bag * 2)
    assert trigram.arrange(("z", "x", "y")) == ("x", "y", "z")


def test_mastery_needs_three_successive_samples():
    shares = {
        "lucky": [1, 1, 0.5, 0.5, 1],
        "late": [0, 0, 0.9, 0.9, 0.9],
        "early": [0, 1, None, 1, 1],
        "never": [0, 0, 0, 0, 0],
    }
    rows = [(name, time, share) for name, own in shares.items() for time, share in enumerate(own)]
    table = mastery(pd.DataFrame(rows, columns=["morpheme", "utterance", "share"]))
    ranks = table.set_index("morpheme")["rank"]
    assert ranks.to_dict() == {"early": 1, "late": 2, "lucky": 3, "never": 4}
    published = pd.Series({"early": 20, "late": 5, "never": 1, "absent": 3})
    assert rank_correlation(ranks, published) == pytest.approx(-1)
    assert pd.isna(rank_correlation(ranks, published.reindex([*published.index, "a", "b"])))


def test_the_whole_study_runs_and_redraws(folder, tmp_path, monkeypatch):
    def drawn(section, *_):
        assert section.draw().axes
        return b"", b"", 1.0

    monkeypatch.setattr(rendering, "_render_figure", drawn)
    learners = ["online", "memorise"]
    results = acqsim.experiment("child-speech", folder, out=tmp_path, learners=learners)
    growth = results["speech_growth"].groupby("learner", observed=True).last()
    assert set(growth.index) == {people.CHILD, people.ADULTS, "online"}
    assert growth.loc[people.CHILD, "length_in_morphemes"] == 5
    summary = results["next_utterance_summary"].set_index("learner")
    assert summary.loc["memorise", ["parsed", "exact"]].tolist() == [12, 0.5]
    speakers = brief(results).table["speaker"].tolist()
    assert speakers == [people.CHILD, "online", "frequency", "memorise"]
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "memorise cannot put words in order" in page
    assert "and the trigram is not" in page
    assert acqsim.redraw(tmp_path).read_text("utf-8") == page


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.cha", chat(*OTHERS), "no child speaks"),
        ("a.conllu", sentence(*DUCK_ROWS), "no child speaks"),
        ("a.txt", "Sent: a .\nSem: lambda $0_{ev}.v|a($0)\nexample_end\n", "no child speaks"),
        ("a.cha", chat(*OTHERS, turn("more juice .", speaker="CHI")), "has a tree.*--tagger"),
        ("a.cha", chat(*OTHERS, turn("xxx .", speaker="CHI")), "nothing that is intelligible"),
    ],
    ids=["adults", "treebank", "pairs", "untagged", "unintelligible"],
)
def test_a_corpus_without_the_childs_speech_is_refused(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(AcqsimError, match=f"(?s){message}"):
        acqsim.experiment("child-speech", tmp_path / name, out=tmp_path / "out")
    assert not (tmp_path / "out" / "runs").exists()


@pytest.mark.parametrize(
    ("said", "warns"), [("more juice .", True), ("more xxx .", False), ("0 [=! cries] .", False)]
)
def test_a_session_in_which_the_child_has_no_trees_is_named(tmp_path, caplog, said, warns):
    write(tmp_path, [*OTHERS, telegraphic("duck")], [*OTHERS, turn(said, speaker="CHI")])
    notices = " ".join(timeline_of(tmp_path).corpus.notices)
    assert ["1 of 2 files, such as 1.cha" in text for text in (notices, caplog.text)] == [warns] * 2


def test_a_learner_may_not_hear_the_child(folder):
    with pytest.raises(AcqsimError, match="hears only adults"):
        timeline_of(folder, speakers="all")


def test_kept_runs_depend_on_the_childs_tags(tmp_path):
    hashes = {
        content_hash(timeline_of(write(tmp_path, [*OTHERS, said])).corpus)
        for said in (telegraphic("duck"), telegraphic("duck").replace("n|duck", "v|duck"))
    }
    assert len(hashes) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('morphemes = [{ word = "il" }]', "looks like"),
        ('morphemes = [{ name = "article", wrod = "il" }]', "did you mean 'word'"),
        ('finite = [{ word = "(" }]', "is not a pattern"),
        ("ranks = { plural = 1 }", "unknown morpheme"),
        ('morphemes = [{ name = "a", word = "a" }]\nranks = { a = "first" }', "must be a number"),
    ],
)
def test_faults_in_a_languages_rules_for_speech_are_named(tmp_path, text, message):
    (path := tmp_path / "italian.toml").write_text(f'codes = "ita"\n[speech]\n{text}\n')
    with pytest.raises(InputError, match=message):
        load_language(str(path))
