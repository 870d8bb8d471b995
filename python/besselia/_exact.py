"""Arguments as exact numbers or as balls. What would have to be rounded is refused."""

import math
import numbers
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat

import numpy as np

Exact = SupportsFloat | str

# numerator/denominator · 2^twos · 10^tens ± radius · 2^radius_twos, in that order.
Parts = tuple[int, int, int, int, int, int]

_DECIMAL = re.compile(r"\s*([-+]?[0-9]*)(?:\.([0-9]*))?(?:[eE]([-+]?[0-9]{1,99}))?\s*")


class _Rounded(Exception):
    """The value has no last digit, or is not known to be exact."""


def _whole(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))  # `int` may refuse a long text.


def _of_ratio(numerator: Any, denominator: Any) -> Parts:
    return int(numerator), int(denominator), 0, 0, 0, 0


def _of_text(text: str) -> Parts:
    before, _, after = text.partition(".")
    if before.isdecimal() and after.isdecimal():  # The usual case, in a third of the time.
        return _whole(before + after), 1, 0, -len(after), 0, 0
    if match := _DECIMAL.fullmatch(text):
        before, after, exponent = match.groups("")
        return _whole(before + after), 1, 0, int(exponent or 0) - len(after), 0, 0
    if match := re.fullmatch(r"\s*([-+]?[0-9]+)/([0-9]+)\s*", text):
        return _of_ratio(*Fraction(*map(_whole, match.groups())).as_integer_ratio())
    return _of_ratio(*Fraction(text).as_integer_ratio())


def _of_binary(binary: Any) -> Parts:
    """From mpmath's sign, mantissa, exponent and length."""
    sign, mantissa, exponent, _ = binary
    if not mantissa and exponent:
        raise OverflowError
    return -int(mantissa) if sign else int(mantissa), 1, int(exponent), 0, 0, 0


def _of_interval(interval: Any) -> Parts:
    """The ball starts exactly at the lower end, so that of a positive interval is positive."""
    low, high = (_midpoint(_of_binary(end)) for end in interval._mpi_)
    half = (high - low) / 2
    twos = half.numerator.bit_length() - half.denominator.bit_length() - 28  # Arb keeps 30 bits.
    radius = math.ceil(half / Fraction(2) ** twos)
    middle = low + radius * Fraction(2) ** twos
    return middle.numerator, 1, 1 - middle.denominator.bit_length(), 0, radius, twos


def _of_arb(ball: Any) -> Parts:
    if ball.is_exact():
        mantissa, twos = ball.man_exp()
        return int(mantissa), 1, int(twos), 0, 0, 0
    mantissa, twos, radius, radius_twos = map(int, ball.mid().man_exp() + ball.rad().man_exp())
    return mantissa, 1, twos, 0, radius, radius_twos


def _of_anything_else(value: Any) -> Parts:
    if hasattr(value, "__array__") and np.size(value) == 1:
        if type(item := np.asarray(value).flat[0]) is not type(value):
            return parts_of(item)
    if isinstance(value, numbers.Complex) or not hasattr(value, "__float__"):
        if not isinstance(value, numbers.Real):
            raise TypeError(f"a real number is needed, not {type(value).__name__}")
    # A ball neither equals its midpoint nor differs from it, and may answer with no bool at all.
    is_equal = value == float(value)
    if not (isinstance(is_equal, (bool, np.bool_)) and is_equal):
        raise _Rounded
    return _of_ratio(*float(value).as_integer_ratio())


def _refuse_constant(_: Any) -> Parts:
    raise _Rounded


def _reader_for(value: Any) -> Callable[[Any], Parts]:
    if isinstance(value, str):
        return _of_text
    if isinstance(value, Decimal):
        return lambda number: _of_text(str(number))
    if isinstance(value, (numbers.Integral, np.bool_)):
        return lambda whole: _of_ratio(whole, 1)
    if hasattr(value, "radius_mantissa"):
        return lambda v: (v.mantissa, 1, v.exponent, 0, v.radius_mantissa, v.radius_exponent)
    if hasattr(value, "rad") and hasattr(value, "man_exp"):
        return _of_arb
    if hasattr(value, "_mpi_"):
        return _of_interval
    if hasattr(value, "_mpf_"):  # A constant such as mpmath.pi is callable.
        return _refuse_constant if callable(value) else lambda real: _of_binary(real._mpf_)
    if hasattr(value, "as_integer_ratio"):
        return lambda ratio: _of_ratio(*ratio.as_integer_ratio())
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return lambda ratio: _of_ratio(ratio.numerator, ratio.denominator)
    return _of_anything_else


_readers: dict[type, Callable[[Any], Parts]] = {}  # Finding one takes longer than using it.


def parts_of(value: Any) -> Parts:
    """Of a number, of a ball of ours or of python-flint, or of an interval of mpmath."""
    kind = type(value)
    read = _readers.get(kind) or _readers.setdefault(kind, _reader_for(value))
    try:
        return read(value)
    except _Rounded:
        raise ValueError(
            f"{value!r} would be rounded; give as many digits as you need, as text"
        ) from None
    except (ArithmeticError, ValueError):
        raise ValueError(f"{value!r} is not a finite number") from None


def parts_of_each(values: list[Any]) -> list[Parts | float]:
    """A finite float stands for itself, which is faster."""
    try:
        return [v if type(v) is float and v - v == 0 else _readers[type(v)](v) for v in values]
    except (KeyError, _Rounded, ArithmeticError, ValueError):  # A new type, or a bad value.
        return [v if type(v) is float and v - v == 0 else parts_of(v) for v in values]


def _halves_of_text(text: str) -> tuple[str, str]:
    """Such as "2.5+10j", "-3j", "1/3-2/7j" or "(4 - 3j)"."""
    plain = re.sub(r"\s*([-+])\s*", r"\1", text.strip().removeprefix("(").removesuffix(")"))
    if not plain.endswith(("j", "J")):
        return plain, "0"
    signs = [sign.start() for sign in re.finditer(r"(?<=[^eE])[-+]", plain)]
    real, imag = (plain[:signs[-1]], plain[signs[-1]:-1]) if signs else ("0", plain[:-1])
    return real, imag + "1" if imag in ("", "+", "-") else imag


def _is_minus_zero(value: Any) -> bool:
    if isinstance(value, str):
        return value.startswith("-") and parts_of(value)[0] == 0
    try:
        return bool(value == 0) and math.copysign(1, float(value)) < 0
    except (TypeError, ValueError):  # A ball, or another number that has no float
        return False


def parts_of_complex(value: Any) -> tuple[Parts | float, Parts | float, bool]:
    """The real and the imaginary part, and whether the latter is a zero with a minus sign."""
    if type(value) is complex and value - value == 0:
        return value.real, value.imag, value.imag == 0 and math.copysign(1, value.imag) < 0
    imag: Any
    if isinstance(value, str):
        real, imag = _halves_of_text(value)
    elif any(hasattr(value, mark) for mark in ("_mpc_", "_mpci_", "to_acb")) or (
        isinstance(value, (complex, np.complexfloating)) or type(value).__name__ == "acb"
    ):
        real, imag = value.real, value.imag
    else:
        real, imag = value, 0.0
    first, second = parts_of_each([real, imag])
    return first, second, _is_minus_zero(imag)


def parts_of_point(value: Any) -> Parts:
    """The same as `parts_of`, where a radius is refused."""
    parts = parts_of(value)
    if parts[4]:
        raise _radius_error(value)
    return parts


def _radius_error(value: Any) -> ValueError:
    return ValueError(
        f"{value!r} has a radius, which the result would not cover; pass its midpoint if that is "
        "what you mean"
    )


def _midpoint(parts: Parts) -> Fraction:
    numerator, denominator, twos, tens, _, _ = parts
    if abs(twos) + abs(tens) > 10**7:
        raise ValueError("an exponent beyond ±1e7 is too large here")
    return Fraction(numerator, denominator) * Fraction(2) ** twos * Fraction(10) ** tens


def exact_number(value: Any, negligible: float = 0) -> Fraction:
    """A ball counts as its midpoint only if its radius is at most `negligible` times that."""
    parts = parts_of(value)
    middle = _midpoint(parts)
    if _midpoint((parts[4], 1, parts[5], 0, 0, 0)) > Fraction(negligible) * abs(middle):
        raise _radius_error(value)
    return middle


def nearest_float(value: Any) -> float:
    """For a result in double, to which a radius below half a rounding makes no difference."""
    is_ball = any(hasattr(value, mark) for mark in ("radius_mantissa", "rad", "_mpi_"))
    return float(exact_number(value, 2**-54) if is_ball else value)


def exact_floats(values: Any) -> Any:
    """An array of doubles that equal the values."""
    given = np.asarray(values)
    if given.dtype.kind == "f" and given.dtype.itemsize <= 8:
        return given.astype(float)
    exact = [exact_number(value) for value in given.flat]
    for number, value in zip(exact, given.flat):
        if Fraction(float(number)) != number:
            raise ValueError(f"{value!r} is not a double; reference() takes any exact number")
    return np.array(exact, float).reshape(given.shape)


def whole_number(name: str, value: Any, least: int, most: int = 10**12) -> int:
    """An option that counts something. A float such as 1e6 will do, if it is whole."""
    try:
        whole = operator.index(value)
    except TypeError:
        if not isinstance(value, (numbers.Real, Decimal)):
            raise TypeError(f"{name} must be a whole number, not {value!r}") from None
        if not math.isfinite(value) or value != (whole := math.floor(value)):
            raise ValueError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= whole <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {whole}")
    return whole
