"""The functions as compiled integrands for SciPy."""

import ctypes
import importlib
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from ._functions import Scaling
from ._native import core
from ._ufuncs import FUNCTIONS, as_argument


class _Integrand(ctypes.Structure):
    """As in compiled_callers.cpp."""

    _fields_ = [
        ("function", ctypes.c_void_p),
        ("scaling", ctypes.c_int),
        ("part", ctypes.c_int),
        ("order", ctypes.c_double * 2),
        ("x", ctypes.c_double * 2),
    ]


def low_level_callable(
    function: Callable[..., Any],
    order: complex | None = None,
    *,
    x: complex | None = None,
    scaling: Scaling = "unscaled",
    part: Literal["real", "imag"] | None = None,
) -> Any:
    """A `scipy.LowLevelCallable`, which `scipy.integrate.quad` calls with no Python in between.

    It is x ↦ function(order, x), with the function's own range and accuracy. Given x instead, it is
    a function of a, the imaginary part of the order; for `kv` and its like, `order` may then give
    the real part, and x may be complex. A complex function needs `part`, as SciPy integrates real
    numbers.

    ∫ K_{ia}(x) da over a > 0 is (π/2)·e^−x, and so 0.57786367 at x = 1:

    >>> from scipy.integrate import quad
    >>> from besselia import kia
    >>> print(f"{quad(low_level_callable(kia, x=1), 0, 40)[0]:.8f}")
    0.57786367
    """
    compiled = FUNCTIONS.get(getattr(function, "__name__", ""))
    is_ours = getattr(function, "__module__", "").startswith(f"{__package__}.")
    if compiled is None or not is_ours or hasattr(function, "__self__") or compiled.members[1:]:
        raise TypeError(f"{function!r} is not a function of besselia with one value, as kia is")
    compiled.require_scaling(scaling)
    parts = ("real", "imag") if compiled.is_complex else (None, "real")
    if part not in parts:
        raise ValueError(f"part must be one of {parts} for {compiled.name}, not {part!r}")
    if order is None and x is None:
        raise TypeError("give the order, to integrate over x; or x, to integrate over a")
    fixed_order, fixed_x = (np.asarray(as_argument(n or 0.0)).item() for n in (order, x))
    function(fixed_order, fixed_x)  # It names the cause of a wrong argument.
    words = (fixed_order.real, fixed_order.imag)
    if x is not None and order is not None and (compiled.order == "real" or words[1] != 0):
        raise TypeError("with x given, a varies, and the order may give only a real part")

    scaling_number = list(compiled.to_double).index(scaling)
    x_words = (fixed_x.real, fixed_x.imag)
    data = _Integrand(compiled.address, scaling_number, part == "imag", words, x_words)
    return importlib.import_module("scipy").LowLevelCallable(
        core.integrand_in_x if x is None else core.integrand_in_a,
        ctypes.cast(ctypes.pointer(data), ctypes.c_void_p),  # It keeps the data alive.
    )
