"""Which instance a result is about, so that it can be shown with that one's names and units.

The link is no field of the result. Equality, `asdict`, `replace` and pickles all leave it out.
"""

from typing import TypeVar

from ..core.instance import Instance

_Result = TypeVar("_Result")


class _Link:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """It is pickled as None: an instance may be large, and its vertices may not pickle."""
        return type(None), ()


def about(instance: Instance, result: _Result) -> _Result:
    """The same result, linked to the instance for which it was computed."""
    vars(result)["_about"] = _Link(instance)
    return result


def instance_of(result: object) -> Instance | None:
    link: _Link | None = vars(result).get("_about")
    return link.instance if link else None
