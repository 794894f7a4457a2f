"""The fast colorers give the colors of the literal ones."""

from collections.abc import Iterator
from fractions import Fraction

from wecol_ref import COLORERS, GraphClass, Instance, color

from ...theorems import trials
from ...theorems.trials import Trial
from .replay import public_colorings, require_same

WITH_TWO_VERSIONS = [
    name for name, each in COLORERS.items() if not each.uses_packer and name != "misra-gries"
]

_HAIR = Fraction(1, 2**521 - 1)  # too fine for an integer capacity


def _inputs(name: str) -> Iterator[tuple[str, Instance]]:
    """Forests are in every class here. Each small one comes again with fractional weights."""
    graph_class = COLORERS[name].graph_class
    small = trials.forests()[:12]
    small += [] if graph_class is GraphClass.MULTIGRAPH_TREE else trials.bipartite_graphs()[:6]
    small += trials.multigraphs()[:6] if graph_class is GraphClass.MULTIGRAPH else []
    large = {trial.name: trial for trial in trials.forests()}
    busy = Trial("busy", large["many-colors"].rows[:250])
    for trial in *small, busy:
        yield trial.name, trial.instance
        edges = enumerate(trial.instance.edges)
        hairy = Instance((u, v, min(Fraction(1), w + _HAIR * (e % 2))) for e, (u, v, w) in edges)
        yield f"{trial.name} with fractional weights", hairy
    yield from ((key, large[key].instance) for key in ("many-pairs", "deep"))
    yield from ((trial.name, trial.instance) for trial in large.values() if "bits" in trial.name)


def same_colors(name: str) -> str:
    inputs = list(_inputs(name))
    for label, instance in inputs:
        expected = color(instance, name, literal=True)
        for route, colors in public_colorings(name, instance):
            require_same(
                f"unlike its literal version, on {label}, {name} by {route}", colors, expected
            )
        for root in instance.vertices[1:4] if COLORERS[name].rooted and len(instance) < 99 else ():
            both = (color(instance, name, root=root, literal=literal) for literal in (False, True))
            require_same(f"unlike its literal version, on {label} from {root}, {name}", *both)
    return f"fast equals literal on {len(inputs)} instances"
