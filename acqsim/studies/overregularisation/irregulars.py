"""The irregular verbs and nouns of a corpus, from its gold pairs. No learner sees them.

A word is irregular if no regular change makes it. A change is regular if it is the commonest for an
inflection, or is an affix that 15% of the stems take. It needs three stems, and may differ at the
joint, as in `hopped`. These are left out, for the learners and the child alike:

- forms that occur in no adult utterance that has a meaning;
- words that do not change, such as `cut`;
- words that are mostly something else, such as the auxiliary `did`;
- words that adults make regular in a fifth of their uses or more;
- participles and compounds.
"""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus
from acqsim.corpus.tokens import tokenise
from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.logic.constants import name_parts, names_in
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row
from acqsim.studies.overregularisation.regularity import regularity

CLASSES = "v", "n"
"""Participles are left out: by its spelling, an error on one is an error on the past."""
_ACCEPTED_SHARE = 0.2
"""Adults accept a word if it has this share of a form's uses. Less may be an echo of the child."""
_SURE_HEARINGS = 3
_COMPOUND = re.compile("[+_-]")


class Hearing(NamedTuple):
    utterance: int
    """Counting from 1."""
    word: str
    name: str


class Irregular(NamedTuple):
    """One stem in one cell."""

    stem: str
    cell: str
    """As in `v;PAST`."""
    correct: tuple[str, ...]
    """The commonest comes first."""
    regularised: frozenset[str]
    """What the regular changes make of the stem or of a correct word, however they spell it."""
    well_spelt: frozenset[str]
    """Those of them that end as regular words do: `goed`, but not `god`."""
    other_words: frozenset[str]
    """Those of them that adults use for something else, such as `seed`."""
    hearings: tuple[Hearing, ...]

    @property
    def label(self) -> Row:
        names = {"cell": self.cell, "stem": self.stem, "word": self.correct[0]}
        return names | {"frequency": len(self.hearings)}


def irregulars_in(corpus: Corpus, key: AnswerKey) -> list[Irregular]:
    """The commonest come first."""
    # An utterance that has no meaning still shows which words adults use.
    said = key.frequencies + Counter(w for each in corpus.rejected for w in tokenise(each.text))
    found = []
    for cell, stems in _hearings(corpus, key).items():
        accepted = {stem: _accepted(hearings) for stem, hearings in stems.items()}
        regular = regularity([(stem.lower(), words[0]) for stem, words in accepted.items()])
        # Of any stem, since the key may give `princes` to the stem `princess`.
        regulars = {form for stem in accepted for form in regular.well_spelt(stem.lower())}
        for stem, words in accepted.items():
            bare, own = stem.lower(), tuple(each for each in stems[stem] if each.word in words)
            # A correct use of a word that never changes looks like one with no inflection.
            if bare in words or regulars.intersection(words):
                continue
            made = frozenset(form for word in (bare, *words) for form in regular.forms_of(word))
            made -= {bare, *words}
            spelt = made & {form for word in (bare, *words) for form in regular.well_spelt(word)}
            others = frozenset(form for form in spelt if _is_another_word(form, stem, cell, key))
            rivals = sum(said[form] for form in spelt - others)
            is_doublet = rivals >= _ACCEPTED_SHARE * (rivals + sum(said[word] for word in words))
            if made and not is_doublet and _is_sure(own, bare, key):
                label = ";".join((cell.word_class, *cell.features))
                found.append(Irregular(stem, label, words, made, spelt, others, own))
    return sorted(found, key=lambda each: (-len(each.hearings), each.cell, each.stem))


def _hearings(corpus: Corpus, key: AnswerKey) -> dict[Cell, dict[str, list[Hearing]]]:
    """A word counts only for the form that it most often is, so an auxiliary's `did` does not."""
    forms = {word: _form(name) for word, name in key.constants.items()}
    found: dict[Cell, dict[str, list[Hearing]]] = defaultdict(lambda: defaultdict(list))
    for number, pair in enumerate(corpus, 1):
        words = {forms[word]: word for word in pair.words if word in forms}
        for name in names_in(pair.meanings[:1]):
            stem, cell = _form(name)
            # The stem of a compound is not spelt as its word is.
            is_wanted = cell.features and cell.word_class in CLASSES and not _COMPOUND.search(stem)
            if is_wanted and (word := words.get((stem, cell))):
                found[cell][stem].append(Hearing(number, word, name))
    return found


def _form(name: str) -> tuple[str, Cell]:
    return name_parts(name).stem, cell_of(name)


def _accepted(hearings: list[Hearing]) -> tuple[str, ...]:
    counts = Counter(each.word for each in hearings).most_common()
    often = [word for word, count in counts[1:] if count >= _ACCEPTED_SHARE * len(hearings)]
    return counts[0][0], *often


def _is_another_word(word: str, stem: str, cell: Cell, key: AnswerKey) -> bool:
    return key.frequencies[word] > 0 and _form(key.constants.get(word, "")) != (stem, cell)


def _is_sure(hearings: tuple[Hearing, ...], bare: str, key: AnswerKey) -> bool:
    """A rare pairing may be a slip of the tagger or of the key, or a homograph such as `lives`."""
    word = hearings[0].word
    is_plausible = word[0] == bare[:1] and 2 * len(hearings) > key.frequencies[word]
    return is_plausible or len(hearings) >= _SURE_HEARINGS
