"""Colorings in JSON, with the certificate and the claims that a result carries."""

from collections.abc import Hashable
from typing import Any

from ...core.certificate import Certificate
from ...core.errors import InputError
from ..cells import color_label
from ..json_text import whole_number
from ..model import Claims, Coloring
from ..refutations import json_refutation

_COUNTS = ("num_colors", "lower_bound", "optimum", "m")
_WORDS = ("status", "evidence")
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
    colors = list(map(_label, result["colors"]))
    certificate, refutation = result.get("certificate"), result.get("refutation")
    return Coloring(
        colors, _certificate(certificate), Claims(**claims), refutation=json_refutation(refutation)
    )


def _label(value: Any) -> Hashable:
    return None if value is None else color_label(str(value))


def _certificate(value: Any) -> Certificate | None:
    if value is None:
        return None
    if not isinstance(value, dict) or not isinstance(value.get("values"), list):
        raise InputError('a certificate is an object with a list of "values" and a "limit"')
    values = tuple(whole_number(entry, "a certificate's value") for entry in value["values"])
    return Certificate(values, whole_number(value.get("limit"), "a certificate's limit"))
