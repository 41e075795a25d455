"""Measure again, then write figures/ and the measured blocks of the manual.

Run: ACQSIM_DATA=FOLDER python3 dev.py remake [STEP]...

Each step is kept in results/remake, and is not repeated until code or data that it uses has
changed. Naming steps takes those and no others. As many steps run at once as there are cores.
"""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

from measure import DATA
from results_page import write_blocks
from steps import ROOT, STEPS, Step

import acqsim


def wanted(names: list[str]) -> list[Step]:
    if unknown := [name for name in names if name not in STEPS]:
        sys.exit(f"Unknown step {unknown[0]!r}. Choose from: {', '.join(STEPS)}.")
    return [STEPS[name] for name in names or STEPS]


def attempt(step: Step) -> None:
    """A failure is reported, so that the other steps go on."""
    try:
        step.run()
        print(f"{step.name}: {step.record()['seconds']:,.0f} CPU seconds", flush=True)
    except RuntimeError as error:
        print(f"{step.name}: {error}", file=sys.stderr, flush=True)


def copy_figures(step: Step) -> None:
    acqsim.redraw(step.folder)  # the drawing code may be newer than the step
    for figure in step.figures:
        name, _, new_name = figure.partition(":")
        target = ROOT / "figures" / f"{new_name or name}.png"
        shutil.copyfile(step.folder / "figures" / f"{name}.png", target)


def main(names: list[str]) -> None:
    steps = wanted(names)
    corpora = {name for step in steps for name in step.corpus.split()}
    if absent := sorted(name for name in corpora if not (DATA / name).exists()):
        sys.exit(f"{DATA} lacks {', '.join(absent)}. ACQSIM_DATA names the folder of corpora.")
    stale = [step for step in steps if step.record().get("stamp") != step.stamp()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(attempt, stale))
    done = [step for step in steps if step.record()]
    for step in done:
        if step.figures:
            copy_figures(step)
    print(*write_blocks([step.name for step in done]), sep="\n")
    if failed := [step.name for step in steps if step not in done]:
        sys.exit(f"These steps failed, and their figures stand as they were: {', '.join(failed)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
