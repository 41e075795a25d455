"""The generator's two domains behind one function."""

from acqsim.corpus.pairs import Corpus
from acqsim.errors import AcqsimError, unknown
from acqsim.generator.child.assembly import generate_child_corpus
from acqsim.generator.sportscast.assembly import AMBIGUITY, COMMENTS, NOISE, generate_sportscast
from acqsim.limits import MAX_GENERATED_UTTERANCES

CHILD, SPORTSCAST = "child", "sportscast"
DOMAINS = {CHILD: 4000, SPORTSCAST: COMMENTS}
"""Each with its usual number of utterances."""


def generate_corpus(
    order: str = "SVO",
    utterances: int | None = None,
    seed: int = 0,
    *,
    domain: str = CHILD,
    ambiguity: float | None = None,
    noise: float | None = None,
) -> Corpus:
    """Child-directed-like speech in 20 files, or with `domain="sportscast"` comments on 4 games.

    One seed gives the same meanings and words in every order. `ambiguity` and `noise` are for
    sportscasts. Raises AcqsimError for an unknown order or domain, or a bad number.
    """
    utterances = checked_length(domain, utterances, ambiguity, noise)
    if domain == CHILD:
        return generate_child_corpus(order, utterances, seed)
    return generate_sportscast(
        str(order).upper(),
        utterances,
        seed,
        AMBIGUITY if ambiguity is None else ambiguity,
        NOISE if noise is None else noise,
    )


def checked_length(
    domain: str, utterances: int | None, ambiguity: float | None = None, noise: float | None = None
) -> int:
    """How many utterances to generate, once the options are known to fit the domain."""
    if domain not in DOMAINS:
        raise unknown("domain", str(domain), DOMAINS)
    if domain == CHILD and (ambiguity, noise) != (None, None):
        raise AcqsimError(
            "ambiguity and noise are for the sportscast domain; "
            "with other corpora, choose candidates and missing when training"
        )
    if isinstance(utterances, int) and utterances > MAX_GENERATED_UTTERANCES:
        raise AcqsimError(f"at most {MAX_GENERATED_UTTERANCES:,} utterances can be generated")
    return DOMAINS[domain] if utterances is None else utterances
