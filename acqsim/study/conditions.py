"""The columns that say which run of an experiment a row comes from."""

from acqsim.corpus.generator.domains import CHILD

FACTORS = ["learner", "variant", "language", "candidates", "distractors", "missing"]
"""Together they name a condition."""
RUN = [*FACTORS, "seed"]
PART = ["corpus", "child"]
"""An experiment has these columns only if corpora, or children, are among its conditions."""

DEFAULT_VARIANT = "default"
"""The variant of a learner whose settings the grid does not change."""
OWN_LANGUAGE = "corpus"
"""The language of the corpus that was given. The others are `generated SOV` and the like."""


def generated_language(order: str, domain: str = CHILD) -> str:
    return f"generated {order}" if domain == CHILD else f"generated {order} {domain}"
