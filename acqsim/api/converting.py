"""`acqsim.convert` and `acqsim.explain`."""

import logging
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import pandas as pd

from acqsim.api.sources import Source, check_out, corpus_from, holds, paths_of
from acqsim.corpus.converting.explanation import explain_utterance
from acqsim.corpus.loading import transcript_chooser
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.readers.pair_files import encode_corpus, write_corpus_files
from acqsim.corpus.selection import Coverage, Selection
from acqsim.simulation.corpus_record import REJECTED_TABLE, coverage_table, rejected_table
from acqsim.simulation.csv_tables import encode_table
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError
from acqsim.support.inputs import noting_inputs

logger = logging.getLogger(__name__)


@checked
@noting_inputs()
def convert(
    corpus: Source,
    out: str | Path | None = None,
    *,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
) -> pd.DataFrame:
    """Convert transcripts, and count the utterances that convert and those rejected, by reason.

    The columns are `outcome` ("converted", or a reason), `utterances` and `share`. With `out`, that
    folder gets a pair file for each session, and rejected.csv with the `file`, `line`, `speaker`,
    `text`, `reason` and `detail` of each rejection. `read_corpus` explains the other arguments.

    >>> _ = acqsim.generate("transcripts", utterances=40, format="chat")
    >>> acqsim.convert("transcripts", out="pairs")
         outcome  utterances  share
    0  converted          40    1.0
    """
    selection = Selection.of(speakers, coverage, child, language, tagger)
    return coverage_table(convert_and_write(corpus, out, selection))


def convert_and_write(corpus: Source, out: str | Path | None, selection: Selection) -> Corpus:
    if out is not None:
        check_out(Path(out), corpus)
    data = corpus_from(corpus, **asdict(selection))
    if data.selection is None:
        raise AcqsimError(f"{data.name} holds pairs already; only transcripts are converted")
    if out is not None:
        files = encode_corpus(data)
        files[f"{REJECTED_TABLE}.csv"] = encode_table(rejected_table(data))[0]
        write_corpus_files(files, Path(out))
        if holds(corpus, Path(out)):
            logger.warning("%s is inside the corpus, which now has each utterance twice", out)
    return data


@checked
def explain(
    corpus: str | Path | Sequence[str | Path],
    utterance: str | int,
    *,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
) -> str:
    """The tree, templates and form of an utterance, or why it is rejected.

    `utterance` is FILE:LINE, a line number, or its words. If several match, the first three are
    shown. `read_corpus` explains the other arguments.

    >>> _ = acqsim.generate("transcripts", utterances=40, format="chat")
    >>> print(acqsim.explain("transcripts", "good soup"))
    generated_01.cha:8: MOT: good soup .
    root: n|soup (noun)
      modifier: adj|good (adjective)
    ...
    Sem: lambda $0_{e}.and(adj|good($0),n|soup($0))
    """
    selection = Selection.of(speakers, coverage, child, language, tagger)
    return explain_utterance(transcript_chooser(paths_of(corpus), selection), str(utterance))
