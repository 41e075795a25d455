"""The measurements behind the manual's figures, and the pictures that each gives to figures/."""

import json
import shutil
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from measure import DATA, measure
from staleness import files_in, holds_transcripts, part_of, stamp_of, used_files

from acqsim.api.experiments import read_design
from acqsim.learners.registry import DEFAULT_LEARNER, recipe
from acqsim.studies import STUDIES

ROOT = Path(__file__).resolve().parents[1]
OUT = ROOT / "results" / "remake"
_BASELINES = "online paper ubl-1 ubl-10 fubl memorise"


class Step(NamedTuple):
    name: str
    command: str
    """An acqsim command, in which CORPUS stands for `corpus` and DATA for the folder of the data;
    or a script of this folder."""
    corpus: str = ""
    """The folders of the data that it reads, with spaces between them."""
    figures: tuple[str, ...] = ()
    """Names in the step's report, each with `:NEW` if it gets another name in figures/."""
    uses: str = ""
    """For a script, the optional parts of the package that it runs, as staleness.py names them."""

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
        words = [str(data / word[5:]) if word.startswith("DATA/") else word for word in words]
        return [each for word in words for each in (paths[1:] if word == "CORPUS" else [word])]

    def record(self) -> dict[str, Any]:
        """Its `output`, `seconds` and `megabytes`. Empty if it has not run."""
        path = self.folder / "step.json"
        return json.loads(path.read_text("utf-8")) if path.exists() else {}

    def stamp(self) -> str:
        """Changes with the command, and with the code and data that it uses."""
        named = [word[5:] for word in self.command.split() if word.startswith("DATA/")]
        data = [DATA / name for name in (*self.corpus.split(), *named)]
        parts = {*self.uses.split(), *self._named_parts()}
        parts |= {"converter"} if any(map(holds_transcripts, data)) else set()
        own = [ROOT / "benchmarks" / self.command] if self.is_script else []
        if self.command.startswith("experiment"):
            own = [ROOT / "experiments" / f"{self.command.split()[1]}.toml"]
        read = [file for path in data for file in files_in(path)]
        return stamp_of(self.command, [*own, *used_files(ROOT / "acqsim", parts), *read])

    def _named_parts(self) -> set[str]:
        """The learners and studies that an acqsim command names, or leaves to the default."""
        if self.is_script:
            return set()
        words, modules = self.command.split(), []
        learners = [name for flag, name in pairwise(words) if flag == "--learner"]
        if words[0] == "experiment":
            design = read_design(words[1])
            learners = learners or [run.learner for run in design.runs()]
            modules = [STUDIES.shipped[study.name].partition(":")[0] for study in design.analyses]
            modules += ["acqsim.generator" for run in design.runs() if run.order or not self.corpus]
        modules += [recipe(name).build.__module__ for name in learners or [DEFAULT_LEARNER]]
        return {part_of("/".join(module.split(".")[1:])) for module in modules}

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
        Step(
            "speed",
            "speed.py",
            "eve-chat-ud children.zip eve-pairs adam-pairs hagar-pairs",
            uses="learners/bayesian generator",
        ),
        Step(
            "tagging",
            "tagging.py",
            "childes-gold.zip eve-chat-ud eve-chat-2012 ud-treebanks",
            uses="learners/bayesian",
        ),
        _experiment("atis", "sample_efficiency:atis_curve", corpus="atis"),
        # One pass over these children serves two studies.
        Step(
            "children",
            "experiment minimal-pairs --analysis age-of-acquisition --corpus CORPUS --child all "
            "--learner humanlike --learner online --pairs DATA/zorro --norms DATA/wordbank/aoa.csv",
            "children.zip",
            ("minimal_pairs", "ages_humanlike_1_candidate:ages_humanlike"),
        ),
        Step(
            "children-perceived",
            "experiment age-of-acquisition --corpus CORPUS --child all --learner humanlike "
            "--norms DATA/wordbank/aoa.csv --concreteness DATA/concreteness",
            "children.zip",
        ),
        Step(
            "overregularisation",
            "experiment overregularisation --corpus CORPUS --child Adam --child Abe",
            "children.zip",
            (
                "adam_overregularisation:overregularisation_adam",
                "abe_overregularisation:overregularisation_abe",
                "abe_overregularisation_words:overregularisation_words_abe",
                "abe_overregularisation_frequency:overregularisation_frequency_abe",
            ),
        ),
        Step(
            "child-speech-adam",
            "experiment child-speech --corpus CORPUS --child Adam",
            "children.zip",
            ("speech_supplied:speech_supplied_adam",),
        ),
        _experiment("child-speech", "speech_length:speech_length_eve", corpus="eve-chat-ud"),
        _experiment("cross-situational", "cross_situational", corpus="xsl"),
        _experiment("induction", "induction", corpus="ud-treebanks"),
        Step("induction-cost", "induction.py", "ud-treebanks", uses="learners/induction"),
        Step("induction-speech", "experiment induction --corpus CORPUS", "childes-conllu"),
        _experiment("geo250", corpus="geo250"),
        _experiment("geo880", corpus="geo880"),
        _compared("baselines", "eve-pairs", _BASELINES, "accuracy:baselines"),
        _experiment(
            "ablation",
            "variant_differences_online_1_candidate:ablation_1_candidate",
            "variant_differences_online_7_candidates:ablation_7_candidates",
        ),
        _experiment("ablation-transcripts", corpus="eve-chat-ud"),
        _experiment("ablation-cogs", corpus="cogs"),
        _experiment("ablation-hebrew", corpus="hagar-pairs"),
        Step("ablation-case", "experiment ablation-case"),
        Step("orders", "word_order.py", "eve-pairs", uses="learners/bayesian generator"),
        Step("dropped", "dropped.py", "ud-short", uses="learners/bayesian generator"),
        _experiment("sample-efficiency", "sample_efficiency", corpus="geo880"),
        _experiment("uncertainty", "uncertainty_online"),
        Step(
            "perception",
            "experiment perception --corpus CORPUS --concreteness DATA/concreteness",
            "eve-pairs",
        ),
        _experiment("word-order", "word_order_paper"),
        Step(
            "languages",
            "experiment languages --corpus CORPUS --child all",
            "ud-short spanish-chat mandarin-chat eve-chat-ud",
            ("languages_online:languages", "sides_online:sides"),
        ),
        _compared("eve-ubl", "eve-pairs", "ubl"),
        Step(
            "eve-ud",
            "run CORPUS --candidates 1,7 --learner online --learner memorise",
            "eve-chat-ud",
        ),
        Step("long", "long_utterances.py", "eve-chat-ud", uses="learners/bayesian"),
        _compared("adam", "adam-pairs", "online memorise"),
        _compared("hagar", "hagar-pairs", "online memorise"),
        _experiment("cogs", "cogs_curves", "cogs_cases", corpus="cogs"),
        _experiment("inflection", "inflection_curves", "inflection_errors", corpus="inflection"),
        _experiment("wugs", "wugs_rating", "wugs_production", corpus="wugs"),
        _experiment("rivals", "rivals"),
        _experiment("parsing", "accuracy"),
        _experiment("fast-mapping", "trials_online", "exposures_online", "exposures_paper"),
        Step("humanlike", "run CORPUS --learner humanlike --candidates 1,7", "eve-pairs"),
        _experiment("scenes", "scenes", corpus="scenes"),
        _experiment("auxiliary-fronting", corpus="eve-chat-ud"),
        _experiment("verb-frames"),
        _experiment("mutual-exclusivity", "lab_mutual_exclusivity"),
        _experiment("roles", "lab_roles"),
        _experiment("production", "production_online"),
        _experiment("vocabulary", "vocabulary_growth_online"),
        Step(
            "eve",
            "run CORPUS",
            "eve-pairs",
            ("word_order_levels_online", "word_order_online", "word_meaning_online"),
        ),
        Step(
            "aspect",
            "experiment aspect",
            figures=("aspect_said_online", "aspect_understood_online", "aspect_questions_online"),
        ),
        Step("world", "world.py", uses="learners/bayesian generator dialogue studies/aspect"),
        Step(
            "speech",
            "speech.py",
            "eve-chat-ud children.zip spanish-chat",
            uses="learners/bayesian studies/production",
        ),
        Step("word-forms", "word_forms.py", "eve-chat-ud", uses="learners/bayesian"),
        Step("pruning", "pruning.py", "eve-pairs adam-pairs", uses="learners/bayesian"),
        Step("geoquery", "geoquery.py", "geo880", uses="learners/loglinear learners/genlex"),
        Step(
            "converter",
            "converter.py",
            "eve-chat-2012 eve-chat-2019 eve-chat-ud childes-conllu hagar-conll "
            "spanish-chat mandarin-chat ud-short eve-pairs",
        ),
        Step("retention", "retention.py", "ud-short ud-treebanks"),
        Step("surprisal", "surprisal.py", "eve-pairs", uses="learners/bayesian"),
        Step("sportscast", "sportscast.py", uses="learners/pcfg learners/bayesian generator"),
    )
}
