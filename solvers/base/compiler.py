"""A script: `compiler.py SOURCE FUNCTION TARGET` has Numba compile one kernel to object code.

The code goes to the standard output, behind its digest. TARGET, in the cache, gets a copy.
"""

import ast
import ctypes
import dis
import hashlib
import inspect
import os
import sys
import tempfile
from collections.abc import MutableSequence
from contextlib import ExitStack, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, get_type_hints

ALREADY_IN_CACHE = 3  # the exit status if another compiler came first
FAILED = 4  # the exit status if the output is the cause of a failure, in place of the code


def source_files(source: Path) -> list[Path]:
    """The file and those that it imports by relative names: all that is compiled with it."""
    files = [source]
    for imported in _parsed(source)[1].values():
        files += source_files(imported)
    return list(dict.fromkeys(files))


@cache
def _parsed(source: Path) -> tuple[list[ast.stmt], dict[ast.ImportFrom, Path]]:
    """The file's other statements, and its relative imports with the file that each one names."""
    statements = []
    imports = {}
    for node in ast.parse(source.read_bytes()).body:
        if isinstance(node, ast.ImportFrom) and node.level and node.module:
            folder = source.parents[node.level - 1]
            imports[node] = folder.joinpath(*node.module.split(".")).with_suffix(".py")
        else:
            statements.append(node)
    return statements, imports


@cache
def _names_in(source: Path) -> dict[str, Any]:
    """Runs the file outside its package, so that only its `source_files` can reach the code."""
    statements, imports = _parsed(source)
    names = {}
    for node, imported in imports.items():
        for alias in node.names:
            names[alias.asname or alias.name] = _names_in(imported)[alias.name]
    exec(compile(ast.Module(statements, type_ignores=[]), source, "exec"), names)
    return names


def _numba_type(annotation: Any, state: type[ctypes.Structure]) -> Any:
    """A kernel has one class of state, which also stands for its base class."""
    from numba import types

    simple = {
        bool: types.boolean,
        int: types.int64,
        float: types.float64,
        MutableSequence[int]: types.CPointer(types.int64),
        MutableSequence[float]: types.CPointer(types.float64),
    }
    if annotation in simple:
        return simple[annotation]
    if issubclass(state, annotation):
        layout = [
            (name, {"type": simple[kind], "offset": getattr(state, name).offset})
            for name, kind in get_type_hints(state).items()
        ]
        return types.Record(layout, ctypes.sizeof(state), aligned=True)
    fields = [_numba_type(kind, state) for kind in get_type_hints(annotation).values()]
    return types.BaseTuple.from_types(fields, annotation)


def _parameters(function: FunctionType) -> list[Any]:
    return [each.annotation for each in inspect.signature(function).parameters.values()]


@cache
def _jitted(function: FunctionType, state: type[ctypes.Structure]) -> Any:
    """Compiled for the types in its annotations, after the functions that it calls."""
    import numba

    names = dict(function.__globals__)
    for instruction in dis.get_instructions(function):
        name = instruction.argval
        if instruction.opname == "LOAD_GLOBAL" and isinstance(names.get(name), FunctionType):
            names[name] = _jitted(names[name], state)
    signature = tuple(_numba_type(each, state) for each in _parameters(function))
    jit = numba.njit(
        [signature], error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
    return jit(FunctionType(function.__code__, names))


def _c_function(function: FunctionType) -> Any:
    """The kernel as a C function of its limit, its state's address and its records' address."""
    import numba
    from numba import types

    _, state, *records = _parameters(function)
    kernel = _jitted(function, state)

    def entry(limit: int, shared_state: Any, words: Any) -> Any:
        return kernel(limit, shared_state, *words[0])

    all_records = types.Tuple([_numba_type(record, state) for record in records])
    signature = types.int64(types.int64, _numba_type(state, state), types.CPointer(all_records))
    return numba.cfunc(signature, error_model="numpy")(entry)


def object_code(source: Path, name: str) -> bytes:
    # For any processor of this kind, as the cache may be shared between machines.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    # Numba optimizes each function again in every caller, so we leave most of that to the end.
    os.environ.update(NUMBA_OPT="1", NUMBA_DISABLE_JIT="0")
    from llvmlite import binding

    compiled = _c_function(_names_in(source)[name])
    module = binding.parse_assembly(compiled.inspect_llvm())
    module.get_function(compiled.native_name).name = "kernel"
    # Inlined into their C wrapper, functions that cannot raise leave no call into Python behind.
    for inner in module.functions:
        if not inner.is_declaration and inner.name != "kernel":
            inner.add_function_attribute("alwaysinline")
            inner.linkage = binding.Linkage.internal
        elif inner.name == "sqrt":  # The processor's own instruction takes the C library's place.
            inner.name = "llvm.sqrt.f64"

    machine = binding.Target.from_default_triple().create_target_machine(opt=3, jit=True)
    passes = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options(3))
    passes.getModulePassManager().run(module, passes)
    for needed in module.functions:
        if needed.is_declaration and not needed.name.startswith("llvm."):
            raise RuntimeError(f"{name} needs {needed.name}, which only a process with Numba has")
    return bytes(machine.emit_object(module))


def store(content: bytes, target: Path) -> None:
    target.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=target.parent, delete=False) as draft:
        draft.write(content)
    os.replace(draft.name, target)


def main(source: str, name: str, target: str) -> int:
    """The cache may vanish at any step. That costs only the lock, or the copy."""
    with ExitStack() as held:
        with suppress(ImportError, OSError):  # Of the workers that ask at once, one will do.
            import fcntl

            fcntl.flock(held.enter_context(open(f"{target}.lock", "a")), fcntl.LOCK_EX)
        if os.path.exists(target):
            return ALREADY_IN_CACHE
        try:
            with redirect_stdout(sys.stderr):  # Numba can be set to print as it works.
                code = object_code(Path(source), name)
        except Exception as error:
            print(f"{type(error).__name__}: {error}".partition("\n")[0])
            return FAILED
        content = hashlib.sha256(code).digest() + code
        with suppress(OSError):
            store(content, Path(target))
    sys.stdout.buffer.write(content)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
