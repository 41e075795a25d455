"""The irregular verbs and nouns of a corpus, from its gold pairs. No learner sees them."""

from collections import Counter, defaultdict
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus
from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.logic.constants import name_parts, names_in
from acqsim.probes.answer_key import AnswerKey
from acqsim.studies.overregularisation.regularity import Regularity, regularity

VERB, NOUN = "v", "n"
_CLASSES = (VERB, NOUN, "part")
_ACCEPTED_SHARE = 0.2
"""Adults use a word for a form if it has this share of the form's uses. Less may be an echo."""
_SURE_HEARINGS = 3

_Form = tuple[str, Cell]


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
    bare: str
    correct: tuple[str, ...]
    """The commonest comes first."""
    regularised: frozenset[str]
    """What the regular changes make of the bare word or of a correct one."""
    well_spelt: frozenset[str]
    """Those of them that end as regular words do."""
    hearings: tuple[Hearing, ...]

    @property
    def label(self) -> dict[str, str]:
        return {"cell": self.cell, "stem": self.stem, "word": self.correct[0]}


def irregulars_in(corpus: Corpus, key: AnswerKey) -> list[Irregular]:
    """The commonest come first."""
    hearings, bare_words = _hearings(corpus, key), _bare_words(key)
    by_cell: defaultdict[Cell, list[tuple[str, str, list[str]]]] = defaultdict(list)
    for (stem, cell), own in hearings.items():
        counts = Counter(each.word for each in own).most_common()
        if words := [word for word, count in counts if count >= _ACCEPTED_SHARE * len(own)]:
            bare = bare_words.get((stem, cell.word_class), stem.lower())
            by_cell[cell].append((stem, bare, words))
    found = []
    for cell, stems in by_cell.items():
        regular = regularity([(bare, words[0]) for _, bare, words in stems])
        for stem, bare, words in stems:
            own = [each for each in hearings[stem, cell] if each.word in words]
            is_sure = len(own) >= _SURE_HEARINGS or _is_plausible(words[0], bare, cell, key)
            if is_sure and _is_irregular(bare, words, regular):
                made = frozenset(form for word in (bare, *words) for form in regular.forms_of(word))
                made -= {bare, *words}
                spelt = frozenset(form for form in made if form.endswith(regular.endings))
                label = ";".join((cell.word_class, *cell.features))
                found.append(Irregular(stem, label, bare, tuple(words), made, spelt, tuple(own)))
    return sorted(found, key=lambda each: (-len(each.hearings), each.cell, each.stem))


def _is_irregular(bare: str, words: list[str], regular: Regularity) -> bool:
    """A word that never changes is left out, since its correct use looks like no inflection."""
    is_ever_regular = any(regular.is_regular(bare, word) for word in words)
    return bool(regular.changes) and bare not in words and not is_ever_regular


def _is_plausible(word: str, bare: str, cell: Cell, key: AnswerKey) -> bool:
    """A rare pairing may be a slip of the tagger or of the answer key."""
    return word[0] == bare[:1] and cell_of(key.constants[word]) == cell


def _hearings(corpus: Corpus, key: AnswerKey) -> dict[_Form, list[Hearing]]:
    """The key gives a word one constant, but the word may serve other cells of that stem too."""
    stems = {word: name_parts(name).stem for word, name in key.constants.items()}
    found = defaultdict(list)
    for number, pair in enumerate(corpus, 1):
        for name in names_in(pair.meanings[:1]):
            stem, cell = name_parts(name).stem, cell_of(name)
            if cell.features and cell.word_class in _CLASSES:
                words = [word for word in pair.words if stems.get(word) == stem]
                fitting = [word for word in words if cell_of(key.constants[word]) == cell]
                if fitting or len(words) == 1:
                    found[stem, cell].append(Hearing(number, (fitting or words)[0], name))
    return found


def _bare_words(key: AnswerKey) -> dict[tuple[str, str], str]:
    """By stem and class, where the stem's own spelling is no word of the corpus."""
    found: dict[tuple[str, str], str] = {}
    for word, name in key.constants.items():
        word_class, stem, inflection = name_parts(name)
        is_sure = key.frequencies[word] >= _SURE_HEARINGS
        if is_sure and not inflection and not key.frequencies[stem.lower()]:
            found.setdefault((stem, word_class), word)
    return found
