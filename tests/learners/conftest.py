from importlib.util import find_spec

import pytest


@pytest.fixture(autouse=True)
def english_extra(request):
    """Without the extra, skip the checks of every learner that would train `morpho`."""
    name = getattr(request.node, "callspec", None) and request.node.callspec.params.get("name")
    trains_all = request.node.originalname == "test_another_process_learns_and_parses_alike"
    if (name == "morpho" or trains_all) and not find_spec("lemminflect"):
        pytest.skip("morpho needs the english extra")
