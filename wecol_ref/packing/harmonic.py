"""Next-Fit and Harmonic_M (section 2). Next-Fit is Harmonic with one type."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

from ..core.errors import InputError
from ..core.instance import Size
from ..core.weights import WeightLike, as_weight

Key = TypeVar("Key", bound=Hashable)


def harmonic_type(size: Size, capacity: int, types: int) -> int:
    """Type i is (1/(i+1), 1/i] for i < `types`, and the last type is [0, 1/`types`]."""
    return types if size * types <= capacity else capacity // size


def checked_types(types: int) -> int:
    if not isinstance(types, int) or types < 1:
        raise InputError(f"the number of types must be a whole number from 1 up, not {types!r}")
    return types


class NextFitRule(ABC, Generic[Key]):
    """The rule under all four of the paper's algorithms: one open bin for each key.

    They differ only in what the key is and in which bin counts as empty.
    """

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._open: dict[Key, tuple[int, Size]] = {}  # the open bin's number and load

    def _put(self, key: Key, size: Size) -> int:
        """Use the key's open bin if the item fits. Otherwise close it and open an empty one."""
        number, load = self._open.get(key, (0, 0))
        if number and load + size <= self._capacity:
            self._open[key] = number, load + size
        else:
            number = self._take_empty(key, number)
            self._open[key] = number, size
        return number

    @abstractmethod
    def _take_empty(self, key: Key, closed: int) -> int:
        """The bin to open for `key` in place of `closed`, which is 0 if none was open."""


class HarmonicPacker(NextFitRule[tuple[Hashable, int]]):
    """Online bin packing by Harmonic_M with M = `types`. Bins are numbered from 1.

    Items of different `kind` never share a bin: these are the types of the paper's Lemma 5.

    >>> packer = HarmonicPacker(types=1)
    >>> [packer.add(weight) for weight in (0.6, 0.5, 0.4)], packer.closed_bins
    ([1, 2, 2], frozenset({1}))
    """

    def __init__(self, types: int = 12) -> None:
        super().__init__(capacity=1)
        self._types = checked_types(types)
        self._num_bins = 0

    def add(self, weight: WeightLike, kind: Hashable = None) -> int:
        return self._place(as_weight(weight), kind)

    @property
    def open_bins(self) -> frozenset[int]:
        return frozenset(number for number, _ in self._open.values())

    @property
    def closed_bins(self) -> frozenset[int]:
        return frozenset(range(1, self._num_bins + 1)) - self.open_bins

    def _place(self, size: Size, kind: Hashable) -> int:
        return self._put((kind, harmonic_type(size, self._capacity, self._types)), size)

    def _take_empty(self, key: tuple[Hashable, int], closed: int) -> int:
        self._num_bins += 1
        return self._num_bins


def pack_harmonic(
    weights: Iterable[WeightLike], *, types: int = 12, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Each item's bin under Harmonic_M (Lee and Lee 1985).

    >>> pack_harmonic([0.51, 0.34])
    [1, 2]
    """
    items = list(weights)
    labels = [None] * len(items) if kinds is None else list(kinds)
    if len(labels) != len(items):
        raise InputError(f"{len(labels)} kinds for {len(items)} weights; give one for each")
    return list(map(HarmonicPacker(types).add, items, labels))


def pack_next_fit(
    weights: Iterable[WeightLike], *, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Each item's bin under Next-Fit.

    >>> pack_next_fit([0.5, 0.1, 0.4], kinds="aba")
    [1, 2, 1]
    """
    return pack_harmonic(weights, types=1, kinds=kinds)
