"""Derivations as proofs: their layout, and the four kinds of file."""

import io
import re
import shutil
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import pytest
from PIL import Image

import acqsim
from acqsim.ccg.categories import read_category
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.ccg.proofs import LEFT_TO_RIGHT, Word
from acqsim.learners.induction.derivations import Phrase, glued
from acqsim.logic.constants import thing
from acqsim.report.derivations import geometry, pictures
from tests import geography

SUFFIXES = (".svg", ".pdf", ".png", ".tex")
MARKUP = ["[a]", "$x^2$", r"\input{x}", "50%", "a_b", "R&D", "<b>", "{", "~", "#1", '"', "--", "*"]
NO_FONT_HAS = "\U00016b00"


def leaf(category, *words, name=None, skipped=()):
    return Derivation(read_category(category), thing(name or words[0]), words, skipped=skipped)


def step(category, rule, *children, name="whole"):
    words = tuple(word for child in children for word in child.words)
    return Derivation(read_category(category), thing(name), words, rule, children)


def flat(words):
    return step("S", ">B2×", *[leaf("S\\NP", word) for word in words])


SEE = step(
    "S", "<", leaf("NP", "you"), step("S\\NP", ">", leaf("(S\\NP)/NP", "see"), leaf("NP", "it"))
)


def drawn(derivations, path):
    acqsim.draw(derivations, path)
    return path.read_bytes()


def svg_texts(content):
    return [each.text for each in ElementTree.fromstring(content).findall("{*}text")]


def spans(proof):
    return [[(each.start, each.end, each.rule) for each in row] for row in proof.rows]


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def text_in(pdf):
    return subprocess.check_output([program("pdftotext"), "-raw", pdf, "-"], encoding="utf-8")


def test_each_step_lies_under_its_span_and_below_its_children():
    lexical = [(0, 1, ""), (1, 2, ""), (2, 3, "")]
    assert spans(SEE.proof()) == [lexical, [(1, 3, ">")], [(0, 3, "<")]]


def test_a_rule_may_have_one_child_and_an_item_several_words():
    raised = step("S/(S\\NP)", ">T", leaf("NP", "new", "york"))
    assert spans(raised.proof()) == [[(0, 2, "")], [(0, 2, ">T")]]


def test_a_proof_ends_in_the_meaning_of_its_parse():
    assert Parse(SEE.meaning, 1.0, SEE).proof() == SEE.proof()
    (last,) = Parse(thing("tidied"), 1.0, SEE).proof().rows[-1]
    assert (last.rule, last.meaning) == ("form", ("tidied",))


@pytest.mark.parametrize("name", ["ubl", "genlex"])
def test_a_skipped_word_has_no_line_under_it(name, tmp_path):
    folder = geography.write_domain(tmp_path)
    learner = acqsim.train(folder / "train", name, np_list=folder / "names")
    proof = learner.parse("um rivers in dale please")[0].proof()
    assert (proof.words[0], proof.words[-1]) == (Word("(um)", True), Word("(please)", True))
    covered = {column for each in proof.rows[0] for column in range(each.start, each.end)}
    assert covered == {i for i, word in enumerate(proof.words) if not word.is_skipped} >= {1, 3}


def test_a_long_meaning_is_broken_and_nothing_overlaps():
    name = " ∧ ".join(f"property{number}(x)" for number in range(20))
    proof = step("S", "<B", SEE, leaf("(S\\S)/(S\\NP)", "a", name=name), name=name).proof()
    assert len(lines := proof.rows[-1][0].meaning) > 1
    assert " ".join(lines) == name
    sheet = geometry.sheet_of([proof, proof])
    figure = pictures._figure(sheet)
    boxes = [text.get_window_extent().padded(-1) for text in figure.texts]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_a_tree_deeper_than_recursion_allows_is_drawn_but_not_as_a_huge_png(tmp_path):
    tree = glued([Phrase(read_category("N"), place, "word") for place in range(1, 1101)])
    assert svg_texts(drawn(tree, tmp_path / "d.svg")).count("word") == 1100
    with pytest.raises(acqsim.AcqsimError, match="too large for a PNG"):
        acqsim.draw(tree, tmp_path / "d.png")
    with pytest.raises(acqsim.AcqsimError, match="too many for LaTeX"):
        acqsim.draw(tree, tmp_path / "d.tex")


def test_words_stay_text_in_svg(tmp_path):
    texts = svg_texts(drawn(flat([*MARKUP, "猫", "a\0b"]), tmp_path / "d.svg"))
    assert texts[: len(MARKUP) + 2] == [*MARKUP, "猫", r"a\x00b"]
    assert ">B²×" in texts


def test_words_stay_text_in_pdf_whatever_matplotlib_is_set_to(tmp_path):
    with matplotlib.rc_context({"text.usetex": True, "pdf.fonttype": 3, "savefig.bbox": "tight"}):
        content = drawn(flat([*MARKUP, r"$\nonsense{$"]), tmp_path / "d.pdf")
    assert b"/FontFile2" in content
    assert b"/Type3" not in content
    assert set(MARKUP) <= set(text_in(tmp_path / "d.pdf").split())


def test_words_stay_text_in_latex(tmp_path):
    text = drawn(flat(MARKUP), tmp_path / "d.tex").decode()
    for escaped in (r"\textbackslash{}input\{x\}", r"50\%", r"R\&D", r"\#1", "{[}a{]}", r"\$x"):
        assert escaped in text
    assert r"${>}\mathbf{B}^{2}_{\times}$" in text
    subprocess.run([program("pdflatex"), "-halt-on-error", "d"], cwd=tmp_path, check=True)
    shown = "".join(text_in(tmp_path / "d.pdf").split())
    assert [word for word in MARKUP if word not in shown] == []


def test_latex_says_when_a_script_needs_xelatex(tmp_path, caplog):
    assert b"fontspec" not in drawn(flat(["niño", "λx"]), tmp_path / "d.tex")
    assert not caplog.text
    text = drawn(flat(["כלב", "λόγος"]), tmp_path / "d.tex").decode()
    assert r"\usepackage{fontspec}" in text
    assert r"\fontspec{DejaVu Sans}λόγος}" in text
    assert "xelatex" in caplog.text


def test_hebrew_arguments_keep_their_places(tmp_path):
    texts = svg_texts(drawn(leaf("S", "x", name="ראה(אני, כלב)"), tmp_path / "d.svg"))
    assert texts[-1].split(LEFT_TO_RIGHT) == ["", "ראה", "(אני", ", כלב", ")"]


@pytest.mark.parametrize("suffix", [".pdf", ".png"])
def test_a_character_that_no_font_has_is_named_and_never_a_box(
    suffix, tmp_path, caplog, recwarn, monkeypatch
):
    monkeypatch.setattr(pictures, "font_with", lambda char: char != NO_FONT_HAS)
    acqsim.draw(leaf("NP", NO_FONT_HAS), tmp_path / f"d{suffix}")
    assert f"no installed font has {NO_FONT_HAS}" in caplog.text
    assert not [each for each in recwarn if "Glyph" in str(each.message)]


def test_several_parses_are_numbered_and_a_pdf_has_a_page_for_each(tmp_path):
    parses = [Parse(SEE.meaning, share, SEE) for share in (0.75, 0.25)]
    assert {"(1) P = 0.7500", "(2) P = 0.2500"} <= {*svg_texts(drawn(parses, tmp_path / "d.svg"))}
    assert len(re.findall(rb"/Type /Page\b", drawn(parses, tmp_path / "d.pdf"))) == 2
    one, two = (Image.open(io.BytesIO(drawn(p, tmp_path / "d.png"))) for p in (SEE, parses))
    assert two.height > 2 * one.height
    two.verify()


def test_whatever_has_a_derivation_is_drawn(tmp_path):
    corpus = acqsim.generate_corpus(utterances=40)
    learner, pair = acqsim.train(corpus), next(iter(corpus))
    for given in (acqsim.trace(corpus, 1), learner.say(pair.meaning)[0], learner.parse(pair.words)):
        assert set(pair.words) <= set(svg_texts(drawn(given, tmp_path / "d.svg")))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_only_an_unedited_drawing_is_replaced(suffix, tmp_path):
    path = tmp_path / f"d{suffix}"
    first = drawn(SEE, path)
    assert drawn(leaf("NP", "it"), path) != first == drawn(SEE, path)
    path.write_bytes(first.replace(b"\n", b"\r\n"))
    assert drawn(SEE, path) == first
    for mine in (b"mine", first + b"% mine", b" " + first):
        path.write_bytes(mine)
        with pytest.raises(acqsim.AcqsimError, match="not an unedited drawing"):
            acqsim.draw(SEE, path)
        assert path.read_bytes() == mine


@pytest.mark.parametrize(
    ("given", "name", "complaint"),
    [
        (SEE, "d.jpg", "must end in .svg, .pdf, .png or .tex"),
        ([], "d.svg", "no parse"),
        ([Parse(SEE.meaning, 1.0)], "d.svg", "no derivation"),
        ("you see it", "d.svg", "not str"),
        (acqsim.parse(acqsim.make_learner("memorise"), []), "d.svg", "not Table"),
    ],
)
def test_a_mistake_writes_nothing(given, name, complaint, tmp_path):
    with pytest.raises(acqsim.AcqsimError, match=complaint):
        acqsim.draw(given, tmp_path / name)
    assert not list(tmp_path.iterdir())
