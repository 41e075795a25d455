"""The settings of the learner `induced`."""

from dataclasses import dataclass
from typing import Literal

from acqsim.ccg.combinators import Rules
from acqsim.learners.settings import require


@dataclass(frozen=True)
class InductionSettings:
    special: bool = True
    """Let function words and control verbs have starred categories, which flip a dependency."""
    em: Literal["n-best", "viterbi"] = "n-best"
    """Learn from each word's likeliest categories, or only from the best derivation."""
    n_best: int = 20
    """How many categories of a word n-best EM learns from."""
    rounds: int = 3
    """Rounds of EM. Each trains the supertagger, and then the perceptron for one pass."""
    max_words: int = 50
    """Longer training sentences are left out. Punctuation is not counted. Wang has 20."""
    lift: bool = True
    """Learn from a tree that is not projective, once its crossing arcs have been lifted."""
    max_degree: int = 3
    """The most arguments that composition passes up. Wang has 1."""
    crossed: bool = True
    """Allow crossed composition, which Wang does not."""
    shifting: bool = True
    """Let a plain N or S modify a modifier, so that categories do not double at each level."""
    max_arity: int = 7
    """The most arguments that a category may take."""
    max_atoms: int = 12
    """The most atoms that a category may have."""
    word_cutoff: float = 0.1
    """α of equation 6.8: a category is rare for a word below this share of its commonest."""
    tag_cutoff: float = 0.01
    """β of equation 6.8: the same for a part of speech. One that is rare for both is pruned."""
    min_count: float = 1.5
    """A category that is used less often than this in the whole treebank is pruned."""
    tagger_cutoff: float = 1e-3
    """γ: the parser ignores a category below this share of the word's likeliest."""
    beam: int = 20
    """μ: the most categories for a word, and the most items for a span. Training has half."""
    window: int = 3
    """How many words the supertagger sees on each side."""
    embedding: int = 48
    """The length of a word's vector."""
    hidden: int = 160
    """The supertagger's hidden units."""
    dropout: float = 0.3
    """The share of its inputs and hidden units that the supertagger goes without in training."""
    tagger_passes: int = 2
    """The supertagger's passes over the treebank in each round."""
    perceptron_rate: float = 0.03
    """What one update of a feature is worth, beside the supertagger's log probabilities."""
    margin: float = 3.0
    """In training, a wrong head is given this much, so that the right one must win clearly."""
    context_features: bool = True
    """Add distances, neighbours and inflection to Wang's three kinds of parsing feature."""
    seed: int = 0
    """Seeds the supertagger's first weights, its dropout and the order of the sentences."""

    def __post_init__(self) -> None:
        require(self, 1, 100, "n_best", "rounds", "max_words", "beam", "tagger_passes")
        require(self, 0, 4, "max_degree")
        require(self, 1, 10, "max_arity")
        require(self, 2, 32, "max_atoms")
        require(self, 0, 1, "word_cutoff", "tag_cutoff", "tagger_cutoff")
        require(self, 0, 1000, "min_count", "margin")
        require(self, 0, 10, "window")
        require(self, 1, 1024, "embedding", "hidden")
        require(self, 0, 0.9, "dropout")
        require(self, 1e-4, 10, "perceptron_rate")
        require(self, 0, 2**32, "seed")

    @property
    def rules(self) -> Rules:
        return Rules(self.max_degree, self.crossed)
