"""Store what a release writes, in a new folder here that is named for its commit.

Install the release, and run this from outside any checkout, with `tests` on the path:

    PYTHONPATH=CHECKOUT/tests python -m stored.write COMMIT

With `--only-pickles`, for a release that lacks some of the examples, it names those and goes on.

In a release's folder:

- `surface.txt` has the names, signatures, members and flags, and the exit code and typed JSON keys
  of each command line in `commands.py`. Every line must stay true, and more may be added.
- `pickles.pickle` has each example of `objects.py`, and `pickles.txt` the values that it held. Each
  must load with those values, and go on working.
- `files/` has results, instances, cases, known failures and baselines. Each must open, and give the
  same verdict.

`v1/` and `v2/` have files of the earlier releases by format version, and the first list of the
surface. The tests use only public names and the command, so they hold wherever the modules move.
"""

import argparse
import json
import pickle
import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from .objects import EXAMPLES, contents, example, w

HERE = Path(__file__).parent
# Its guarantee is a lambda, so no release could pickle one.
UNPICKLABLE = {"colorer"}
KEPT_SUFFIXES = {".json", ".csv", ".tsv", ".xlsx", ".g6"}
# These repeat a kind of file that is kept.
DROPPED = {"listed", "not-the-same", "worse", "stress-failure"}
KEPT_CASES = {"equal-rows", "hair-over-53-bit", "isolated", "no-edges"}
PYTEST_FILE = """
import pytest, wecol

@pytest.mark.wecol(graph_class="bipartite", max_edges=2, tags=())
def test_colors(wecol_case):
    instance = wecol_case.instance
    wecol_case.check(COLORS)
"""
FIRST_FIT = "wecol.color(instance, 'first-fit')"


def branching_case_tree():
    """For the Petersen graph. Small instances give no split, and `Split` has no public name."""
    from wecol_ref.core.case_tree import Leaf, Split

    tree = json.loads((HERE / "v1" / "case-tree.json").read_text())["refutation"]
    steps = [
        Split(*s["split"]) if "split" in s else Leaf(tuple(s["values"])) for s in tree["steps"]
    ]
    kinds = tuple(map(tuple, tree["kinds"]))
    return w.CaseTree(tree["too_few"], tuple(tree["vertices"]), kinds, tuple(steps))


def write_pickles(folder, may_lack):
    """One pickle of pickles, so that each can fail to load by itself, and what they hold."""
    pickles, lines = {}, []
    for name in [*EXAMPLES, "case-tree-with-a-split"]:
        if name in UNPICKLABLE:
            continue
        try:
            value = example(name) if name in EXAMPLES else branching_case_tree()
        except (AttributeError, ImportError, TypeError, w.InputError) as error:
            if not may_lack:
                raise
            print(f"no {name}: {error}")
            continue
        pickles[name] = pickle.dumps(value)
        lines += contents(value, name)
    (folder / "pickles.pickle").write_bytes(pickle.dumps(pickles))
    (folder / "pickles.txt").write_text("".join(f"{line}\n" for line in lines))


def write_pytest_baseline():
    Path("test_colorer.py").write_text(PYTEST_FILE.replace("COLORS", FIRST_FIT))
    option = "--wecol-write-baseline=pytest-baseline.json"
    subprocess.run([sys.executable, "-m", "pytest", "-q", option], check=True)


def is_kept(file):
    if file.parts[0] == "corpus":
        return file.stem in KEPT_CASES
    return file.suffix in KEPT_SUFFIXES and file.parts[0] not in DROPPED


def write_surface_and_files(folder):
    import surface

    with tempfile.TemporaryDirectory() as work, chdir(work):
        lines = surface.whole()
        write_pytest_baseline()
        for file in surface.files():
            if is_kept(file):
                (folder / "files" / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(file, folder / "files" / file)
    (folder / "surface.txt").write_text("".join(f"{line}\n" for line in sorted(lines)))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--only-pickles", action="store_true")
    args = parser.parse_args()
    folder = HERE / args.commit
    folder.mkdir()  # What is stored is never written again.
    write_pickles(folder, may_lack=args.only_pickles)
    if not args.only_pickles:
        write_surface_and_files(folder)


if __name__ == "__main__":
    main()
