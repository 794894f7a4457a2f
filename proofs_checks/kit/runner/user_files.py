"""The files that the kit keeps for its users: saved cases, known failures and baselines."""

import hashlib
import json
import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

from wecol_io.files import decode, make_folder, read_bytes, write_atomically
from wecol_io.json_text import FORMAT_VERSION, Number, json_values, whole_number
from wecol_ref import InputError
from wecol_ref.messages import message_of, option

from ..case import Case, from_record, to_record
from ..exhibits import colorings_record
from ..expectations import too_many
from ..outcomes import Outcome, OutcomeKind
from ..weight_range import ANY_WEIGHT, WeightRange
from .run_report import CaseResult

_Content = TypeVar("_Content")
CaseOptions: TypeAlias = Mapping[str, int | str | None]  # those that chose a run's cases, by name

_LIST_VERSION = 2  # Version 1 has neither kinds nor an edition.
_BASELINE_VERSION = 2  # Version 1 has no options.
_MAKE_A_LIST = "make one with --write-known-failures"
_MAKE_A_BASELINE = "make one with " + option("write_baseline")
_GENERATED_ID = re.compile(r"(?:random|edge-coloring|bin-packing)-(?P<seed>\d{1,99})-\d+")


class KnownFailures(NamedTuple):
    edition: int
    kinds: Mapping[str, str | None]  # by id; None is a failure of any kind
    broken: Mapping[str, Sequence[str]]  # by id, the expectations that fail, where recorded
    expect: Sequence[str]  # of the run that wrote the list, if recorded
    graph_classes: Sequence[str]  # likewise
    weights: WeightRange = ANY_WEIGHT


class Baseline(NamedTuple):
    edition: int
    colors: Mapping[str, int]  # by id
    options: CaseOptions
    expect: Sequence[str] = ()  # of the run that wrote it, if recorded


def case_lines(cases: Iterable[Case]) -> str:
    return _json_lines(map(to_record, cases))


def _json_lines(records: Iterable[Mapping[str, object]]) -> str:
    return "".join(json.dumps(record, separators=(",", ":")) + "\n" for record in records)


def save_failure(result: CaseResult, folder: Path) -> Path:
    """The earlier cases, and then the failing one, each with the colors that it got."""
    beside = {key: value for key, value in colorings_record(result.outcome).items() if value}
    earlier = zip_longest(result.earlier, result.earlier_colors)
    records = [_answered(case, colors) for case, colors in earlier]
    return _save([*records, _answered(result.case, result.outcome.colors) | beside], folder)


def save_case(case: Case, folder: Path, more: Mapping[str, object]) -> Path:
    return _save([{**_answered(case, None), **more}], folder)


def _answered(case: Case, colors: Sequence[Hashable] | None) -> dict[str, object]:
    """The case without our own answers. Labels that JSON may not keep apart become numbers."""
    record = to_record(Case(case.id, case.capacity, case.vertices, case.edges))
    if colors is None or len(colors) != len(case.edges):
        return record
    if not all(type(label) is int for label in colors):
        number = {label: n for n, label in enumerate(dict.fromkeys(colors), 1)}
        colors = [None if label is None else number[label] for label in colors]
    return record | {"colors": colors}


def _save(records: Sequence[Mapping[str, object]], folder: Path) -> Path:
    """The name depends on the content, so that no other file is replaced."""
    text = _json_lines(records)
    stem = re.sub(r"[^\w-]+", "_", str(records[-1]["id"]))[-60:]
    path = folder / f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:6]}.json"
    make_folder(folder)
    write_atomically(path, text)
    return path


def read_cases(path: str) -> list[Case]:
    return _read(
        path, lambda values: list(map(from_record, values)), "give a case that wecol saved"
    )


def write_known_failures(path: str, listed: KnownFailures) -> None:
    kinds = dict(sorted(listed.kinds.items()))
    content = {
        "format_version": _LIST_VERSION,
        "edition": listed.edition,
        "expect": listed.expect,
        "graph_class": listed.graph_classes,
        **listed.weights.options,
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
            raise InputError(f'has no "known_failures" list; {_MAKE_A_LIST}')
        if not isinstance(kinds, dict) or any(
            kind not in tuple(OutcomeKind) for kind in kinds.values()
        ):
            raise InputError(f'"kinds" must give ids one of {", ".join(OutcomeKind)}; correct it')
        edition = whole_number(content.get("edition", "1"), "edition")
        if not isinstance(broken := content.get("broken", {}), dict):
            raise InputError('"broken" must give ids a list of expectations; correct it')
        return KnownFailures(
            edition,
            {str(name): kinds.get(name) for name in listed},
            {name: _names(broken, name) for name in listed if name in broken},
            _names(content, "expect"),
            _names(content, "graph_class"),
            WeightRange.parse(content.get("min_weight"), content.get("max_weight")),
        )

    return _read(path, parse, _MAKE_A_LIST, _LIST_VERSION)


def all_known_failures(paths: Sequence[str]) -> KnownFailures | None:
    """One list with the failures of all of these."""
    if not paths:
        return None
    merged = read_known_failures(paths[0])
    for path in paths[1:]:
        other = read_known_failures(path)
        if other.edition != merged.edition:
            raise _cannot_go_together(path, "another edition")
        if other.weights != merged.weights:
            raise _cannot_go_together(path, "another range of weights")
        broken = {**merged.broken, **other.broken}
        for name in sorted(merged.kinds.keys() & other.kinds.keys()):
            if name in merged.broken and name in other.broken:
                broken[name] = union(merged.broken[name], other.broken[name])
            elif merged.kinds[name] != other.kinds[name]:
                raise _cannot_go_together(path, f"another kind of failure for {name}")
        merged = KnownFailures(
            merged.edition,
            {**merged.kinds, **other.kinds},
            broken,
            union(merged.expect, other.expect),
            union(merged.graph_classes, other.graph_classes),
            merged.weights,
        )
    return merged


def objection_to(
    failure: Outcome, case_id: str, listed: KnownFailures, expected: Sequence[str]
) -> str | None:
    """Why a failure on a listed case is not the known one. One excuses no other expectation."""
    kind, broken = listed.kinds[case_id], listed.broken.get(case_id)
    if broken and max(len(expected), len(listed.expect)) > 1:
        is_known = failure.broken and {*failure.broken} == {*broken} & {*expected}
        return None if is_known else f"it is listed as breaking just {' and '.join(broken)}"
    if kind is None or (kind == failure.kind and len(failure.broken) <= 1):
        return None
    return f"it is listed only as {kind}"


def write_baseline(path: str, baseline: Baseline) -> None:
    content = {"edition": baseline.edition, "expect": baseline.expect, "options": baseline.options}
    colors = dict(sorted(baseline.colors.items()))
    _write(path, {"format_version": _BASELINE_VERSION, **content, "baseline": colors})


def read_baseline(path: str) -> Baseline:
    def parse(values: list[Any]) -> Baseline:
        content = values[0] if isinstance(values[0], dict) else {}
        if not isinstance(content.get("baseline"), dict):
            raise InputError('has no "baseline"; ' + _MAKE_A_BASELINE)
        colors = {name: whole_number(count, name) for name, count in content["baseline"].items()}
        options = _options(content["options"]) if "options" in content else _seed_shown_by(colors)
        edition = whole_number(content.get("edition"), "edition")
        return Baseline(edition, colors, options, _names(content, "expect"))

    return _read(path, parse, _MAKE_A_BASELINE, _BASELINE_VERSION)


def all_baselines(paths: Sequence[str]) -> Baseline | None:
    """One baseline that a run meets just if it meets each of these."""
    if not paths:
        return None
    merged = read_baseline(paths[0])
    for path in paths[1:]:
        other = read_baseline(path)
        if other.edition != merged.edition or differing_options(merged, other.options):
            raise _cannot_go_together(path, "another edition or other options")
        merged = Baseline(
            merged.edition,
            fewest_colors([merged.colors, other.colors]),
            {**merged.options, **other.options},
            union(merged.expect, other.expect),
        )
    return merged


def fewest_colors(baselines: Sequence[Mapping[str, int]]) -> dict[str, int]:
    names = {name for colors in baselines for name in colors}
    return {name: min(colors[name] for colors in baselines if name in colors) for name in names}


def require_same_options(baseline: Baseline | None, options: CaseOptions) -> None:
    if baseline and (differences := differing_options(baseline, options)):
        raise InputError(
            f"the baseline was made with other cases: {differences}; "
            "give the options that made it, or write a new baseline"
        )


def differing_options(baseline: Baseline, options: CaseOptions) -> str:
    """In words, or empty if the baseline was made with these options."""

    def shown(value: object) -> str:
        return "not given" if value is None else str(value)

    # A baseline that records no range of weights is from before there was one.
    recorded = {**ANY_WEIGHT.options, **baseline.options}
    return ", ".join(
        f"{name.replace('_', '-')} was {shown(before)} and is now {shown(options[name])}"
        for name, before in recorded.items()
        if name in options and options[name] != before
    )


def regression(colors: Sequence[Hashable], before: int) -> Outcome:
    """How a case fails against the baseline, in the runner and under pytest."""
    reason = f"it uses {len(set(colors))} colors, and used {before} in the baseline"
    return too_many(OutcomeKind.WORSE, reason, colors, before)


def union(some: Sequence[str], others: Sequence[str]) -> list[str]:
    return sorted({*some, *others})


def _cannot_go_together(path: str, difference: str) -> InputError:
    return InputError(
        f"{path}: has {difference} than the file given before it; write one of them again, "
        "or leave it out"
    )


def _names(content: Mapping[str, object], key: str) -> list[str]:
    names = content.get(key, [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f'"{key}" must be a list of names; correct it')
    return names


def _options(stored: object) -> CaseOptions:
    if not isinstance(stored, dict) or not all(isinstance(v, str | None) for v in stored.values()):
        raise InputError('"options" must give names a number, a text or null; write it again')
    return {
        name: whole_number(value, name) if isinstance(value, Number) else value
        for name, value in stored.items()
    }


def _seed_shown_by(ids: Iterable[str]) -> CaseOptions:
    seeds = {int(match["seed"]) for match in map(_GENERATED_ID.fullmatch, ids) if match}
    return {"seed": seeds.pop()} if len(seeds) == 1 else {}


def has_content(path: str) -> bool:
    """Whether writing there would replace anything."""
    return os.path.isfile(path) and os.path.getsize(path) > 0


def _write(path: str, content: Mapping[str, object]) -> None:
    write_atomically(path, json.dumps(content, indent=2) + "\n")


def _read(
    path: str, parse: Callable[[list[Any]], _Content], if_empty: str, newest: int = FORMAT_VERSION
) -> _Content:
    try:
        text = decode(read_bytes(path), None, [])
        if not text.strip():
            raise InputError("is empty; " + if_empty)
        return parse(json_values(text, newest))
    except InputError as error:
        raise InputError(f"{path}: " + message_of(error)) from None
