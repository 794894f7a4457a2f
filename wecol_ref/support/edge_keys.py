"""The keys that another library has for an instance's edges, vertices and rows.

They travel with the instance, also into a pickle, but are no part of its value: the core, and
equality, know nothing of them.
"""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeAlias

from ..core.instance import Instance

EdgeKeys: TypeAlias = Mapping[Hashable, int | None]  # to the position; None for a dropped loop


def attach_edge_keys(instance: Instance, keys: EdgeKeys) -> None:
    vars(instance)["_edge_keys"] = keys


def edge_keys(instance: Instance) -> EdgeKeys:
    keys: EdgeKeys = vars(instance).get("_edge_keys", {})
    return keys


def attach_vertex_names(instance: Instance, names: Mapping[Hashable, Hashable]) -> None:
    vars(instance)["_vertex_names"] = names


def vertex_names(instance: Instance) -> Mapping[Hashable, Hashable]:
    names: Mapping[Hashable, Hashable] = vars(instance).get("_vertex_names", {})
    return names


def attach_frame_index(instance: Instance, index: Sequence[Hashable]) -> None:
    vars(instance)["_frame_index"] = index


def frame_index(instance: Instance) -> Sequence[Hashable]:
    index: Sequence[Hashable] = vars(instance).get("_frame_index", ())
    return index
