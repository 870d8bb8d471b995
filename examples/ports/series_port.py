"""A small port in Python: K, K', L and L' by the power series in plain doubles.

It serves small x and a, and shows the protocol: read lines "x a", answer "K Kp L Lp".

    besselia check --command "python3 series_port.py" --x-range 0.01:2 --a-range 0.5:20
"""

import cmath
import math
import sys

STIRLING = (1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188)


def log_gamma(z: complex) -> complex:
    """Stirling's series at z + 15, then the recurrence back to z."""
    w = z + 15
    value = (w - 0.5) * cmath.log(w) - w + math.log(2 * math.pi) / 2
    value += sum(c / w ** (2 * k + 1) for k, c in enumerate(STIRLING))
    return value - sum(cmath.log(z + j) for j in range(15))


def bessel(x: float, a: float) -> tuple[float, float, float, float]:
    """From I_ia = L - i sinh(pi a) / pi K."""
    order = 1j * a
    term = cmath.exp(order * math.log(x / 2) - log_gamma(1 + order))
    value, slope = term, order * term / x
    for k in range(1, 40):
        term *= x * x / (4 * k * (k + order))
        value += term
        slope += (2 * k + order) * term / x
    to_k = -math.pi / math.sinh(math.pi * a)
    return to_k * value.imag, to_k * slope.imag, value.real, slope.real


if __name__ == "__main__":
    for line in sys.stdin:
        print(*bessel(*map(float, line.split())))
