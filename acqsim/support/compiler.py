"""numba's switch for debuggers, which acqsim's kernels cannot follow."""

import logging
import os
import sys

logger = logging.getLogger(__name__)
_SWITCH = "NUMBA_DISABLE_JIT"


def keep_compiler_on() -> None:
    """The kernels rely on numba's records and wrapping integers, which plain Python lacks."""
    if os.environ.get(_SWITCH, "").strip() in ("", "0"):
        return
    del os.environ[_SWITCH]
    if numba := sys.modules.get("numba"):
        numba.config.reload_config()
    logger.warning(
        "warning: %s is ignored in this process, since acqsim's kernels cannot run uncompiled. "
        "A debugger can step through everything else.",
        _SWITCH,
    )
