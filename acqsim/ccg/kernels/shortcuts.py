"""Work that numba is spared while it compiles one of our kernels.

Each shortcut replaces a method of numba's for that time only, so a user's own functions are
compiled as ever. One whose method a release of numba lacks is left out.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import llvmlite.binding as llvm
from numba.core.compiler import CompilerBase
from numba.core.targetconfig import ConfigStack
from numba.core.types.functions import BaseFunction

_LIBRARY_STEPS = "_optimize_functions", "_optimize_final_module", "_finalize_final_module"
_TIDYING = "global_dead_code_eliminate", "sroa", "instruction_combine", "simplify_cfg", "refprune"
_resolved: dict[tuple[Any, ...], tuple[Any, Any, Any]] = {}


def _compile(compiler: Any, usual: Callable[..., Any]) -> Any:
    state = compiler.state
    context = state.targetctx = state.targetctx.subtarget()
    library = state.library or context.codegen().create_library(state.func_id.func_qualname)
    if all(hasattr(library, step) for step in _LIBRARY_STEPS):
        state.library = library
        if state.flags.no_cpython_wrapper:
            _leave_to_caller(library, context)
            state.flags.no_cfunc_wrapper = True
        else:
            library.enable_object_caching()
            _optimise_once(library)
    return usual(compiler)


def _leave_to_caller(library: Any, context: Any) -> None:
    """Python cannot call this function, so it needs no machine code of its own.

    numba would optimise and translate every function together with all that it calls, so that
    the innermost were compiled once for each caller above them.
    """
    library._optimize_functions = library._optimize_final_module = lambda *_: None
    library._finalize_final_module = lambda: setattr(library, "_finalized", True)
    # numba files the function under a built-in of its own, but nothing calls that.
    context.get_executable = lambda *_: [].copy


def _optimise_once(library: Any) -> None:
    """numba runs three whole pipelines. Our loops wait for memory, so a light one does as well."""
    passes = getattr(llvm, "ModulePassManager", None)
    if not hasattr(library.codegen, "_pass_builder") or not all(
        hasattr(passes, f"add_{name}_pass") for name in _TIDYING
    ):
        return

    def optimise() -> None:
        options = llvm.create_pipeline_tuning_options(speed_level=1)
        options.loop_unrolling = options.loop_interleaving = False
        options.loop_vectorization = options.slp_vectorization = False
        # Once LLVM knows every caller of an inner function, it drops the unused arguments. A named
        # tuple of arrays is hundreds of them.
        for function in library._final_module.functions:
            if function.linkage == llvm.Linkage.linkonce_odr and function.name.startswith("_ZN"):
                function.linkage = llvm.Linkage.internal
        # Counts of references cancel out only in tidy code, and they hinder all that follows.
        tidying = llvm.create_new_module_pass_manager()
        for name in _TIDYING:
            getattr(tidying, f"add_{name}_pass")()
        tidying.run(library._final_module, llvm.create_pass_builder(library.codegen._tm, options))
        builder = llvm.create_pass_builder(library.codegen._tm, options)
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()
        passes.run(library._final_module, builder)

    library._optimize_functions = lambda module: None
    library._optimize_final_module = optimise


def _call_type(function: Any, usual: Callable[..., Any], context: Any, args: Any, kws: Any) -> Any:
    """numba tries scores of templates for every `+` and `[]`, on each of its passes."""
    flags = ConfigStack.top_or_none()
    if flags is None or not all(each.is_precise() for each in args):
        return usual(function, context, args, kws)
    key = id(function), tuple(args), tuple(dict(kws).items()), flags.nrt, type(flags.error_model)
    if key not in _resolved:
        signature = usual(function, context, args, kws)
        # Holding the function keeps its id from passing to another.
        _resolved[key] = signature, function._impl_keys[signature.args], function
    signature, function._impl_keys[signature.args], _ = _resolved[key]
    return signature


@contextmanager
def _replaced(owner: type, name: str, shortcut: Callable[..., Any]) -> Iterator[None]:
    usual = vars(owner)[name]
    setattr(owner, name, lambda self, *given, **named: shortcut(self, usual, *given, **named))
    try:
        yield
    finally:
        setattr(owner, name, usual)


@contextmanager
def shortcuts() -> Iterator[None]:
    """The caller holds numba's lock, so no other thread compiles meanwhile."""
    with ExitStack() as stack:
        for owner, name, shortcut in (
            (CompilerBase, "_compile_core", _compile),
            (BaseFunction, "get_call_type", _call_type),
        ):
            if name in vars(owner):
                stack.enter_context(_replaced(owner, name, shortcut))
        yield
