"""Times the Python package beside the C batch, mpmath and python-flint, in one run.

Usage: python benchmarks/python_benchmarks.py build/lib/libbesselia.so
"""

import ctypes
import importlib
import importlib.util
import sys
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np

besselia: Any = importlib.import_module("besselia")


def nanoseconds(call: Callable[[], object], points: int, repeat: int = 7) -> float:
    return min(timeit.repeat(call, number=1, repeat=repeat)) * 1e9 / points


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


def time_square(side: float, library: ctypes.CDLL) -> None:
    a, x = np.random.default_rng(831).uniform(0, side, (2, 1_000_000))
    out = np.empty_like(x)
    arguments = (ctypes.c_size_t(x.size), a.ctypes, x.ctypes, 0, out.ctypes, *[None] * 4)
    ours = nanoseconds(lambda: besselia.kia(a, x), x.size)
    times = {"C batch": nanoseconds(lambda: library.besselia_batch(*arguments), x.size)}
    few = list(zip(a[:200].tolist(), x[:200].tolist()))
    for label, function in {"kia, point by point": besselia.kia, **peers()}.items():
        times[label] = nanoseconds(lambda: [function(*point) for point in few], len(few), 3)
    print(f"up to {side}: kia takes {ours:.0f} ns a point")
    for label, time in times.items():
        print(f"  {label:<22}{time / ours:>10.2f} times as long")


if __name__ == "__main__":
    for square in (20, 200):
        time_square(square, ctypes.CDLL(sys.argv[1]))
