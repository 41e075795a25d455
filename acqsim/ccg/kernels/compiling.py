"""How functions are handed to numba. Nothing else in acqsim touches numba's internals."""

import contextlib
from collections.abc import Callable
from hashlib import blake2b
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.compiler import Compiler
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

_CCG = Path(__file__).parents[1]
_SHARED_SOURCES = sorted([*_CCG.glob("kernels/*.py"), *_CCG.glob("*/compiled/*.py")])
"""Kernels in other files call these, so every kernel is compiled again when one changes."""
_EDITION = blake2b(b"".join(map(Path.read_bytes, _SHARED_SOURCES)), digest_size=4).hexdigest()


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """A damaged file or a full disk costs a compilation, and never the run."""

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:  # Unpickling a damaged file can raise anything.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(*arguments)


class _InnerCompiler(Compiler):  # type: ignore[misc]
    """Leaves optimising and machine code to the kernel that calls the function.

    numba would do both for every function together with all that it calls, so that the
    innermost were compiled once for each caller above them.
    """

    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        context = self.state.targetctx = self.state.targetctx.subtarget()
        library = context.codegen().create_library("inner")
        steps = "_optimize_functions", "_optimize_final_module", "_finalize_final_module"
        if all(hasattr(library, name) for name in steps):
            library._optimize_functions = library._optimize_final_module = lambda *_: None
            library._finalize_final_module = lambda: setattr(library, "_finalized", True)
            # numba files the function under a built-in of its own, but nothing calls that.
            context.get_executable = lambda *_: [].copy
            self.state.library = library


def inner(function: Function) -> Function:
    """Compile into the kernels that call it. It cannot allocate, so it counts no references."""
    options = {"_nrt": False, "error_model": "numpy", "pipeline_class": _InnerCompiler}
    return cast(Function, register_jitable(**options, no_rewrites=True)(function))


def kernel_with(*modules: ModuleType) -> Callable[[Function], Function]:
    """For a kernel that calls the functions of `modules`, and must be compiled again with them."""
    sources = b"".join(Path(str(module.__file__)).read_bytes() for module in modules)
    edition = blake2b(sources, digest_size=4).hexdigest()

    def compiled(function: Function) -> Function:
        function.__qualname__ += f"_{edition}"
        return kernel(function)

    return compiled


def kernel(function: Function) -> Function:
    """Compile with numba, keeping the machine code on disk wherever that is possible."""
    # numba notices changes only to a kernel's own file, but it files the code under this name.
    function.__qualname__ += f"_{_EDITION}"
    compiled = numba.njit(error_model="numpy", no_cfunc_wrapper=True)(function)
    with contextlib.suppress(RuntimeError):  # No folder can be written.
        compiled._cache = _ForgivingCache(function)
    return cast(Function, compiled)
