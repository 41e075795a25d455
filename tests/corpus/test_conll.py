import pytest

from acqsim.converter.trees import Token
from acqsim.corpus.loading import transcript_chooser
from acqsim.corpus.readers.conll import read_conll
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from tests.transcripts import DUCK_ROWS, ZOE_ROWS, sentence


def transcripts_in(folder):
    return [each.transcript for each in transcript_chooser([folder], Selection("all")).contents()]


def read(content):
    return read_conll(Text("kim.conllu", "kim.conllu", content.encode()))


def duck_with(place, row):
    return [*DUCK_ROWS[: place - 1], row, *DUCK_ROWS[place:]]


def test_a_sentence_has_its_tree_speaker_age_and_place():
    rows = "1\tDucks\tduck\tNOUN\tNNS\tNumber=Plur\t0\troot\t_\t_", "2 ? ? PUNCT 1 punct"
    (utterance,) = read(sentence(*rows, speaker_role="Father", speaker_age=18.0004, text="Ducks?"))
    assert utterance.tokens == (Token("Ducks", "NOUN", "duck", "Number=Plur", 0, "root", "NNS"),)
    assert (utterance.role, utterance.age, utterance.line) == ("Father", 18, 4)
    assert (utterance.text, utterance.is_question) == ("Ducks?", True)


def test_version_1_needs_no_comments():
    (utterance,) = read(sentence(*duck_with(4, "4 duck duck NOUN 2 dobj")))
    assert (utterance.text, utterance.role, utterance.age) == ("we see a duck .", "", None)
    assert utterance.tokens[-1].relation == "dobj"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["1-2 didn't", "1 did do AUX 0 root", "2 n't not PART 1 advmod"], ["didn", "'t"]),
        (["1 wo will AUX 0 root", "2 n't not PART 1 advmod"], ["won", "'t"]),
        (["1 Kim Kim PROPN 0 root", "2 's 's PART 1 case"], ["Kim", "'s"]),
        (["1-2 gonna", "1 gon go VERB 0 root", "2 na to PART 1 mark"], ["gonna", ""]),
        (["1 hop hop VERB 0 root", "1.1 we we PRON", "2 on on ADV 1 advmod"], ["hop", "on"]),
    ],
)
def test_multiword_rows_clitics_and_empty_nodes(rows, words):
    (utterance,) = read(sentence(*rows))
    assert [token.word for token in utterance.tokens] == words


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (duck_with(4, "4 duck duck NOUN 3 obj"), "the dependencies run in a circle"),
        (duck_with(4, "4 duck duck NOUN 9 obj"), "a word depends on one that is not there"),
        (duck_with(4, "4 duck duck NOUN x obj"), "malformed analysis"),
        (duck_with(4, "4\tduck\tduck"), "malformed analysis"),
        (duck_with(4, "7 duck duck NOUN 2 obj"), "malformed analysis"),
        ([*DUCK_ROWS, "6-7 isn't"], "malformed analysis"),
        (duck_with(4, "4 xxx xxx X 2 obj"), "unintelligible"),
        (["1 hop hop VERB"], "no analysis"),
        (["1 . . PUNCT 0 root"], "no words"),
    ],
)
def test_a_fault_costs_one_sentence_only(rows, problem):
    before, faulty, after = read(sentence(*ZOE_ROWS) + sentence(*rows) + sentence(*ZOE_ROWS))
    assert (faulty.problem, faulty.tokens, faulty.line) == (problem, (), 5)
    assert before.tokens == after.tokens != ()


def test_two_roots_are_kept_and_the_terminator_needs_no_head():
    (utterance,) = read(sentence("1 oh oh INTJ 0 root", "2 hop hop VERB 0 root", "3 . . PUNCT"))
    assert [token.head for token in utterance.tokens] == [0, 0]


def test_sentences_need_no_blank_line_between_them():
    joined = sentence(*DUCK_ROWS).rstrip() + "\n" + sentence(*ZOE_ROWS)
    assert [utterance.sentence for utterance in read(joined)] == ["we see a duck .", "Zoé swims ?"]


def test_swapped_columns_are_detected_and_short_files_follow(tmp_path, caplog):
    forms = [("hop", "hops"), ("hop", "hopped"), ("see", "saw"), ("see", "sees")]
    sentences = [sentence(f"1 {lemma} {form} VERB 0 root") for lemma, form in forms]
    (tmp_path / "1.conll").write_text("".join(sentences))
    (tmp_path / "2.conll").write_text(sentences[0])
    tokens = [u.tokens[0] for each in transcripts_in(tmp_path) for u in each.utterances]
    assert [(token.lemma, token.word) for token in tokens] == [*forms, forms[0]]
    assert caplog.text.count("column 2 seems to hold lemmas") == 1


def test_real_treebanks(real_data, caplog):
    (english,) = transcripts_in(real_data("childes-conllu"))
    ages = [utterance.age for utterance in english.utterances if not utterance.problem]
    assert (len(ages), ages) == (2207, sorted(ages))
    hebrew = [u for each in transcripts_in(real_data("hagar-conll")) for u in each.utterances]
    assert sum(not utterance.problem for utterance in hebrew) > 0.95 * len(hebrew)
    assert "so 20 file(s) are read that way" in caplog.text


@pytest.mark.parametrize("key", ["language", "lang", "language_code", "meta::language"])
def test_a_language_holds_for_its_file_document_or_sentence(key):
    notes = [
        {key: "es", "child_name": "Pip"},
        {"text_en": "we see a duck"},
        {key: "Basque"},
        {},
        {"newdoc id": "b", key: "ca", "child_name": "Tam"},
        {},
    ]
    utterances = read("".join(sentence(*DUCK_ROWS, **each) for each in notes))
    assert [each.language for each in utterances] == ["es", "es", "Basque", "es", "ca", "ca"]
    assert [each.child for each in utterances] == ["Pip"] * 4 + ["Tam"] * 2


@pytest.mark.parametrize(
    ("spoken", "ages", "warnings"),
    [
        ([("Mother", 34), ("Mother", "old"), ("Mother", "29;06.")], [None, None, None], 1),
        ([("Mother", 30), ("Target_Child", 30), ("Target_Child", 31)], [None, 30, 31], 1),
        ([("Mother", 30), ("Target_Child", 30)], [30, 30], 0),
        ([("Mother", "1;06."), ("Father", 19.0144)], [18, 19.01], 0),
        ([("Target_Child", "two"), ("Target_Child", "three")], [None, None], 1),
    ],
)
def test_an_adults_own_age_is_not_the_childs(spoken, ages, warnings, caplog):
    content = "".join(sentence(*DUCK_ROWS, speaker_role=r, speaker_age=a) for r, a in spoken)
    assert [utterance.age for utterance in read(content)] == ages
    assert len(caplog.records) == warnings


@pytest.mark.parametrize(
    ("row", "heard"),
    [
        ("2 $ $ SYM 1 obj", "want $ ."),
        ("2 % % SYM 1 obj", "want % ."),
        ("2 :) :) SYM 1 discourse", "want ."),
        ("2 - - SYM 1 dep", "want ."),
    ],
)
def test_a_symbol_is_heard_if_it_is_read_aloud(row, heard):
    (utterance,) = read(sentence("1 want want VERB 0 root", row))
    assert utterance.sentence == heard


@pytest.mark.parametrize(
    ("written", "forms", "heard"),
    [
        ("du", ["de", "le"], "du ."),
        ("dámelo", ["da", "me", "lo"], "dámelo ."),
        ("בבית", ["ב", "ה_", "בית"], "בבית ."),
        ("Ankara'daki", ["Ankara'da", "ki"], "Ankara'daki ."),
        ("dell'acqua", ["di", "acqua"], "dell' acqua ."),
        ("ven,", ["ven", ","], "ven ."),
    ],
)
def test_a_multiword_token_is_heard_as_written(written, forms, heard):
    rows = [f"{n} {form} {form} X {n - 1} dep" for n, form in enumerate(forms, 1)]
    (utterance,) = read(sentence(f"1-{len(forms)} {written}", *rows))
    assert utterance.sentence == heard


def test_english_clitics_are_not_found_in_other_languages():
    (utterance,) = read(sentence("1 auto's auto NOUN 0 root", language="nl"))
    assert utterance.sentence == "auto's ."
