"""Calls on Dask's workers, which must have this very wecol. The scheduler needs none."""

import hashlib
import pickle
from concurrent.futures import Executor
from functools import cache
from importlib import import_module, util
from pathlib import Path
from typing import Any
from uuid import uuid4

from wecol_ref import InputError

from .workers import Call, Task, WorkerDied, Workers

_PACKAGES = ("wecol", "wecol_io", "wecol_ref", "wecol_solvers", "solvers", "proofs_checks")

# The scheduler unpickles every task, so all that Dask gets from us is `eval`, this text and bytes.
# On a worker without wecol, the task then fails in the ordinary way, and not while it is unpacked.
_TASK = f"__import__('pkgutil').resolve_name('{__name__}:carry_out')(digest, call)"

REMEDY = "install wecol on every worker from the same commit as here, and restart them"


class DaskWorkers(Workers):
    """The executor of a Dask client."""

    def __init__(self, executor: Executor, in_flight: int) -> None:
        self._executor, self.in_flight = executor, in_flight

    def submit(self, call: Call) -> Task:
        return self._executor.submit(eval, *arguments_for_eval(call))

    def result(self, task: Task) -> Any:
        reply = task.exception() or task.result()
        if problem := problem_shown_by(reply):
            raise self._unfit_worker(problem)
        if isinstance(reply, import_module("distributed").KilledWorker):
            raise WorkerDied("see their logs")
        if isinstance(reply, BaseException):
            raise reply
        return pickle.loads(reply)

    def _unfit_worker(self, problem: str) -> InputError:
        return InputError(f"a worker of the Dask cluster {problem}; {REMEDY}")


def arguments_for_eval(call: Call) -> tuple[str, dict[str, object]]:
    """The ticket makes each unique: Dask merges equal calls, and cancelling one cancels all."""
    pickled = import_module("cloudpickle").dumps(call)
    return _TASK, {"digest": _source_digest(), "call": pickled, "ticket": uuid4().hex}


def problem_shown_by(reply: object) -> str | None:
    """What a worker lacks, to judge by its reply to a call, or by the exception."""
    missing = (reply.name or "") if isinstance(reply, ModuleNotFoundError) else ""
    if reply is None or missing.startswith("wecol_solvers."):
        return "has another version of wecol"
    if missing:
        return "has no wecol" if missing == "wecol_solvers" else f"lacks {missing}"
    return None


def carry_out(digest: str, call: bytes) -> bytes | None:
    """On a worker: the pickled result of a pickled call, or None if the caller's wecol differs.

    Other versions of wecol call this too, so its name and its arguments must stay as they are.
    """
    if digest != _source_digest():
        return None
    if not util.find_spec("numpy"):  # The one library that the solver cannot do without.
        raise ModuleNotFoundError("No module named 'numpy'", name="numpy")
    return pickle.dumps(pickle.loads(call)())


@cache
def _source_digest() -> str:
    """Identifies this wecol. The version would not do, as many commits share one."""
    home, digest = Path(__file__).parents[2], hashlib.sha256()
    for package in _PACKAGES:
        for file in sorted((home / package).rglob("*.py"), key=Path.as_posix):
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
