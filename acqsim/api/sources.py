"""What the API accepts as a corpus."""

from collections.abc import Sequence
from pathlib import Path

from acqsim.corpus.generator.round_trip import generate_through_chat
from acqsim.corpus.loading import read_corpus
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Coverage, Selection
from acqsim.errors import AcqsimError

Source = Corpus | str | Path | Sequence[str | Path]


def corpus_from(
    source: Source | None, seed: int = 0, *, speakers: str = "adults", coverage: Coverage = "full"
) -> Corpus:
    """A corpus as it stands, or read from paths, or generated if there is no source."""
    selection = Selection(speakers, coverage)
    if source is None or isinstance(source, Corpus):
        if selection not in (Selection(), source.selection if source else None):
            raise AcqsimError(
                "speakers and coverage apply only where transcripts are given by path"
            )
        return generate_through_chat(seed=seed) if source is None else source
    return read_corpus(*paths_of(source), speakers=speakers, coverage=coverage)


def paths_of(source: str | Path | Sequence[str | Path]) -> Sequence[str | Path]:
    return [source] if isinstance(source, str | Path) else source
