"""`write_model`: which model a file gets, what is refused, and what its header says."""

import math
import os
from collections.abc import Iterator
from typing import NamedTuple

from wecol_io.display import shortened, spelling
from wecol_io.files import write_atomically
from wecol_io.writing import extension
from wecol_ref import InputError, Instance, color
from wecol_ref.arguments import checked_path, checked_whole, require_instance, wrong_kind
from wecol_ref.errors import give_note
from wecol_ref.messages import option
from wecol_ref.text import counted
from wecol_ref.textbook_model import TextbookModel
from wecol_ref.whole_weights import MAX_DIGITS

from .cnf import MAX_CLAUSES, cnf_lines, has_too_many_clauses
from .linear import lp_lines, mps_lines

_WRITERS = {".lp": lp_lines, ".mps": mps_lines, ".cnf": cnf_lines}
_MAX_PAIRS = 1_000_000  # of an edge and a color
_DIGITS_OF_A_DOUBLE = 15  # HiGHS, too, takes no longer coefficient.
_MOST_SAFE_CAPACITY = 10_000  # One part in this is ten times a tolerance of 1e-5.
_SMALLER = "export a part of the graph, or ask about fewer colors"


class ModelFile(NamedTuple):
    text: str
    summary: list[str]  # the question, and how to read its answer
    warning: str  # or empty


def write_model(instance: Instance, path: str | os.PathLike[str], k: int | None = None) -> None:
    """Write the textbook model for another solver, as `wecol export` does.

    In LP and MPS, `x_E_C` is 1 if edge E, counted from 0, has color C, counted from 1. In CNF that
    is variable `E * k + C`. Weights so fine that a MIP solver's tolerances could hide an overload
    get an `InputNote`.

    Args:
        instance: The graph to color.
        path: A name that ends in .lp, .mps or .cnf.
        k: Ask whether so many colors suffice. Without it the model is of the fewest colors, which
            CNF cannot express.

    Raises:
        InputError: The format's readers would round the numbers, the model is too large, or the
            file cannot be written.
    """
    require_instance(instance, path, k)
    path = checked_path("path", path)
    if k is not None and (k := checked_whole("k", k)) < 0:
        raise wrong_kind("k", "a whole number from 0 up", k)
    file = model_file(instance, path, k)
    if file.warning:
        give_note(file.warning)
    write_atomically(path, file.text)


def model_file(instance: Instance, path: str, k: int | None, name_of_k: str = "k") -> ModelFile:
    """What to write to `path`. The command has its own name for k, which messages use."""
    suffix = extension(path, list(_WRITERS))
    is_cnf, give_k = suffix == ".cnf", option(name_of_k, placeholder="K")
    use_cnf = "write .cnf with " + give_k + ", which is exact"
    if is_cnf and k is None:
        raise InputError(f"{path}: CNF has no objective; give " + give_k + ", or write .lp or .mps")

    capacity = _common_denominator(instance)
    if capacity is None:
        raise InputError(
            f"{path}: the weights' common denominator has over {MAX_DIGITS:,} digits, "
            "which makes the model too large; round them to decimals"
        )
    if not is_cnf and capacity >= 10**_DIGITS_OF_A_DOUBLE:
        raise InputError(
            f"{path}: as integers, the weights need a capacity of over {_DIGITS_OF_A_DOUBLE} "
            "digits, which the format's readers round or reject; round the weights, or " + use_cnf
        )
    count = max(color(instance, "first-fit-decreasing"), default=0) if k is None else k
    if len(instance) * count > _MAX_PAIRS:
        raise InputError(
            f"{path}: {counted(len(instance), 'edge')} and {counted(count, 'color')} need over "
            f"{_MAX_PAIRS:,} variables, which is the limit; {_SMALLER}"
        )
    size = {weight: int(weight * capacity) for weight in set(instance.weights)}
    sizes = [size[weight] for weight in instance.weights]
    model = TextbookModel(instance, sizes, capacity, count, minimizes=k is None)
    if is_cnf and has_too_many_clauses(model):
        raise InputError(
            f"{path}: it would have over {MAX_CLAUSES:,} clauses, which is the limit; "
            f"round the weights, {_SMALLER}"
        )

    warning = ""
    if not is_cnf and capacity > _MOST_SAFE_CAPACITY:
        warning = (
            f"a color may be over by as little as 1 part in {capacity:,}, which is too fine for "
            "a MIP solver's tolerances; verify any coloring and doubt any bound, or " + use_cnf
        )
    summary = _summary(model, is_cnf)
    comments = [*summary, *_legend(model, is_cnf, bool(warning))]
    return ModelFile("\n".join([*_WRITERS[suffix](model, comments), ""]), summary, warning)


def _common_denominator(instance: Instance) -> int | None:
    """None if it is too long, which is found out without computing all of it."""
    common, too_long = 1, 10**MAX_DIGITS
    for denominator in {weight.denominator for weight in instance.weights}:
        common = math.lcm(common, denominator)
        if common >= too_long:
            return None
    return common


def _summary(model: TextbookModel, is_cnf: bool) -> list[str]:
    edges, count = counted(len(model.sizes), "edge"), model.count
    if model.minimizes:
        question = f"the fewest colors for {edges}; first-fit-decreasing uses {count:,}"
    else:
        question = f"coloring {edges} with at most {counted(count, 'color')}"
    variable = f"Variable {count} * E + C is true" if is_cnf else "x_E_C is 1"
    return [
        f"the textbook model of {question}",
        f"{variable} if edge E has color C. Edges count from 0, in input order, and colors from 1.",
    ]


def _legend(model: TextbookModel, is_cnf: bool, is_fine: bool) -> Iterator[str]:
    if model.minimizes:
        yield "y_C is 1 if color C is in use."
        yield "Symmetry breaking: the colors in use come first (order_C). No edge's color is fixed."
    else:
        yield "Symmetry breaking: none. Every color may be used, and no edge's color is fixed."
    if is_cnf:
        yield f"The variables above {len(model.sizes) * model.count} are auxiliary."
        return
    yield f"The weights are scaled to exact integers, which makes the capacity {model.capacity}."
    if is_fine:
        yield "That is too fine for a solver's tolerances: verify its coloring and doubt its bound."
    yield "assign_E gives edge E one color. load_V_C keeps color C within the capacity at vertex V."
    for number, vertex in enumerate(model.instance.vertices):
        yield f"Vertex {number} is {shortened(ascii(spelling(vertex)), 60)}."
