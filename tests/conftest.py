import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
gc.set_threshold(200_000)  # Scanning all that the tests keep would take a tenth of their time.

DATA = Path(os.environ.get("ACQSIM_DATA", Path(__file__).parents[2] / "shared" / "data"))


@pytest.fixture(scope="session")
def real_data():
    """Gives the folder of a real corpus by name, or skips the test where it is absent."""

    def find(name):
        if not (DATA / name).exists():
            pytest.skip(f"{name} is not in {DATA}; ACQSIM_DATA names the folder of real corpora")
        return DATA / name

    return find


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """No test reads or fills the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ACQSIM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def small_pictures():
    """Reports are drawn many times over, and no test needs print quality."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("acqsim.report.rendering._DOTS_PER_INCH", 60)
        yield


@pytest.fixture
def no_pictures(monkeypatch):
    """For a test of tables: a figure takes about a second to draw."""
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
