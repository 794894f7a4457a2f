"""The weights of a graph's edges, from what `weight` says and the data that each edge carries."""

import dataclasses
import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from wecol_ref.core.errors import InputError

from ..cells import is_amount
from ..columns.contents import holds_quantities, listed, matching
from ..model import attribute_columns
from ..vocabulary import CAPACITY_WORDS, words
from .common import entries_of
from .libraries import ForeignGraph
from .recognition import Shape, is_collection, is_fractional, is_number, shape_of, unexpected

USUAL_NAME = "weight"


def edge_weights(graph: ForeignGraph, weight: Any, scaled: bool, notes: list[str]) -> list[Any]:
    """Each edge's weight as it is given, before any capacity divides it."""
    if weight is None:
        return [1] * len(graph.keys)
    if callable(weight):
        return _computed(graph, weight)
    if isinstance(weight, str):
        notes += _unused_numbers(graph, weight)
        return _named(graph.data, weight, scaled, notes)
    if shape_of(weight) is Shape.MAPPING:
        return _by_key(graph, weight)
    if shape_of(weight) is Shape.SET or not is_collection(weight):
        expected = "an attribute's name, a function, a list, a dict or None"
        raise unexpected("weight", expected, weight, "")
    weights = entries_of(weight)
    if len(weights) != len(graph.keys):
        raise InputError(
            f"weight has {len(weights)} entries for {len(graph.keys)} edges; give one for each"
        )
    return weights


def _unused_numbers(graph: ForeignGraph, name: str) -> list[str]:
    """Notes on numbers that the user may think to be in force."""
    used = {key for data in graph.data for key in attributes_of(data, name)}
    if name in used:
        limits = sorted(str(key) for key in used - {name} if CAPACITY_WORDS & {*words(str(key))})
        return [
            f"the edges' {key!r} is not used, as one capacity holds at every vertex; to divide by "
            f"it, write weight=lambda data: data[{name!r}] / data[{key!r}]"
            for key in limits
        ]
    # NetworkX reads (u, v, 0.6) as an edge with the key 0.6. Its own keys count from 0.
    keys = [key[2] for key in graph.keys if isinstance(key, tuple) and len(key) == 3]
    if any(is_number(key) and (is_fractional(key) or key > len(keys)) for key in keys):
        return [
            "the multigraph's keys are numbers, but are not weights; if they were meant to be, "
            "build it with add_weighted_edges_from, or give the rows to from_rows"
        ]
    return []


def _by_key(graph: ForeignGraph, weights: Mapping[Any, Any]) -> list[Any]:
    """The ends of an undirected edge may come in either order."""
    found = []
    for key in graph.keys:
        spellings = [key]
        if isinstance(key, tuple) and not graph.directed:
            spellings.append((key[1], key[0], *key[2:]))
        given = [weights[each] for each in spellings if each in weights]
        if not given or (len(given) == 2 and given[0] != given[1]):
            problem = "two entries that differ" if given else "no entry"
            raise InputError(f"weight has {problem} for the edge {key!r}; give one for each")
        found.append(given[0])
    return found


def _computed(graph: ForeignGraph, function: Callable[..., object]) -> list[Any]:
    """rustworkx calls such a function with an edge's data, and NetworkX with its ends too."""
    takes_ends = _required_arguments(function) == 3
    weights = []
    for key, u, v, data in zip(graph.keys, graph.us, graph.vs, graph.data, strict=True):
        try:
            weights.append(function(u, v, data) if takes_ends else function(data))
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise InputError(
                f"edge {key}: the function given as weight raised {error!r} on {data!r}"
            ) from error
    return weights


def _required_arguments(function: Callable[..., object]) -> int:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # Built-in types such as int have no signature.
        return 1
    return sum(parameter.default is parameter.empty for parameter in parameters)


def _named(data: Sequence[Any], name: str, scaled: bool, notes: list[str]) -> list[Any]:
    columns = attribute_columns([attributes_of(each, name) for each in data])
    found = matching(columns, name)
    if len(found) == 1:
        return list(found[0].cells())
    if data and (found or name != USUAL_NAME):
        choices = f"weight= can name {listed(columns)}, and " if columns else ""
        raise InputError(
            f"no edge has the attribute {name!r}; {choices}weight=None makes every weight 1"
        )

    numeric = list(filter(holds_quantities, columns))
    if numeric and scaled:
        raise InputError(
            f"there is a capacity, and no edge has a 'weight', but {listed(numeric, ' or ')} "
            "could hold it; name one with weight=, or give weight=None if each edge is one unit"
        )
    unread = [each for each in data if each is not None and not isinstance(each, Mapping)]
    if numeric or unread:
        unused = listed(numeric) if numeric else f"data such as {unread[0]!r}"
        notes.append(
            f"no edge has a 'weight', so each weighs 1, and {unused} is not used; "
            "weight= takes an attribute's name or a function, and weight=None confirms this"
        )
    elif data and scaled:
        notes.append("no edge has a 'weight', so each is one unit; weight=None confirms that")
    return [1] * len(data)


def attributes_of(data: Any, wanted: str = USUAL_NAME) -> Mapping[Any, Any]:
    """A rustworkx payload may be a dict, the weight itself, or an object with attributes."""
    if isinstance(data, Mapping):
        return data
    if is_number(data) or (isinstance(data, str) and is_amount(data)):
        return {USUAL_NAME: data}
    if hasattr(data, wanted):
        return {wanted: getattr(data, wanted)}
    if dataclasses.is_dataclass(data):
        return {field.name: getattr(data, field.name) for field in dataclasses.fields(data)}
    return {}
