"""The reference packers, for sizes in any form that people have them in."""

from collections.abc import Hashable, Iterable
from fractions import Fraction

from wecol_ref.arguments import wrong_kind
from wecol_ref.core.errors import InputError
from wecol_ref.core.weights import WeightLike, as_weight
from wecol_ref.fast.online import checked_types
from wecol_ref.packing import exact
from wecol_ref.packing.harmonic import Harmonic
from wecol_ref.packing.next_fit import NextFit

from .listings import weights_of
from .recognition import is_collection


class HarmonicPacker:
    """Online bin packing by Harmonic (Lee and Lee 1985), one item at a time.

    Args:
        types: The paper's M. A size above 1/(i + 1) and at most 1/i has type i, and all sizes of
            at most 1/M have type M. With one type, this is Next-Fit.

    Examples:
        >>> packer = HarmonicPacker(types=1)
        >>> [packer.add(weight) for weight in (0.6, 0.5, 0.4)], packer.closed_bins
        ([1, 2, 2], frozenset({1}))
    """

    def __init__(self, types: int = 12) -> None:
        self._packer = Harmonic(checked_types(types))

    def add(self, weight: WeightLike, kind: Hashable = None) -> int:
        """Put an item into a bin for good.

        Args:
            weight: Its size, from 0 to 1.
            kind: Items of different kinds never share a bin. These are the types of the paper's
                Lemma 5.

        Returns:
            The item's bin, from 1.
        """
        return self._packer.add(as_weight(weight), kind)

    @property
    def open_bins(self) -> frozenset[int]:
        """The bins that may still get an item."""
        return frozenset(self._packer.bins.open_bin.values())

    @property
    def closed_bins(self) -> frozenset[int]:
        """The bins that will get no further item."""
        return frozenset(self._packer.bins.load) - self.open_bins


def pack_harmonic(
    weights: Iterable[WeightLike], *, types: int = 12, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Pack items in their order by Harmonic (Lee and Lee 1985), which keeps sizes apart by type.

    Args:
        weights: The items' sizes, each from 0 to 1.
        types: The paper's M. A size above 1/(i + 1) and at most 1/i has type i, and all sizes of
            at most 1/M have type M.
        kinds: A label for each item. Items with different labels never share a bin.

    Returns:
        Each item's bin, from 1.

    Examples:
        >>> pack_harmonic([0.51, 0.34])
        [1, 2]
    """
    return list(map(HarmonicPacker(types).add, *_items(weights, kinds)))


def pack_next_fit(
    weights: Iterable[WeightLike], *, kinds: Iterable[Hashable] | None = None
) -> list[int]:
    """Pack items in their order by Next-Fit, which closes a bin once an item does not fit in it.

    Args:
        weights: The items' sizes, each from 0 to 1.
        kinds: A label for each item. Items with different labels never share a bin.

    Returns:
        Each item's bin, from 1.

    Examples:
        >>> pack_next_fit([0.5, 0.1, 0.4], kinds="aba")
        [1, 2, 1]
    """
    return list(map(NextFit().add, *_items(weights, kinds)))


def pack_exactly(weights: Iterable[WeightLike]) -> list[int]:
    """Pack into the fewest bins by plain backtracking, as a second opinion on `pack`.

    It is exponential in the worst case, and is meant for a few dozen items or for easy ones.

    Args:
        weights: The items' sizes, each from 0 to 1.

    Returns:
        Each item's bin, from 1.

    Examples:
        >>> max(pack_exactly([0.4, 0.4, 0.3, 0.3, 0.3, 0.3]))
        2
    """
    return exact.pack_exactly(weights_of(weights))


def _items(
    weights: Iterable[WeightLike], kinds: Iterable[Hashable] | None
) -> tuple[list[Fraction], list[Hashable]]:
    if not (kinds is None or isinstance(kinds, str) or is_collection(kinds)):
        raise wrong_kind("kinds", "a list", kinds)
    items = weights_of(weights)
    labels: list[Hashable] = [None] * len(items) if kinds is None else list(kinds)
    if len(labels) != len(items):
        raise InputError(f"{len(labels)} kinds for {len(items)} weights; give one for each")
    return items, labels
