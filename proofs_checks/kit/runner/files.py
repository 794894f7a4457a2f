"""The files that the kit keeps for its users: saved cases, known failures and baselines."""

import hashlib
import json
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from wecol_io.files import decode, make_folder, read_bytes, write_atomically
from wecol_io.json_text import FORMAT_VERSION, Number, json_values, whole_number
from wecol_ref import InputError

from ..case import Case, from_record, to_record
from ..outcomes import Kind
from .run_report import Result

_Content = TypeVar("_Content")
Options: TypeAlias = Mapping[str, int | str | None]  # those that chose a run's cases, by name

_LIST_VERSION = 2  # Version 1 has neither kinds nor an edition.
_BASELINE_VERSION = 2  # Version 1 has no options.
_GENERATED_ID = re.compile(r"(?:random|edge-coloring|bin-packing)-(?P<seed>\d{1,99})-\d+")


class KnownFailures(NamedTuple):
    edition: int
    kinds: Mapping[str, str | None]  # by id; None is a failure of any kind
    broken: Mapping[str, Sequence[str]]  # by id, the expectations that fail, where recorded
    expect: Sequence[str]  # of the run that wrote the list, if recorded
    graph_classes: Sequence[str]  # likewise


class Baseline(NamedTuple):
    edition: int
    colors: Mapping[str, int]  # by id
    options: Options
    expect: Sequence[str] = ()  # of the run that wrote it, if recorded


def case_lines(cases: Iterable[Case], more: Mapping[str, object] | None = None) -> str:
    records = ({**to_record(case), **(more or {})} for case in cases)
    return "".join(json.dumps(record, separators=(",", ":")) + "\n" for record in records)


def save_failure(result: Result, folder: Path) -> Path:
    """The earlier cases, and then the failing one."""
    return save_cases([*result.earlier, result.case], folder, {})


def save_cases(cases: Sequence[Case], folder: Path, more: Mapping[str, object]) -> Path:
    """The name depends on the content, so that no other file is replaced."""
    bare = (Case(case.id, case.capacity, case.vertices, case.edges) for case in cases)
    text = case_lines(bare, more)
    stem = re.sub(r"[^\w-]+", "_", cases[-1].id)[-60:]
    path = folder / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:6]}.json"
    make_folder(folder)
    write_atomically(path, text)
    return path


def read_cases(path: str) -> list[Case]:
    return _read(path, lambda values: list(map(from_record, values)))


def write_known_failures(path: str, listed: KnownFailures) -> None:
    kinds = dict(sorted(listed.kinds.items()))
    content = {
        "format_version": _LIST_VERSION,
        "edition": listed.edition,
        "expect": listed.expect,
        "graph_class": listed.graph_classes,
        "known_failures": list(kinds),
        "kinds": {name: kind for name, kind in kinds.items() if kind},
        "broken": {name: listed.broken[name] for name in kinds if listed.broken.get(name)},
    }
    _write(path, content)


def read_known_failures(path: str) -> KnownFailures:
    def parse(values: list[Any]) -> KnownFailures:
        content = values[0] if isinstance(values[0], dict) else {}
        listed, kinds = content.get("known_failures"), content.get("kinds", {})
        if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
            raise InputError('has no "known_failures" list; make one with --write-known-failures')
        if not isinstance(kinds, dict) or any(kind not in tuple(Kind) for kind in kinds.values()):
            raise InputError(f'"kinds" must give ids one of {", ".join(Kind)}; correct it')
        edition = whole_number(content.get("edition", "1"), "edition")
        if not isinstance(broken := content.get("broken", {}), dict):
            raise InputError('"broken" must give ids a list of expectations; correct it')
        return KnownFailures(
            edition,
            {str(name): kinds.get(name) for name in listed},
            {name: _names(broken, name) for name in listed if name in broken},
            _names(content, "expect"),
            _names(content, "graph_class"),
        )

    return _read(path, parse, _LIST_VERSION)


def write_baseline(path: str, baseline: Baseline) -> None:
    content = {"edition": baseline.edition, "expect": baseline.expect, "options": baseline.options}
    colors = dict(sorted(baseline.colors.items()))
    _write(path, {"format_version": _BASELINE_VERSION, **content, "baseline": colors})


def read_baseline(path: str) -> Baseline:
    def parse(values: list[Any]) -> Baseline:
        content = values[0] if isinstance(values[0], dict) else {}
        if not isinstance(content.get("baseline"), dict):
            raise InputError('has no "baseline"; make one with --write-baseline')
        colors = {name: whole_number(count, name) for name, count in content["baseline"].items()}
        options = _options(content["options"]) if "options" in content else _seed_shown_by(colors)
        edition = whole_number(content.get("edition"), "edition")
        return Baseline(edition, colors, options, _names(content, "expect"))

    return _read(path, parse, _BASELINE_VERSION)


def _names(content: Mapping[str, object], key: str) -> list[str]:
    names = content.get(key, [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f'"{key}" must be a list of names; correct it')
    return names


def _options(stored: object) -> Options:
    if not isinstance(stored, dict) or not all(isinstance(v, str | None) for v in stored.values()):
        raise InputError('"options" must give names a number, a text or null; write it again')
    return {
        name: whole_number(value, name) if isinstance(value, Number) else value
        for name, value in stored.items()
    }


def _seed_shown_by(ids: Iterable[str]) -> Options:
    seeds = {int(match["seed"]) for match in map(_GENERATED_ID.fullmatch, ids) if match}
    return {"seed": seeds.pop()} if len(seeds) == 1 else {}


def has_content(path: str) -> bool:
    """Whether writing there would replace anything."""
    return os.path.isfile(path) and os.path.getsize(path) > 0


def _write(path: str, content: Mapping[str, object]) -> None:
    write_atomically(path, json.dumps(content, indent=2) + "\n")


def _read(
    path: str, parse: Callable[[list[Any]], _Content], newest: int = FORMAT_VERSION
) -> _Content:
    try:
        return parse(json_values(decode(read_bytes(path), None, []), newest))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
