"""Next-Fit and Harmonic for users: weights of any type, checked."""

from collections.abc import Hashable, Iterable
from fractions import Fraction

from ..core.errors import InputError
from ..core.weights import WeightLike, as_weight
from ..support.entries import public_entry
from ..support.sizes import weights_of
from .harmonic import Harmonic
from .next_fit import NextFit


def checked_types(types: int) -> int:
    if not isinstance(types, int) or types < 1:
        raise InputError(f"the number of types must be a whole number from 1 up, not {types!r}")
    return types


class HarmonicPacker:
    """Online bin packing by Harmonic_M with M = `types`. Bins are numbered from 1.

    Items of different `kind` never share a bin: these are the types of the paper's Lemma 5.

    >>> packer = HarmonicPacker(types=1)
    >>> [packer.add(weight) for weight in (0.6, 0.5, 0.4)], packer.closed_bins
    ([1, 2, 2], frozenset({1}))
    """

    def __init__(self, types: int = 12) -> None:
        self._packer = Harmonic(checked_types(types))

    def add(self, weight: WeightLike, kind: Hashable = None) -> int:
        return self._packer.add(as_weight(weight), kind)

    @property
    def open_bins(self) -> frozenset[int]:
        return frozenset(self._packer.bins.open_bin.values())

    @property
    def closed_bins(self) -> frozenset[int]:
        return frozenset(self._packer.bins.load) - self.open_bins


@public_entry
def pack_harmonic(
    weights: Iterable[WeightLike], *, types: int = 12, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Each item's bin under Harmonic_M (Lee and Lee 1985).

    >>> pack_harmonic([0.51, 0.34])
    [1, 2]
    """
    return list(map(HarmonicPacker(types).add, *_items(weights, kinds)))


@public_entry
def pack_next_fit(
    weights: Iterable[WeightLike], *, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Each item's bin under Next-Fit.

    >>> pack_next_fit([0.5, 0.1, 0.4], kinds="aba")
    [1, 2, 1]
    """
    return list(map(NextFit().add, *_items(weights, kinds)))


def _items(
    weights: Iterable[WeightLike], kinds: Iterable[Hashable] | None
) -> tuple[list[Fraction], list[Hashable]]:
    items = weights_of(weights)
    labels: list[Hashable] = [None] * len(items) if kinds is None else list(kinds)
    if len(labels) != len(items):
        raise InputError(f"{len(labels)} kinds for {len(items)} weights; give one for each")
    return items, labels
