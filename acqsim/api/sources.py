"""What the API accepts as a corpus."""

from collections.abc import Sequence
from pathlib import Path

from acqsim.corpus.generator import generate_corpus
from acqsim.corpus.loading import read_corpus
from acqsim.corpus.pairs import Corpus

Source = Corpus | str | Path | Sequence[str | Path]


def corpus_from(source: Source | None, seed: int = 0) -> Corpus:
    """A corpus as it stands, or read from paths, or generated if there is no source."""
    if source is None:
        return generate_corpus(seed=seed)
    if isinstance(source, Corpus):
        return source
    return read_corpus(source) if isinstance(source, str | Path) else read_corpus(*source)
