"""The measurements behind docs/results.md, and the figures that each gives to figures/."""

import hashlib
import json
import shutil
from pathlib import Path
from typing import Any, NamedTuple

from measure import DATA, measure

from acqsim.simulation.engine.tasks import code_version

ROOT = Path(__file__).resolve().parents[1]
OUT = ROOT / "results" / "remake"
_BASELINES = "online ubl-1 ubl-10 fubl memorise"


class Step(NamedTuple):
    name: str
    command: str
    """An acqsim command, in which CORPUS stands for `corpus`; or a script of this folder."""
    corpus: str = ""
    """A folder of the data; or several, with spaces between them, for `--corpus CORPUS`."""
    figures: tuple[str, ...] = ()
    """Names in the step's report, each with `:NEW` if it gets another name in figures/."""

    @property
    def folder(self) -> Path:
        return OUT / self.name

    @property
    def is_script(self) -> bool:
        return self.command.endswith(".py")

    @property
    def shown(self) -> str:
        if self.is_script:
            return f"python benchmarks/{self.command}"
        return " ".join(["acqsim", *self.arguments(Path())])

    def arguments(self, data: Path) -> list[str]:
        paths = [word for name in self.corpus.split() for word in ("--corpus", str(data / name))]
        words = self.command.split()
        return [each for word in words for each in (paths[1:] if word == "CORPUS" else [word])]

    def record(self) -> dict[str, Any]:
        """Its `output`, `seconds` and `megabytes`. Empty if it has not run."""
        path = self.folder / "step.json"
        return json.loads(path.read_text("utf-8")) if path.exists() else {}

    def stamp(self) -> str:
        """Changes with the command, its script or experiment file, and the code that computes."""
        own = ROOT / "benchmarks" / self.command
        if not self.is_script:
            own = ROOT / "experiments" / f"{self.name}.toml"
        text = self.command + (own.read_text("utf-8") if own.exists() else "")
        return f"{code_version()} {hashlib.sha256(text.encode()).hexdigest()[:12]}"

    def run(self) -> None:
        # Runs kept from before would be left out of the cost.
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        stamp = self.stamp()
        if self.is_script:
            cost = measure(ROOT / "benchmarks" / self.command)
        else:
            words = self.arguments(DATA)
            cost = measure("-m", "acqsim", *words, "--out", self.folder, "--jobs", 1, "--quiet")
        record = json.dumps({"stamp": stamp, **cost._asdict()})
        (self.folder / "step.json").write_text(record, "utf-8")


def _experiment(name: str, *figures: str, corpus: str = "eve-pairs") -> Step:
    return Step(name, f"experiment {name} --corpus CORPUS", corpus, figures)


def _compared(name: str, corpus: str, learners: str, *figures: str) -> Step:
    flags = " ".join(f"--learner {learner}" for learner in learners.split())
    return Step(name, f"run CORPUS --candidates 1 {flags}", corpus, figures)


# The longest come first, so that parallel jobs end together.
STEPS = {
    step.name: step
    for step in (
        Step("speed", "speed.py"),
        _experiment("atis", corpus="atis"),
        _experiment("geo250", corpus="geo250"),
        _experiment("geo880", corpus="geo880"),
        _compared("baselines", "eve-pairs", _BASELINES, "accuracy:baselines"),
        _experiment(
            "ablation",
            "variant_differences_online_1_candidate:ablation_1_candidate",
            "variant_differences_online_7_candidates:ablation_7_candidates",
        ),
        Step("orders", "word_order.py"),
        _experiment("sample-efficiency", "sample_efficiency", corpus="geo880"),
        _experiment("uncertainty", "uncertainty_online"),
        _experiment("word-order"),
        Step(
            "languages",
            "experiment languages --corpus CORPUS --child all",
            "ud-short spanish-chat mandarin-chat eve-chat-ud",
            ("languages_online:languages",),
        ),
        _compared("eve-ubl", "eve-pairs", "ubl"),
        _compared("eve-chat", "eve-chat-2019", "online memorise"),
        _compared("eve-ud", "eve-chat-ud", "online memorise"),
        _compared("adam", "adam-pairs", "online memorise"),
        _compared("hagar", "hagar-pairs", "online memorise"),
        _experiment("rivals", "rivals"),
        _experiment("parsing", "accuracy"),
        _experiment("fast-mapping", "trials_online", "exposures_online"),
        _experiment("verb-frames"),
        _experiment("mutual-exclusivity", "lab_mutual_exclusivity"),
        _experiment("roles", "lab_roles"),
        _experiment("production", "production_online"),
        _experiment("vocabulary", "vocabulary_growth_online"),
        Step("eve", "run CORPUS", "eve-pairs", ("word_order_online", "word_meaning_online")),
        Step("pruning", "pruning.py"),
        Step("geoquery", "geoquery.py"),
        Step("online", "online.py"),
        Step("converter", "converter.py"),
        Step("reading", "reading.py"),
        Step("retention", "retention.py"),
        Step("surprisal", "surprisal.py"),
        Step("sportscast", "sportscast.py"),
    )
}
