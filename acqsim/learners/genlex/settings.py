"""The hyperparameters of `genlex` and `morpho`.

docs/models/semantic-parsers.md lists the departures from the dissertation. These are the reasons.

- lemminflect installs with pip. It has no nominalisations, so only a table can give them.
- A form does not say which relations were said with a verb, and so have an event. A parse is
  therefore judged once it is restored.
- The event stands in for its subject, since GeoQuery has no constant for `run` in `run through`.
- A lexeme has one constant, since operators come from templates, and the search is far smaller. So
  `between` has one bound, and `and` the other.
- Requests are seldom whole sentences and queries nest deeply, so each has its own templates.
- In requests, ditransitives, adverbs and the like are properties, or unsaid relations.
- Most times are said with no verb, and are those of departure.
- With skipping, `tell me` needs no entries. Most unheard words in a query are verbs, so each may
  mean one of the two commonest relations.
- Without IBM Model 1, the first pass has nothing to choose by.
- marked_weight, degree_weight: many analyses tie, and an ending accounts for its operator.
- reuse_weight: the perceptron learns nothing of a choice that never went wrong.
- searching_passes: speed.
- error_cost: training pairs are soon all right.
- Unused lexemes are dropped, or early mistakes would stay.
- context_features: they tell `the state` from `the states`, which differ in their forms.
- shared_scale scales the step and not the features, so that the weights keep one scale.
"""

from dataclasses import dataclass, replace
from typing import Literal

from acqsim.learners.batch import FORM_LIMITS
from acqsim.learners.settings import require
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_FORM_SYMBOLS


@dataclass(frozen=True)
class GenlexSettings:
    """`genlex` has these defaults, but for the few that GENLEX changes below."""

    lexicon: Literal["temp-only", "temp-pos", "full"] = "temp-only"
    """Any template for any word; those of its parts of speech; or stems and inflections too."""
    grammar: Literal["queries", "requests", "auto"] = "queries"
    """The templates for forms like GeoQuery's, or like those of ATIS; or choose by the forms."""
    inflections: str = ""
    """A file of words with their stems and inflections, to use in place of lemminflect."""

    passes: int = 3
    """Times through the training pairs."""
    searching_passes: int = 1
    """In this many passes GENLEX runs on every pair. Later, only on those with no right parse."""
    learning_rate: float = 0.5
    """The size of a perceptron step."""
    shared_scale: float = 0.3
    """The share of that step for the features of templates and of forms, which fire often."""
    error_cost: float = 6.0
    """A step is taken unless the right parse wins by this much."""
    context_features: bool = True
    """Score each item with the words on either side of it."""
    skip_weight: float = -1.5
    """A skipped word starts with this, plus the weight of an item with no constant."""
    elliptical_weight: float = -6.0
    """The first weight of a template that supplies an unsaid relation."""
    marked_weight: float = -0.7
    """The first weight of an unusual template or shift, such as a noun that modifies a noun."""
    degree_weight: float = 5.0
    """Added for a comparative or superlative, whose ending accounts for its operator."""
    reuse_weight: float = 0.7
    """A lexeme with a base template gains this times the logarithm of its uses in right parses."""
    novelty_weight: float = -2.0
    """The first weight of a semantic feature that no training form has."""
    ill_typed_weight: float = -6.0
    """The first weight of an application that no signature allows."""
    crowding_weight: float = -0.3
    """The first weight of two predicates sharing a variable. Below 0, modifiers attach low."""

    beam: int = 20
    """Most items built for one span in training."""
    parsing_beam: int = 40
    """Most items built for one span in parsing."""
    entries_per_span: int = 30
    """Most lexical items tried for one span."""
    entry_margin: float = 14.0
    """A lexical item is not tried if it scores this much below the best for its span."""
    max_words: int = 30
    """Longer sentences are not learnt from."""
    max_constants: int = MAX_FORM_SYMBOLS
    """Nor are forms with more constants."""
    max_width: int = MAX_FORM_SYMBOLS
    """Nor are forms with more parts in one conjunction or disjunction."""

    def __post_init__(self) -> None:
        require(self, 1, 1000, "passes", "beam", "parsing_beam", "entries_per_span")
        require(self, 0, 1000, "learning_rate", "shared_scale", "error_cost", "entry_margin")
        require(self, -100, 100, "skip_weight", "elliptical_weight", "marked_weight")
        require(self, -100, 100, "novelty_weight", "ill_typed_weight", "crowding_weight")
        require(self, 0, 1000, "searching_passes")
        require(self, -100, 100, "degree_weight", "reuse_weight")
        require(self, 1, 60, "max_words")
        require(self, 1, MAX_FORM_SYMBOLS, "max_constants", "max_width")
        if self.inflections and not self.inflections.lower().endswith((".txt", ".tsv")):
            raise AcqsimError(
                f"setting inflections names a .txt or .tsv file, not {self.inflections!r}"
            )
        if self.inflections and self.lexicon == "temp-only":
            raise AcqsimError("setting inflections needs lexicon=full or lexicon=temp-pos")


GENLEX = GenlexSettings(grammar="auto", **FORM_LIMITS)
MORPHO = replace(GENLEX, lexicon="full")
