"""From chosen utterances to pairs. Each is converted or rejected."""

from collections import OrderedDict
from collections.abc import Sequence
from sys import intern
from typing import NamedTuple

from acqsim.converter import Conversion, Rejection, convert_all
from acqsim.corpus.converting.choosing import Chosen
from acqsim.corpus.languages import Tree
from acqsim.corpus.packing import PackedForm, PackedPair, PackedPairs, pack
from acqsim.corpus.pairs import Corpus, CorpusFile, Rejected
from acqsim.corpus.selection import Coverage

_MOST_REMEMBERED = 8192
# Longer utterances hardly ever recur, and would push out those that do.
_LONGEST_REMEMBERED = 6


class _Converted(NamedTuple):
    sentence: str
    form: PackedForm


class _Refused(NamedTuple):
    reason: str
    detail: str


class _Memory:
    """What became of a tree. It is there to be shared before the tree is converted."""

    __slots__ = ("result",)
    result: _Converted | _Refused


class Pairer:
    """Parents repeat themselves, so a tree that was met lately is not converted again."""

    def __init__(self, coverage: Coverage) -> None:
        self._coverage: Coverage = coverage
        self._recent: OrderedDict[object, _Memory] = OrderedDict()

    def corpus_of(self, chosen: Chosen) -> Corpus:
        """One transcript's corpus, packed. A session that yields no pair is listed as ignored."""
        transcript, trees = chosen
        files, ignored, rejected = [], [], []
        for name, session in transcript.sessions.items():
            outcomes = self._outcomes([trees[each.line] for each in session if each.line in trees])
            rejected += [outcome for outcome in outcomes if isinstance(outcome, Rejected)]
            if pairs := [outcome for outcome in outcomes if isinstance(outcome, PackedPair)]:
                files.append(CorpusFile(name, PackedPairs(pairs), transcript.text.sha256))
            elif outcomes:
                ignored.append((name, "no utterance could be converted"))
            else:
                ignored.append((name, "no utterance of the chosen speakers"))
        return Corpus(
            transcript.text.name,
            tuple(files),
            generated=transcript.generated,
            ignored=tuple(ignored),
            rejected=tuple(rejected),
            converted=sum(len(file.pairs) for file in files),
        )

    def _outcomes(self, trees: Sequence[Tree]) -> list[PackedPair | Rejected]:
        memories = list(map(self._recalled, trees))
        new = {
            memory: tree
            for memory, tree in zip(memories, trees, strict=True)
            if not hasattr(memory, "result")
        }
        conversions = convert_all(new.values(), self._coverage)
        for (memory, tree), conversion in zip(new.items(), conversions, strict=True):
            memory.result = _result(tree, conversion)
        return list(map(_outcome, trees, memories))

    def _recalled(self, tree: Tree) -> _Memory:
        utterance, language = tree
        is_long = len(utterance.tokens) > _LONGEST_REMEMBERED
        if utterance.problem or utterance.breaks_off or is_long:
            return _Memory()
        key = utterance.tokens, utterance.is_question, language.code, language.sha256
        self._recent[key] = memory = self._recent.pop(key, None) or _Memory()
        if len(self._recent) > _MOST_REMEMBERED:
            self._recent.popitem(last=False)
        return memory


def _result(tree: Tree, conversion: Conversion | Rejection) -> _Converted | _Refused:
    if isinstance(conversion, Rejection):
        return _Refused(intern(conversion.reason), conversion.detail)
    return _Converted(tree.utterance.sentence, pack(conversion.form))


def _outcome(tree: Tree, memory: _Memory) -> PackedPair | Rejected:
    utterance, result = tree.utterance, memory.result
    file, line, speaker = utterance.file, utterance.line, intern(utterance.speaker)
    if isinstance(result, _Refused):
        detail = intern(result.detail or utterance.detail)
        return Rejected(file, line, speaker, intern(utterance.text), result.reason, detail)
    return PackedPair(*result, file, line, speaker, utterance.age)
