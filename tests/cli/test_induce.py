"""`induce`, `attach` and `inspect`, with good and bad input."""

import io
import zipfile
from pathlib import Path

import numpy as np
import pytest

import acqsim
from acqsim.corpus.readers.tree_checks import CYCLE
from tests.treebanks import SMALL, conllu, sentences, tree

QUICK = [word for name, value in SMALL.items() for word in ("--set", f"{name}={value}")]
CROSSING = tree("a/NOUN/3/nmod b/VERB/0/root c/NOUN/2/obj")
CHAIN = tree("a/NOUN/2/nmod b/NOUN/3/nmod c/NOUN/4/nmod d/NOUN/5/nmod e/NOUN/0/root")
UNTREED = (
    "# sent_id = one\n1\tgoat\t_\tNOUN\t_\t_\n2-3\tliftsthe\t_\t_\t_\t_\n2\tlifts\t_\tVERB\t_\t_\n"
    "3\tthe\t_\tDET\t_\t_\n3.1\tgap\t_\t_\t_\t_\n4\tp\u200cear\x1b\t_\tNOUN\t_\t_\n"
    "5\t.\t_\tPUNCT\t_\t_\n"
)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("induced")
    (folder / "train.conllu").write_text(conllu(*sentences("SVO", 60)))
    acqsim.save_model(acqsim.induce(folder, settings=SMALL), folder / "trees.model")
    return folder / "trees.model"


def test_induce_counts_the_trees_that_it_cannot_use_and_leaves_the_test_set_alone(command):
    Path("bank").mkdir()
    faulty = [tree("a/X/2/dep b/X/1/dep"), tree("a/X/0/root b/X/0/root"), CROSSING, CHAIN]
    Path("bank/xx-ud-train.conllu").write_text(conllu(*faulty, *sentences("SOV", 8)))
    Path("bank/xx-ud-test.conllu").write_text(conllu(tree("secret/X/0/root")))
    status, out, err = command(
        "induce", "bank", "--model", "m", "-q", *QUICK, "--set", "shifting=no"
    )
    assert status == 0 and "after 9 trees" in out
    rows = {" ".join(line.split()) for line in out.splitlines()}
    assert rows >= {"not projective, and used once lifted 1", "no derivation 1", "several roots 1"}
    assert f"xx-ud-train.conllu:1 (token 1 depends on itself): {CYCLE}" in err
    assert "xx-ud-test.conllu" in err and "secret" not in acqsim.load_model("m").heard
    _, out, err = command("induce", "bank", "--model", "m", "-q", *QUICK, "--set", "lift=no")
    assert "xx-ud-train.conllu:7: not projective" in err


def test_attach_keeps_the_rows_and_fills_in_heads(command, model):
    Path("new.conllu").write_text(UNTREED, "utf-8")
    status, out, err = command("attach", model, "new.conllu")
    comment, *rows, blank = out.splitlines()
    cells = [row.split("\t") for row in rows]
    assert (status, err, comment, blank) == (0, "", "# sent_id = one", "")
    assert {len(each) for each in cells} == {10}
    assert [each[6] for each in cells] == ["2", "_", "0", "4", "_", "2", "2"]
    assert (cells[2][9], cells[5][1]) == ("Category=(S\\N)/N", "p\u200cear\\x1b")
    drawn = command("attach", model, "new.conllu", "--tree").out.splitlines()
    assert [line for line in drawn if not line.startswith("#")] == [*rows, blank]
    assert any(line.endswith("├─ lifts ⊢ (S\\N)/N") for line in drawn)
    (found,) = acqsim.attach(acqsim.load_model(model), "new.conllu")
    assert (found.heads, found.conllu(), found.is_glued) == ([2, 0, 4, 2, 2], out, False)


def test_attach_reads_nothing_after_the_sixth_column(command, model):
    lines = conllu(*sentences("SVO", 5, seed=3)).split("\n")
    outputs = set()
    for rest in (None, [], ["99", "junk", "x", "y"]):
        rows = ["\t".join(line.split("\t")[:6] + (rest or [])) if line else "" for line in lines]
        Path("new.conllu").write_text("\n".join(lines if rest is None else rows))
        outputs.add(command("attach", model, "new.conllu").out)
    assert len(outputs) == 1 and outputs.pop().count("\troot\t") == 5


def test_attach_warns_of_missing_tags_and_of_sentences_without_a_derivation(command, model):
    Path("new.conllu").write_text(conllu(tree("a/_/0/_ b/_/0/_ c/_/0/_")))
    assert "3 of 3 words have a part of speech" in command("attach", model, "new.conllu").err
    Path("new.conllu").write_text(conllu(tree("the/DET/0/_ the/DET/0/_")))
    assert "1 of 1 sentences had no derivation" in command("attach", model, "new.conllu").err


def test_inspect_shows_word_order_and_categories(command, model):
    rows = [line.split() for line in command("inspect", model).out.splitlines()]
    assert ["SVO", "(S\\N)/N", "60", "100.0%"] in rows
    assert ["VERB", "60", "(S\\N)/N", "100%"] in rows
    assert "(N\\N)/N*" in command("inspect", model, "--word", "of").out


@pytest.mark.parametrize(
    ("arguments", "content", "message"),
    [
        ("induce in.conllu --model m", "", "in.conllu: expected CoNLL-U"),
        ("induce in.conllu --model m", "<html>Log in</html>", "a web page"),
        ("induce in.conllu --model m", UNTREED, "no tree to learn from (malformed analysis: 1)"),
        ("induce in.conllu --model in.conllu", conllu(CHAIN), "is input"),
        ("induce in.conllu --model m --set em=hard", conllu(CHAIN), "n-best, viterbi"),
        ("induce in.conllu --model m --set beam=0", conllu(CHAIN), "between 1 and 100"),
        ("induce in.conllu --model m --speakers MOT", conllu(CHAIN), "unknown speaker"),
        ("attach MODEL in.conllu", UNTREED + "6\tx\n", "in.conllu:9: this row has 2 columns"),
        ("attach MODEL in.conllu", UNTREED.replace("5\t", "7\t"), "line 8 should be token 5"),
        ("attach MODEL missing.conllu", "", "no such file"),
        ("attach in.conllu in.conllu", UNTREED, "not an acqsim model"),
        ("parse MODEL goat", "", "parse with `attach`"),
        ("inspect MODEL --word gaot", "", "Did you mean 'goat'"),
        ("train in.conllu --model m --learner induced", conllu(*sentences("SVO", 3)), "`induce`"),
    ],
)
def test_mistakes_get_a_clear_message(command, model, arguments, content, message):
    Path("in.conllu").write_text(content, "utf-8")
    status, out, err = command(*[model if each == "MODEL" else each for each in arguments.split()])
    assert (status, out) == (1, "") and message in err


def test_attach_refuses_a_model_of_meanings():
    with pytest.raises(acqsim.AcqsimError, match="needs a model from `induce`"):
        acqsim.attach(acqsim.make_learner("memorise"), "any.conllu")


@pytest.mark.parametrize(
    ("member", "spoil"),
    [
        ("embeddings", lambda array: array[:2]),
        ("lexicon", np.zeros_like),
        ("output", lambda array: array * np.nan),
        ("slots", lambda array: array + 10**8),
    ],
)
def test_a_model_with_a_spoilt_array_is_refused(model, tmp_path, member, spoil):
    with zipfile.ZipFile(model) as old, zipfile.ZipFile(tmp_path / "m", "w") as new:
        for name in old.namelist():
            with new.open(name, "w") as file:
                if name == f"{member}.npy":
                    np.save(file, spoil(np.load(io.BytesIO(old.read(name)))))
                else:
                    file.write(old.read(name))
    with pytest.raises(acqsim.AcqsimError, match="damaged"):
        acqsim.load_model(tmp_path / "m")
