"""An instance has exactly the weights that were given, however they were spelled."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Context, Decimal, InvalidOperation
from fractions import Fraction
from functools import cache, partial
from itertools import chain, product
from typing import Any

from wecol_io.objects.listings import from_rows
from wecol_ref import InputError, Instance
from wecol_ref.core.instance import MAX_CAPACITY_BITS, from_columns
from wecol_ref.core.weights import WeightLike, as_rational, as_weight

from ..evidence import Broken, require

_LETTERS = "015./e-% "
_NUMERALS = ("0", "1", "4", "10", "2.5", "0.25", ".50", "5.", "+3", "-2", "2e1", "2.5E-1", "1e+01")

_EXACT = Context(prec=1000)
_HAIRS = (Fraction(1, 10**15), Fraction(1, 10**200))  # The last is past the core's whole numbers.
_GLYPHS = {Fraction(1, 2): "½", Fraction(1, 3): "⅓", Fraction(3, 4): "¾", Fraction(1, 8): "⅛"}


def on_and_beside_thresholds(hair: Fraction) -> list[Fraction]:
    """0, 2/3, 3/4 and each 1/i up to 1/13, each also a hair lighter and heavier."""
    thresholds = [Fraction(0), Fraction(2, 3), Fraction(3, 4)]
    thresholds += [Fraction(1, i) for i in range(1, 14)]
    return [w for each in thresholds for w in (each - hair, each, each + hair) if 0 <= w <= 1]


def spellings(weight: Fraction) -> list[WeightLike]:
    """The weight in each form that the core reads."""
    top, bottom = weight.as_integer_ratio()
    found: list[WeightLike] = [weight, f"{top}/{bottom}", f" {6 * top} / {6 * bottom} "]
    for factor in map(Decimal, ("0.5", "2.5e-3", "2e1")):
        found.append(f"{_EXACT.multiply(top, factor)}/{_EXACT.multiply(bottom, factor):f}")
    exact = _EXACT.divide(top, bottom)
    if exact == weight:
        found += [exact, f"{exact:f}", f"+{exact:.250f}", f"{exact:e}", f"{exact:%}"]
        found += [float(exact)] if Decimal(repr(float(exact))) == exact else []
    return [*found, top] if bottom == 1 else found


def _mixed_numbers(amount: Fraction) -> Iterator[str]:
    """Only the readers of files and of Python's objects take these."""
    whole, part = divmod(amount, 1)
    if part:
        yield from (f"{whole} {part}", f"{whole}-{2 * part.numerator}/{2 * part.denominator}")
    if part in _GLYPHS:
        yield f"{whole or ''}{_GLYPHS[part]}"


def _value_of(text: str) -> Fraction | None:
    """By Python's own reading of a decimal."""
    parts = [text.rstrip()[:-1], "100"] if text.rstrip().endswith("%") else text.split("/", 1)
    try:
        top, bottom, *_ = (Fraction(Decimal(part)) for part in (*parts, "1"))
    except InvalidOperation:
        return None
    return top / bottom if bottom > 0 else None


def _read(reader: Callable[[str], Fraction], text: str) -> Fraction | None:
    try:
        return reader(text)
    except InputError:
        return None


def _require_weights(instance: Instance, weights: Sequence[Fraction], given: object) -> None:
    """The capacity must be their least common denominator, or equal instances would differ."""
    capacity = math.lcm(*(weight.denominator for weight in weights))
    capacity = capacity if capacity.bit_length() <= MAX_CAPACITY_BITS else 1
    expected = capacity, [weight * capacity for weight in weights], list(weights)
    if (instance.capacity, list(instance.sizes), list(instance.weights)) != expected:
        raise Broken(f"the weights {given} are taken for {instance}"[:500])


def _every_text(length: int) -> int:
    short = (product(_LETTERS, repeat=count) for count in range(length + 1))
    longer = (
        product(_NUMERALS, ["/", " /\t"], _NUMERALS),
        product(_NUMERALS, ["", "\n", "%", " %\t"]),
    )
    texts = list(map("".join, chain(*short, *longer)))
    for text in texts:
        value = _value_of(text)
        require(_read(as_rational, text) == value, f"{text!r} is not read as {value}")
        if value is not None:
            is_right = _read(as_weight, text) == (value if 0 <= value <= 1 else None)
            require(is_right, f"{text!r} is wrongly taken or refused as a weight")
    return len(texts)


def _every_spelling() -> int:
    count, third = 0, Fraction(1, 3)
    for weight in dict.fromkeys(chain(*map(on_and_beside_thresholds, _HAIRS))):
        shortest = repr(float(weight))
        require(
            as_rational(float(weight)) == Fraction(shortest), f"the float {shortest} is misread"
        )
        plain = spellings(weight)
        mixed = [*_mixed_numbers(weight), *(f"{each}%" for each in _mixed_numbers(100 * weight))]
        # Over a capacity, a percentage would be taken for a mistake.
        amounts = [each for each in spellings(weight * 15 / 2) if "%" not in str(each)]
        routes: list[tuple[Callable[[Any], Instance], list[WeightLike]]] = [
            (Instance, [*plain, "2/6"]),
            (from_rows, [*plain, *mixed, "2/6"]),
            (
                partial(from_rows, capacity="7.5"),
                [*amounts, *_mixed_numbers(weight * 15 / 2), "2.5"],
            ),
        ]
        for read, given in routes:
            instance = read([(0, 1, each) for each in given])
            _require_weights(instance, [weight] * (len(given) - 1) + [third], given)
            count += len(given)
    return count


def _every_list(most: int, length: int) -> None:
    """Of fractions that are not reduced, as the readers of files hand them to the core."""
    ratios = [(top, bottom) for bottom in range(1, most + 1) for top in range(bottom + 1)]
    value = {ratio: Fraction(*ratio) for ratio in ratios}
    for given in product(ratios, repeat=length):
        instance = from_columns([0] * length, [1] * length, given)
        _require_weights(instance, [value[ratio] for ratio in given], given)


@cache
def reads_exactly(deep: bool) -> str:
    """The reading of a weight, the common denominator and the scaling. It is run once."""
    # Six letters could spell an exponent that is refused as too large.
    letters, pairs, triples = (5, 20, 8) if deep else (4, 10, 4)
    texts, spelled = _every_text(letters), _every_spelling()
    _every_list(pairs, 2)
    _every_list(triples, 3)
    for count in 20, 400:  # Their common denominator is short, and too long to be used.
        weights = [Fraction(1, i + 1) for i in range(count)]
        _require_weights(Instance((0, 1, each) for each in weights), weights, f"1 to 1/{count}")
    return (
        f"weights are read exactly from {texts:,} texts, among them all of up to {letters} of the "
        f"characters {_LETTERS!r}, from {spelled:,} spellings on and beside the thresholds, and "
        f"from all unreduced pairs with denominators to {pairs} and triples to {triples}"
    )
