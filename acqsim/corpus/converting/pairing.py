"""From chosen utterances to pairs. Each is converted or rejected."""

from collections import OrderedDict
from sys import intern
from typing import NamedTuple

from acqsim.converter import Rejection, convert
from acqsim.corpus.converting.choosing import Chosen
from acqsim.corpus.languages import Tree
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair, Rejected
from acqsim.corpus.selection import Coverage
from acqsim.corpus.tokens import tokenise
from acqsim.logic.terms import Term

_MOST_REMEMBERED = 8192
# Longer utterances hardly ever recur, and would push out those that do.
_LONGEST_REMEMBERED = 6


class _Converted(NamedTuple):
    sentence: str
    words: tuple[str, ...]
    meanings: tuple[Term, ...]


class _Refused(NamedTuple):
    reason: str
    detail: str


class Pairer:
    """Parents repeat themselves, so a tree that was met lately is not converted again."""

    def __init__(self, coverage: Coverage) -> None:
        self._coverage: Coverage = coverage
        self._recent: OrderedDict[object, _Converted | _Refused] = OrderedDict()

    def corpus_of(self, chosen: Chosen) -> Corpus:
        """The corpus of one transcript. A session that yields no pair is listed as ignored."""
        transcript, trees = chosen
        files, ignored, rejected = [], [], []
        for name, session in transcript.sessions.items():
            outcomes = [self._outcome(trees[each.line]) for each in session if each.line in trees]
            rejected += [outcome for outcome in outcomes if isinstance(outcome, Rejected)]
            if pairs := tuple(outcome for outcome in outcomes if isinstance(outcome, Pair)):
                files.append(CorpusFile(name, pairs, transcript.text.sha256))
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

    def _outcome(self, tree: Tree) -> Pair | Rejected:
        utterance, result = tree.utterance, self._recalled(tree)
        file, line, speaker = utterance.file, utterance.line, intern(utterance.speaker)
        if isinstance(result, _Refused):
            detail = intern(result.detail or utterance.detail)
            return Rejected(file, line, speaker, intern(utterance.text), result.reason, detail)
        return Pair(*result, file, line, speaker=speaker, age=utterance.age, from_transcript=True)

    def _recalled(self, tree: Tree) -> _Converted | _Refused:
        utterance, language = tree
        is_long = len(utterance.tokens) > _LONGEST_REMEMBERED
        if utterance.problem or utterance.breaks_off or is_long:
            return self._converted(tree)
        key = utterance.tokens, utterance.is_question, language.code, language.sha256
        self._recent[key] = result = self._recent.pop(key, None) or self._converted(tree)
        if len(self._recent) > _MOST_REMEMBERED:
            self._recent.popitem(last=False)
        return result

    def _converted(self, tree: Tree) -> _Converted | _Refused:
        try:
            meaning = convert(tree.utterance, self._coverage, tree.language).meaning
        except Rejection as rejection:
            return _Refused(intern(rejection.reason), rejection.detail)
        sentence = tree.utterance.sentence
        return _Converted(sentence, tuple(map(intern, tokenise(sentence))), (meaning,))
