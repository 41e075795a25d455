"""The analyses by name. Each has a module in study.analyses, and one in report.pages."""

from importlib import import_module
from types import ModuleType

BENCHMARK = "benchmark"
"""The analysis of an experiment with splits or folds, which has no other."""
LANGUAGES = "languages"
"""The analysis that compares corpora, and so never pools those that it is given."""
ANALYSES = (
    "fast-mapping",
    "word-order",
    "uncertainty",
    "vocabulary",
    "parsing",
    "production",
    "rivals",
    LANGUAGES,
    BENCHMARK,
)


def module_name(analysis: str) -> str:
    return analysis.replace("-", "_")


def analysis_module(analysis: str) -> ModuleType:
    """A module with PROBES, the tables that it needs from each run, and `derive`."""
    return import_module(f"acqsim.study.analyses.{module_name(analysis)}")
