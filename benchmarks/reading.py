"""The time and memory of reading and converting transcripts, beside those of the release.

Run: ACQSIM_DATA=FOLDER python benchmarks/reading.py [CORPUS]
The corpus is children.zip unless another is given.
"""

import sys
from pathlib import Path

from measure import DATA, print_table
from released import RELEASE, WORKING_TREE, measure_in, released

READ = """\
import logging
logging.disable()
corpus = acqsim.read_corpus(sys.argv[1])
print(len(corpus), len(corpus.rejected))
"""


def row(name, cost):
    pairs, rejected = map(int, cost.output.split())
    return {
        "Code": name,
        "Pairs": f"{pairs:,}",
        "Rejected": f"{rejected:,}",
        "CPU s": f"{cost.seconds:.1f}",
        "Peak MB": f"{cost.megabytes:.0f}",
    }


def main():
    corpus = Path(sys.argv[1]) if sys.argv[1:] else DATA / "children.zip"
    if not corpus.exists():
        sys.exit(f"{corpus} is missing; ACQSIM_DATA names the folder of real corpora")
    with released() as tree:
        # Compiling the fresh copy would count against the release.
        measure_in(tree, "acqsim.read_corpus")
        before = measure_in(tree, READ, corpus)
    after = measure_in(WORKING_TREE, READ, corpus)
    print_table([row(f"Commit {RELEASE}", before), row("Working tree", after)])
    time, memory = after.seconds / before.seconds, after.megabytes / before.megabytes
    print(f"\nThe working tree takes {time:.0%} of the time and {memory:.0%} of the memory.")


if __name__ == "__main__":
    main()
