"""A script: `compiler.py SOURCE FUNCTION TARGET` has Numba compile one kernel to object code.

The code goes to the standard output, behind its digest. TARGET, in the cache, gets a copy.
"""

import ast
import hashlib
import os
import sys
import tempfile
from contextlib import ExitStack, redirect_stdout, suppress
from pathlib import Path
from typing import Any

ALREADY_IN_CACHE = 3  # the exit status if another compiler came first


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
        with redirect_stdout(sys.stderr):  # Numba can be set to print as it works.
            code = object_code(Path(source), name)
        content = hashlib.sha256(code).digest() + code
        with suppress(OSError):
            store(content, Path(target))
    sys.stdout.buffer.write(content)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
