"""Asks a user's function for many points, whether or not it takes arrays."""

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Complex, Real
from typing import Any

import numpy as np

# A number that a float cannot hold is text. A reply is the real and imaginary part of each value,
# or the text of an exception.
Part = float | str
Values = list[tuple[Part, Part]]
Reply = Values | str


def _part(value: Any) -> Part:
    if hasattr(value, "_mpf_") and value._mpf_[1] != 0:
        sign, mantissa, exponent, _ = value._mpf_
        return f"{'-' * sign}0x{int(mantissa):x}p{exponent}"
    if isinstance(value, Decimal) and value.is_finite():
        return str(value)
    if isinstance(value, np.longdouble) and np.isfinite(value):
        return np.format_float_scientific(value, precision=40, unique=False)
    return float(value)


def _parts(value: Any) -> tuple[Part, Part]:
    if isinstance(value, float):
        return value, 0.0
    if hasattr(value, "imag"):
        return _part(value.real), _part(value.imag)
    return _part(value), 0.0


def _values(answer: Any) -> Reply:
    is_several = isinstance(answer, (tuple, list)) or getattr(answer, "ndim", 0) > 0
    return [_parts(value) for value in (answer if is_several else [answer])]


def _described(error: Exception) -> str:
    return f"{type(error).__name__}: {error}".encode(errors="replace").decode()


def _agree(one: Reply, other: Reply) -> bool:
    """Whether both are values, and the same ones but for rounding."""
    if isinstance(one, str) or isinstance(other, str) or len(one) != len(other):
        return False
    return all(
        math.isclose(p, q, rel_tol=1e-4) or (math.isnan(p) and math.isnan(q))
        if isinstance(p, float) and isinstance(q, float)
        else p == q
        for (p, _), (q, _) in zip(one, other)
    )


class Port:
    def __init__(self, function: Callable[..., Any], vectorised: bool | None) -> None:
        if not callable(function):
            raise TypeError(f"a port is a function of a and x, not {function!r}")
        self._function = function
        self._vectorised = vectorised

    def get_to_know(self, a: list[float], x: list[float]) -> tuple[Values, str, float, float]:
        """The first answer between two points, its first value as text, and its a and x.

        The answer is empty if there is none. Five points cannot be mistaken for one, two or four
        values.
        """
        orders, arguments = (np.linspace(ends[0], ends[1], 5).tolist() for ends in (a, x))
        if self._vectorised is None:
            singly = [self._ask_one(*point) for point in zip(orders, arguments)]
            try:
                together = self._ask_together(orders, arguments)
                self._vectorised = all(
                    isinstance(one, str) or _agree(one, other)
                    for one, other in zip(singly, together)
                )
            except Exception:
                self._vectorised = False
        values: Values = []
        order, argument = orders[0], arguments[0]
        for reply, order, argument in zip(self.ask(orders, arguments), orders, arguments):
            if not isinstance(reply, str):
                values = reply
                break
        real, imaginary = values[0] if values else ("", 0.0)
        is_complex = imaginary != 0 or self._gives_complex(orders[2], arguments[2])
        first = f"{real}+{imaginary}j".replace("+-", "-") if is_complex else str(real)
        return values, first, order, argument

    def _gives_complex(self, a: float, x: float) -> bool:
        """By the type of its first value, whose imaginary part may be zero."""
        point = [np.array([value]) if self._vectorised else value for value in (a, x)]
        try:
            with np.errstate(all="ignore"):
                answer = self._function(*point)
            first = np.ravel(answer).tolist()[0]
            return isinstance(first, Complex) and not isinstance(first, Real)
        except Exception:
            return False

    def ask(self, a: list[float], x: list[float]) -> list[Reply]:
        if not self._vectorised:
            return [self._ask_one(*point) for point in zip(a, x)]
        try:
            return self._ask_together(a, x)
        except Exception as error:
            if len(x) == 1:
                return [_described(error)]
        half = len(x) // 2  # To find the points that are to blame.
        return self.ask(a[:half], x[:half]) + self.ask(a[half:], x[half:])

    def _ask_one(self, a: float, x: float) -> Reply:
        try:
            with np.errstate(all="ignore"):
                return _values(self._function(a, x))
        except Exception as error:
            return _described(error)

    def _ask_together(self, a: list[float], x: list[float]) -> list[Reply]:
        with np.errstate(all="ignore"):
            answer = self._function(np.array(a), np.array(x))
        columns = np.atleast_2d(np.asarray(answer))
        if columns.shape[1:] != (len(x),):
            raise ValueError(f"{len(x)} points got an answer of the shape {columns.shape}")
        return [_values(row) for row in columns.T.tolist()]
