"""The colorings that Coq's model computes, which ship as data.

`python -m proofs_checks.theorems.model_colorings` computes them, and writes the file again.
"""

import json
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import TypeAlias

from wecol_io.files import write_atomically
from wecol_io.json_text import FORMAT_VERSION

from .checking import Coq, Refused, coq
from .model_calls import MODELS, PREAMBLE

Colorings: TypeAlias = dict[str, list[int]]  # by the name of the trial

_DATA = Path(__file__).with_suffix(".json")


@cache
def shipped() -> dict[str, Colorings]:
    colorings: dict[str, Colorings] = json.loads(_DATA.read_text())["colorings"]
    return colorings


def computed(session: Coq, model: str) -> Colorings:
    make_trials, make_call = MODELS[model]
    calls = {trial.name: make_call(trial) for trial in make_trials()}
    script = PREAMBLE + "".join(f"Eval vm_compute in {call.term}.\n" for call in calls.values())
    answers = re.findall(r"= \[([^\]]*)\]", session.run(f"Run_{model.replace('-', '_')}", script))
    colorings = {}
    for (name, call), answer in zip(calls.items(), answers, strict=True):
        colors = list(map(int, answer.split(";")))
        by_edge = sorted(zip(call.order or range(len(colors)), colors, strict=True))
        colorings[name] = [color for _, color in by_edge]
    return colorings


def require_as_shipped(
    session: Coq, models: list[str], progress: Callable[[int, int], None]
) -> None:
    with ThreadPoolExecutor(2) as pool:
        for done, colorings in enumerate(pool.map(partial(computed, session), models)):
            progress(done, len(models))
            if colorings != shipped().get(models[done]):
                raise Refused(f"the shipped colorings for {models[done]} are not the model's")


def _write() -> None:
    with coq() as session:
        colorings = {model: computed(session, model) for model in MODELS}
    content = {"format_version": FORMAT_VERSION, "colorings": colorings}
    write_atomically(_DATA, json.dumps(content, separators=(",", ":")).replace("],", "],\n") + "\n")


if __name__ == "__main__":
    _write()
