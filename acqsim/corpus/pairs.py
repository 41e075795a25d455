"""A corpus in memory: files of utterances paired with meanings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from acqsim.corpus.child_speech import ChildSpeech
from acqsim.corpus.children.roster import Child
from acqsim.corpus.languages import LanguageUse
from acqsim.corpus.selection import Selection
from acqsim.corpus.tagged_speech import TaggedSpeech
from acqsim.logic.notation import DEFAULT_NOTATION
from acqsim.logic.terms import Term
from acqsim.support import markup

_PAIRS_SHOWN = 5


@dataclass(frozen=True, slots=True)
class Pair:
    """One utterance and what it means."""

    sentence: str
    """As written in the source."""
    words: tuple[str, ...]
    """What a learner hears: `tokenise(sentence)`."""
    meanings: tuple[Term, ...]
    """One meaning as a rule. Several are a ready-made context set, whose first is the true one.
    There is none if the form is beyond a limit; `problem` then says which."""
    file: str = ""
    line: int = 0
    problem: str = ""
    speaker: str = ""
    age: float | None = None
    """The child's, in months."""
    from_transcript: bool = False
    """Whether `file` and `line` are a place in a transcript, even if read from a pair file."""
    withheld: bool = False
    """Whether the true meaning is left out of the context set."""
    case: str = ""
    """What the pair tests, in a benchmark that says."""

    @property
    def meaning(self) -> Term | None:
        return self.meanings[0] if self.meanings else None


@dataclass(frozen=True, slots=True)
class CorpusFile:
    name: str
    pairs: Sequence[Pair]
    """A tuple, but in the corpus that `train` reads for itself."""
    sha256: str = ""

    @property
    def age(self) -> float | None:
        """The child's age in months when the file begins, if it is known."""
        return next((pair.age for pair in self.pairs if pair.age is not None), None)


class Rejected(NamedTuple):
    """An utterance of a transcript that could not be given a meaning."""

    file: str
    line: int
    speaker: str
    text: str
    reason: str
    detail: str


class TaggedFile(NamedTuple):
    """Of the chosen speakers' utterances in one file, those that a tagger analysed."""

    file: str
    tagged: int
    with_tiers: int
    lines: str
    """`all`, or the spans of lines that hold them."""


class Tagging(NamedTuple):
    tagger: str
    sha256: str
    files: tuple[TaggedFile, ...]


@dataclass(frozen=True, slots=True, repr=False)
class Corpus:
    """Files in the order in which the child hears them."""

    name: str
    files: tuple[CorpusFile, ...]
    notation: str = DEFAULT_NOTATION
    generated: bool = False
    ignored: tuple[tuple[str, str], ...] = ()
    """Files that were passed over, each with the reason."""
    selection: Selection | None = None
    """How transcripts were converted on the way in, if any were."""
    converted: int = 0
    rejected: tuple[Rejected, ...] = ()
    """Each utterance of the chosen speakers is counted in `converted`, or is here."""
    children: tuple[Child, ...] = ()
    """The chosen child, or all who are pooled. Only transcripts tell."""
    languages: tuple[LanguageUse, ...] = ()
    left_out: tuple[tuple[str, int], ...] = ()
    """The roles of the speakers who were not chosen, each with its number of utterances."""
    stretches: int = 0
    """The number of `files`, if they are stretches of a single file."""
    notices: tuple[str, ...] = ()
    """What anyone who reads results from this corpus should be told."""
    tagging: Tagging | None = None
    child_speech: tuple[ChildSpeech, ...] = field(default=(), compare=False)
    """The child's own utterances in the transcripts, whoever the chosen speakers are."""
    sources: tuple[str, ...] = field(default=(), compare=False)
    """The paths that it was read from."""
    tagged_speech: TaggedSpeech | None = field(default=None, compare=False)
    """It is read only for a probe that `needs_child`."""

    def __iter__(self) -> Iterator[Pair]:
        return (pair for file in self.files for pair in file.pairs)

    def __len__(self) -> int:
        return sum(len(file.pairs) for file in self.files)

    @property
    def has_own_candidates(self) -> bool:
        """Whether some utterances come with a ready-made context set."""
        return any(len(pair.meanings) > 1 for pair in self)

    def _description(self) -> str:
        kind = "generated corpus" if self.generated else "corpus"
        return f"{kind} {self.name!r}: {len(self):,} pairs in {len(self.files):,} files"

    def __repr__(self) -> str:
        return f"<{self._description()}>"

    def _repr_html_(self) -> str:
        rows = [(pair.sentence, pair.meaning or "") for pair in islice(self, _PAIRS_SHOWN)]
        heading = markup.paragraph(f"The {self._description()}. It begins:")
        return markup.block(heading, markup.table(("sentence", "meaning"), rows))
