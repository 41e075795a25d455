"""Kernels are kept on disk, and whatever befalls those files costs only time."""

import importlib.util
import sys

import numba
import numpy as np
import pytest

from acqsim.ccg.kernels.compiling import kernel
from acqsim.support.console import WANTS_BARS

SOURCE = """\
from acqsim.ccg.kernels.arrays import inner, kernel

@inner
def twice(number):
    return 2 * number

@kernel
def odd(number):
    return twice(number) + 1
"""


@pytest.fixture
def fresh_kernel(tmp_path, monkeypatch):
    """Gives the kernel as a new process would meet it."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    path = tmp_path / "own_kernels.py"
    path.write_text(SOURCE, "utf-8")

    def load():
        spec = importlib.util.spec_from_file_location(path.stem, path)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, path.stem, module)
        spec.loader.exec_module(module)
        return module.odd

    return load


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
@pytest.mark.parametrize("share_left", [0, 0.01, 0.5, 0.99])
def test_a_damaged_cache_is_compiled_again_and_mended(fresh_kernel, tmp_path, suffix, share_left):
    assert fresh_kernel()(3) == 7
    (path,) = tmp_path.rglob(f"*{suffix}")
    content = path.read_bytes()
    path.write_bytes(content[: int(share_left * len(content))])

    after_damage = fresh_kernel()
    assert after_damage(4) == 9
    assert not after_damage.stats.cache_hits
    later = fresh_kernel()
    assert later(5) == 11
    assert later.stats.cache_hits


def test_a_kernel_runs_though_its_cache_can_be_neither_read_nor_written(fresh_kernel, tmp_path):
    assert fresh_kernel()(3) == 7
    (index,) = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert fresh_kernel()(4) == 9


def test_a_kernel_that_allocates_serves_both_python_and_another_kernel():
    @kernel
    def squares(count):
        return np.arange(count) ** 2

    @kernel
    def total(count):
        return squares(count).sum()

    assert total(4) == 14
    assert squares(3).tolist() == [0, 1, 4]


def test_a_users_own_function_may_use_what_was_compiled_for_a_kernel():
    def ones(count):
        return np.zeros((count, 2), np.int8) + np.int8(1)

    own = numba.njit(error_model="numpy")(ones)
    assert kernel(ones)(2).tolist() == own(2).tolist() == [[1, 1], [1, 1]]


@pytest.mark.parametrize("wanted", [True, False])
def test_a_terminal_is_told_of_compiling(fresh_kernel, capsys, monkeypatch, wanted):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    token = WANTS_BARS.set(wanted)
    try:
        fresh_kernel()(3)
    finally:
        WANTS_BARS.reset(token)
    shown = capsys.readouterr()
    assert ("Compiling" in shown.err, shown.out) == (wanted, "")
