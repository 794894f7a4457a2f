"""Colorings in JSON, with the certificate and the claims that a result carries."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

from ...core.certificate import Certificate
from ...core.errors import InputError
from ..cells import color_label
from ..json_text import whole_number, whole_numbers
from ..model import Claims, Coloring
from ..refutations import json_refutation

_COUNTS = ("num_colors", "lower_bound", "optimum", "m")
_WORDS = ("status", "evidence")
_label = lru_cache(4096)(color_label)
RESULT_KEYS = ("colors", "certificate", "refutation", *_COUNTS, *_WORDS)


def json_coloring(value: Any) -> Coloring:
    """A list of colors, or an object with "colors" and perhaps a certificate."""
    result = value if isinstance(value, dict) else {"colors": value}
    if not isinstance(result.get("colors"), list):
        raise InputError('expected a list of colors, or an object with one named "colors"')
    claims: dict[str, Any] = {key: str(result.get(key) or "").casefold() for key in _WORDS}
    claims |= {
        key: whole_number(result[key], key) for key in _COUNTS if result.get(key) is not None
    }
    colors: list[Hashable] = [None if c is None else _label(str(c)) for c in result["colors"]]
    certificate, refutation = result.get("certificate"), result.get("refutation")
    return Coloring(
        colors, _certificate(certificate), Claims(**claims), refutation=json_refutation(refutation)
    )


def _certificate(value: Any) -> Certificate | None:
    if value is None:
        return None
    if not isinstance(value, dict) or not isinstance(value.get("values"), list):
        raise InputError('a certificate is an object with a list of "values" and a "limit"')
    values = whole_numbers(value["values"], "a certificate's value")
    return Certificate(values, whole_number(value.get("limit"), "a certificate's limit"))
