import pandas as pd

from acqsim.report import explorer
from acqsim.report.explorer import explorer_sections
from acqsim.simulation.results import Results

ROW = {"utterance": 5, "word": "dax", "meaning": "duck", "exposures": 1, "probability": 0.5}


def section_of(*changes):
    rows = [{"learner": "online", "candidates": 1} | ROW | change for change in changes]
    [section] = explorer_sections(Results({"lexicon_history": pd.DataFrame(rows)}))
    return section


def test_there_is_no_section_without_a_history():
    assert explorer_sections(Results({})) == []
    assert explorer_sections(Results({"lexicon_history": pd.DataFrame()})) == []


def test_only_factors_that_vary_are_offered_and_only_the_first_seed_is_shown():
    runs = [(3, 0.0), (3, 0.25), (4, 0.5)]
    section = section_of(*({"seed": s, "missing": m, "language": "corpus"} for s, m in runs))
    assert section.data["factors"] == ["learner", "candidates", "missing"]
    assert [each["levels"][-1] for each in section.data["conditions"]] == ["0.0", "0.25"]
    assert "seed 3" in section.caption


def test_a_large_grid_keeps_conditions_that_vary_each_factor_and_says_so(monkeypatch):
    monkeypatch.setattr(explorer, "MOST_BYTES", 190)
    section = section_of(*({"learner": name, "candidates": n} for name in "ab" for n in (1, 3, 5)))
    kept = [each["levels"] for each in section.data["conditions"]]
    assert kept == [("a", "1"), ("a", "3"), ("b", "1")]
    assert "3 of the 6 conditions" in section.caption


def test_the_final_meaning_is_drawn_however_many_once_stood_higher():
    early = [{"utterance": n, "meaning": f"guess{n}", "probability": 0.9} for n in range(1, 10)]
    data = section_of(*early, {"utterance": 10, "probability": 0.2}).data
    assert len(data["meanings"]) == 6
    assert data["meanings"][0] == "duck"
