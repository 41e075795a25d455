"""The function F of section 5.2, from a word to its stems, parts of speech and inflections."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from acqsim.corpus.sources import read_text
from acqsim.support.caches import cached
from acqsim.support.errors import InputError, missing_extra, unknown

PLAIN = "plain"
INFLECTIONS = {
    "noun": (PLAIN, "plural"),
    "verb": (PLAIN, "present-participle", "past-participle", "nominal"),
    "adjective": (PLAIN, "comparative", "superlative"),
    "preposition": (PLAIN,),
    "wh-adverb": (PLAIN,),
}
"""Those of each part of speech. Every finite verb is plain."""


class Analysis(NamedTuple):
    stem: str
    part_of_speech: str
    inflection: str


Morphology = Callable[[str], Sequence[Analysis]]
"""Gives nothing for a word that it does not know."""
Table = dict[str, list[Analysis]]

_FROM_TAG = {
    "NN": [("noun", PLAIN)],
    "NNS": [("noun", "plural")],
    "VB": [("verb", PLAIN)],
    "VBP": [("verb", PLAIN)],
    "VBZ": [("verb", PLAIN)],
    "VBG": [("verb", "present-participle")],
    # lemminflect lists the participle of a regular verb only as its past tense.
    "VBD": [("verb", PLAIN), ("verb", "past-participle"), ("adjective", PLAIN)],
    "VBN": [("verb", "past-participle")],
    "JJ": [("adjective", PLAIN)],
    "JJR": [("adjective", "comparative")],
    "JJS": [("adjective", "superlative")],
}


@cached(2**14)
def english(word: str) -> Sequence[Analysis]:
    """From the dictionary of lemminflect, which has only the open classes."""
    try:
        import lemminflect
    except ImportError:
        raise missing_extra("a lexicon with English parts of speech", "english") from None
    found = {
        Analysis(stem, *kind)
        for part_of_speech, stems in lemminflect.getAllLemmas(word).items()
        for stem in stems
        for tag, forms in lemminflect.getAllInflections(stem, part_of_speech).items()
        for kind in _FROM_TAG.get(tag, ())
        # It also lists most singular nouns as their own plurals, after the usual one.
        if word in (forms[:1] if tag == "NNS" else forms)
    }
    return tuple(sorted(found))


def read_table(path: str) -> Table:
    """Lines such as `cities city noun plural`. A word has a line for each of its analyses."""
    text = read_text(path)
    table: Table = {}
    for number, line in enumerate(text.lines, 1):
        # Sentences are heard in small letters, so a word with a capital would never match.
        if not (fields := line.partition("#")[0].lower().split()):
            continue
        if len(fields) != 4:
            problem = "expected 'WORD STEM PART-OF-SPEECH INFLECTION'"
        elif fields[2] not in INFLECTIONS:
            problem = str(unknown("part of speech", fields[2], INFLECTIONS))
        elif fields[3] not in INFLECTIONS[fields[2]]:
            problem = str(unknown(f"{fields[2]} inflection", fields[3], INFLECTIONS[fields[2]]))
        else:
            table.setdefault(fields[0], []).append(Analysis(*fields[1:]))
            continue
        raise InputError(problem, text.location, number, line)
    if not table:
        raise InputError("the table of inflections has no rows", text.location)
    return table
