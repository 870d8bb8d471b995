"""Warns when an argument is rounded though its caller works with more digits than a double has."""

import sys
import warnings
from typing import Any


class PrecisionWarning(UserWarning):
    """An argument was rounded to a double while mpmath worked at a higher precision."""


_has_warned = False


def _level_of_caller() -> int:
    """The `stacklevel` of the nearest code that is neither ours nor a library's way to us."""
    level, frame = 1, sys._getframe(1)
    passed = (__package__, "mpmath", "numpy", "pandas", "xarray")
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in passed:
        level, frame = level + 1, frame.f_back
    return level


def note_rounding(number: Any, nearest: float) -> None:
    """It warns once in a process. `mpmath.diff` is the usual cause: its step is rounded away."""
    global _has_warned
    if _has_warned or "mpmath" not in sys.modules:
        return
    context = number.context if hasattr(number, "_mpf_") and hasattr(number, "context") else None
    bits = getattr(context or getattr(sys.modules["mpmath"], "mp", None), "prec", 0)
    if bits > sys.float_info.mant_dig and nearest == nearest and number != nearest:
        warnings.warn(
            f"besselia computes in double, and rounded an argument to {nearest!r} while mpmath "
            f"works with {bits} bits. Tiny steps are lost, so mpmath.diff gives 0 or noise. For "
            "derivatives use kiap, kia_da, kvp(v, z, n) and their like, and for more digits "
            "besselia.reference",
            PrecisionWarning,
            stacklevel=_level_of_caller(),
        )
        _has_warned = True
