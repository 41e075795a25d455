"""A damaged file is read or refused, and a corpus that is read is written back the same."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from acqsim import read_corpus
from acqsim.api.experiments import read_design
from acqsim.corpus.readers.chat import read_chat
from acqsim.corpus.readers.knowledge_files import read_np_list, read_signatures, read_types
from acqsim.corpus.readers.pair_files import encode_corpus
from acqsim.learners.genlex.morphology import INFLECTIONS, read_table
from acqsim.learners.registry import LEARNERS
from acqsim.learners.settings import changed
from acqsim.simulation.experiment.reading import shipped
from tests.fuzz.texts import as_file, attempt, damaged, fuzz, like
from tests.geography import NP_LIST, SIGNATURES, TYPES, questions
from tests.transcripts import DUCK, chat, chat_session, conll_session, sentence, turn

PAIRS = """// origin: {"file": "kim.cha", "line": 12, "speaker": "MOT", "age": 18.5}
Sent: we see a duck .
Sem: lambda $0_{ev}.v|see(pro|we,det|a($1,n|duck($1)),$0)
example_end
Sent: it swims ?
Meant: swim(it)
Sem: fly(it)
"""
MAIN = "<what do> [//] what's &-um he gonna [: going to] (.) eat+up 0v [*] ? [+ imit] \x151_2\x15"
MOR = "pro:wh|what~aux|be&3S pro|he part|go-PRESP inf|to v|+v|eat+adv|up=dine ?"
GRA = "1|6|OBJ 2|4|AUX 3|4|SUBJ 4|0|ROOT 5|6|INF 6|4|XCOMP 7|4|PUNCT"
MULTIWORD = sentence(
    "1 Kim Kim PROPN 4 nsubj",
    "2-3 didn't",
    "2 did do AUX 4 aux",
    "3 n't not PART 4 advmod",
    "4 swim swim VERB 0 root",
    "5 and and CCONJ 6 cc",
    "6 fly fly VERB 4 conj",
    "6.1 it it PRON _ _",
    text="Kim didn't swim and fly",
    child_age="1;06.",
)
CORPORA = {
    "pairs": like(PAIRS),
    "geoquery": like(questions(["avalon"])),
    "atis": like(questions(["avalon"], "{}\t{}\n")),
    "chat": like(chat_session(), chat(turn(MAIN, MOR, GRA))),
    "conll": like(conll_session(), MULTIWORD),
}
EXPERIMENTS = [
    "".join(line for line in path.read_text("utf-8").splitlines(True) if not line.startswith("#"))
    for path in shipped().values()
]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("fuzz") / "sample"

    def save(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def content(corpus):
    return [(pair.words, pair.meanings, pair.withheld) for pair in corpus if pair.meanings]


@pytest.mark.parametrize("format", CORPORA)
@fuzz
@given(st.data())
def test_corpora(saved, format, data):
    corpus = attempt(read_corpus, saved(data.draw(CORPORA[format])))
    if corpus and content(corpus):
        assert content(read_corpus(saved(b"".join(encode_corpus(corpus).values())))) == content(
            corpus
        )


@fuzz
@given(damaged(MAIN) | st.just(MAIN), damaged(MOR) | st.just(MOR), damaged(GRA) | st.just(GRA))
@example("a ] duck .", MOR, GRA)
@example("<<a duck .", MOR, GRA)
@example("[ [ a ] ] .", MOR, GRA)
@example("< [ > < .", MOR, GRA)
def test_damaged_tiers_cost_only_their_utterance(main, mor, gra):
    tiers = [tier.translate({0: " ", 10: " ", 13: " "}) for tier in (main, mor, gra)]
    first, last = read_chat(as_file(chat(turn(*tiers), turn(*DUCK))))
    assert bool(first.tokens) != bool(first.problem)
    assert [token.word for token in last.tokens] == ["we", "see", "a", "duck"]


@fuzz
@given(like(NP_LIST, "new avalon :- NP : (stateid new_avalon:e))\n"))
def test_np_lists(text):
    assert all(words for words, _ in attempt(read_np_list, as_file(text)) or ())


@fuzz
@given(like(TYPES))
def test_type_hierarchies(text):
    parents = attempt(read_types, as_file(text)) or {}
    for name in parents:
        for _ in parents:
            name = parents.get(name, name)
        assert name not in parents


@fuzz
@given(like(SIGNATURES, "entity: ci no\nunary: slow\ncat: town ci\nbinary: type:a to type:ci\n"))
def test_signatures(text):
    signatures = attempt(read_signatures, as_file(text)) or {}
    assert all(len(types) >= 2 for each in signatures.values() for types in each)


@fuzz
@given(like("cities city noun plural # regular\nran run verb plain\n"))
def test_inflection_tables(saved, text):
    for analyses in (attempt(read_table, saved(text)) or {}).values():
        assert all(each.inflection in INFLECTIONS[each.part_of_speech] for each in analyses)


@fuzz
@given(like(*EXPERIMENTS, 'corpus = "~nobody/x"\nfolds = 3\n'))
def test_experiments(saved, text):
    experiment = attempt(read_design, saved(text))
    assert experiment is None or experiment.analyses or experiment.probes


@fuzz
@given(st.sampled_from(list(LEARNERS)), st.data())
def test_settings(learner, data):
    defaults = LEARNERS[learner].defaults
    name = data.draw(st.sampled_from([*vars(defaults), "unknown"]))
    text = data.draw(like(str(getattr(defaults, name, "")), "0.5"))
    if settings := attempt(changed, defaults, {name: text}):
        assert changed(defaults, {name: str(getattr(settings, name))}) == settings
