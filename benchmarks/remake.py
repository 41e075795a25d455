"""Measure everything again, then write figures/, docs/results.md and the README's table.

Run: ACQSIM_DATA=FOLDER python3 dev.py remake [STEP]...

Each step is kept in results/remake, and is not repeated until its code changes. Naming steps
repeats those and no others. If the others were never run here, only the sections, rows and
figures that rest on the named steps are written. As many steps run at once as there are cores.
"""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

from measure import DATA
from results_page import update_pages, write_pages
from steps import ROOT, STEPS, Step

import acqsim


def wanted(names: list[str]) -> list[Step]:
    if unknown := [name for name in names if name not in STEPS]:
        sys.exit(f"Unknown step {unknown[0]!r}. Choose from: {', '.join(STEPS)}.")
    if names:
        return [STEPS[name] for name in names]
    return [step for step in STEPS.values() if step.record().get("stamp") != step.stamp()]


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
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(attempt, steps))
    if failed := [step.name for step in steps if not step.record()]:
        sys.exit(f"The pages were not written, for want of these steps: {', '.join(failed)}.")
    is_whole = all(step.record() for step in STEPS.values())
    for step in STEPS.values() if is_whole else steps:
        if step.figures:
            copy_figures(step)
    if is_whole:
        write_pages()
        print("Wrote figures/, docs/results.md and the table in README.md")
    else:
        print(*update_pages(names), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
