"""wecol generate: write an instance of a family."""

import argparse
import inspect
from collections.abc import Callable

from wecol_io.writing import csv_text, instance_rows
from wecol_ref import InputError, Instance, families, write_instance
from wecol_ref.text import counted

from .. import arguments
from ..console import note
from ..exit_codes import Exit

# Each family's builder, its default size, and what the size means.
FAMILIES: dict[str, tuple[Callable[..., families.Known | Instance], int, str]] = {
    "next-fit-worst": (families.next_fit_worst_case, 10, "m; Next-Fit takes 2m - 1 bins"),
    "harmonic-worst": (families.harmonic_worst_case, 42, "m; Harmonic takes about 1.69m bins"),
    "online-tight": (families.online_tight, 1008, "m; section 3.3, for Algorithm 2"),
    "tree-harmonic-counterexample": (families.tree_harmonic_counterexample, 12, "m, from 12 up"),
    "first-fit-worst": (families.first_fit_worst_case, 4, "m; first-fit takes 3m - 2 colors"),
    "greedy-worst": (families.greedy_worst_case, 4, "m; greedy takes 2m - 1 colors at weight 1"),
    "ngo-vu": (families.ngo_vu, 2, "k; m = 2k and OPT = ceil(5k/2)"),
    "gajjala-khan": (families.gajjala_khan, 1, "N; m = 3N and OPT = 4N"),
    "shannon-triangle": (families.shannon_triangle, 3, "k; m = 2k and OPT = 3k"),
    "odd-complete": (families.odd_complete, 2, "k; m = 2k and OPT = 2k + 1"),
    "snark": (families.snark, 1, "1 for Petersen, k for the flower J(2k + 1)"),
    "multigraph": (families.random_multigraph, 40, "edges; random"),
    "clos": (families.random_clos, 40, "edges; random traffic"),
    "tree": (families.random_tree, 40, "edges; random, with parallel edges"),
    "cactus": (families.random_cactus, 40, "edges; random"),
}
_OPTIONS = {
    "vertices": "how many vertices a random multigraph, clos or tree has",
    "seed": "which random instance (0)",
    "step": "how many units online-tight gives the hub at a time (42)",
    "depth": "how far below the root tree-harmonic-counterexample starts (1)",
}


def register(commands: arguments.Commands) -> None:
    listing = (f"  {name:<30}{size:>5}  {text}" for name, (_, size, text) in FAMILIES.items())
    parser = arguments.add_command(
        commands,
        "generate",
        "write a worst case, a graph with OPT > m, or a random instance",
        "wecol generate clos --size 200 --seed 7 -o traffic.csv",
        run,
        "\n".join(["families, with the default size and its meaning:", *listing]),
    )
    add = parser.add_argument
    add("family", choices=FAMILIES, metavar="FAMILY", help="a family from above")
    add("--size", type=arguments.at_least(1), metavar="N", help="see above")
    for name, text in _OPTIONS.items():
        add(f"--{name}", type=arguments.at_least(0), metavar="N", help=text)
    add(
        "-o", "--output", metavar="FILE", help=".csv, .tsv, .xlsx or .json (CSV on standard output)"
    )


def run(args: argparse.Namespace) -> Exit:
    build, size, _ = FAMILIES[args.family]
    options = {name: getattr(args, name) for name in _OPTIONS if getattr(args, name) is not None}
    for name in options:
        if name not in inspect.signature(build).parameters:
            raise InputError(f"{args.family} takes no --{name}; leave it out")
    built = build(args.size or size, **options)
    instance = built if isinstance(built, Instance) else built.instance
    if args.output:
        write_instance(instance, args.output)
    else:
        print(csv_text(instance_rows(instance)), end="", flush=True)
    if isinstance(built, families.Known):
        note(f"{counted(len(instance), 'edge')}, with m = {built.m} and optimum {built.optimum}")
    return Exit.OK
