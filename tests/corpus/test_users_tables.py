"""Norms, minimal pairs, scenes and benchmarks' tables are read rightly, or refused with a cause."""

import zipfile
from pathlib import Path

import pytest

from acqsim import AcqsimError, read_corpus
from acqsim.corpus.people.norms import Norm, read_norms
from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.corpus.people.scenes import Item, Scene
from acqsim.corpus.people.sentence_pairs import MinimalPair, read_minimal_pairs
from acqsim.corpus.tokens import tokenise

CASES = Path(__file__).with_name("cases")
COGS = (CASES / "cogs-header-row-becomes-pair.tsv").read_text("utf-8").partition("\n")[2]
ATIS = "what is ff\tff:_al\ntrips to oz\t( _to oz:_ci )\nall trips\t( _lambda $0 e ( _trip $0 ) )\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, name="mine.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def content(path):
    return [(pair.words, pair.meaning, pair.case) for pair in read_corpus(path)]


@pytest.mark.parametrize(
    ("read", "name", "message"),
    [
        (read_minimal_pairs, "pairs-open-quote-swallows-rows.csv", ":2: this quote is not closed"),
        (read_minimal_pairs, "pairs-comma-in-sentence.csv", ":2: a comma seems to cut a sentence"),
        (read_norms, "norms-in-years-and-category-column.csv", ": .* call their column aoa_years"),
        (read_norms, "norms-decimal-comma-becomes-category.csv", ":2: 24,5 .* decimal comma"),
        (read_scenes, "scenes-option-in-no-scene.txt", ":3: 'rnig' .* Did you mean 'ring'"),
        (read_scenes, "scenes-participants-above-condition.txt", ":7: .* below its own @condition"),
    ],
)
def test_a_case_is_refused_with_its_cause(read, name, message):
    with pytest.raises(AcqsimError, match=name + message):
        read(CASES / name)


def test_blimp_is_read_with_its_paradigms():
    pairs = read_minimal_pairs(CASES / "blimp-json-read-as-sentences.jsonl")
    assert [pair.paradigm for pair in pairs] == ["toy_agreement"] * 4
    assert pairs[0][1:] == (("pia", "has", "sung"), ("pia", "have", "sung"))


def test_a_table_of_pairs_is_known_by_its_header():
    pairs = read_minimal_pairs(CASES / "pairs-tab-table-5-columns-read-as-zorro.txt")
    assert (len(pairs), pairs[2]) == (3, MinimalPair("o", ("he", "ran"), ("ran", "he")))


@pytest.mark.parametrize(
    "text",
    [
        "he runs\the run\nhe sings\the sing\n",
        "he runs,he run\nhe sings,he sing\n",
        "he runs fast, he run fast\nhe sings fast, he sing fast\n",
        "right;wrong\nhe runs;he run\n",
        '{"s1": "he runs", "s2": "he run"}\n{"s1": "he sings", "s2": "he sing"}\n',
        "These are my notes.\nNothing here is a pair.\n",
        "Sent: it swims\nSem: v|swim(pro|it)\n",
    ],
)
def test_other_text_is_not_taken_for_zorros_layout(saved, text):
    with pytest.raises(AcqsimError, match="the columns good and bad"):
        read_minimal_pairs(saved(text))


@pytest.mark.parametrize(
    ("bad", "good"),
    [("good is bad", "bad is good"), ("Yes, he run.", "Yes, he runs."), ("他们跑了吗", "他跑了吗")],
)
def test_any_like_sentences_are_in_zorros_layout(saved, bad, good):
    (pair,) = read_minimal_pairs(saved(f"{bad}\n{good}\n"))
    assert (pair.good, pair.bad) == (tokenise(good), tokenise(bad))


def test_a_space_after_a_separator_cuts_no_sentence(saved):
    pairs = read_minimal_pairs(saved("good,bad,paradigm\nhe runs, he run,a\nwe go,we goes, a\n"))
    assert [pair.bad for pair in pairs] == [("he", "run"), ("we", "goes")]


def test_wordbanks_fitted_ages(caplog):
    norms = read_norms(CASES / "wordbank-fit-aoa-table.csv")
    assert [norm.word for norm in norms[:-1]] == [
        *("book", "fish", "juice", "eat", "baby", "drink", "inside", "in", "milk")
    ]
    assert norms[1] == Norm("fish", 23, "nouns")
    assert "left out 1 of 10 items, which have no age" in caplog.text


def test_wordbanks_item_data_give_the_age_at_which_half_know_a_word(saved):
    rows = "item_definition,category,16,18,20\n"
    rows += "duck,animals,.2,.4,.8\nmommy*,people,.9,1,1\nif,x,0,0,.1"
    assert read_norms(saved(rows)) == (Norm("duck", 18.5, "animals"), Norm("mommy", 16, "people"))


def test_a_measure_is_read_in_any_letter_case():
    norms = read_norms(CASES / "norms-capital-Produces-not-chosen.csv")
    assert [(n.measure, n.aoa) for n in norms if n.word == "soup"] == [
        ("understands", 10),
        ("produces", 30),
    ]


def test_ages_in_years_become_months_if_their_column_says_so(saved):
    text = (CASES / "norms-in-years-and-category-column.csv").read_text("utf-8")
    assert read_norms(saved(text.replace("aoa", "AoA (years)")))[0] == Norm("soup", 24, "n")


def test_a_workbook_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "norms.xlsx", "w") as workbook:
        workbook.writestr("[Content_Types].xml", "<Types/>")
    with pytest.raises(AcqsimError, match="save it as CSV"):
        read_norms(tmp_path / "norms.xlsx")


def test_a_comment_may_end_a_line_of_scenes(saved):
    (condition,) = read_scenes(CASES / "scenes-trailing-comment-becomes-options.txt").conditions
    assert condition.items == (Item("dax", "ring", 0.8, ("ring", "cone")),)
    text = "@condition try #2 # second\n@participants 9 # adults\ndax | ring #1 #first | seen\n"
    (condition,) = read_scenes(saved(text)).conditions
    assert (condition.name, condition.participants) == ("try #2", 9)
    assert condition.scenes == (Scene(("dax",), ("ring", "#1")),)


@pytest.mark.parametrize("above", ["@participants 9\n\n", "@condition a\nb | c\n@participants 9\n"])
def test_participants_above_a_condition_are_refused(saved, above):
    with pytest.raises(AcqsimError, match="stands above this @condition"):
        read_scenes(saved(f"{above}@condition z\ndax | ring\n"))


def test_a_thing_mistyped_in_a_scene_is_told(saved):
    found = read_scenes(saved("dax | ring cone\ndax | rnig star\n@test\ndax | ring\n"))
    assert found.source.notices == (
        "In condition mine, rnig is seen only once. Is it ring, mistyped?",
    )


def test_a_paradigm_is_one_in_any_letter_case(saved):
    pairs = read_minimal_pairs(saved("good,bad,UID\na b,b a,Order\nc d,d c,order.\n"))
    assert [pair.paradigm for pair in pairs] == ["Order", "Order"]


def test_an_option_in_no_scene_is_told(saved):
    found = read_scenes(saved("dax | ring\n@test\ndax | ring | | ring cnoe\nfep | star | | star\n"))
    assert "may be mistyped: cnoe, star." in found.source.notices[-1]


@pytest.mark.parametrize(
    "name", ["cogs-header-row-becomes-pair.tsv", "cogs-spreadsheet-quotes.tsv"]
)
def test_cogs_from_a_spreadsheet(saved, name):
    assert content(CASES / name) == content(saved(COGS))
    assert len(content(CASES / name)) == 4


@pytest.mark.parametrize("clean", [COGS, ATIS], ids=["cogs", "atis"])
@pytest.mark.parametrize(
    "change",
    [
        lambda text: "Training set\n\n" + text,
        lambda text: "Satz\tBedeutung\n" + text,
        lambda text: text.replace("\t", ";"),
        lambda text: "".join('"' + '","'.join(r.split("\t")) + '"\n' for r in text.splitlines()),
        lambda text: "".join("\t".join(r.split("\t")[::-1]) + "\n" for r in text.splitlines()),
        lambda text: "".join(f"{n}\t{r}\n" for n, r in enumerate(text.splitlines())),
    ],
    ids=["title", "header", "semicolons", "quotes", "reversed", "numbered"],
)
def test_a_benchmarks_table_in_another_layout(saved, clean, change):
    assert content(saved(change(clean))) == content(saved(clean))


@pytest.mark.parametrize(
    "first",
    ["Al ran . run ( agent = Al )", "Al ran .\trun ( agent Al )", "AL RAN\tRUN ( AGENT = AL )"],
)
def test_a_faulty_first_row_is_no_title(saved, first):
    with pytest.raises(AcqsimError, match=r"mine\.txt:1: "):
        read_corpus(saved(f"{first}\n{COGS}"))


def test_cases_are_not_taken_for_missing_sentences(saved):
    with pytest.raises(AcqsimError, match=r"a COGS table.*, but this is some other text"):
        read_corpus(saved("run ( agent = Al )\tin_distribution\n"))


def test_a_name_alone_may_be_the_first_row(saved):
    assert len(content(saved(f"Ida\tIda\tprimitive\n\n{COGS}"))) == 5
