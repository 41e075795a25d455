"""The generator's domains, and users' artificial languages, behind one function."""

from pathlib import Path

from acqsim.corpus.pairs import Corpus
from acqsim.errors import AcqsimError, unknown
from acqsim.generator.artificial.grammar import read_grammar
from acqsim.generator.artificial.speech import generate_artificial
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
    grammar: str | Path | None = None,
) -> Corpus:
    """Child-directed-like speech in 20 files, or with `domain="sportscast"` comments on 4 games.

    One seed gives the same meanings and words in every order. `ambiguity` and `noise` are for
    sportscasts. `grammar` is a TOML file that describes an artificial language to speak instead.
    Raises AcqsimError for an unknown order or domain, or a bad number.
    """
    if grammar is not None:
        if (order, domain, ambiguity, noise) != ("SVO", CHILD, None, None):
            raise AcqsimError(
                "a grammar file describes the whole language; "
                "order, domain, ambiguity and noise do not go with it"
            )
        described = read_grammar(grammar)
        length = described.utterances if utterances is None else utterances
        return generate_artificial(described, checked_length(domain, length), seed)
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
