"""Compile each kernel once, and make machine code only for the entry points.

Left to itself, numba optimises and assembles every function with all that it calls, so the
innermost equation is worked through again at each level above it. It also starts afresh for each
caller that has other options. That is a third of the time to compile a model.

This reaches into numba, so a version that it was not tested with keeps numba's own way.
"""

from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

_OLDEST, _NEWEST = (0, 62), (0, 68)

_translated: dict[object, Any] = {}  # by function and argument types


class _Part(JITCodeLibrary):  # type: ignore[misc]
    """A kernel's LLVM code, which is linked into entry points and never run by itself."""

    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_functions(self, module: Any) -> None:
        """As numba does, but without setting up the passes for each mere declaration."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        """Only prune the counting of references, which is less thorough if left to the end."""
        passes, builder = self._codegen._module_pass_manager(opt=0, cost="cheap")
        passes.run(self._final_module, builder)

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class _PartCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        key = function, tuple(self.state.args)
        if key not in _translated:
            self.state.library = _Part(self.state.targetctx.codegen(), function.__qualname__)
            _translated[key] = super().compile_extra(function)
        return _translated[key]._replace(metadata={})  # each caller records its own timings


KERNEL_COMPILER = _PartCompiler if _OLDEST <= numba.version_info.short <= _NEWEST else Compiler
