"""Does a call fit a public function, and if not, what did the caller mean?"""

import difflib
import inspect
from collections.abc import Callable
from typing import Any, get_args

from ..core.errors import InputError
from ..core.instance import Instance
from ..errors import CallError
from .checks import CHECKS, Check, checked_switch
from .recognition import is_number

# What other libraries, and our other functions, call an argument.
_OTHER_NAMES = {
    "capacity": "bin_size binsize bin_capacity V_max max_volume max_weight size",
    "time_limit": "timeout timelimit max_time max_seconds time",
    "weights": "sizes items values",
    "weight": "weights weight_fn weight_attr weight_column edge_attr attribute",
    "weight_column": "weight weights edge_attr",
    "ends": "source target src dst u v",
    "k": "colors num_colors n_colors max_colors",
    "colors": "coloring mapping",
    "algorithm": "strategy method name colorer",
    "method": "strategy algorithm solver",
    "instance": "graph G",
    "seed": "random_state rng",
    "executor": "jobs n_jobs workers",
}
_FOR_READING = "give it to from_rows, from_graph, from_frame or read_instance"
_FOR_K = "colorable(instance, k) says whether k colors suffice"
_FOR_RECORDS = "give the sizes by name, as in pack({item[NAME]: item[SIZE] for item in items})"
_FOR_FIXED_BINS = "least_capacity(sizes, k) balances items over k bins"
_BELONGS_ELSEWHERE = {
    "capacity": f"{_FOR_READING}, or to pack",
    "weight": "give it to from_graph or from_frame",
    "bipartite": _FOR_READING,
    "k": _FOR_K,
    "colors": _FOR_K,
}
# What other packers take, and ours do not.
_NOT_FOR_PACKERS = {
    **dict.fromkeys(["key", "weight_pos", "valueof"], _FOR_RECORDS),
    **dict.fromkeys(["k", "bins", "num_bins", "n_bins", "numbins", "N_bin"], _FOR_FIXED_BINS),
}


class Signature:
    """A function's arguments, each with the check that its name or its type calls for."""

    def __init__(self, function: Callable[..., object]) -> None:
        self.name = function.__qualname__.removesuffix(".__init__")
        self.declared = inspect.signature(function)
        self.types: dict[str, object] = {}  # of every argument that has a name
        self.positional: list[str] = []
        self.rest = ""  # the name of *args
        for name, parameter in self.declared.parameters.items():
            if parameter.kind is parameter.VAR_KEYWORD:  # as in **options: Unpack[Options]
                self.types |= get_args(parameter.annotation)[0].__annotations__
            elif parameter.kind is parameter.VAR_POSITIONAL:
                self.rest = name
            else:
                self.types[name] = parameter.annotation
                if parameter.kind is not parameter.KEYWORD_ONLY:
                    self.positional.append(name)
        switches = [name for name, kind in self.types.items() if kind in (bool, bool | None)]
        self.checks: dict[str, Check] = dict.fromkeys(switches, checked_switch)
        self.checks |= {name: CHECKS[name] for name in {*self.types, self.rest} & CHECKS.keys()}
        self.optional = {name for name, kind in self.types.items() if type(None) in get_args(kind)}

    def checked(
        self, args: tuple[Any, ...], keywords: dict[str, Any]
    ) -> tuple[list[Any], dict[str, Any]]:
        """The arguments to call the function with."""
        names = self.positional + [self.rest] * (len(args) - len(self.positional))
        try:
            given = [self._checked(names[i], value, keywords) for i, value in enumerate(args)]
        except InputError:
            if "instance" in names and _is_out_of_place(args, names.index("instance")):
                order = f"the arguments are in the wrong order; write {self._usage()}"
                raise InputError(order) from None
            if self._is_packer() and is_number(args[0]):
                raise InputError(f"the sizes come first; write {self._full_usage()}") from None
            raise
        return given, {name: self._checked(name, keywords[name], keywords) for name in keywords}

    def _checked(self, name: str, value: object, keywords: dict[str, Any]) -> object:
        if name not in self.checks or (value is None and name in self.optional):
            return value
        is_unused = name == "time_limit" and keywords.get("work_limit") is not None
        return value if is_unused else self.checks[name](name, value)

    def require_fit(self, args: tuple[Any, ...], keywords: dict[str, Any]) -> None:
        """After a TypeError: if the call itself is the cause, say how to write it."""
        for keyword in keywords:
            if keyword not in self.types:
                unknown = f"{self.name} has no argument {keyword!r}"
                raise CallError(f"{unknown}; {self._advice_on(keyword)}") from None
        try:
            self.declared.bind(*args, **keywords)
        except TypeError as error:
            raise CallError(f"{error}; write {self._full_usage()}") from None

    def _advice_on(self, keyword: str) -> str:
        if self._is_packer() and keyword in _NOT_FOR_PACKERS:
            return _NOT_FOR_PACKERS[keyword]
        meant = [name for name in self.types if keyword in _OTHER_NAMES.get(name, "").split()]
        meant = meant or difflib.get_close_matches(keyword, self.types, n=1, cutoff=0.8)
        if meant:
            return f"write {meant[0]}="
        return _BELONGS_ELSEWHERE.get(keyword, f"write {self._full_usage()}")

    def _is_packer(self) -> bool:
        return self.positional[:1] == ["weights"]

    def _usage(self) -> str:
        return f"{self.name}({', '.join(name for name in self.positional if name != 'self')})"

    def _full_usage(self) -> str:
        names = [f"{name}=" for name in self.types if name not in self.positional]
        return self._usage() + (f", and anything else by name: {', '.join(names)}" if names else "")


def _is_out_of_place(args: tuple[Any, ...], place: int) -> bool:
    are_instances = [isinstance(value, Instance) for value in args]
    return any(are_instances) and not are_instances[place]
