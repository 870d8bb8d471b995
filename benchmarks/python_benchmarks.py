"""Times the Python package beside the C batch, SciPy, mpmath and python-flint, in one run.

Usage: python benchmarks/python_benchmarks.py

Times are the processor's, for one thread. What is not installed is left out.
"""

import importlib
import importlib.util
import time
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np

besselia: Any = importlib.import_module("besselia")
capi: Any = importlib.import_module("besselia.capi")


def nanoseconds(call: Callable[[], object], points: int, repeat: int = 7) -> float:
    return min(timeit.repeat(call, timer=time.thread_time, number=1, repeat=repeat)) * 1e9 / points


def peers() -> dict[str, Callable[[float, float], object]]:
    """K alone, at the precision of a double, from those that are installed."""
    found: dict[str, Callable[[float, float], object]] = {}
    if importlib.util.find_spec("mpmath"):
        mpmath = importlib.import_module("mpmath")
        found["mpmath"] = lambda a, x: mpmath.besselk(1j * a, x)
    if importlib.util.find_spec("flint"):
        flint = importlib.import_module("flint")
        found["python-flint"] = lambda a, x: flint.good(
            lambda: flint.acb(x).bessel_k(flint.acb(0, a)).real, prec=53, maxprec=10000
        )
    return found


def show(title: str, ours: float, others: dict[str, float]) -> None:
    print(f"{title}: {ours:.0f} ns")
    for label, other in others.items():
        print(f"  {label:<28}{other / ours:>10.2f} times as long")


def point_by_point(function: Callable[..., object], a: Any, x: Any, repeat: int = 3) -> float:
    points = list(zip(a.tolist(), x.tolist()))
    return nanoseconds(lambda: [function(*point) for point in points], len(points), repeat)


def time_square(side: float) -> None:
    a, x = np.random.default_rng(831).uniform(0, side, (2, 1_000_000))
    out = np.empty_like(x)
    arguments = (x.size, a.ctypes, x.ctypes, capi.BESSELIA_UNSCALED, out.ctypes, *[None] * 4)
    ours = nanoseconds(lambda: besselia.kia(a, x), x.size)
    times = {"C batch": nanoseconds(lambda: capi.besselia_batch(*arguments), x.size)}
    for label, function in {"kia, point by point": besselia.kia, **peers()}.items():
        times[label] = point_by_point(function, a[:200], x[:200])
    show(f"kia, for each point up to {side}", ours, times)


def time_families(mpmath: Any) -> None:
    a, x = np.random.default_rng(831).uniform(0, 20, (2, 200_000))
    for name, order, peer in [
        ("kia", a, lambda a, x: mpmath.besselk(1j * a, x)),
        ("kia_da", a, lambda a, x: mpmath.diff(lambda t: mpmath.besselk(1j * t, x), a)),
        ("kv", 0.5 + 1j * a, mpmath.besselk),
        ("iv", 0.5 + 1j * a, mpmath.besseli),
        ("jy", a, lambda a, x: (mpmath.besselj(1j * a, x), mpmath.bessely(1j * a, x))),
        ("jv", 1j * a, mpmath.besselj),
        ("hankel1", 1j * a, mpmath.hankel1),
    ]:
        function = getattr(besselia, name)
        ours = nanoseconds(lambda: function(order, x), x.size, 3)
        times = {
            "point by point": point_by_point(function, order[:1000], x[:1000]),
            "mpmath": point_by_point(peer, order[:100], x[:100], 1),
        }
        show(f"{name}, for each point up to 20", ours, times)


def any_order_and_argument(side: float, count: int) -> Any:
    """|ν| and |z| are uniform up to `side`, and so are their angles over the whole circle."""
    draw = np.random.default_rng(831)
    return draw.uniform(0, side, (2, count)) * np.exp(2j * np.pi * draw.random((2, count)))


def time_beside_scipy(special: Any) -> None:
    """SciPy has only real orders. It gets |ν|, and the same arguments."""
    for side in (2, 20, 200):
        a, x = np.random.default_rng(831).uniform(0, side, (2, 100_000))
        for name, title, (v, z) in [
            ("kv", "σ = 1/2 and real x", (0.5 + 1j * a, x)),
            ("hankel1", "complex ν and z", any_order_and_argument(side, 100_000)),
        ]:
            function, peer, real_order = getattr(besselia, name), getattr(special, name), abs(v)
            ours = nanoseconds(lambda: function(v, z), z.size, 5)
            times = {"SciPy, at real orders": nanoseconds(lambda: peer(real_order, z), z.size, 5)}
            show(f"{name} at {title}, for each point up to {side}", ours, times)


def time_any_order(mpmath: Any) -> None:
    for side in (2, 20, 200):
        v, z = any_order_and_argument(side, 100_000)
        ours = nanoseconds(lambda: besselia.hankel1(v, z), z.size, 3)
        times = {
            "point by point": point_by_point(besselia.hankel1, v[:1000], z[:1000]),
            "mpmath": point_by_point(mpmath.hankel1, v[:100], z[:100], 1),
        }
        show(f"hankel1 at complex ν and z, for each point up to {side}", ours, times)


def time_one_order() -> None:
    x = np.random.default_rng(831).uniform(0.5, 50, 200_000)
    a, order = np.full(1000, 9.53), besselia.PreparedOrder(9.53, (0.5, 50))
    ours = nanoseconds(lambda: order.kia(x), x.size)
    times = {
        "kia": nanoseconds(lambda: besselia.kia(9.53, x), x.size),
        "prepared, point by point": point_by_point(lambda _, x: order.kia(x), a, x[:1000]),
        "kia, point by point": point_by_point(lambda a, x: besselia.kia(a, x), a, x[:1000]),
    }
    show("a prepared order, for each point", ours, times)


def time_quad(integrate: Any) -> None:
    def integral(integrand: Any) -> float:
        return nanoseconds(lambda: integrate.quad(integrand, 0.5, 50), 1, 20)

    ours = integral(besselia.low_level_callable(besselia.kia, 9.53, scaling="maass"))
    times = {"with a lambda": integral(lambda x: besselia.kia(9.53, x, "maass"))}
    show("quad with low_level_callable", ours, times)


def time_numba(numba: Any) -> None:
    def total(points: Any) -> float:
        result = 0.0
        for x in points:
            result += besselia.kia(9.53, x)
        return result

    x, compiled = np.linspace(0.5, 50, 10_000), numba.njit(total)
    ours = nanoseconds(lambda: compiled(x), x.size)
    times = {"in Python": nanoseconds(lambda: total(x), x.size)}
    show("a loop in numba, for each point", ours, times)


if __name__ == "__main__":
    for square in (20, 200):
        time_square(square)
    time_one_order()
    for module, run in [
        ("mpmath", time_families),
        ("mpmath", time_any_order),
        ("scipy.special", time_beside_scipy),
        ("scipy.integrate", time_quad),
        ("numba", time_numba),
    ]:
        if importlib.util.find_spec(module.partition(".")[0]):
            run(importlib.import_module(module))
