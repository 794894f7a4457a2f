"""No lower bound is one that cannot be installed. `make test-lowest` runs the tests at them."""

import tomllib
from contextlib import suppress
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def lower_bounds(requirements):
    return {
        canonicalize_name(requirement.name): Version(specifier.version)
        for requirement in map(Requirement, requirements)
        if not requirement.marker or requirement.marker.evaluate({"extra": ""})
        for specifier in requirement.specifier
        if specifier.operator == ">="
    }


def bounds_too_low(requirements):
    """Each of our bounds that is below what another of our dependencies asks for.

    A later release of that one may ask for more, and so says nothing about our bounds.
    """
    ours, found = lower_bounds(requirements), []
    for name, bound in ours.items():
        with suppress(metadata.PackageNotFoundError):
            if Version(metadata.version(name)).release[:2] == (*bound.release, 0)[:2]:
                theirs = lower_bounds(metadata.requires(name) or [])
                found += [
                    (name, other)
                    for other in theirs.keys() & ours.keys()
                    if ours[other] < theirs[other]
                ]
    return found


def test_no_bound_is_below_what_a_dependency_asks_for():
    extras = [line for extra in PROJECT["optional-dependencies"].values() for line in extra]
    assert bounds_too_low(PROJECT["dependencies"] + extras) == []


def test_one_that_is_would_be_found():
    requirements = [f"ortools>={metadata.version('ortools')}", "numpy>=1.26"]
    assert bounds_too_low(requirements) == [("ortools", "numpy")]
