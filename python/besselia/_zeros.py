"""Numbered zeros."""

from fractions import Fraction
from typing import Any, Literal, get_args

import numpy as np

from ._certified import MOST_DIGITS, Certified
from ._exact import Exact, nearest_float, parts_of, parts_of_point, whole_number
from ._native import core, in_default_environment, suite
from ._progress import Progress, shown, thread_count
from ._rounding import note_rounding
from ._ufuncs import require_real

__all__ = ["zeros"]

ZeroOf = Literal["K", "Kp", "L", "Lp"]


def _as_float(name: str, value: Any) -> float:
    try:
        near = nearest_float(Fraction(value) if isinstance(value, str) and "/" in value else value)
    except OverflowError:
        near = np.inf
    except (TypeError, ValueError, ZeroDivisionError):
        parts_of_point(value)  # It names the cause.
        raise
    if np.isinf(near):
        raise ValueError(f"{name} is beyond the range of a float")
    if near == 0 and parts_of(value)[0] != 0:
        raise ValueError(f"{name} = {value} is 0 as a float; with digits= it is taken exactly")
    if not isinstance(value, str):
        note_rounding(value, near)
    return near


def _one_number(name: str, value: Any) -> Any:
    if not isinstance(value, (list, tuple, range)) and np.ndim(value) == 0:
        return value
    numbers = np.asarray(value, object)
    if numbers.size != 1:
        raise TypeError(
            f"{name} must be one number, not {numbers.size}; for several, call zeros for each, as "
            f"in [zeros({name}=each, ...) for each in values]"
        )
    return numbers.item()


@in_default_environment
def zeros(
    *,
    x: Exact | None = None,
    a: Exact | None = None,
    x2: Exact | None = None,
    function: ZeroOf = "K",
    first: int = 1,
    count: int = 10,
    digits: int | None = None,
    threads: int | None = 1,
    progress: Progress = None,
) -> Any:
    """The zeros with the numbers first, first + 1, …, as an array.

    Given x, they are the zeros in a, counted upwards. Given a, they are those in x, counted
    downwards from |a|. Given x and x2, they are the zeros in a of K(x)·L(x2) − L(x)·K(x2).
    Each of x, a and x2 is one number. A zero beyond a = 1e5 is inf, and one below the normal
    floats is subnormal or 0.

    With `digits`, up to 10,000, the result is a list of `Certified` zeros, and one out of range
    raises OverflowError. The arguments are then taken exactly, and `threads` and `progress` are as
    for `reference`. Ctrl-C stops the work.

    >>> zeros(x=2 * np.pi, count=2).round(10).tolist()
    [9.7687700835, 12.4484878928]
    """
    if (x is None) == (a is None) or (x2 is not None and x is None):
        raise TypeError("give x, or a, or else x and x2")
    if function not in (names := get_args(ZeroOf)):
        raise ValueError(f"function must be one of {', '.join(map(repr, names))}, not {function!r}")
    if x2 is not None and function != "K":
        raise TypeError(
            "x2 gives the zeros of K(x)·L(x2) − L(x)·K(x2) alone, and does not go with "
            f"function={function!r}"
        )
    x, a, x2 = _one_number("x", x), _one_number("a", a), _one_number("x2", x2)
    first, count = whole_number("first", first, 1, 2**62), whole_number("count", count, 0)
    require_real(a, [x, x2] if x2 is not None else x)
    if digits is not None:
        given = [None if value is None else parts_of_point(value) for value in (x, a, x2)]
        wanted = function, first, count, whole_number("digits", digits, 1, MOST_DIGITS)
        with shown(progress, "certified zeros") as report:
            return suite().certified_zeros(
                Certified, *wanted, *given, thread_count(threads), report
            )
    if a is not None:
        found = core.zeros_in_x(function, first, count, _as_float("a", a))
        need = "0 < |a| <= 1e5; at a = 0 the functions do not oscillate, and have no zeros"
    else:
        find = core.zeros_in_a if x2 is None else core.zeros_of_cross_product
        ends = [_as_float(*end) for end in (("x", x), ("x2", x2)) if end[1] is not None]
        found = find(function, first, count, *ends)
        need = "a positive x" if x2 is None else "two different positive x"
    if np.isnan(found).any():
        raise ValueError(f"these zeros need {need}")
    return found
