"""From dependency trees to typed logical forms (thesis A.1; docs/your-data/converter.md).

The steps, in order:
- Words (words.py, tag_sets.toml, features.py). Give each word a kind, a role and a constant, and
  build an unordered tree. No later step can see word order.
- Asides (asides.py). Leave out punctuation, vocatives, communicators, tag questions and what the
  speaker took back.
- Special forms (special_forms.py). Find the role of a word such as `wawa@c`, which TalkBank's
  tagger always labels `FLAT`.
- Repairs (repairs/). Mend the parser faults that the language's file names, and reject the trees
  that cannot be mended.
- Restructuring (restructuring.py, noun_phrases.py, coordination.py, constructions.py). Give
  prepositions, cases, copulas, possessors, conjuncts, clefts, causatives and doubled objects one
  analysis each.
- Sharing (sharing.py). Give verbs the arguments that the DEPS column adds.
- Negation (polarity.py, negation_scope.py). Count the negations, and find what each denies.
- Templates (templates/). Build the form.
- Check (completeness.py). Reject the form if it lacks a content word, negation, disjunction,
  question word or core argument of the tree.
"""

from acqsim.converter.conversion import Conversion, convert, convert_all
from acqsim.converter.language import Language
from acqsim.converter.language_files import load_language, recognise_language, shipped_languages
from acqsim.converter.nodes import Rejection

__all__ = [
    "Conversion",
    "Language",
    "Rejection",
    "convert",
    "convert_all",
    "load_language",
    "recognise_language",
    "shipped_languages",
]
