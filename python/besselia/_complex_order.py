"""K and I of a complex order, under SciPy's names."""

from typing import Any

from numpy.typing import ArrayLike

from ._functions import Scaling
from ._ufuncs import apply, apply_derivative


def kv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """K_v(z) = ∫ exp(−z·cosh t)·cosh(vt) dt over t > 0, for v = σ + ia (DLMF 10.25).

    The range is |σ| ≤ 10, |a| ≤ 1e5 and any finite real z > 0; elsewhere the result is NaN. It is
    complex even for a real v. In samples the error over the local amplitude is at most 4e-15 for
    |σ| ≤ 1, and 1e-14 beyond. A scaling gives e^t·K. See `kia` for t and for the arguments.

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
    """The n-th derivative of K_v(z) in z. A scaling multiplies it by e^t.

    The range (|Re v| ≤ 10, |Im v| ≤ 1e5, z > 0) and the accuracy (1e-14) are those of `kv`. n may
    be up to 100, and the result is in range whenever the derivative is, even if K is not. For
    n ≥ 2 see "Higher derivatives" in the manual's page on Python.

    >>> print(f"{kvp(0.5 + 3j, 2):.8f}")
    0.00258767-0.00861904j
    """
    return apply_derivative("kv", v, z, n, rest, scaling, options)


def iv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """I_v(z) = Σ (z/2)^(v + 2k)/(k!·Γ(v + k + 1)), for a complex v (DLMF 10.25).

    The range (|Re v| ≤ 10, |Im v| ≤ 1e5, z > 0) and the accuracy (1e-14) are those of `kv`. A
    scaling gives e^−t·I.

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
    """The n-th derivative of I_v(z) in z. A scaling multiplies it by e^−t.

    The range (|Re v| ≤ 10, |Im v| ≤ 1e5, z > 0), the accuracy (1e-14) and n are as for `kvp`.

    >>> print(f"{ivp(0.5 + 3j, 2):.8f}")
    16.42416993-14.60824109j
    """
    return apply_derivative("iv", v, z, n, rest, scaling, options)
