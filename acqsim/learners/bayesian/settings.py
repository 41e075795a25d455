"""The hyperparameters of the Bayesian learners.

docs/models/bayesian.md gives the equations, and the file of each factor its details.

A learner can lock into verbs of the wrong order that still parse well. So `online` has `gaps` and
`crossed_composition`, which remove the two kinds of sentence that reward such verbs, and posterior
means, as in collapsed variational Bayes, which let it back out.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Literal

from acqsim.ccg.constraints import Constraints
from acqsim.learners.settings import require


@dataclass(frozen=True)
class CoreSettings(Constraints):
    """Of the lexicon, the update and the searches. The defaults are those of `paper`."""

    max_item_words: int = 1
    """Most words in one lexical item."""
    content_heads: bool = False
    """The head of a word's meaning is its first constant that is not part of the notation."""
    content_classes: bool = False
    """With content_heads: neighbour cues and surprisal class a word by that head too."""

    expectation: Literal["variational", "mean", "literal"] = "variational"
    """How counts become weights in training. "literal" is equation 16 as printed."""
    rate_delay: float = 50.0
    """A longer delay makes the first updates smaller."""
    rate_exponent: float = 0.8
    """The learning rate after i utterances is (rate_delay + i) ** -rate_exponent."""
    corpus_size: float = 4000.0
    """The N of equation 17, which weighs the data against the prior."""
    prune_below: float = 1e-3
    """Pseudocounts below this are forgotten."""

    word_base: Literal["spelling", "uniform"] = "spelling"
    """A new word is drawn letter by letter, or from `word_count` equally likely words."""
    word_count: float = 1000.0
    """How many words the uniform base distribution chooses among."""

    max_words: int = 12
    """Longer utterances are not learnt from."""
    max_constants: int = 40
    """Meanings with more occurrences of constants are not learnt from."""
    prune_forests: bool = True
    """Search the splits of a large meaning under a beam. Exact forests grow exponentially."""
    exact_constants: int = 7
    """Meanings with at most this many occurrences of constants are never pruned."""
    split_beam: int = 5
    """Splits that a pruned forest keeps for each size of constituent."""
    hopeless_below: float = 0.0
    """A candidate that explains the known words this much worse than the best is not weighed."""

    beam: int = 12
    """Categories, and meanings, that the parser keeps for each span."""
    margin: float = 3.0
    """When one meaning is wanted, derivations this far below the best, in logs, are left out."""
    entries_per_word: int = 12
    """Lexical items that the parser tries for each word, whether known or guessed."""
    guess_from_rare: int = 0
    """Model unseen words on those heard at most this often; 0 models them on all words."""

    def __post_init__(self) -> None:
        require(self, 1, 1e9, "corpus_size", "word_count")
        require(self, 1e-6, 1, "rate_exponent")
        require(self, 1e-3, 1e9, "rate_delay", "margin")
        require(self, 0, 1e9, "prune_below", "guess_from_rare", "exact_constants", "split_beam")
        require(self, 0, 1, "hopeless_below")
        require(self, 1, 10_000, "beam", "entries_per_word")
        require(self, 1, 40, "max_words", "max_item_words", "max_constants")
        require(self, 2, 10, "max_atoms")
        require(self, 1, 9, "max_valence", "max_conjuncts")
        require(self, 0, 9, "max_degree")

    def idle(self) -> dict[str, str]:
        """Those of these settings that the others leave with no effect, each with the reason."""
        reasons = {}
        if self.word_base != "uniform":
            reasons["word_count"] = "it needs word_base=uniform"
        if not self.content_heads:
            reasons["content_classes"] = "it needs content_heads on"
        if not self.prune_forests:
            reasons |= dict.fromkeys(("exact_constants", "split_beam"), "it needs prune_forests on")
        return reasons

    @cached_property
    def constraints(self) -> Constraints:
        return Constraints(**{f.name: getattr(self, f.name) for f in fields(Constraints)})


@dataclass(frozen=True)
class BayesianSettings(CoreSettings):
    """With the settings of the factors. A model file that lacks one takes its default here."""

    shells: bool = False
    """Generate a meaning as a shell and then its constants, not as a whole."""
    empty_word_penalty: float = 0.2
    """A factor on every lexical item that has no constant."""
    charge_constants: bool = True
    """In training, weigh a candidate also by how probable its constants are. Needs shells."""
    none_of_these: float = 0.0
    """The prior odds that no candidate is meant, so that the words teach nothing."""
    scope_weight: float = 0.0
    """The power of the learnt preferences for what stands under what."""
    neighbour_weight: float = 0.0
    """The power of the cues that a word's neighbours give to its lexical item."""
    attachment_weight: float = 0.0
    """The power of the cues to the place that each constant fills, such as case."""
    case_weight: float = 0.0
    """The power of what the empty words beside a phrase say about its role."""
    branching_weight: float = 0.0
    """The power of each rule's learnt preference for children of one word."""
    agreement_weight: float = 0.0
    """The power of the fit between a word's learnt features and those of the words it meets."""
    chunks: bool = False
    """In surprisal and `say`, runs of two and three words are remembered whole."""
    side_weight: float = 0.0
    """The power of the side that subjects, and objects, have in clauses of every kind."""
    wording: bool = False
    """`say` drafts by learnt habits, for which leaving a word out is a choice. Needs shells."""
    cue_rate: float = 0.1
    """The learning rate of neighbour and attachment cues."""
    stems: bool = False
    """A constant learns its frames from those of its stem and its inflection. Needs shells."""
    word_forms: bool = False
    """A word may be made from another of its stem, by a learnt change. Needs shells."""
    paradigms: bool = False
    """A word may be another inflection of a known stem, by analogy. Needs shells."""
    preemption: float = 0.0
    """How much each hearing of a word counts against another use by analogy."""
    lookalikes: bool = False
    """A new word may mean what the known word most like it does. Needs shells."""
    exclusivity: float = 0.0
    """In parsing, the further power of P(word | constant), among the constants of one word."""
    affixes: bool = False
    """The class of a new word is guessed from its first and last letters too."""
    aligned_utterances: int = 0
    """For this many utterances, a guess at which word carries which constant guides learning."""
    lasting_words: float = 0.0
    """A clear word never fades below this many fresh hearings. With 0 it is forgotten."""

    full_learning: bool = False
    """Every factor that can weigh the candidates in learning does so."""
    full_surprisal: bool = False
    """Every factor that can serve surprisal does so."""
    full_saying: bool = False
    """Every factor that can serve `say` does so."""

    rule_concentration: float = 1.0
    """α of P(rule | category)."""
    meaning_concentration: float = 1.0
    """α of P(meaning | category), or of P(shell | category)."""
    word_concentration: float = 1.0
    """α of P(word | meaning), or with shells of P(word | constants)."""
    rest_concentration: float = 1.0
    """With shells: α of P(constants other than the head | shell)."""
    head_concentration: float = 1.0
    """With shells and without stems: α of P(head constant | frame)."""
    class_concentration: float = 1.0
    """With shells and without stems: α of P(class of the head | frame)."""
    member_concentration: float = 1.0
    """With shells and without stems: α of P(head constant | class)."""
    item_word_concentration: float = 1.0
    """With shells: α of P(word | category, meaning)."""
    head_word_concentration: float = 1.0
    """With shells: α of P(word | head constant)."""
    stem_concentration: float = 5.0
    """With stems: α of P(frame | head), P(frame | stem) and P(inflection | stem)."""
    constant_count: float = 100.0
    """How many constants the base distribution over meanings chooses among."""
    symbol_probability: float = 0.5
    """The base probability of a shell is this to the power of its size."""

    def __post_init__(self) -> None:
        super().__post_init__()
        names = [field.name for field in fields(BayesianSettings)]
        require(self, 1e-3, 1e6, *[name for name in names if name.endswith("_concentration")])
        require(self, 0, 10, *[name for name in names if name.endswith("_weight")])
        require(self, 0, 10, "none_of_these", "lasting_words", "cue_rate")
        require(self, 0, 10, "exclusivity", "preemption")
        require(self, 1e-6, 1, "empty_word_penalty", "symbol_probability")
        require(self, 1, 1e9, "constant_count")
        require(self, 0, 1e9, "aligned_utterances")


PAPER = BayesianSettings()
PAPER_MWE = replace(PAPER, max_item_words=10)
ONLINE = replace(
    PAPER,
    across_the_board=False,
    substitution=False,
    max_atoms=4,
    crossed_composition=True,
    gaps=True,
    shells=True,
    expectation="mean",
    charge_constants=False,
    none_of_these=1e-4,
    scope_weight=0.4,
    neighbour_weight=1.0,
    attachment_weight=0.7,
    branching_weight=0.7,
    agreement_weight=1.0,
    chunks=True,
    wording=True,
    case_weight=1.0,
    side_weight=3.0,
    margin=5.0,
    cue_rate=0.2,
    content_heads=True,
    content_classes=True,
    stems=True,
    word_forms=True,
    preemption=1.0,
    exclusivity=0.5,
    aligned_utterances=3000,
    lasting_words=0.5,
    word_base="uniform",
    word_count=50_000,
    guess_from_rare=2,
    max_words=20,
    hopeless_below=1e-3,
    full_learning=True,
    full_surprisal=True,
    full_saying=True,
)
