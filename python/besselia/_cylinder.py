"""J, Y and the Hankel functions. The complex ones have SciPy's names."""

from typing import Any

from numpy.typing import ArrayLike

from ._functions import Four, Scaling
from ._ufuncs import apply, apply_derivative


def jy(a: ArrayLike, x: ArrayLike, *out: Any, **options: Any) -> Four:
    """J̃, J̃′, Ỹ and Ỹ′: the real solutions of x²w″ + xw′ + (x² + a²)w = 0, and their derivatives.

    J̃ = Re J_{ia}(x)/cosh(πa/2), and likewise Ỹ (DLMF 10.24). They are even in a and need no
    scaling. The range is |a| ≤ 1e5 and any finite x > 0; elsewhere the results are NaN. The error
    over the local amplitude is at most 2e-15 in samples. See `kia` for the arguments.

    >>> j, jp, y, yp = jy(10, 5)
    >>> print(f"{j:.8f} {y:.8f}")
    -0.14910657 0.18639357
    """
    values: Four = apply("jy", a, x, out, "unscaled", options)
    return values


def jv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """J_v(z) = Σ (−1)^k·(z/2)^(v + 2k)/(k!·Γ(v + k + 1)) (DLMF 10.2).

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. For an
    imaginary v and z > 0 the unscaled value comes from `jy`, and errs by at most 3e-15. The scaling
    "exp" multiplies it by e^−|Im z|, and "maass" and "scaled" by e^(−π|Im v|/2).

    >>> print(f"{jv(0.5 + 3j, 2):.8f}")
    1.56818147-12.82596663j
    """
    return apply("jv", v, z, rest, scaling, options)


def jvp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of J_v(z) in z. A scaling gives it the factor of `jv`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n is as for
    `kvp`.

    >>> print(f"{jvp(0.5 + 3j, 2):.8f}")
    22.85674901+0.99200009j
    """
    return apply_derivative("jv", v, z, n, rest, scaling, options)


def jve(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """J_v(z)·e^−|Im z|, as in SciPy. It is `jv` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{jve(0.5 + 3j, 1 + 800j):.8f}")
    0.00012447-0.00002729j
    """
    return apply("jve", v, z, out, "unscaled", options)


def yv(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """Y_v(z) = (J_v(z)·cos πv − J_−v(z))/sin πv, or its limit at a whole v (DLMF 10.2).

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. The scalings
    are those of `jv`.

    >>> print(f"{yv(0.5 + 3j, 2):.8f}")
    -12.83282395-1.56815921j
    """
    return apply("yv", v, z, rest, scaling, options)


def yvp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of Y_v(z) in z. A scaling gives it the factor of `yv`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n is as for
    `kvp`.

    >>> print(f"{yvp(0.5 + 3j, 2):.8f}")
    0.99400091-22.84439795j
    """
    return apply_derivative("yv", v, z, n, rest, scaling, options)


def yve(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """Y_v(z)·e^−|Im z|, as in SciPy. It is `yv` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{yve(0.5 + 3j, 1 + 800j):.8f}")
    0.00002729+0.00012447j
    """
    return apply("yve", v, z, out, "unscaled", options)


def hankel1(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """H⁽¹⁾_v(z) = J_v(z) + i·Y_v(z) (DLMF 10.4).

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. For an
    imaginary v and z > 0 the unscaled value comes from `jy`, and errs by at most 3e-15. The scaling
    "exp" multiplies it by e^−iz, and "maass" and "scaled" by e^(−π·Im v/2).

    >>> print(f"{hankel1(0.5 + 3j, 2):.8f}")
    3.13634068-25.65879058j
    """
    return apply("hankel1", v, z, rest, scaling, options)


def h1vp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of H⁽¹⁾_v(z) in z. A scaling gives it the factor of `hankel1`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n is as for
    `kvp`.

    >>> print(f"{h1vp(0.5 + 3j, 2):.8f}")
    45.70114696+1.98600099j
    """
    return apply_derivative("hankel1", v, z, n, rest, scaling, options)


def hankel1e(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """H⁽¹⁾_v(z)·e^−iz, as in SciPy. It is `hankel1` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{hankel1e(0.5 + 3j, 1 + 800j):.8f}")
    -2.20250628-2.21351017j
    """
    return apply("hankel1e", v, z, out, "unscaled", options)


def hankel2(
    v: ArrayLike, z: ArrayLike, *rest: Any, scaling: Scaling = "unscaled", **options: Any
) -> Any:
    """H⁽²⁾_v(z) = J_v(z) − i·Y_v(z) (DLMF 10.4).

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. The scaling
    "exp" multiplies it by e^iz, and "maass" and "scaled" by e^(π·Im v/2).

    >>> print(f"{hankel2(0.5 + 3j, 2):.8f}")
    0.00002226+0.00685731j
    """
    return apply("hankel2", v, z, rest, scaling, options)


def h2vp(
    v: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *rest: Any,
    scaling: Scaling = "unscaled",
    **options: Any,
) -> Any:
    """The n-th derivative of H⁽²⁾_v(z) in z. A scaling gives it the factor of `hankel2`.

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`. n is as for
    `kvp`.

    >>> print(f"{h2vp(0.5 + 3j, 2):.8f}")
    0.01235106-0.00200082j
    """
    return apply_derivative("hankel2", v, z, n, rest, scaling, options)


def hankel2e(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """H⁽²⁾_v(z)·e^iz, as in SciPy. It is `hankel2` with the scaling "exp".

    The range (|Re v|, |Im v| ≤ 1e5, any z) and the accuracy (1e-14) are those of `kv`.

    >>> print(f"{hankel2e(0.5 + 3j, 1 - 800j):.8f}")
    -0.00017841+0.00017796j
    """
    return apply("hankel2e", v, z, out, "unscaled", options)
