"""The generator's domains, and users' artificial languages, behind one function."""

from pathlib import Path

from acqsim.corpus.pairs import Corpus
from acqsim.generator.artificial.grammar import read_grammar
from acqsim.generator.artificial.speech import generate_artificial
from acqsim.generator.child.assembly import generate_child_corpus
from acqsim.generator.sportscast.assembly import AMBIGUITY, COMMENTS, NOISE, generate_sportscast
from acqsim.generator.table.assembly import CANDIDATES, UTTERANCES, generate_talk
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.limits import MAX_GENERATED_UTTERANCES
from acqsim.world.world_files import read_world

CHILD, SPORTSCAST, TABLE = "child", "sportscast", "table"
DOMAINS = {CHILD: 4000, SPORTSCAST: COMMENTS, TABLE: UTTERANCES}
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
    world: str | Path | None = None,
    candidates: int | None = None,
    skew: float | None = None,
) -> Corpus:
    """Child-directed-like speech in 20 files, or with `domain="sportscast"` comments on 4 games.

    One seed gives the same meanings and words in every order. `ambiguity` and `noise` are for
    sportscasts. `grammar` is a TOML file that describes an artificial language to speak instead.
    `domain="table"` is talk about a world of plans, and takes `world`, `candidates` and `skew`.
    Raises AcqsimError for an unknown order or domain, or a bad number.

    >>> for order in ("SVO", "SOV"):
    ...     print(list(acqsim.generate_corpus(order, utterances=40))[3].sentence)
    Ben needs your apple .
    Ben your apple needs .
    """
    check_table_options(domain, world, candidates, skew)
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
    if domain == TABLE:
        size = CANDIDATES if candidates is None else candidates
        skew = 0 if skew is None else skew
        return generate_talk(read_world(world), str(order).upper(), utterances, seed, size, skew)
    return generate_sportscast(
        str(order).upper(),
        utterances,
        seed,
        AMBIGUITY if ambiguity is None else ambiguity,
        NOISE if noise is None else noise,
    )


def check_table_options(domain: str, *options: object) -> None:
    if domain != TABLE and any(option is not None for option in options):
        raise AcqsimError("world, candidates and skew are for the table domain")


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
    if domain == TABLE and (ambiguity, noise) != (None, None):
        raise AcqsimError(
            "ambiguity and noise are for the sportscast domain; the table domain takes candidates"
        )
    if isinstance(utterances, int) and utterances > MAX_GENERATED_UTTERANCES:
        raise AcqsimError(f"at most {MAX_GENERATED_UTTERANCES:,} utterances can be generated")
    return DOMAINS[domain] if utterances is None else utterances
