"""`help` is enough: each public name says what it is, and describes its arguments or fields."""

import dataclasses
import enum
import inspect
import re
from functools import cached_property
from typing import get_args

import pytest
from support import ROOT

import wecol

MODULES = {"": wecol, "families.": wecol.families, "strategies.": wecol.strategies}
PUBLIC = {
    prefix + name: value
    for prefix, module in MODULES.items()
    for name in module.__all__
    if not inspect.ismodule(value := getattr(module, name))
}


def sections(value):
    """Its own docstring, and not one that it inherits."""
    text = inspect.cleandoc(value.__doc__ or "")
    return dict(re.findall(r"^([A-Z][\w ]+):\n((?:(?: .*)?(?:\n|$))+)", text, re.MULTILINE))


def described(value, *headings):
    text = "".join(sections(value).get(heading, "") for heading in headings)
    return set(re.findall(r"^    \*?(\w+): \S", text, re.MULTILINE))


def parameters(function):
    names = set()
    for name, parameter in inspect.signature(function).parameters.items():
        is_options = parameter.kind is parameter.VAR_KEYWORD
        names |= set(get_args(parameter.annotation)[0].__annotations__) if is_options else {name}
    return names - {"self"}


def argument_faults(function, documented):
    actual, given = parameters(function), described(documented, "Args", "Keyword Args")
    yield from (f"{name} is not described" for name in actual - given)
    yield from (f"{name} is no argument" for name in given - actual)


def fields(kind):
    if issubclass(kind, enum.Enum):
        return set(kind.__members__)
    if dataclasses.is_dataclass(kind):
        return {field.name for field in dataclasses.fields(kind) if field.name[0] != "_"}
    return set(getattr(kind, "_fields", ()))


def class_faults(kind):
    given = set().union(*(described(base, "Attributes") for base in kind.__mro__))
    yield from (f"{name} is not described" for name in fields(kind) - given)
    constructor = vars(kind).get("__init__")
    if constructor and inspect.unwrap(constructor).__code__.co_filename.endswith(".py"):
        yield from argument_faults(constructor, kind)
    for name, member in vars(kind).items():
        if name.startswith("_") or name in fields(kind):
            continue
        if isinstance(member, property | cached_property) and not member.__doc__:
            yield f"{name} is not described"
        if inspect.isfunction(member) or isinstance(member, classmethod):
            yield from (f"{name}: {fault}" for fault in faults(getattr(kind, name)))


def faults(value):
    found = class_faults(value) if inspect.isclass(value) else argument_faults(value, value)
    return sorted(found) if value.__doc__ else ["no docstring"]


@pytest.mark.parametrize("name", [name for name in PUBLIC if callable(PUBLIC[name])])
def test_each_public_name_is_described(name):
    assert faults(PUBLIC[name]) == []


def test_what_is_missing_would_be_found():
    def function(size, seed) -> int:
        """A seed is mentioned in passing.

        Args:
            size: Described.
            gone: No longer there.
        """

    @dataclasses.dataclass
    class Record:
        count: int

        def add(self, item) -> None:
            """Keep it."""

        def clear(self) -> None: ...

    assert faults(function) == ["gone is no argument", "seed is not described"]
    assert faults(Record) == [
        "add: item is not described",
        "clear: no docstring",
        "count is not described",
    ]


def test_the_reference_lists_each_public_name_once():
    paragraphs = (ROOT / "docs" / "reference" / "api.md").read_text().split("\n\n")
    lists = [text for text in paragraphs if re.fullmatch(r"(`[\w.]+`,?\s?)+", text)]
    assert sorted(re.findall(r"[\w.]+", " ".join(lists))) == sorted(PUBLIC)
