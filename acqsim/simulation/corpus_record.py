"""What results say of their corpus: its files, and what became of its utterances."""

from collections import Counter
from typing import Any

import pandas as pd

from acqsim.corpus.children.roster import age_range
from acqsim.corpus.downloads.credits import credit_for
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


def describe_corpus(corpus: Corpus) -> dict[str, Any]:
    """What run.json says of a corpus. What only some corpora have is absent from the others."""
    optional = {
        "children": [each._asdict() | {"ages": list(each.ages or ())} for each in corpus.children],
        "languages": [use._asdict() for use in corpus.languages],
        "left_out": [{"role": role, "utterances": count} for role, count in corpus.left_out],
        "tagging": corpus.tagging
        and corpus.tagging._asdict() | {"files": [each._asdict() for each in corpus.tagging.files]},
        "stretches": corpus.stretches,
        "notices": list(corpus.notices),
    }
    return {
        "name": corpus.name,
        "generated": corpus.generated,
        "credit": "" if corpus.generated else credit_for(corpus.name),
        "pairs": len(corpus),
        "files": [
            {"name": file.name, "sha256": file.sha256, "pairs": len(file.pairs)}
            for file in corpus.files
        ],
        "ignored": [{"file": name, "reason": reason} for name, reason in corpus.ignored],
        **{key: value for key, value in optional.items() if value},
    }
