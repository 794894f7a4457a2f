"""The files that the kit keeps for its users: saved failures and lists of known failures."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from wecol_ref import InputError
from wecol_ref.formats.atomic import make_folder, write_atomically
from wecol_ref.formats.json_text import FORMAT_VERSION, json_values
from wecol_ref.formats.source import decode, read_bytes

from ..case import Case, from_record, to_record
from .report import Result

_Content = TypeVar("_Content")


def case_lines(cases: Iterable[Case]) -> str:
    return "".join(json.dumps(to_record(case), separators=(",", ":")) + "\n" for case in cases)


def save_failure(result: Result, folder: Path) -> Path:
    """The earlier cases and then the failing one. The name depends on them, so none is replaced."""
    cases = (*result.earlier, result.case)
    text = case_lines(Case(case.id, case.capacity, case.vertices, case.edges) for case in cases)
    stem = re.sub(r"[^\w-]+", "_", result.original.id)[-60:]
    path = folder / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:6]}.json"
    make_folder(folder)
    write_atomically(path, text)
    return path


def read_cases(path: str) -> list[Case]:
    return _read(path, lambda values: list(map(from_record, values)))


def known_failures_text(ids: Iterable[str]) -> str:
    content = {"format_version": FORMAT_VERSION, "known_failures": sorted(set(ids))}
    return json.dumps(content, indent=2) + "\n"


def read_known_failures(path: str) -> frozenset[str]:
    def ids(values: list[Any]) -> frozenset[str]:
        listed = values[0].get("known_failures") if isinstance(values[0], dict) else None
        if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
            raise InputError('has no "known_failures" list; make one with --write-known-failures')
        return frozenset(map(str, listed))

    return _read(path, ids)


def _read(path: str, parse: Callable[[list[Any]], _Content]) -> _Content:
    try:
        return parse(json_values(decode(read_bytes(path), None, [])))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
