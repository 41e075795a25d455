"""A command imports and compiles only what it needs."""

import json
import subprocess
import sys

import acqsim

PARSE = """\
import json, sys
from acqsim.cli.main import app
app(["parse", sys.argv[1], sys.argv[2]], standalone_mode=False)
from acqsim.ccg.splitting.compiled.search import find
print(json.dumps([len(find.signatures), list(sys.modules)]))
"""


def test_parse_needs_no_splitter_no_other_learner_and_no_tables(tmp_path):
    corpus = acqsim.generate_corpus(utterances=300)
    acqsim.save_model(acqsim.train(corpus), tmp_path / "model")
    sentence = " ".join(corpus.files[0].pairs[-1].words)
    command = [sys.executable, "-c", PARSE, tmp_path / "model", sentence]
    lines = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    splitters, modules = json.loads(lines[-1])
    assert lines[0] and not splitters
    unneeded = {"pandas", "matplotlib", "scipy.sparse", "acqsim.learners.loglinear"}
    assert unneeded.isdisjoint(modules)
