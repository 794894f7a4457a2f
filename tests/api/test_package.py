"""What every package has: a version, `python -m`, and values that pickle."""

import dataclasses
import pickle
import subprocess
import sys
import tomllib

import pytest
from support import ROOT

import wecol

TRIANGLE = wecol.Instance([("a", "b", 0.6), ("b", "c", 0.6), ("c", "a", 0.6)])


def test_the_version_is_the_projects():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert wecol.__version__ == project["version"]


def test_python_m_wecol_is_the_command(file):
    path = file("u,v,weight,color\na,b,0.6,1\nb,c,0.6,1\n")
    done = subprocess.run([sys.executable, "-m", "wecol", "verify", path], capture_output=True)
    assert (done.returncode, b"weighs 1.2 at vertex b" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    "compute",
    [
        wecol.solve,
        wecol.compute_m,
        lambda instance: wecol.colorable(instance, 2),
        lambda instance: wecol.conflict(instance, 2),
        lambda instance: wecol.verify(instance, [1, 1, 1]),
        lambda instance: wecol.check_proof(instance, wecol.Sweep(2, (0, 1, 2))),
    ],
)
def test_results_pickle(compute):
    result = compute(TRIANGLE)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(result, protocol)) == result


def test_a_solution_does_not_take_its_instance_along():
    solution = wecol.solve(wecol.Instance([(lambda: "no pickle takes this", "b", 1)]))
    assert pickle.loads(pickle.dumps(solution)) == solution
    assert "lambda" not in str(dataclasses.asdict(solution))


def test_errors_pickle():
    with pytest.raises(wecol.GraphClassError) as caught:
        wecol.color(wecol.Instance([("a", "b", 1)] * 2), "misra-gries")
    plain = wecol.InputError, wecol.InternalError, wecol.UndecidedError, wecol.InputNote
    for error in caught.value, *(kind("why") for kind in plain):
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))


def test_released_pickles_show_in_a_notebook():
    stored = ROOT / "tests" / "stored" / "v1" / "results.pickle"
    solution, decision, bounds, by_cp_sat = pickle.loads(stored.read_bytes())
    assert "3 colors, proved optimal" in solution._repr_html_()
    assert "no, it takes at least 3 colors" in decision._repr_html_()
    assert "m = 2" in bounds._repr_html_()
    assert "proved" not in by_cp_sat._repr_html_()
