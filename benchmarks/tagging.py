"""How good forms from plain speech are. Run: ACQSIM_DATA=FOLDER python benchmarks/tagging.py"""

import json
import logging
import os
import re
import shutil
import tempfile
import time
from pathlib import Path

from converter import agreement
from measure import DATA, measure, print_table
from staleness import stamp_of

import acqsim
from acqsim.corpus.tagging import trainer, training
from acqsim.corpus.tagging import treebank as trees

KEPT = Path(__file__).resolve().parents[1] / "results" / "taggers"
TIERS = re.compile(r"^%.*\n(\t.*\n)*", re.MULTILINE)


def trained(treebank, model):
    """Its CPU minutes and its accuracy. A model is kept until its trees or its training change."""
    sources = [treebank, *(Path(module.__file__) for module in (trainer, training, trees))]
    kept = KEPT / stamp_of("tagger", sources)
    if not (kept / "cost.json").exists():
        cost = measure("-m", "acqsim", "tagger", treebank, "--model", kept / "model", "--quiet")
        (kept / "cost.json").write_text(json.dumps(cost), "utf-8")
    output, seconds, _ = json.loads((kept / "cost.json").read_text("utf-8"))
    shutil.copyfile(kept / "model", model)
    return f"{seconds / 60:.1f}", re.search(r"labelled head +(\S+)", output)[1]


def read(source, reference, **choices):
    """With an empty cache of analyses, so that the time is that of tagging and converting."""
    start = time.process_time()
    corpus = acqsim.read_corpus(source, **choices)
    seconds, total = time.process_time() - start, len(corpus) + len(corpus.rejected)
    shared, same = agreement(corpus, reference)
    return corpus, {
        "Converted": f"{len(corpus) / total:.1%}",
        "Forms that agree": f"{same / shared:.1%}",
        "CPU ms an utterance, to read": f"{1000 * seconds / total:.2f}",
    }


def eve(label, source, reference, **choices):
    corpus, cells = read(source, reference, **choices)
    (summary,) = acqsim.run(corpus, candidates=1, words=[]).summary().itertuples()
    order = f"{summary.order}, {summary.order_probability:.2f}"
    return {"Eve": label, **cells, "Exact": f"{summary.exact:.1%}", "Likeliest order": order}


def main(folder):
    logging.disable(logging.WARNING)
    os.environ["ACQSIM_CACHE"] = str(folder / "cache")
    french, plain = DATA / "ud-treebanks" / "french", folder / "plain"
    treebanks = {
        "childes-gold": DATA / "childes-gold.zip",
        "French-Sequoia": french / "train.conllu",
    }
    columns = "Tagger trained on", "CPU minutes", "Words with the right head and relation, held out"
    print_table(
        dict(zip(columns, (name, *trained(path, folder / name)), strict=True))
        for name, path in treebanks.items()
    )
    plain.mkdir()
    for path in (DATA / "eve-chat-ud").glob("*.cha"):
        (plain / path.name).write_text(TIERS.sub("", path.read_text("utf-8")), "utf-8")
    reference = acqsim.read_corpus(DATA / "eve-chat-2012")
    print()
    print_table(
        [
            eve("With TalkBank's tiers", DATA / "eve-chat-ud", reference),
            eve("Plain, with the tagger", plain, reference, tagger=folder / "childes-gold"),
        ]
    )
    lines = re.findall(r"^# text = (.*)", (french / "test.conllu").read_text("utf-8"), re.MULTILINE)
    (folder / "french.txt").write_text("\n".join(t for t in lines if len(t.split()) <= 12), "utf-8")
    reference = acqsim.read_corpus(french / "test.conllu", language="fra")
    choices = {"tagger": folder / "French-Sequoia", "language": "fra"}
    print()
    print_table(
        [{"French": "Up to 12 words", **read(folder / "french.txt", reference, **choices)[1]}]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
