"""The hyperparameters of UBL and FUBL.

docs/models/semantic-parsers.md lists the departures from the thesis. These are the reasons.

- lookahead: halves that are both new score alike, so one split is a blind choice.
- initialisation: a mean never charges an item for a constant that none of its words explains.
- nearness: co-occurrence cannot tell `from` from `to`.
- reuse_weight: it settles ties in favour of one grammar.
- prune_lexicon, settling_passes: new items are otherwise never tested against the other pairs.
- reserve: a word otherwise lacks the category that a new sentence needs, and is skipped.
- merge_errors: some words mean something only together, as Japanese `mottomo` and its adjective.
- max_loss: hopeless pairs wear down the commonest sound items, the more so in a large corpus.
- semantic_scale, novelty_weight: those features grow with the square of a conjunction's length.
- averaging: the mean weights are steadier.
- type_raising: it fills the lexicon with items that are seldom reused.
- error_cost: training pairs are soon all right, and learning would stop.
- skip_weight: the scale of the weights differs from that of the thesis.
- content_weight: a cheap partial template displaces the words that are there. It keeps to its
  subtypes and brings no name, since dates, times and flight numbers each need their own predicate.
- shared_templates: speed.

For long, flat forms, experiments/atis.toml turns off `joining_items`, since any idle word can carry
one and they crowd the sound items out of the beam. With `eager_skipping`, a parse that skips a word
may beat an ill-typed one that uses every word.

The chart in Python is the reference for the compiled one. It also serves `ubl-1`, `ubl-10`, models
stored before `compiled` existed, and ontologies of over 63 subtypes.
"""

from dataclasses import dataclass, replace
from typing import Literal

from acqsim.ccg.constraints import TypedConstraints
from acqsim.learners.batch import FORM_LIMITS
from acqsim.learners.settings import require
from acqsim.support.limits import MAX_FORM_SYMBOLS


@dataclass(frozen=True)
class LogLinearSettings:
    """`ubl` has these defaults, but for the few that UBL changes below."""

    factored: bool = False
    """Keep lexemes and templates apart, so that any lexeme can fill any template of its type."""
    partial_factoring: Literal["never", "during", "after"] = "never"
    """When to add templates that bring constants of their own, for words that go unsaid."""
    stems: bool = False
    """Also keep a lexeme for each word's stem, as found by Morfessor (an extra)."""

    passes: int = 5
    """Times through the training pairs."""
    from_scratch: bool = False
    """When more pairs arrive, start again on them all, not go on with the new ones."""
    learning_rate: float = 0.4
    """The α0 of the step size α0 / (1 + c k), after k steps."""
    cooling: float = 1e-4
    """The c of the step size."""
    initialisation: Literal["alignment", "mean", "constant"] = "alignment"
    """Start an item's weight from IBM Model 1 in both directions, by equation 4.12, or level."""
    nearness: bool = True
    """In alignment, prefer a predicate's word to be near the word of its argument."""
    item_weight: float = 4.0
    """Added to the first weight of every lexical item, so that splitting pays."""
    reuse_weight: float = 1.0
    """An item gains this times the logarithm of how many best parses use it."""
    template_reuse_weight: float = 0.3
    """The same for its template."""
    name_weight: float = 5.0
    """The first weight of the items in the NP list."""
    long_name_weight: float = 0.0
    """Added for each further word of such a name. Otherwise `twenty six` loses to its parts."""
    slash_weight: float = -0.1
    """The first weight of a template, for each of its slashes."""
    content_weight: float = -7.0
    """The first weight of a template, for each constant of its own."""
    template_scale: float = 0.1
    """The value of a template's feature, which fires far more often than a lexeme's."""
    semantic_features: bool = True
    """Score which arguments each predicate takes, and which predicates share a variable."""
    semantic_scale: float = 0.5
    """Their share of the step size. Many fire at once, so a full step overshoots."""
    novelty_weight: float = -2.0
    """The first weight of a semantic feature that no training form has."""
    ill_typed_weight: float = -3.0
    """The first weight of an application that no signature allows. A few gold forms have one."""
    context_window: int = 0
    """Score an item's constants with the word after it, and this many before it. 0 for none."""
    context_scale: float = 0.5
    """The share of the step size for those features."""
    settling_passes: int = 1
    """How many of the passes, at the end, split no item."""
    prune_lexicon: bool = True
    """After each pass, set aside the items that no best correct parse used."""
    reserve: bool = True
    """After training, bring back at a cost the items set aside, and other splits of those kept."""
    shared_templates: int = 20
    """How many templates of each type are tried on every lexeme of that type."""
    lookahead: int = 6
    """The beam of the search for a whole new analysis. With 0, one node is split at a time."""
    settled_uses: int = 2
    """A parse whose items all have this many other uses is not split again; 0 always splits."""
    shared_uses: int = 2
    """A template is shared once this many lexemes have it."""
    error_cost: float = 2.0
    """In training, wrong parses get this head start, so that right ones must win clearly."""
    max_loss: float = 12.0
    """A pair whose log probability is further below 0 has no sound parse yet, and moves nothing."""
    merge_errors: bool = True
    """After the first pass, join the items of a pair that is still parsed wrongly in twos."""
    averaging: bool = True
    """End with the mean of the weights over the last pass."""

    max_atoms: int = 8
    """Most atoms in a category."""
    max_conjuncts: int = 4
    """Most conjuncts that are split off together."""
    type_raising: bool = False
    """Each split also has a type-raised alternative."""
    joining_items: bool = True
    """An item may conjoin two of its arguments. Long, flat forms are learnt better without."""

    compiled: bool = False
    """Fill charts in compiled code. It is several times as fast, and may break a tie otherwise."""
    beam: int = 15
    """Most items built for one span in training."""
    parsing_beam: int = 30
    """Most items built for one span in parsing."""
    margin: float = 10.0
    """In training, parses that score this much below the correct ones are left out."""
    entries_per_span: int = 30
    """Most lexical items tried for one span."""
    skipping: bool = True
    """Let the parser skip words if there is no other parse (UBL-s)."""
    eager_skipping: bool = False
    """Parses that skip words compete with those that skip none."""
    skip_weight: float = -8.0
    """A skipped word scores this, plus the first weight that it would have as an empty word."""
    max_words: int = 30
    """Longer sentences are not learnt from."""
    max_constants: int = MAX_FORM_SYMBOLS
    """Nor are forms with more constants."""
    max_width: int = MAX_FORM_SYMBOLS
    """Nor are forms with more parts in one conjunction or disjunction."""

    def __post_init__(self) -> None:
        require(self, 1, 1000, "passes", "shared_templates", "shared_uses")
        require(self, 0, 1000, "learning_rate", "cooling", "margin", "template_scale")
        require(self, 0, 1000, "error_cost", "lookahead", "settled_uses", "settling_passes")
        require(
            self, -100, 100, "item_weight", "reuse_weight", "template_reuse_weight", "name_weight"
        )
        require(self, -100, 100, "slash_weight", "content_weight", "skip_weight")
        require(self, -100, 100, "novelty_weight", "ill_typed_weight", "long_name_weight")
        require(self, 0, 1000, "semantic_scale", "max_loss")
        require(self, 1, 10_000, "beam", "parsing_beam", "entries_per_span")
        require(self, 2, 16, "max_atoms")
        require(self, 1, 9, "max_conjuncts")
        require(self, 1, 60, "max_words")
        require(self, 1, MAX_FORM_SYMBOLS, "max_constants", "max_width")
        require(self, 0, 60, "context_window", "context_scale")

    @property
    def constraints(self) -> TypedConstraints:
        return TypedConstraints(
            max_atoms=self.max_atoms,
            max_conjuncts=self.max_conjuncts,
            type_raising=self.type_raising,
            joining_items=self.joining_items,
        )


UBL = LogLinearSettings(compiled=True, **FORM_LIMITS)
FUBL = replace(UBL, factored=True, partial_factoring="after", reserve=False)
UBL_10 = replace(
    UBL,
    passes=10,
    initialisation="constant",
    item_weight=0.1,
    slash_weight=-0.01,
    learning_rate=1.0,
    cooling=1e-5,
    lookahead=0,
    settled_uses=0,
    settling_passes=0,
    reuse_weight=0.0,
    template_reuse_weight=0.0,
    error_cost=0.0,
    max_loss=1000.0,
    merge_errors=False,
    averaging=False,
    semantic_scale=1.0,
    novelty_weight=0.0,
    prune_lexicon=False,
    reserve=False,
    skip_weight=-2.0,
    compiled=False,
)
"""The paper's baseline: one split at a time, and the same small first weight for every item.

A slash costs just enough to break ties in favour of simple categories.
"""
UBL_1 = replace(UBL_10, passes=1)
