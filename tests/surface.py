"""The public surface as data: names, signatures, members, flags and JSON keys."""

import argparse
import contextlib
import dataclasses
import enum
import importlib
import inspect
import io
import json
import sys
import tempfile
from pathlib import Path

from wecol_cli.main import build_parser, main

PACKAGES = [
    "wecol_ref",
    "wecol_ref.families",
    "solvers",
    "proofs_checks",
    "proofs_checks.strategies",
]
WRONG = "import sys\nfor line in sys.stdin: print('{\"colors\": []}', flush=True)"


def parameters(function):
    """A line for each parameter. A position counts only where an argument may be given by it."""
    for position, (name, p) in enumerate(inspect.signature(function).parameters.items()):
        default = getattr(p.default, "__name__", None) or repr(p.default)
        place = "" if p.kind in (p.KEYWORD_ONLY, p.VAR_KEYWORD) else f" at {position}"
        yield f"({name}{place}{'' if p.default is p.empty else ' = ' + default})"


def members(value):
    if inspect.isclass(value):
        yield from (f" is a {base.__name__}" for base in value.__mro__[1:] if is_public(base))
        names = set(dir(value))
        names |= (
            {f.name for f in dataclasses.fields(value)}
            if dataclasses.is_dataclass(value)
            else set()
        )
        for name in names - set(dir(str)) - set(dir(Exception)):
            if not name.startswith("_"):
                member = getattr(value, name, None)
                yield f".{name}" + (f" = {member.value}" if isinstance(member, enum.Enum) else "")
                if inspect.isfunction(member) or inspect.ismethod(member):
                    yield from (f".{name}{line}" for line in parameters(member))
    if inspect.isfunction(value) or inspect.isfunction(getattr(value, "__init__", None)):
        yield from () if isinstance(value, enum.EnumType) else parameters(value)


def is_public(base):
    return base.__module__ == "builtins" or base.__name__.startswith(("Wecol", "Input", "Online"))


def python_surface():
    for package in PACKAGES:
        module = importlib.import_module(package)
        for name in module.__all__:
            yield f"{package}.{name}"
            yield from (f"{package}.{name}{line}" for line in members(getattr(module, name)))


def flags(parser, command="wecol"):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from flags(inner, f"{command} {name}")
        else:
            for flag in action.option_strings or [action.dest]:
                yield f"{command} {flag} = {action.default}"
                yield from (f"{command} {flag} {choice}" for choice in action.choices or ())


def keys(value, path):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys(inner, path)


def json_keys():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("a.csv").write_text("u,v,weight,color\na,b,0.6,1\nb,c,0.6,1\n")
        for words in (
            *([command, "a.csv"] for command in ("solve", "info", "verify", "compare")),
            ["color", "a.csv", "--algorithm", "next-fit"],
            ["prove", "harmonic-bins"],
            ["corpus", "list", "--max-edges", "1"],
            ["check", "--generated", "0", "--max-edges", "1", "--", sys.executable, "-c", WRONG],
        ):
            at = 2 if words[0] == "corpus" else 1
            with contextlib.redirect_stdout(io.StringIO()) as out:
                main([*words[:at], "--json", *words[at:]])
            yield from keys(json.loads(out.getvalue().splitlines()[0]), f"json {words[0]}")


def surface():
    return {*python_surface(), *flags(build_parser()), *json_keys()}


if __name__ == "__main__":
    print(*sorted(surface()), sep="\n")
