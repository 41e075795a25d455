"""Giving trees to the utterances of a corpus that lack them, and keeping count."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from os.path import expanduser
from pathlib import Path

from acqsim.converter.trees import Utterance
from acqsim.corpus.pairs import TaggedFile, Tagging
from acqsim.corpus.readers.chat.words import read_main_tier
from acqsim.corpus.readers.clitics import may_be_english, without_joints
from acqsim.corpus.readers.conll import tokens_of
from acqsim.corpus.readers.tree_checks import NO_ANALYSIS, UnsoundTreeError
from acqsim.corpus.tagging.analyses import Analyses
from acqsim.corpus.tagging.capitals import Capitals
from acqsim.corpus.tagging.morphology import with_morphology
from acqsim.corpus.tagging.sentences import Row, Tagger, as_text
from acqsim.corpus.tagging.spacy_pipeline import SpacyTagger
from acqsim.corpus.tagging.udpipe import UdpipeTagger
from acqsim.corpus.typed import UNSPACED
from acqsim.support.caches import cached
from acqsim.support.console import bars_are_wanted, progress_bar
from acqsim.support.inputs import note_input

SPACY = "spacy:"
TOO_LONG = "too long to tag"
_MOST_WORDS, _MOST_LETTERS = 200, 2000
_AT_ONCE, _WORTH_A_BAR = 500, 3000
_QUOTED = re.compile(r"^'(?=\w{3})(?!(?:cause|til|bout|round)\b)|(?<![sn])'$")


def load_tagger(choice: str) -> Tagger:
    if choice.startswith(SPACY):
        return _pipeline(choice.removeprefix(SPACY))
    note_input(choice)
    return UdpipeTagger(Path(expanduser(choice)))  # noqa: PTH111 (Path's fails on ~name)


_pipeline = lru_cache(maxsize=1)(SpacyTagger)


def lacks_tree(utterance: Utterance) -> bool:
    return utterance.problem == NO_ANALYSIS


@cached(2**14)
def _words_in(text: str) -> tuple[str, ...]:
    """Any source may have CHAT's marks, as the BabyLM files do."""
    try:
        heard = read_main_tier(text).heard
    except UnsoundTreeError:
        heard = text.split()
    words = [_QUOTED.sub("", without_joints(word)) for word in heard]
    return tuple(word for word in words if word)


class Tagged:
    """It is first shown all that it will tag, since a word's capital depends on its other uses."""

    def __init__(self, choice: str, language: str, utterances: Iterable[Utterance]) -> None:
        self._tagger, self._language = load_tagger(choice), language
        self._analyses, self._files = Analyses(self._tagger), list[TaggedFile]()
        spoken = Counter((_words_in(u.text), u.is_question) for u in utterances)
        self._capitals = Capitals((words for words, _ in spoken.elements()), self._tagger.knows)
        self._words = Counter(word for words, _ in spoken.elements() for word in words)
        texts = sorted({text for each in spoken if (text := self._text(*each))})
        is_shown = len(texts) >= _WORTH_A_BAR and bars_are_wanted()
        with progress_bar("Tagging", len(texts), is_shown) as advance:
            for first in range(0, len(texts), _AT_ONCE):
                advance(len(self._analyses.of(texts[first : first + _AT_ONCE])))

    def _text(self, words: Sequence[str], is_question: bool) -> str:
        if not 0 < len(words) <= _MOST_WORDS or sum(map(len, words)) > _MOST_LETTERS:
            return ""
        return as_text(self._capitals.of(words), is_question)

    def with_trees(self, utterances: Sequence[Utterance]) -> list[Utterance]:
        """Those that have a tree, or some other fault, stay as they are."""
        texts = {
            each.line: self._text(_words_in(each.text), each.is_question)
            for each in utterances
            if lacks_tree(each)
        }
        trees = self._analyses.of([text for text in texts.values() if text])
        return [
            self._with_tree(each, trees.get(texts[each.line])) if each.line in texts else each
            for each in utterances
        ]

    def _with_tree(self, utterance: Utterance, rows: list[Row] | None) -> Utterance:
        if rows is None:
            return replace(utterance, problem=TOO_LONG, detail="")
        is_english = may_be_english(utterance.language or self._language)
        try:
            tokens = tokens_of([(utterance.line, list(row)) for row in rows], is_english)
        except UnsoundTreeError as error:
            return replace(utterance, problem=error.problem, detail=error.detail)
        if utterance.morphology:
            tokens = with_morphology(tokens, _words_in(utterance.text), utterance.morphology)
        return replace(utterance, tokens=tokens, problem="", detail="")

    def note(self, utterances: Sequence[Utterance]) -> None:
        """Record which of one file's chosen utterances are left to the tagger."""
        usable = [each for each in utterances if lacks_tree(each) or not each.problem]
        runs = [[u.line for u in run] for lacks, run in groupby(usable, lacks_tree) if lacks]
        if count := sum(map(len, runs)):
            spans = [f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs]
            lines = "all" if count == len(usable) else ", ".join(spans)
            self._files.append(TaggedFile(utterances[0].file, count, len(usable) - count, lines))

    def record(self) -> Tagging:
        return Tagging(self._tagger.name, self._tagger.digest, tuple(self._files))

    def notices(self) -> list[str]:
        name, knows = self._tagger.name, self._tagger.knows
        if not (tagged := sum(file.tagged for file in self._files)):
            return [f"The tagger {name} was not used, since no utterance lacks its tiers."]
        notices = [
            f"{tagged:,} utterances were analysed by the tagger {name}, which makes mistakes."
        ]
        # A tagger knows `don't` by its parts, and unspaced text is not yet in words.
        plain = {w: n for w, n in self._words.items() if w.isalpha() and not UNSPACED.match(w[3:])}
        new = sum(n for word, n in plain.items() if not knows(word) and not knows(word.lower()))
        if 2 * new > sum(plain.values()):
            notices.append(
                f"The tagger {name} has never seen {new / sum(plain.values()):.0%} of these words, "
                "so the forms will be poor. Is it for this language, and had it enough trees?"
            )
        return notices
