"""JSON with its numbers kept as they were written."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, lru_cache
from itertools import accumulate
from typing import Any

from wecol_ref.core.errors import InputError

from .limits import MAX_NESTING

FORMAT_VERSION = 1

_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_WHOLE = re.compile(r"-?\d{1,4000}(\.0)?", re.ASCII)
_SPACE = re.compile(r"\s*")
_compact_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Number(str):
    """A JSON number, as text. A float would round it."""

    __slots__ = ()


def json_values(text: str, newest: int = FORMAT_VERSION) -> list[Any]:
    """The values in the text: one, or one on each line."""
    brackets = _ALL_BUT_BRACKETS.sub("", text)
    if any(depth > MAX_NESTING for depth in accumulate(1 if b in "[{" else -1 for b in brackets)):
        raise InputError(f"is nested over the limit of {MAX_NESTING} levels; flatten it")
    shared = cache(Number)  # A long result has the same few numbers millions of times.
    decoder = json.JSONDecoder(
        parse_float=Number, parse_int=shared, parse_constant=Number, object_pairs_hook=_object
    )
    values, position = [], 0
    while (space := _SPACE.match(text, position)) and space.end() < len(text):
        try:
            value, position = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            start = error.pos - error.colno + 1
            line = text[max(start, error.pos - 30) : error.pos + 30].partition("\n")[0].strip()
            raise InputError(
                f"line {error.lineno}: not JSON ({error.msg}) at {line!r}; correct it"
            ) from None
        _check_version(value, newest)
        values.append(value)
    if not values:
        raise InputError('is empty; an instance without edges is {"edges": []}')
    return values


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise InputError(f"an object has the key {key!r} twice; remove one")
        members[key] = value
    return members


def _check_version(value: object, newest: int) -> None:
    version = value.get("format_version", "1") if isinstance(value, dict) else "1"
    if whole_number(version, "format_version") > newest:
        raise InputError(
            f"has format version {version}, and this wecol reads up to {newest}; upgrade wecol"
        )


def plain_data(value: Any) -> Any:
    """With each `Number` as an int or a float. One that a float would change stays text."""
    if isinstance(value, dict):
        return {key: plain_data(member) for key, member in value.items()}
    if isinstance(value, list):
        return list(map(plain_data, value))
    if not isinstance(value, Number):
        return value
    if _WHOLE.fullmatch(value):
        return whole_number(value, "a number")
    return float(value) if repr(float(value)) == value else str(value)


def record_line(record: Mapping[str, object]) -> str:
    """As every command writes its JSON."""
    return _compact_json({"format_version": FORMAT_VERSION, **record}) + "\n"


def whole_number(value: object, what: str) -> int:
    if not isinstance(value, str) or (number := _parsed_whole(value)) is None:
        raise InputError(f"{what} must be a whole number, not {str(value)[:40]!r}")
    return number


@lru_cache(256)  # A batch of results has the same few numbers again and again.
def _parsed_whole(text: str) -> int | None:
    return int(text.removesuffix(".0")) if _WHOLE.fullmatch(text) else None


def whole_numbers(values: list[Any], what: str) -> tuple[int, ...]:
    """Each spelling is read once."""
    with suppress(TypeError):  # A list or an object among them gets its message below.
        number = {value: whole_number(value, what) for value in dict.fromkeys(values)}
        return tuple(map(number.__getitem__, values))
    return tuple(whole_number(value, what) for value in values)
