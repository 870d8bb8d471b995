"""The six cylinder functions with their binary exponent apart."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._functions import Scaling
from ._native import core
from ._ufuncs import apply

NAME_REFUSAL = f"function must be one of {', '.join(map(repr, core.cylinders))}"


def cylinder(
    function: Literal["K", "I", "J", "Y", "H1", "H2"],
    v: ArrayLike,
    z: ArrayLike,
    scaling: Scaling = "unscaled",
) -> tuple[Any, Any, Any]:
    """f, f′ and a whole number n, such that the function and its derivative are f·2ⁿ and f′·2ⁿ.

    So ratios and logarithms work where the values overflow. The range (|Re v|, |Im v| ≤ 1e5, any z)
    and the accuracy (1e-14) are those of `kv`. The results are in double for any arguments. An
    exponent beyond 2^46 is not kept: n is then 0, and f is 0 or infinite.

    >>> f, fp, n = cylinder("K", 1000, 1)
    >>> print(f"{np.log(f.real) + n * np.log(2):.8f} {(fp / f).real:.8f}")
    6597.67420634 -1000.00050050
    """
    if not isinstance(function, str) or function not in core.cylinders:
        raise ValueError(f"{NAME_REFUSAL}, not {function!r}")
    value, slope, exponent = apply(core.cylinders[function], v, z, (), scaling, {})
    # A masked number has no type to change.
    return value, slope, exponent if exponent is np.ma.masked else exponent.astype(np.int64)
