"""Time and memory of UBL and FUBL on Geo880. Run: ACQSIM_DATA=FOLDER python benchmarks/geoquery.py

The models stay in the folder that is given as an argument, if any.
"""

import sys
import tempfile
from pathlib import Path

from measure import DATA, measure

import acqsim

GEO = DATA / "geo880" / "geo880-lambda"
KNOWLEDGE = (
    *("--np-list", GEO / "np-fixedlex.geo"),
    *("--types", GEO / "geo-lambda.types"),
    *("--signatures", GEO / "geo-lambda.lang"),
)

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(sys.argv[1] if sys.argv[1:] else scratch)
    for name in ("ubl", "fubl"):
        passes = acqsim.make_learner(name).settings.passes
        train = ("-m", "acqsim", "train", GEO / "data" / "geosents600-typed.ccg.dev", *KNOWLEDGE)
        model = ("--learner", name, "--model", folder / f"{name}.model", "--quiet")
        measure(f"{name}, {passes} passes", *train, *model)
