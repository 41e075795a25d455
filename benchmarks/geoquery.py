"""Time and memory of training the semantic parsers on Geo880.

Run: ACQSIM_DATA=FOLDER python benchmarks/geoquery.py [FOLDER FOR THE MODELS]
"""

import sys
import tempfile
from pathlib import Path

from measure import DATA, measure, print_table

import acqsim

GEO = DATA / "geo880" / "geo880-lambda"
KNOWLEDGE = (
    *("--np-list", GEO / "np-fixedlex.geo"),
    *("--types", GEO / "geo-lambda.types"),
    *("--signatures", GEO / "geo-lambda.lang"),
)


def row(name: str, folder: Path) -> dict[str, object]:
    passes = acqsim.make_learner(name).settings.passes
    train = ("-m", "acqsim", "train", GEO / "data" / "geosents600-typed.ccg.dev", *KNOWLEDGE)
    cost = measure(*train, "--learner", name, "--model", folder / f"{name}.model", "--quiet")
    return {
        "Learner": f"`{name}`",
        "Passes": passes,
        "CPU seconds": f"{cost.seconds:.0f}",
        "For each pass": f"{cost.seconds / passes:.1f}",
        "Peak MB": f"{cost.megabytes:,.0f}",
    }


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(sys.argv[1] if sys.argv[1:] else scratch)
    row("ubl", folder)  # the first use compiles the chart, which is no part of training
    print_table(row(name, folder) for name in ("ubl", "fubl", "genlex", "morpho"))
