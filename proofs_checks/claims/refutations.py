"""Counterexamples, run through the shipped code. Each returns what it shows, or raises Broken."""

from fractions import Fraction

from wecol_ref import Instance, color, families, pack_harmonic, verify

from .checked_bounds import family_m, proved_m
from .evidence import require


def harmonic_bins() -> tuple[str, Instance]:
    instance = Instance([("a", "b", "0.51"), ("a", "b", "0.34")])
    bins, m = pack_harmonic(instance.weights), proved_m(instance)
    require(verify(instance, bins), "Harmonic's packing is not proper")
    require(max(bins) > Fraction("1.6926") * m, "the counterexample is within the bound")
    return f"0.51 and 0.34 have m = {m} and take {max(bins)} bins", instance


def tree_harmonic() -> tuple[str, Instance]:
    known = families.tree_harmonic_counterexample()
    m, used = family_m(known), len(set(color(known.instance, "tree-harmonic")))
    bound = Fraction("1.693") * m + 12
    require(used > bound, "the counterexample is within the bound")
    size = len(known.instance)
    text = (
        f"a tree of {size} edges with m = {m} gets {used} colors; the bound is {float(bound):.1f}"
    )
    return text, known.instance


def contiguous_bundles() -> tuple[str, Instance]:
    instance = Instance([("r", "a", 1), ("r", "u", 1), ("u", "x", 1), ("u", "x", 1)])
    low, high = sorted(color(instance, "tree-next-fit")[2:])
    require(high - low > 1, "the bundle's colors are contiguous")
    return f"in a tree of 4 edges, a bundle of two gets colors {low} and {high}", instance
