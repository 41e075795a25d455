"""The CPU time and peak memory of `acqsim induce` and `acqsim attach` in each language.

Run: ACQSIM_DATA=FOLDER python benchmarks/induction.py
"""

import tempfile
from pathlib import Path

from measure import DATA, measure, print_table

LANGUAGES = ("english", "french", "indonesian", "portuguese")


def acqsim(*arguments):
    return measure("-m", "acqsim", *arguments)


def count(path):
    return sum(line.startswith("1\t") for line in path.read_text("utf-8").splitlines())


def rows(model):
    for language in LANGUAGES:
        train, dev = (DATA / "ud-treebanks" / language / f"{n}.conllu" for n in ("train", "dev"))
        training = acqsim("induce", train, "--model", model, "--quiet")
        parsing = acqsim("attach", model, dev)
        yield {
            "Language": language.capitalize(),
            "Training trees": f"{count(train):,}",
            "`induce`": f"{training.seconds:.0f} s",
            "Peak memory": f"{training.megabytes:,.0f} MB",
            "Model file": f"{model.stat().st_size / 2**20:.1f} MB",
            "`attach` on the development set": f"{parsing.seconds:.1f} s, {count(dev):,} sentences",
        }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print_table(rows(Path(folder, "induced.model")))
