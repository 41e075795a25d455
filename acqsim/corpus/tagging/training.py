"""Training a UDPipe model, and measuring it on trees that were held out.

Each different sentence is used once. A tenth are held out, or 1,500 if that is fewer.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

from acqsim.corpus.tagging import trainer
from acqsim.corpus.tagging.sentences import Row, Sentence, Tagger
from acqsim.corpus.tagging.treebank import as_conllu
from acqsim.support.console import progress_bar
from acqsim.support.errors import AcqsimError

FEWEST_TREES = 20
_HELD_OUT_SHARE, _MOST_HELD_OUT = 0.1, 1500
_END_OF_PASS = re.compile(r"(Epoch|Iteration) \d+")
_COLUMNS = {"tag": (3,), "lemma": (2,), "inflection": (4, 5), "head": (6,), "labelled head": (6, 7)}


class Passes(NamedTuple):
    """How often each part goes through the trees."""

    tokeniser: int
    tagger: int
    parser: int

    @staticmethod
    def over(sentences: Sequence[Sentence]) -> "Passes":
        """A large treebank needs fewer, so 200,000 tokens take some ten minutes."""
        tokens = sum(len(sentence.rows) for sentence in sentences)
        spaces = sum(sentence.text.count(" ") for sentence in sentences)
        # A pass of the tokeniser has a fixed length, and spaces leave it little to learn.
        tokeniser = 20 if 2 * spaces < tokens else min(1 + tokens // 10_000, 4)
        return Passes(
            tokeniser, min(max(600_000 // tokens, 3), 10), min(max(750_000 // tokens, 4), 12)
        )


def hold_out(sentences: Sequence[Sentence], seed: int) -> tuple[list[Sentence], list[Sentence]]:
    """The trees to train on, and those to test on."""
    mixed = Random(seed).sample(sentences, len(sentences))
    count = min(round(_HELD_OUT_SHARE * len(mixed)), _MOST_HELD_OUT)
    return mixed[count:], mixed[:count]


def trained_model(sentences: Sequence[Sentence], progress: bool) -> bytes:
    rows = [row for sentence in sentences for row in sentence.rows]
    passes = Passes.over(sentences)
    with tempfile.TemporaryDirectory() as folder:
        trees, model = Path(folder, "trees.conllu"), Path(folder, "model.udpipe")
        trees.write_bytes(as_conllu(sentences).encode())
        command = [sys.executable, "-P", trainer.__file__, trees, model, *_options(passes, rows)]
        _follow(list(map(str, command)), sum(passes), progress)
        return model.read_bytes()


def _options(passes: Passes, rows: Sequence[Row]) -> tuple[str, str, str]:
    """The networks are a fifth of UDPipe's usual size, which suits short sentences."""
    fine, features = (
        12 * (sum(row[column] != "_" for row in rows) > len(rows) / 20) for column in (4, 5)
    )
    return (
        f"epochs={passes.tokeniser};dimension=16",
        f"iterations={passes.tagger};guesser_suffix_rules=6;guesser_enrich_dictionary=3;"
        "guesser_prefixes_max=0",
        f"iterations={passes.parser};hidden_layer=80;transition_oracle=static;structured_interval=0;"
        f"embedding_upostag=10;embedding_xpostag={fine};embedding_feats={features};"
        "embedding_form=32;embedding_deprel=10",
    )


def _follow(command: list[str], passes: int, progress: bool) -> None:
    last = ""
    with (
        progress_bar("Training the tagger", passes, progress) as advance,
        subprocess.Popen(
            command, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as job,
    ):
        try:
            assert job.stderr
            for last in job.stderr:
                advance(bool(_END_OF_PASS.match(last)))
        except BaseException:
            job.kill()
            raise
    if job.returncode:
        raise AcqsimError(f"UDPipe could not train on these trees: {last.strip()}")


def accuracy(tagger: Tagger, sentences: Sequence[Sentence]) -> dict[str, float]:
    """Shares of the words, from plain text. All those of a wrongly cut sentence are wrong."""
    right, total, whole = dict.fromkeys(["cutting", *_COLUMNS], 0), 0, 0
    for sentence, found in zip(sentences, tagger.analyse([s.text for s in sentences]), strict=True):
        gold, own = (
            [row for row in rows[:-1] if "-" not in row[0]] for rows in (sentence.rows, found)
        )
        total += len(gold)
        if [row[1].lower() for row in gold] != [row[1].lower() for row in own]:
            continue
        right["cutting"] += len(gold)
        same = {
            name: sum(all(a[c] == b[c] for c in columns) for a, b in zip(gold, own, strict=True))
            for name, columns in _COLUMNS.items()
        }
        right |= {name: right[name] + count for name, count in same.items()}
        whole += same["labelled head"] == len(gold)
    return {name: count / total for name, count in right.items()} | {
        "whole tree": whole / len(sentences)
    }
