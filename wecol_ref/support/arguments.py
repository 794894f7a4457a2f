"""Checks on the arguments of public functions."""

from ..core.errors import InputError
from ..core.instance import Instance


def checked_instance(instance: Instance) -> Instance:
    if not isinstance(instance, Instance):
        raise InputError(
            f"expected an Instance, not a {type(instance).__name__}; make one with Instance, "
            "read_instance, from_networkx or from_frame"
        )
    return instance
