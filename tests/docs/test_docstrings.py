"""Every public function has an example in its docstring, and every example prints what it shows.

Each docstring is run in an empty folder, with only `acqsim` imported.
"""

import doctest
import inspect
import sys

import matplotlib
import pytest

import acqsim
from acqsim.support.memory import rare_collections

PUBLIC = {
    f"{module.__name__}.{name}": value
    for module in (acqsim, acqsim.plot, acqsim.extend)
    for name in module.__all__
    if callable(value := getattr(module, name))
    and not (module is acqsim.extend and name in acqsim.__all__)
}
NEEDED_PACKAGES = {"acqsim.tagger": "ufal.udpipe"}


def examples_of(name):
    """Those of a class include those of its methods."""
    finder = doctest.DocTestFinder()
    found = finder.find(PUBLIC[name], name, globs={"acqsim": acqsim})
    return [docstring for docstring in found if docstring.examples]


def needs_example(name):
    """The classes of `extend` are shown whole in the manual."""
    return not (name.startswith("acqsim.extend.") and inspect.isclass(PUBLIC[name]))


@pytest.fixture
def offline(monkeypatch, tmp_path):
    """A local file stands for every download."""
    (copy := tmp_path / "download").write_text("Sent: Kim .\nSem: n:prop|Kim\n")
    monkeypatch.setattr("acqsim.corpus.downloads.cache.cached_file", lambda *_: copy)
    matplotlib.use("agg")
    with rare_collections():
        yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.mark.parametrize("name", [n for n in PUBLIC if needs_example(n) or examples_of(n)])
def test_a_public_name_has_an_example_that_works(name, offline, request, monkeypatch, tmp_path):
    assert examples_of(name), f"{name} has no example in its docstring"
    if name != "acqsim.redraw":
        request.getfixturevalue("no_pictures")
    if name in NEEDED_PACKAGES:
        pytest.importorskip(NEEDED_PACKAGES[name])
    runner = doctest.DocTestRunner(
        verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    )
    complaints = []
    for docstring in examples_of(name):
        (folder := tmp_path / docstring.name).mkdir()
        monkeypatch.chdir(folder)
        runner.run(docstring, out=complaints.append)
    assert not runner.failures, "".join(complaints)
