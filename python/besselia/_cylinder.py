"""J, Y and the Hankel functions of imaginary order. The complex ones have SciPy's names."""

from typing import Any

from numpy.typing import ArrayLike

from ._functions import Four
from ._ufuncs import apply, apply_derivative, as_argument, has_real_part


def _derivative(
    name: str, v: Any, z: Any, n: Any, out: tuple[Any, ...], options: dict[str, Any]
) -> Any:
    v = as_argument(v)
    if has_real_part(v):
        raise ValueError(
            "J, Y and the Hankel functions are offered for an imaginary order, as in "
            f"{name}(3j, x). For an order with a real part there are kv, kvp, iv and ivp, and for "
            "a real order there is SciPy"
        )
    return apply_derivative(name, v, z, n, out, "unscaled", options)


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


def hankel1(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """H⁽¹⁾_v(z) = e^(πa/2)·(J̃ + iỸ), for an imaginary order v = ia, with J̃ and Ỹ from `jy`.

    The range is |a| ≤ 1e5 and any finite real z > 0; elsewhere the result is NaN. The error is that
    of `jy` and a few roundings: at most 3e-15 of the local amplitude. Near |a| = 450 the value
    leaves the range of a double, and `jy` goes on. See `kia` for the arguments.

    >>> print(f"{hankel1(3j, 2):.8f}")
    34.07657408-32.31360452j
    """
    return _derivative("hankel1", v, z, 0, out, options)


def h1vp(v: ArrayLike, z: ArrayLike, n: int = 1, *out: Any, **options: Any) -> Any:
    """The n-th derivative of H⁽¹⁾_v(z) in z, for v = ia and n ≤ 100.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`. Higher
    derivatives are as for `kvp`.

    >>> print(f"{h1vp(3j, 2):.8f}")
    55.16072518+63.44364723j
    """
    return _derivative("hankel1", v, z, n, out, options)


def hankel2(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """H⁽²⁾_v(z) = e^(−πa/2)·(J̃ − iỸ), for an imaginary order v = ia, with J̃ and Ỹ from `jy`.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`.

    >>> print(f"{hankel2(3j, 2):.8f}")
    0.00274996+0.00260769j
    """
    return _derivative("hankel2", v, z, 0, out, options)


def h2vp(v: ArrayLike, z: ArrayLike, n: int = 1, *out: Any, **options: Any) -> Any:
    """The n-th derivative of H⁽²⁾_v(z) in z, for v = ia and n ≤ 100.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`. Higher
    derivatives are as for `kvp`.

    >>> print(f"{h2vp(3j, 2):.8f}")
    0.00445144-0.00511987j
    """
    return _derivative("hankel2", v, z, n, out, options)


def jv(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """J_v(z) = cosh(πa/2)·J̃ + i·sinh(πa/2)·Ỹ, for v = ia, with J̃ and Ỹ from `jy`.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`.

    >>> print(f"{jv(3j, 2):.8f}")
    17.03966202-16.15549842j
    """
    return _derivative("jv", v, z, 0, out, options)


def jvp(v: ArrayLike, z: ArrayLike, n: int = 1, *out: Any, **options: Any) -> Any:
    """The n-th derivative of J_v(z) in z, for v = ia and n ≤ 100.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`. Higher
    derivatives are as for `kvp`.

    >>> print(f"{jvp(3j, 2):.8f}")
    27.58258831+31.71926368j
    """
    return _derivative("jv", v, z, n, out, options)


def yv(v: ArrayLike, z: ArrayLike, *out: Any, **options: Any) -> Any:
    """Y_v(z) = cosh(πa/2)·Ỹ − i·sinh(πa/2)·J̃, for v = ia, with J̃ and Ỹ from `jy`.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`.

    >>> print(f"{yv(3j, 2):.8f}")
    -16.15810611-17.03691206j
    """
    return _derivative("yv", v, z, 0, out, options)


def yvp(v: ArrayLike, z: ArrayLike, n: int = 1, *out: Any, **options: Any) -> Any:
    """The n-th derivative of Y_v(z) in z, for v = ia and n ≤ 100.

    The range (|a| ≤ 1e5, z > 0) and the accuracy (3e-15) are those of `hankel1`. Higher
    derivatives are as for `kvp`.

    >>> print(f"{yvp(3j, 2):.8f}")
    31.72438355-27.57813687j
    """
    return _derivative("yv", v, z, n, out, options)
