"""The ties of each colorer or function that a claim can be about, the quickest first."""

from collections.abc import Callable

from ..steps import first_fit_follows_the_model
from .command import through_the_command
from .far_runs import far_colorings, far_packings
from .forms import other_forms, other_items
from .guarantees import guarantee_follows
from .hypotheses import graph_classes, loads_and_neighbours
from .packer import packs_optimally
from .released import far_guarantee, released_colorings
from .replay import model_colorings
from .two_versions import same_colors
from .visiting import breadth_first

Tie = tuple[Callable[[str], str], str]  # a check, and what it is run on


def _first_fit_step(_: str) -> str:
    for obligation in first_fit_follows_the_model():
        obligation.require()
    return "Z3 holds first-fit's step, from any state, to the model's"


_STEP, _WALK, _PACKER = (_first_fit_step, ""), (breadth_first, ""), (packs_optimally, "")


def _colorer(name: str, *runs: Tie) -> list[Tie]:
    hypotheses: list[Tie] = [(graph_classes, ""), (loads_and_neighbours, "")]
    return [(guarantee_follows, name), *runs, *hypotheses, (through_the_command, name)]


def _modelled(name: str, *shared: Tie) -> list[Tie]:
    checks = model_colorings, same_colors, other_forms, far_colorings
    return _colorer(name, *shared, *((check, name) for check in checks))


def _by_blocks(name: str, *own: Tie) -> list[Tie]:
    return _colorer(name, (model_colorings, name), *own, _PACKER, (far_guarantee, name))


def _on_a_skeleton(name: str) -> list[Tie]:
    return _colorer(
        name, (released_colorings, name), _STEP, (same_colors, name), (far_guarantee, name)
    )


TIES: dict[str, list[Tie]] = {
    **{
        name: [(model_colorings, name), (other_items, name), (far_packings, name)]
        for name in ("pack_next_fit", "pack_harmonic")
    },
    **{name: _modelled(name) for name in ("next-fit", "harmonic")},
    **{name: _modelled(name, _STEP) for name in ("first-fit", "first-fit-decreasing")},
    **{
        name: _modelled(name, _WALK) for name in ("tree-next-fit", "tree-harmonic", "tree-repaired")
    },
    **{name: _by_blocks(name) for name in ("simple-tree", "cactus")},
    "few-cycles": _by_blocks("few-cycles", (released_colorings, "few-cycles")),
    **{name: _on_a_skeleton(name) for name in ("feige-singh", "khan-singh", "shannon-skeleton")},
    "misra-gries": _colorer("misra-gries", (far_guarantee, "misra-gries")),
}
