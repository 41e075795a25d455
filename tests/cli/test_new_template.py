"""How to add a template, worked through. docs/contributing/extending.md sends its reader here.

In "you built it yourself", the converter treats "yourself" like "this morning", although it means
"without help". `acqsim convert --explain` shows the tree and the templates that were used. To give
it a better form, write a template and call it from the function that handles the head. For the
modifiers of a verb, that is `adjuncts` in acqsim/converter/templates/clauses.py.

- `call` applies a constant to its arguments, and types are inferred afterwards.
- `node.take(...)` removes the dependents that you use. One that is left over, or a content word
  that is missing from the form, rejects the utterance.
- `thesis=False` keeps the template out of `--coverage thesis`.

Then add your sentence to tests/converter/test_converter.py. A new tag or relation needs only an
entry in tag_sets.toml.
"""

from pathlib import Path

from acqsim.converter.templates import clauses
from tests.transcripts import chat, turn

TEMPLATE = """
@template(thesis=False)
def _emphatic_reflexive(work: Workspace, word: Node, event: Syntax) -> Syntax:
    return call("unaided", nominals.entity(work, word), event)
"""
IN_ADJUNCTS = """\
            said.append(_expletive(work, word, event))
"""
NEW_BRANCH = """\
        elif word.role is Role.MODIFIER and word.word_class == "pro:refl":
            said.append(_emphatic_reflexive(work, word, event))
"""
TOWER = turn(
    "you built it yourself .",
    "pro|you v|build&PAST pro|it pro:refl|yourself .",
    "1|2|SUBJ 2|0|ROOT 3|2|OBJ 4|2|JCT 5|2|PUNCT",
)


def test_a_new_template_gives_a_construction_another_form(command, monkeypatch):
    Path("tower.cha").write_text(chat(TOWER), "utf-8")
    explain = "convert", "tower.cha", "--explain", "you built it yourself"
    assert "Templates: name or pronoun, verb, noun phrase adjunct" in command(*explain).out

    # The module is edited in memory, and each of its names is put back when the test ends.
    source = Path(clauses.__file__).read_text("utf-8")
    assert source.count(IN_ADJUNCTS) == 1
    for name, value in list(vars(clauses).items()):
        monkeypatch.setattr(clauses, name, value)
    exec(source.replace(IN_ADJUNCTS, IN_ADJUNCTS + NEW_BRANCH) + TEMPLATE, vars(clauses))

    shown = command(*explain).out
    assert "Templates: name or pronoun, verb, emphatic reflexive" in shown
    assert "and(v|build&PAST(pro|you,pro|it,$0),unaided(pro:refl|yourself,$0))" in shown
