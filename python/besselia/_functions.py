"""The functions in double, on NumPy's universal functions."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._native import core

Scaling = Literal["unscaled", "scaled", "maass", "exp"]


def require_real(a: Any = 0.0, x: Any = 0.0) -> None:
    if np.iscomplexobj(a):
        raise TypeError("the order is i*a: pass the real number a, as in kia(9.5, x) for 9.5j")
    if np.iscomplexobj(x):
        raise TypeError("x must be real")


def _apply(name: str, a: ArrayLike, x: ArrayLike, scaling: str, options: dict[str, Any]) -> Any:
    ufunc = getattr(core, f"{name}_{scaling}", None)
    if ufunc is None:
        core.require_scaling(scaling)
    try:
        return ufunc(a, x, **options)  # type: ignore[misc]
    except TypeError as error:
        refusal = error
    require_real(a, x)
    raise refusal


def kia(a: ArrayLike, x: ArrayLike, scaling: Scaling = "unscaled", **options: Any) -> Any:
    """K_{ia}(x), for x > 0 and |a| ≤ 1e5. Any other argument gives NaN.

    A scaling multiplies K and K′ by e^t, and L and L′ by e^−t, to keep them in range. t is x for
    "exp" and π|a|/2 for "maass". For "scaled" it is π|a|/2 up to x = |a|, and beyond that
    √(x² − a²) + a·asin(a/x), which takes out all growth.

    The arguments broadcast, and `options` are those of any ufunc, such as `out` and `where`.

    >>> kia(0, [1, 2, -1]).round(8).tolist()
    [0.42102444, 0.11389387, nan]
    >>> print(f"{kia(2.5, 1e7, 'exp'):.6e}")
    3.963326e-04
    """
    return _apply("kia", a, x, scaling, options)


def kiap(a: ArrayLike, x: ArrayLike, scaling: Scaling = "unscaled", **options: Any) -> Any:
    """The derivative of K_{ia}(x) in x, times the same factor as in `kia`.

    >>> print(f"{kiap(0, 1):.8f}")
    -0.60190723
    """
    return _apply("kiap", a, x, scaling, options)


def lia(a: ArrayLike, x: ArrayLike, scaling: Scaling = "unscaled", **options: Any) -> Any:
    """L_{ia}(x), the real part of I_{ia}(x). See `kia` for the arguments.

    >>> print(f"{lia(0, 1):.8f}")
    1.26606588
    """
    return _apply("lia", a, x, scaling, options)


def liap(a: ArrayLike, x: ArrayLike, scaling: Scaling = "unscaled", **options: Any) -> Any:
    """The derivative of L_{ia}(x) in x, times the same factor as in `lia`.

    >>> print(f"{liap(0, 1):.8f}")
    0.56515910
    """
    return _apply("liap", a, x, scaling, options)


def kl(
    a: ArrayLike, x: ArrayLike, scaling: Scaling = "unscaled", **options: Any
) -> tuple[Any, Any, Any, Any]:
    """K, K′, L and L′, in little more time than one of them. Their Wronskian is 1/x:

    >>> k, kp, l, lp = kl(700, 4, "scaled")
    >>> print(f"{k * lp - kp * l:.14f}")
    0.25000000000000
    """
    k, kp, ell, lp = _apply("kl", a, x, scaling, options)
    return k, kp, ell, lp


class PreparedOrder:
    """Many x at one order, several times as fast, from a table that is built once for `x_range`.

    An x outside the range still gets its answer, at the usual speed. `functions` may name the one
    pair that is needed, "K" or "L". Threads may share an object.

    >>> order = PreparedOrder(9.53, (0.5, 50), scaling="maass", functions="K")
    >>> x = np.linspace(0.5, 50, 1000)
    >>> bool(np.allclose(order.kia(x), kia(9.53, x, "maass"), rtol=0, atol=1e-14))
    True
    """

    def __init__(
        self,
        a: float,
        x_range: tuple[float, float],
        scaling: Scaling = "unscaled",
        functions: Literal["both", "K", "L"] = "both",
    ) -> None:
        require_real(a, x_range)
        if functions not in ("both", "K", "L"):
            raise ValueError(f"functions must be 'both', 'K' or 'L', not {functions!r}")
        low, high = x_range
        self._arguments = (a, (low, high), scaling, functions)
        self._table = core.PreparedOrder(a, low, high, scaling, functions != "L", functions != "K")

    def __reduce__(self) -> tuple[Any, ...]:
        return PreparedOrder, self._arguments

    def _evaluate(self, x: ArrayLike, *columns: int) -> list[Any]:
        points = np.asarray(x)
        require_real(x=points)
        return [values[()] for values in self._table.evaluate(points, columns)]

    def kia(self, x: ArrayLike) -> Any:
        return self._evaluate(x, 0)[0]

    def kiap(self, x: ArrayLike) -> Any:
        return self._evaluate(x, 1)[0]

    def lia(self, x: ArrayLike) -> Any:
        return self._evaluate(x, 2)[0]

    def liap(self, x: ArrayLike) -> Any:
        return self._evaluate(x, 3)[0]

    def kl(self, x: ArrayLike) -> tuple[Any, ...]:
        return tuple(self._evaluate(x, 0, 1, 2, 3))
