"""Times `reference_cylinder` on a list of points beside a loop in python-flint, in one run.

Usage: python benchmarks/certified_cylinder_benchmarks.py [POINTS]

Each point has its own random order and argument, given as floats or as decimal text. python-flint
gives the same values, f and f′ to the same digits: it doubles its precision until it has them.
Times are CPU times on one core.
"""

import cmath
import importlib
import itertools
import math
import random
import sys
import time
from typing import Any

besselia: Any = importlib.import_module("besselia")
flint: Any = importlib.import_module("flint")

FUNCTIONS = ("K", "I", "J", "Y", "H1", "H2")


def in_flint(name: str, v: Any, z: Any) -> Any:
    if name == "H1" or name == "H2":
        return z.bessel_j(v) + (1j if name == "H1" else -1j) * z.bessel_y(v)
    return getattr(z, "bessel_" + name.lower())(v)


def by_flint(name: str, order: tuple[Any, Any], argument: tuple[Any, Any], digits: int) -> Any:
    bits = math.ceil(digits * math.log2(10))
    flint.ctx.prec = bits + 30
    while True:
        v, z = flint.acb(*order), flint.acb(*argument)
        f = in_flint(name, v, z)
        if f.rel_accuracy_bits() >= bits:
            fp = v / z * f + (1 if name == "I" else -1) * in_flint(name, v + 1, z)
            if fp.rel_accuracy_bits() >= bits:
                return f, fp
        flint.ctx.prec *= 2


def compare(name: str, size: int, digits: int, as_text: bool, count: int) -> str:
    draw = random.Random(912)
    numbers = [cmath.rect(draw.uniform(0, size), draw.uniform(-math.pi, math.pi))
               for _ in range(2 * count)]
    parts: list[Any] = [(number.real, number.imag) for number in numbers]
    given: list[Any] = numbers
    if as_text:
        parts = [(f"{real:.6f}", f"{imag:+.6f}") for real, imag in parts]
        given = [f"{real}{imag}j" for real, imag in parts]
    start = time.process_time()
    ours = besselia.reference_cylinder(name, given[:count], given[count:], digits)
    middle = time.process_time()
    theirs = [by_flint(name, v, z, digits) for v, z in zip(parts[:count], parts[count:])]
    end = time.process_time()
    for f, fp, (g, gp) in zip(*ours, theirs):
        assert g.overlaps(f.to_acb()) and gp.overlaps(fp.to_acb())
    own, peer = middle - start, end - middle
    return f"{name} {1e6 * own / count:.0f} µs, {peer / own:.1f}×"


if __name__ == "__main__":
    points = int(sys.argv[1]) if len(sys.argv) > 1 else 300
    compare("K", 200, 100, False, 20)  # Both sides fill their caches.
    for text, limit, wanted in itertools.product((False, True), (20, 200), (20, 100)):
        times = "; ".join(compare(name, limit, wanted, text, points) for name in FUNCTIONS)
        print(f"{'text' if text else 'floats'} up to {limit}, {wanted} digits: {times}")
