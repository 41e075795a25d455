import pickle

import pytest

from acqsim.converter.trees import Token
from acqsim.corpus.readers.chat import is_chat, read_chat
from acqsim.corpus.sources import Text, find_texts
from tests.transcripts import DUCK, ZOE, chat, turn

MAIN, MOR, GRA = DUCK


def read(content):
    return read_chat(Text("kim.cha", "kim.cha", content.encode()))


def one(*tiers, **more):
    (utterance,) = read(chat(turn(*tiers, **more)))
    return utterance


def flat(main, mor):
    """The utterance with every token hung on the first."""
    size = len(mor.replace("~", " ").replace("$", " ").split())
    links = ["1|0|ROOT", *(f"{n}|1|JCT" for n in range(2, size)), f"{size}|1|PUNCT"]
    return one(main, mor, " ".join(links))


def heads(utterance):
    return [token.head for token in utterance.tokens]


def test_an_utterance_has_its_tree_speaker_age_and_place():
    first, second = read(chat(turn(*DUCK), "@Comment:\tlater\n", turn(*ZOE, speaker="CHI")))
    assert (first.speaker, first.role, first.age, first.file) == ("MOT", "Mother", 18, "kim.cha")
    assert (first.line, first.is_question, second.line, second.is_question) == (6, False, 10, True)
    assert second.tokens == (
        Token("Zoé", "n:prop", "Zoé", "", 2, "SUBJ"),
        Token("swims", "v", "swim", "-3S", 0, "ROOT"),
    )
    assert pickle.loads(pickle.dumps(second)) == second


@pytest.mark.parametrize(
    "main",
    [
        "we [/] we see a duck .",
        "<we hear> [//] we see a duck .",
        "<I want> [/-] we see a duck .",
        "we see a guck [: duck] [*] .",
        "&m we &-um see &+d a duck &=laughs .",
        "+< we (.) s(ee) a du:ck [!] [= a toy] . [+ IMIT] \x15100_900\x15",
        "we see [>] a “duck@f” +...",
        "xxx [//] we see a duck [% not xxx] .",
        "we see\n\ta duck.",
    ],
)
def test_markup_is_not_heard(main):
    assert one(main, MOR, GRA).tokens == one(*DUCK).tokens


@pytest.mark.parametrize(
    ("main", "mor", "words"),
    [
        ("who's it ?", "pro|who~cop|be&3S pro|it ?", ["who", "'s", "it"]),
        ("didn’t .", "mod|do&PAST~neg|not .", ["didn", "'t"]),
        ("won't .", "mod|will~neg|not .", ["won", "'t"]),
        ("wouldn't've .", "mod|would~neg|not~aux|have .", ["wouldn", "'t", "'ve"]),
        ("Kim's .", "n:prop|Kim~poss|s .", ["Kim", "'s"]),
        ("Kim's .", "adj|Kim&dn-POSS .", ["Kim 's"]),
        ("o'clock .", "adv|o'clock .", ["o'clock"]),
        ("l'eau .", "det|le$n|eau .", ["l'", "eau"]),
        ("gonna .", "part|go-PRESP~inf|to .", ["gonna", ""]),
        ("gotta .", "mod|got~inf|to .", ["gotta", ""]),
        ("gonna [: going to] hop .", "part|go-PRESP inf|to v|hop .", ["gonna", "", "hop"]),
        ("we 0v ducks .", "pro|we 0v|v n|duck-PL .", ["we", "", "ducks"]),
        ("it 0is red .", "pro|it 0cop|be adj|red .", ["it", "", "red"]),
        ("oh ‡ Kim , hop .", "co|oh voc|‡ n:prop|Kim cm|cm v|hop .", ["oh", "", "Kim", "", "hop"]),
        ("bath+tub in_side .", "n|+n|bath+n|tub adv|in_side .", ["bathtub", "inside"]),
    ],
)
def test_what_is_heard_of_each_token(main, mor, words):
    assert [token.word for token in flat(main, mor).tokens] == words


@pytest.mark.parametrize(
    ("item", "parts"),
    [
        ("n|+n|bath+n|tub-PL", ("n", "+n|bath+n|tub", "-PL")),
        ("un#v|zip-PAST", ("v", "un#zip", "-PAST")),
        ("n|pato&m-PL=duck", ("n", "pato", "&m-PL")),
        ("n|pato=duck-PL", ("n", "pato", "-PL")),
        ("verb|hop-Fin-Ind-Pres-S3", ("verb", "hop", "-Fin-Ind-Pres-S3")),
    ],
)
def test_morphology_is_as_the_source_spells_it(item, parts):
    (token,) = flat("word .", f"{item} .").tokens
    assert (token.tag, token.lemma, token.inflection) == parts


@pytest.mark.parametrize(
    ("tiers", "problem"),
    [
        ((MAIN,), "no analysis"),
        ((MAIN, MOR), "no analysis"),
        (("0 [=! cries] .",), "no words"),
        (("",), "no words"),
        *((((f"we see {w} a duck .", MOR, GRA)), "unintelligible") for w in ("xxx", "yyy", "www")),
        (("we see a big duck .", MOR, GRA), "tiers misaligned"),
        ((MAIN, MOR, "1|2|SUBJ 2|0|ROOT"), "tiers misaligned"),
        ((MAIN, MOR, "1|2|SUBJ 2|0|ROOT 3|2|OBJ 4|2|PUNCT"), "tiers misaligned"),
        ((MAIN, MOR, f"{GRA} 6|2|PUNCT"), "tiers misaligned"),
        ((MAIN, MOR, "junk"), "malformed analysis"),
        ((MAIN, MOR, GRA.replace("3|4", "3|x")), "malformed analysis"),
        ((MAIN, MOR.replace("n|", ""), GRA), "malformed analysis"),
        ((MAIN, MOR, GRA.replace("3|4", "3|9")), "a word depends on one that is not there"),
        ((MAIN, MOR, GRA.replace("3|4", "3|5")), "a word depends on one that is not there"),
        ((MAIN, MOR, GRA.replace("4|2", "4|3")), "the dependencies run in a circle"),
    ],
)
def test_a_fault_costs_one_utterance_only(tiers, problem):
    before, faulty, after = read(chat(turn(*ZOE), turn(*tiers), turn(*ZOE)))
    assert (faulty.problem, faulty.tokens, faulty.line) == (problem, (), 9)
    assert before.tokens == after.tokens != ()


def test_several_roots_are_kept():
    utterance = one("oh ‡ hop .", "co|oh beg|beg v|hop .", "1|0|BEG 2|1|BEGP 3|0|ROOT 4|3|PUNCT")
    assert heads(utterance) == [0, 1, 0]


@pytest.mark.parametrize("head", [2, 4, 5])
def test_a_root_with_a_head_is_found_by_its_label(head):
    assert heads(one(MAIN, MOR, GRA.replace("2|0", f"2|{head}"))) == [2, 0, 4, 2]


@pytest.mark.parametrize("tier", ["xgrt", "grt"])
def test_corrected_tiers_are_preferred_where_sound(tier):
    parsed = GRA.replace("3|4", "3|2")
    assert heads(one(MAIN, MOR, parsed, trn=MOR, **{tier: GRA})) == [2, 0, 4, 2]
    misnumbered = GRA.replace("4|2", "6|2")
    assert heads(one(MAIN, MOR, parsed, trn=MOR, **{tier: misnumbered})) == [2, 0, 2, 2]


@pytest.mark.parametrize(
    ("age", "months"), [("2;", 24), ("1;6.", 18), ("1;06.15", 18.49), ("", None)]
)
def test_the_age_is_the_target_childs_whatever_the_code(age, months):
    roles = {"MOT": "Mother", "KIM": "Target_Child"}
    assert read(chat(turn(*DUCK), age=age, roles=roles))[0].age == months


def test_an_unreadable_age_and_a_stray_line_are_reported(caplog):
    (utterance,) = read(chat(turn("we see\na duck .", MOR, GRA), age="two"))
    assert (utterance.age, utterance.sentence) == (None, MAIN)
    assert "kim.cha:4: passed over the age 'two'" in caplog.text
    assert "kim.cha:7: expected @, *, % or a tab" in caplog.text


def test_joined_files_keep_their_own_headers():
    utterances = read(chat(turn(*DUCK)) + chat(turn(*DUCK), age="2;"))
    assert [utterance.age for utterance in utterances] == [18, 24]


@pytest.mark.parametrize("release", ["eve-chat-2012", "eve-chat-2019", "eve-chat-ud"])
def test_real_transcripts_are_read_whole(real_data, release):
    for text in find_texts(real_data(release)).texts[::10]:
        utterances = read_chat(text)
        starts = [number for number, line in enumerate(text.lines, 1) if line.startswith("*")]
        assert [utterance.line for utterance in utterances] == starts
        assert all(utterance.role and utterance.age for utterance in utterances)
        assert sum(not utterance.problem for utterance in utterances) > 0.85 * len(starts)


def test_every_conformance_file_is_read(real_data):
    texts = find_texts(real_data("chat-conformance")).texts
    assert len(texts) == 341
    for text in texts:
        assert is_chat(text.lines)
        assert len(read_chat(text)) == sum(line.startswith("*") for line in text.lines)


@pytest.mark.parametrize(
    "main",
    [
        "⌈2 we see ⌉2 a d⌊3uck ⌋3 .",
        "↻we see a ↫d-d↫duck∞ .",
        "we see a duck [x 3] .",
        "we 〔see a〕 duck$n 。",
        "<we <hear> [/] hear> [//] we see oh [e] a duck .",
        "we see [/] we see a duck .",
    ],
)
def test_rarer_markup_is_not_heard(main):
    assert one(main, MOR, GRA).tokens == one(*DUCK).tokens


@pytest.mark.parametrize("main", ["猫 ， 跑 ？", "猫，跑？", "猫 , 跑@s?", "猫 , 跑 +/?"])
def test_chinese_punctuation(main):
    utterance = flat(main, "n|mao1=cat cm|cm v|pao3=run ？")
    assert utterance.sentence == "猫 跑 ?"


@pytest.mark.parametrize(
    ("main", "mor", "gra"),
    [
        (
            "we see [/] we see [/] we see a duck .",
            f"pro|we pro|we {MOR}",
            "1|4|SUBJ 2|4|SUBJ 3|4|SUBJ 4|0|ROOT 5|6|DET 6|4|OBJ 7|4|PUNCT",
        ),
        (
            "we see [/] see a duck .",
            "pro|we v|see v|see det|a n|duck .",
            "1|2|SUBJ 2|0|ROOT 3|2|COMP 4|5|DET 5|3|OBJ 6|2|PUNCT",
        ),
        (
            "we see <the hen> [//] a duck .",
            "pro|we v|see det|the n|hen det|a n|duck .",
            "1|2|SUBJ 2|0|ROOT 3|4|DET 4|6|REPARANDUM 5|6|DET 6|2|OBJ 7|2|PUNCT",
        ),
    ],
)
def test_retraced_words_that_mor_keeps_leave_the_tree(main, mor, gra):
    assert one(main, mor, gra).tokens == one(*DUCK).tokens


def test_no_alignment_is_guessed_around_a_retracing():
    by_chance = flat("we [/] we gonna .", "pro|we part|go inf|to .")
    orphaned = flat("hear [//] see ducks .", "v|hear v|see n|duck-PL .")
    assert by_chance.problem == orphaned.problem == "tiers misaligned"


def test_several_readings_need_a_trn_tier_to_choose():
    ambiguous = MOR.replace("v|see", "n|see=look^v|see=look")
    assert one(MAIN, ambiguous, GRA, trn=MOR).tokens == one(*DUCK).tokens
    assert one(MAIN, MOR.replace("v|see", "v|see=look^v|see=view"), GRA).tokens == one(*DUCK).tokens
    rejected = one(MAIN, ambiguous, GRA)
    assert rejected.problem == "ambiguous analysis"
    assert "n|see=look^v|see=look" in rejected.detail


@pytest.mark.parametrize("item", ["0det|the", "det|0the", "0*det|the", "det|the"])
def test_an_omitted_word_is_in_the_tree_but_unheard(item):
    utterance = one("we see 0the duck .", MOR.replace("det|a", item), GRA)
    assert utterance.tokens[2] == Token("", "det", "the", "", 4, "DET")


def test_each_foreign_word_is_its_own_lemma():
    tokens = flat("vaca@s oveja@s:spa .", "L2|xxx L2|xxx .").tokens
    assert [token.lemma for token in tokens] == ["vaca", "oveja"]


@pytest.mark.parametrize("gloss", ["ice+cream", "Hong-Kong", "thank-you", "tree/hand"])
def test_no_part_of_a_gloss_is_kept(gloss):
    (token,) = flat("word .", f"n|pato&m={gloss} .").tokens
    assert (token.lemma, token.inflection) == ("pato", "&m")


@pytest.mark.parametrize("head", [1, 2, 3])
def test_a_special_form_may_be_the_root(head):
    utterance = one("a wawa@c .", "det|a c|wawa .", f"1|2|DET 2|{head}|FLAT 3|2|PUNCT")
    assert utterance.tokens[1] == Token("wawa", "c", "wawa", "", 0, "FLAT")


def test_the_terminator_may_have_any_label():
    assert one(MAIN, MOR, GRA.replace("PUNCT", "COORD")).tokens == one(*DUCK).tokens


def test_english_clitics_are_not_found_in_other_languages():
    assert flat("[- nld] auto's .", "n|auto-PL .").sentence == "auto's ."
    assert flat("[- deu] geht's .", "v|gehen~pro|es .").sentence == "geht 's ."


def test_a_missing_tier_is_named_with_a_way_to_get_it():
    assert "no %gra tier; download the corpus again" in one(MAIN, MOR).detail
    assert "a %mor and a %gra tier; download the corpus again" in one(MAIN).detail
