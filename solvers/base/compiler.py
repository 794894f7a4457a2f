"""A script: `compiler.py SOURCE FUNCTION TARGET` has Numba compile one kernel to an object file."""

import ast
import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any


def object_code(source: Path, name: str) -> bytes:
    # For any processor of this kind, as the cache may be shared between machines.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    os.environ.update(NUMBA_OPT="3", NUMBA_DISABLE_JIT="0")
    import numba
    from llvmlite import binding

    # A kernel's file imports only the names of the array types, which here are pointers.
    tree = ast.parse(source.read_text())
    tree.body = [node for node in tree.body if not isinstance(node, ast.ImportFrom)]
    types: Any = numba.types
    names = {"Ints": types.CPointer(types.int64), "Floats": types.CPointer(types.float64)}
    exec(compile(tree, source, "exec"), names)
    function = names[name]
    _, *arrays, _ = function.__annotations__.values()
    compiled = numba.cfunc(types.int64(types.int64, *arrays), error_model="numpy")(function)

    module = binding.parse_assembly(compiled.inspect_llvm())
    # Inlined into its C wrapper, a loop that cannot raise leaves no call into Python behind.
    inner = module.get_function(compiled.native_name.removeprefix("cfunc."))
    inner.add_function_attribute("alwaysinline")
    inner.linkage = binding.Linkage.internal
    module.get_function(compiled.native_name).name = "kernel"
    machine = binding.Target.from_default_triple().create_target_machine(opt=3, jit=True)
    passes = binding.create_pass_builder(machine, binding.create_pipeline_tuning_options(2))
    passes.getModulePassManager().run(module, passes)
    for needed in module.functions:
        if needed.is_declaration and not needed.name.startswith("llvm."):
            sys.exit(f"{name} needs {needed.name}, which only a process with Numba has")
    return bytes(machine.emit_object(module))


def main(source: str, name: str, target: str) -> None:
    with open(f"{target}.lock", "w") as lock:
        with suppress(ImportError):  # Several workers may ask at once, and one compiler will do.
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.path.exists(target):
            code, draft = object_code(Path(source), name), Path(f"{target}.{os.getpid()}")
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(target)


if __name__ == "__main__":
    main(*sys.argv[1:])
