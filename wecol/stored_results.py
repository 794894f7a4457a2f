"""Results as files and as data: writing, reading and verifying them.

Each kind of result has its own keys in its `to_dict`, and `wecol_io.results` has the verdict. The
command's JSON is put together here too, so a file from Python is the same as one from the shell.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from wecol_io.files import file_label, write_atomically
from wecol_io.json_text import record_line
from wecol_io.model import Document, ReadOptions, Result, StoredResult
from wecol_io.objects.colorings import colors_of_result, labels_of
from wecol_io.objects.listings import weights_without_capacity
from wecol_io.objects.recognition import is_collection
from wecol_io.parsers.json_results import proof_record
from wecol_io.results.loading import read_results, result_from_dict
from wecol_io.results.matching import matched
from wecol_io.results.verdict import ResultCheck, judge_result
from wecol_io.terms import document_of
from wecol_io.writing import TABLE_EXTENSIONS, extension, write_in_own_terms
from wecol_ref import InputError, Instance, color
from wecol_ref.arguments import (
    checked_count,
    checked_path,
    require_instance,
    require_seconds,
    require_switches,
    wrong_kind,
)
from wecol_ref.core.effort import DEFAULT_EFFORT
from wecol_ref.core.proof import Proof
from wecol_ref.errors import give_note
from wecol_ref.graph_structure import max_degree
from wecol_ref.messages import option
from wecol_ref.proofs import renumbered_for
from wecol_ref.text import counted

if TYPE_CHECKING:
    from wecol_solvers import Conflict

AnyResult: TypeAlias = Result | Mapping[str, Any] | Iterable[Any]

COQ_SECONDS = 600.0


def write_result(instance: Any, path: str | os.PathLike[str], result: AnyResult) -> None:
    """Save a result as `wecol solve -o` does, for `wecol verify` or `read_result`.

    Args:
        instance: The `Instance` that was solved. For a least capacity, whatever `least_capacity`
            was given will do.
        path: A name that ends in .json, for the whole result. Or in .csv, .tsv or .xlsx, for the
            edges with a color column, in the names and units in which they were read.
        result: Any result of the solver or of `read_result`, its dict, or a list of colors. It is
            not judged. To an `MBounds` or a `Conflict`, JSON adds the coloring of first-fit.

    Raises:
        InputError: The file cannot be written, the colors are not one for each edge, or a table
            is asked of a result with no coloring.
    """
    document, path = _document_for(instance, result), checked_path("path", path)
    is_json = extension(path, (*TABLE_EXTENSIONS, ".json")) == ".json"
    if not is_json and isinstance(result, Result):
        colors_of_result(result)  # It must have a coloring of its own.
    stored = as_stored(document, result)
    if (count := len(stored.colors)) != len(document.instance):
        edges = counted(len(document.instance), "edge")
        raise InputError(
            f"{counted(count, 'color')} for {edges}; give the instance that was solved"
        )
    if is_json:
        record = {**instance_record(document), "notes": [], **stored.to_dict()}
        write_atomically(path, record_line(record))
    elif stored.answer in ("no", "unknown"):
        raise InputError(f"the answer is {stored.answer}, so there is no table; write .json")
    else:
        write_in_own_terms(document, path, stored.colors)


def read_result(path: str | os.PathLike[str]) -> StoredResult:
    """Read a result, as `wecol verify` reads its COLORING. It is not judged.

    Args:
        path: A file of JSON, a table with a color column, or a list of colors.

    Returns:
        A result that serves as a coloring, with `colors`, `num_colors`, `proof` and `to_dict()`.

    Raises:
        InputError: The file cannot be read, has no colors, or holds the results of a batch.
    """
    path = checked_path("path", path)
    (result, *more), label = read_results(path, ReadOptions()), file_label(path)
    if more:
        raise InputError(
            f"{label}: holds a batch of {len(more) + 1:,} results, one on each line; "
            "give each instance and json.loads(line) to verify_result"
        )
    for note in result.notes:
        give_note(f"{label}: " + note)
    return result


def verify_result(
    instance: Any,
    result: AnyResult,
    coq: bool = False,
    *,
    effort: int = DEFAULT_EFFORT,
    time_limit: float | None = None,
    coq_file: str | os.PathLike[str] | None = None,
) -> ResultCheck:
    """Judge a result's coloring, its proofs and all else that it claims, as `wecol verify` does.

    Args:
        instance: The `Instance` that was solved. For a least capacity, whatever `least_capacity`
            was given will do.
        result: Any result of the solver or of `read_result`, its dict, or a list of colors. An
            `MBounds` or a `Conflict` is judged beside the coloring of first-fit.
        coq: Have Coq's verified checkers judge the coloring and the proofs too.
        effort: The most steps to spend on the proofs, each of up to about a microsecond.
        time_limit: The seconds that Coq may take, 600 if None.
        coq_file: Where to write Coq's check as one file, for `coqc`.

    Returns:
        A verdict that is true if nothing is wrong. Its `optimal` says whether a checked proof
        shows that. `problems` lists what is wrong, and `unchecked` what could be neither
        established nor refuted. `to_dict()` has the keys of `wecol verify --json`.

    Raises:
        InputError: The result is not of the form that wecol writes, or Coq is not installed.

    Examples:
        >>> from wecol import solve
        >>> triangle = Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])
        >>> verify_result(triangle, solve(triangle)).optimal
        True
        >>> verify_result(triangle, {"colors": [1, 2, 3], "num_colors": 2}).problems
        ['it claims 2 colors and has 3']
    """
    document, effort = _document_for(instance, result), checked_count("effort", effort)
    coq_path = None if coq_file is None else checked_path("coq_file", coq_file)
    require_switches(coq=coq)
    if time_limit is not None:
        require_seconds("time_limit", time_limit)
    require_coq_usable(coq, time_limit, coq_path)
    stored = as_stored(document, result)
    if coq_path:
        write_coq_file(coq_path, [(document, stored)])
    with result_judge(effort, coq, time_limit) as judge:
        return judge(document, stored)


def _document_for(instance: Any, result: AnyResult) -> Document:
    """Only a least capacity can be about weights that no Instance could hold."""
    is_least_capacity = (
        hasattr(result, "capacity_found")
        or (isinstance(result, StoredResult) and result.capacity is not None)
        or (isinstance(result, Mapping) and "capacity_found" in result)
    )
    if isinstance(instance, Instance) or not is_least_capacity:
        require_instance(instance, result)
        return document_of(instance)
    weights, _ = weights_without_capacity(instance)
    return document_of(weights.graph)


def as_stored(document: Document, result: AnyResult) -> StoredResult:
    """Any result as `verify` would read it from a file, with one color for each edge."""
    if not isinstance(result, StoredResult):
        result = result_from_dict(_data_of(document.instance, result))
    stored = matched(result, document)
    for note in stored.notes[len(result.notes) :]:
        give_note(note)
    return stored


def _data_of(instance: Instance, result: AnyResult) -> Mapping[str, Any]:
    if isinstance(result, Result):
        data = result.to_dict()
    elif isinstance(result, Mapping):
        data = dict(result)
    elif is_collection(result):
        return {"colors": labels_of(instance, result)}
    else:
        advice = "solve returns one, and read_result(path) reads one"
        raise wrong_kind("result", "a result, its dict or a list of colors", result, advice)
    if "colors" not in data and ("m_lower" in data or "conflict" in data):
        # Claims are judged beside a coloring. This one claims no more than to be proper.
        data["colors"] = color(instance, "first-fit")
        if "conflict" in data and isinstance(result, Result):
            data |= proof_record(_proof_of_conflict(instance, cast("Conflict", result)))
    return data


def _proof_of_conflict(instance: Instance, conflict: "Conflict") -> Proof | None:
    """Its proof about its edges alone, with the numbers of the whole instance."""
    edges, alone, proof = conflict.edges, conflict.alone, conflict.solution.proof
    if not proof or [instance.edges[e] for e in edges if e < len(instance)] != list(alone.edges):
        return None
    number = {name: vertex for vertex, name in enumerate(instance.vertices)}
    return renumbered_for(instance, proof, edges, [number[name] for name in alone.vertices])


def instance_record(document: Document) -> dict[str, Any]:
    """The keys with which a command's JSON says what it is about."""
    degree = max_degree(document.instance)
    return {"name": document.name, "graph6": document.records.graph6, "max_degree": degree}


def color_record(document: Document, algorithm: str, colors: Sequence[int]) -> dict[str, Any]:
    """The JSON of `wecol color`."""
    return {
        "name": document.name,
        "algorithm": algorithm,
        "num_colors": len(set(colors)),
        "colors": colors,
        "notes": document.notes,
    }


# The writer of Coq scripts is imported only where it is needed, to keep the start quick.


def require_coq_usable(coq: bool, time_limit: float | None, coq_file: str | None) -> None:
    """Refuses, before any work is done, what could not be carried out."""
    if coq:
        from proofs_checks.theorems.checking import require_coq

        require_coq()
    elif time_limit is not None:
        remedy = "add " + option("coq", True) + ", or use " + option("effort")
        raise InputError(option("time_limit") + " limits only Coq; " + remedy)
    if coq_file is not None:
        from proofs_checks.theorems.results.script import require_coq_file

        require_coq_file(coq_file)


def write_coq_file(path: str, results: Iterable[tuple[Document, StoredResult]]) -> None:
    from proofs_checks.theorems.results.script import standalone

    write_atomically(path, standalone(results, Path(path).stem))


@contextmanager
def result_judge(
    effort: int, coq: bool, time_limit: float | None
) -> Iterator[Callable[[Document, StoredResult], ResultCheck]]:
    """One session of Coq serves a whole batch, so that the checkers are compiled once."""
    if not coq:
        yield partial(judge_result, effort=effort)
        return
    from proofs_checks.theorems import checking
    from proofs_checks.theorems.results.ruling import ask_coq

    seconds = COQ_SECONDS if time_limit is None else time_limit
    with checking.coq() as session:
        yield lambda document, result: judge_result(
            document, result, effort, ask_coq(document, result, session, seconds)
        )
