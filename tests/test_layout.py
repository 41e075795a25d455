"""What import-linter's layers do not check."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import acqsim
from acqsim.studies import STUDIES

PACKAGE = Path(acqsim.__file__).parent


def test_the_other_studies_work_when_one_is_deleted(tmp_path):
    """No study imports another, so it is enough to show that nothing else needs any of them."""
    copy = tmp_path / "acqsim"
    shutil.copytree(PACKAGE, copy)
    registration = (copy / "studies" / "__init__.py").read_text("utf-8").splitlines(keepends=True)
    for name in set(STUDIES.shipped) - {"parsing"}:
        shutil.rmtree(copy / "studies" / STUDIES.shipped[name].split(":")[0].split(".")[-1])
        registration.remove(next(line for line in registration if f'"{name}":' in line))
    (copy / "studies" / "__init__.py").write_text("".join(registration), "utf-8")
    (tmp_path / "usual.toml").write_text('learners = ["memorise"]')
    script = (
        "import acqsim, acqsim.cli.main, acqsim.plot, acqsim.report.rendering as rendering\n"
        "rendering._render_figure = lambda *_: (b'', b'', 1.0)\n"
        "corpus = acqsim.generate_corpus(utterances=40)\n"
        "acqsim.run(corpus, learners='memorise', candidates=1, out='run')\n"
        "results = acqsim.experiment('usual.toml', corpus, out='out')\n"
        "print(acqsim.__file__, results.record['experiment']['analyses'])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.stdout.strip() == f"{copy / '__init__.py'} ['parsing']", done.stderr
