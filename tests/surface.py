"""The public surface as lines of text: names, signatures, members, flags, JSON keys, exit codes."""

import argparse
import contextlib
import dataclasses
import enum
import importlib
import inspect
import io
import json
import re
import warnings
from pathlib import Path

from stored.commands import COMMANDS, INPUTS, words_of
from stored.objects import CLASSES, EXAMPLES, attributes, example, is_ours

from wecol.cli.main import build_parser, main

PACKAGES = [
    "wecol_ref",
    "wecol_ref.families",
    "solvers",
    "proofs_checks",
    "proofs_checks.strategies",
]
# They give the same objects under other names.
ALIASES = ["wecol", "wecol_solvers"]
PROTOCOLS = ["__len__", "__iter__", "__bool__", "__call__", "__contains__", "__lt__", "_repr_html_"]
# Objects whose keys are the user's names or the ids of cases.
KEYED_BY_DATA = {"baseline", "kinds", "unchecked"}


def parameters(function):
    """A line for each parameter. A position counts only where an argument may be given by it."""
    for position, (name, p) in enumerate(inspect.signature(function).parameters.items()):
        default = getattr(p.default, "__name__", None) or repr(p.default)
        place = "" if p.kind in (p.KEYWORD_ONLY, p.VAR_KEYWORD) else f" at {position}"
        yield f"({name}{place}{'' if p.default is p.empty else ' = ' + default})"
        if p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            yield f" takes any {p.kind.description} arguments"


def members(value):
    if inspect.isclass(value):
        yield from (f" is a {base.__name__}" for base in value.__mro__[1:] if is_public(base))
        yield from (f" has {name}" for name in PROTOCOLS if has_protocol(value, name))
        names = set(dir(value))
        if dataclasses.is_dataclass(value):
            names |= {field.name for field in dataclasses.fields(value)}
        for name in names - set(dir(str)) - set(dir(Exception)):
            if not name.startswith("_"):
                member = getattr(value, name, None)
                yield f".{name}" + (f" = {member.value}" if isinstance(member, enum.Enum) else "")
                if inspect.isfunction(member) or inspect.ismethod(member):
                    yield from (f".{name}{line}" for line in parameters(member))
    if inspect.isfunction(value) or inspect.isfunction(getattr(value, "__init__", None)):
        yield from () if isinstance(value, enum.EnumType) else parameters(value)


def has_protocol(kind, name):
    return any(name in vars(base) for base in kind.__mro__ if base.__module__ != "builtins")


def is_public(base):
    return base.__module__ == "builtins" or base in CLASSES.values()


def names():
    for package in PACKAGES:
        module = importlib.import_module(package)
        for name in module.__all__:
            yield f"{package}.{name}"
            yield from (f"{package}.{name}{line}" for line in members(getattr(module, name)))
    for package in ALIASES:
        yield from (f"{package}.{name}" for name in importlib.import_module(package).__all__)
    wecol = importlib.import_module("wecol")
    yield from (f"wecol.draw{line}" for line in parameters(wecol.draw))
    yield from (f"wecol.COLORERS[{name}]" for name in wecol.COLORERS)


def object_members(value, path=None):
    """What only an object shows. One of a private class is known by the way to it."""
    if isinstance(value, enum.Enum) or not is_ours(value):
        for inner in value if isinstance(value, tuple) else ():
            yield from object_members(inner, f"{path}[]")
        return
    path = next((kind.__name__ for kind in type(value).__mro__ if kind in CLASSES.values()), path)
    with contextlib.suppress(TypeError):
        hash(value)
        yield f"object {path} is hashable"
    for name, inner in attributes(value).items():
        yield f"object {path}.{name}"
        if inspect.ismethod(inner):
            yield from (f"object {path}.{name}{line}" for line in parameters(inner))
        yield from object_members(inner, f"{path}.{name}")


def objects():
    for name in EXAMPLES:
        yield from object_members(example(name))


def flags(parser=None, command="wecol"):
    for action in (parser or build_parser())._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from flags(inner, f"{command} {name}")
        else:
            for flag in action.option_strings or [action.dest]:
                yield f"{command} {flag} = {action.default}"
                yield from (f"{command} {flag} {choice}" for choice in action.choices or ())
                for count in counts_of_values(action.nargs):
                    yield f"{command} {flag} takes {count}"


def counts_of_values(nargs):
    counts = {0: "none", None: "one", "?": "none one", "+": "one many", "*": "none one many"}
    return counts[nargs].split()


def keys(value, path):
    """Each path into a JSON value, with the type that is found there."""
    yield (
        path,
        {
            dict: "object",
            list: "array",
            str: "string",
            int: "integer",
            float: "number",
            bool: "boolean",
            type(None): "null",
        }[type(value)],
    )
    if isinstance(value, dict):
        for key, inner in value.items():
            is_data = path.rpartition(".")[2] in KEYED_BY_DATA
            yield from keys(inner, f"{path}.{'*' if is_data else key}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys(inner, f"{path}[]")


def records(text):
    try:
        return [json.loads(text)]
    except json.JSONDecodeError:
        return [json.loads(line) for line in text.splitlines()]


def run(line):
    """The exit code and the standard output."""
    with (
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.redirect_stderr(io.StringIO()),
        warnings.catch_warnings(),
    ):
        try:
            code = main(words_of(line))
        except SystemExit as stop:
            code = stop.code
    return int(code), out.getvalue()


def files():
    return {path for path in Path().rglob("*") if path.is_file()}


def commands():
    """Run every command line in the current folder, which keeps the files that they write."""
    for name, text in INPUTS.items():
        Path(name).write_text(text)
    for label, line in COMMANDS.items():
        before = files()
        code, out = run(line)
        yield f"{label}: exits {code}"
        for record in records(out) if "--json" in line else ():
            for path, kind in keys(record, ""):
                yield f"{label}: prints {path or '.'} {kind}"
                yield f"json {line.split()[0]}{path.replace('[]', '')}"
        for file in files() - before:
            # The names in a folder are ids of cases.
            name = (
                file.name if file.parent == Path() else f"{file.parent.as_posix()}/*{file.suffix}"
            )
            yield f"{label}: writes {name}"
            if file.suffix in (".csv", ".tsv"):
                yield f"{label}: writes {name} {file.read_text().splitlines()[0]!r}"
            for record in records(file.read_text()) if file.suffix == ".json" else ():
                for path, kind in keys(record, ""):
                    yield f"{label}: writes {name} {path or '.'} {kind}"


def whole():
    return {*names(), *objects(), *flags(), *commands()}


def promised(lines):
    """The lines, without the ways in which the code spells a default that does the same."""
    spellings = [
        (r"= <lambda>\)$", "= None)"),
        (r"^(wecol .*) = \[\]$", r"\1 = None"),
        # What these two do by default is pinned by running the command.
        (r"^(wecol \w+ --(expect|against)) = .*", r"\1"),
    ]
    for pattern, plain in spellings:
        lines = {re.sub(pattern, plain, line) for line in lines}
    return lines
