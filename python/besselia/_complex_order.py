"""K and I of any order and argument, under SciPy's names."""

from typing import Any

from numpy.typing import ArrayLike

from ._functions import Scaling
from ._ufuncs import apply, apply_derivative


def kv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """K_v(z), which is ∫ exp(−z·cosh t)·cosh(vt) dt over t > 0 where Re z > 0 (DLMF 10.25).

    The range is |Re v|, |Im v| ≤ 1e5 and any complex z; elsewhere the result is NaN. It is complex
    even for a real v and z. The branch is the principal one, and a negative real z is z + 0j. At 0
    and at infinity the result is the limit, or NaN if there is none. In samples the error over the
    local amplitude is at most 1e-14, and 4e-15 for |Re v| ≤ 1 and z > 0.

    A scaling gives e^t·K. t is z for "exp", π|Im v|/2 for "maass", and `scale_exponent` for
    "scaled", which needs z > 0. See `kia` for the arguments.

    >>> print(f"{kv(0.5 + 3j, 2):.8f}")
    0.01132900+0.01116595j
    """
    return apply("kv", v, z, rest, scaling, options)


def kvp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of K_v(z) in z. A scaling gives it the factor of `kv`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n may be up
    to 100, and the result is in range whenever the derivative is, even if K is not. For n ≥ 2 see
    "Higher derivatives" in the manual's page on Python.

    >>> print(f"{kvp(0.5 + 3j, 2):.8f}")
    0.00258767-0.00861904j
    """
    return apply_derivative("kv", v, z, n, rest, scaling, options)


def kve(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """K_v(z)·e^z, as in SciPy. It is `kv` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{kve(0.5 + 3j, 800 + 1j):.8f}")
    0.04406300+0.00005534j
    """
    return apply("kve", v, z, out, "unscaled", options)


def iv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """I_v(z) = Σ (z/2)^(v + 2k)/(k!·Γ(v + k + 1)) (DLMF 10.25).

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. A scaling
    gives e^−t·I, with the t of `kv`, but t is |Re z| for "exp".

    >>> print(f"{iv(0.5 + 3j, 2):.8f}")
    -6.72352772-15.47939930j
    """
    return apply("iv", v, z, rest, scaling, options)


def ivp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of I_v(z) in z. A scaling gives it the factor of `iv`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n is as for
    `kvp`.

    >>> print(f"{ivp(0.5 + 3j, 2):.8f}")
    16.42416993-14.60824109j
    """
    return apply_derivative("iv", v, z, n, rest, scaling, options)


def ive(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """I_v(z)·e^−|Re z|, as in SciPy. It is `iv` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{ive(0.5 + 3j, 800 + 1j):.8f}")
    0.00769373+0.01191643j
    """
    return apply("ive", v, z, out, "unscaled", options)
