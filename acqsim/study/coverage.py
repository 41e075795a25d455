"""Tables of what became of the utterances of transcripts."""

from collections import Counter

import pandas as pd

from acqsim.corpus.children import age_range
from acqsim.corpus.pairs import Corpus, Rejected

REJECTED_TABLE = "rejected"


def rejected_table(corpus: Corpus) -> pd.DataFrame:
    return pd.DataFrame(corpus.rejected, columns=list(Rejected._fields))


def children_table(corpus: Corpus) -> pd.DataFrame:
    rows = [(each.name, each.files, each.pairs, age_range(each.ages)) for each in corpus.children]
    return pd.DataFrame(rows, columns=["child", "files", "pairs", "ages"])


def coverage_table(corpus: Corpus) -> pd.DataFrame:
    """A row for the converted utterances, then one for each reason, the commonest first."""
    reasons = Counter(rejected.reason for rejected in corpus.rejected).most_common()
    table = pd.DataFrame(
        [("converted", corpus.converted), *reasons], columns=["outcome", "utterances"]
    )
    return table.assign(share=table["utterances"] / table["utterances"].sum())
