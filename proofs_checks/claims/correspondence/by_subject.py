"""The correspondence tests of each colorer or packer that a claim is about, the quickest first."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..steps import first_fit_follows_the_model
from .block_runs import block_colorings
from .guarantees import guarantee_follows
from .hypotheses import breadth_first, graph_classes, loads_and_neighbours, packs_optimally
from .input_forms import other_forms, other_items, through_the_command
from .model_runs import large_colorings, large_packings, model_colorings, same_colors
from .released import large_guarantee, released_colorings


class CorrespondenceTest(NamedTuple):
    """Equal tests are run once. One that is the same for every colorer has no subject."""

    run: Callable[[str], str]
    subject: str = ""
    run_deep: Callable[[str], str] | None = None  # on a wider scope, if it has one


def _first_fit_step(_: str) -> str:
    for obligation in first_fit_follows_the_model():
        obligation.require()
    return "Z3 holds first-fit's step, from any state, to the model's"


_STEP, _WALK = map(CorrespondenceTest, (_first_fit_step, breadth_first))
_PACKER, *_DEFINITIONS = (
    CorrespondenceTest(run, run_deep=partial(run, deep=True))
    for run in (packs_optimally, graph_classes, loads_and_neighbours)
)


def _on(name: str, *runs: Callable[[str], str]) -> list[CorrespondenceTest]:
    return [CorrespondenceTest(run, name) for run in runs]


def _colorer(name: str, *tests: CorrespondenceTest) -> list[CorrespondenceTest]:
    return [*_on(name, guarantee_follows), *tests, *_DEFINITIONS, *_on(name, through_the_command)]


def _modelled(name: str, *shared: CorrespondenceTest) -> list[CorrespondenceTest]:
    own = _on(name, model_colorings, same_colors, other_forms, large_colorings)
    return _colorer(name, *shared, *own)


def _by_blocks(name: str) -> list[CorrespondenceTest]:
    own = _on(name, model_colorings, block_colorings)
    return _colorer(name, *own, _PACKER, *_on(name, large_guarantee))


def _on_a_skeleton(name: str) -> list[CorrespondenceTest]:
    return _colorer(
        name, *_on(name, released_colorings), _STEP, *_on(name, same_colors, large_guarantee)
    )


TESTS: dict[str, list[CorrespondenceTest]] = {
    **{
        name: _on(name, model_colorings, other_items, large_packings)
        for name in ("pack_next_fit", "pack_harmonic")
    },
    **{name: _modelled(name) for name in ("next-fit", "harmonic")},
    **{name: _modelled(name, _STEP) for name in ("first-fit", "first-fit-decreasing")},
    **{
        name: _modelled(name, _WALK) for name in ("tree-next-fit", "tree-harmonic", "tree-repaired")
    },
    **{name: _by_blocks(name) for name in ("simple-tree", "cactus", "few-cycles")},
    **{name: _on_a_skeleton(name) for name in ("feige-singh", "khan-singh", "shannon-skeleton")},
    "misra-gries": _colorer("misra-gries", *_on("misra-gries", large_guarantee)),
}
