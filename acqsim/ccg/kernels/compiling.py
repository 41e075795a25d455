"""How functions are handed to numba. Only this and `shortcuts` touch numba's internals."""

import contextlib
from collections.abc import Callable
from functools import cached_property
from hashlib import blake2b
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

from numba.core.caching import FunctionCache
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher
from numba.core.runtime import rtsys
from numba.extending import register_jitable

from acqsim.ccg.kernels.shortcuts import shortcuts
from acqsim.support.console import busy_with

Function = TypeVar("Function", bound=Callable[..., Any])

_CCG = Path(__file__).parents[1]
_SHARED_SOURCES = sorted([*_CCG.glob("kernels/*.py"), *_CCG.glob("*/compiled/*.py")])
"""Kernels in other files call these, so every kernel is compiled again when one changes."""
_EDITION = blake2b(b"".join(map(Path.read_bytes, _SHARED_SOURCES)), digest_size=4).hexdigest()
_OPTIONS: dict[str, Any] = {"error_model": "numpy"}


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """A damaged file or a full disk costs a compilation, and never the run."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # numba's own method first imports all that it needs to compile, and scipy with it.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # Unpickling a damaged file can raise anything.
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(*arguments)


class _KernelCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        name = function.__module__.rpartition(".")[2].replace("_", " ")
        with busy_with(f"Compiling, for the first use only: {name}"), shortcuts():
            return super().compile_extra(function)


class _Kernel(CPUDispatcher):  # type: ignore[misc]
    @cached_property
    def _numba_type_(self) -> Any:
        """To another kernel it is an inner function, though one that may allocate."""
        return self.typingctx.resolve_value_type(self._as_inner)


def inner(function: Function) -> Function:
    """Compile into the kernels that call it. It cannot allocate, so it counts no references."""
    return cast(Function, register_jitable(**_OPTIONS, _nrt=False, no_rewrites=True)(function))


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
    options = _OPTIONS | {"nopython": True, "no_cfunc_wrapper": True}
    compiled = _Kernel(function, targetoptions=options, pipeline_class=_KernelCompiler)
    compiled._as_inner = register_jitable(**_OPTIONS, _nrt=True)(function)
    with contextlib.suppress(RuntimeError):  # No folder can be written.
        compiled._cache = _ForgivingCache(function)
    return cast(Function, compiled)
