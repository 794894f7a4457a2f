"""The ties of each colorer or function that a claim can be about, the quickest first."""

from collections.abc import Callable

from ..evidence import require
from ..steps import first_fit_follows_the_model
from .packer import packs_optimally
from .released import released_colorings
from .replay import model_colorings
from .two_versions import far_beyond, same_colors
from .visiting import breadth_first

Tie = tuple[Callable[[str], str], str]  # a check, and what it is run on


def _first_fit_step(_: str) -> str:
    for obligation in first_fit_follows_the_model():
        failure = obligation.failure()
        require(failure is None, str(failure))
    return "Z3 holds first-fit's step, from any state, to the model's"


def _modelled(name: str, *shared: Tie) -> list[Tie]:
    return [*shared, (model_colorings, name), (same_colors, name), (far_beyond, name)]


_STEP, _WALK, _PACKER = (_first_fit_step, ""), (breadth_first, ""), (packs_optimally, "")

TIES: dict[str, list[Tie]] = {
    **{name: [(model_colorings, name)] for name in ("pack_next_fit", "pack_harmonic")},
    **{name: _modelled(name) for name in ("next-fit", "harmonic")},
    **{name: _modelled(name, _STEP) for name in ("first-fit", "first-fit-decreasing")},
    **{
        name: _modelled(name, _WALK) for name in ("tree-next-fit", "tree-harmonic", "tree-repaired")
    },
    **{name: [(model_colorings, name), _PACKER] for name in ("simple-tree", "cactus")},
    "few-cycles": [(model_colorings, "few-cycles"), (released_colorings, "few-cycles"), _PACKER],
    **{
        name: [(released_colorings, name), _STEP, (same_colors, name)]
        for name in ("feige-singh", "khan-singh", "shannon-skeleton")
    },
    "misra-gries": [],  # It has one version and no model, so its check is all there is.
}
