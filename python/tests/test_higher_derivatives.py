"""Derivatives from the second on, against mpmath and our certified values."""

import math
import random

import besselia
import mpmath
import numba
import numpy as np
import pytest
from test_families import CYLINDER, SCALINGS, exponent

DERIVATIVES = {name: functions[1] for name, functions in CYLINDER.items()}
DERIVATIVES |= {"kv": besselia.kvp, "iv": besselia.ivp}
LIMIT = 1e-14


def from_other_orders(name, v, x, n):
    """DLMF 10.6.7 and 10.29.5, with orders that are exact."""
    function = mpmath.besselk if name == "kv" else CYLINDER[name][2]
    sign, factor = (1, (-1) ** n) if name == "kv" else (-1, 1)
    terms = (sign**k * math.comb(n, k) * function(v + (2 * k - n), x) for k in range(n + 1))
    return factor * mpmath.fsum(terms) / 2**n


def from_series(name, v, x, n):
    """DLMF 10.2.2 and 10.25.2, term by term."""
    sign = 1 if name == "iv" else -1
    terms = (
        sign**k * (x / 2) ** (v + 2 * k) * mpmath.rgamma(v + (k + 1)) / mpmath.factorial(k)
        * mpmath.fprod(v + (2 * k - i) for i in range(n))
        for k in range(n // 2 + 30 + int(1.5 * x))
    )
    return mpmath.fsum(terms) / x**n


def assert_right(name, v, x, n, scaling="unscaled"):
    is_series = name in ("iv", "jv")
    with mpmath.workdps(30 + int(x / 2 if is_series else n)):
        way = from_series if is_series else from_other_orders
        t = exponent(complex(v).imag, x, scaling) * (1 if name == "kv" else -1)
        truth = way(name, mpmath.mpc(v), mpmath.mpf(x), n) * mpmath.exp(t)
    found = DERIVATIVES[name](v, x, n, scaling)
    for part, true_part in [(found.real, truth.real), (found.imag, truth.imag)]:
        is_near = abs(part - true_part) <= LIMIT * abs(truth) + 5e-324
        assert is_near or part == float(true_part), (name, v, x, n, scaling)


@pytest.mark.parametrize(
    "case",
    [
        # At and beside whole orders, where Bessel's equation cancels.
        ("iv", 1e-20, 1e-12, 2),
        ("iv", 1, 1e-8, 2),
        ("iv", -3, 1e-5, 6),
        ("iv", -2 + 1e-300j, 1e-50, 5),
        ("iv", 4 - 2**-50, 0.01, 7),
        ("iv", 0, 20, 100),
        ("jv", 0, 1e-310, 2),
        ("jv", 0, 1e-310, 3),
        ("jv", 1e-320j, 1e-200, 2),
        ("jv", 0, 30, 100),
        ("jv", 0, 2.404825557695773, 12),  # J is 0 here.
        # The value or the slope is out of range, and the derivative is not.
        ("hankel2", 480j, 1e-10, 2),
        ("hankel1", -900j, 1e-200, 3),
        ("iv", 10, 1e-40, 5),
        ("iv", 9.5 + 200j, 1e-300, 10),
        ("kv", 9 + 5000j, 1e-300, 2),
        ("kv", 2 + 1200j, 1e-150, 2),
        ("kv", 900j, 1e-310, 2),
        ("kv", 480j, 1e-10, 3),
        ("iv", 453j, 440, 20),
        # The derivative is out of range.
        ("kv", 3j, 730, 4),
        ("kv", 10, 1e-300, 3),
        ("yv", 0, 5e-324, 2),
        ("yv", 2j, 1e-200, 3),
        ("kv", 9.5, 1, 2),
        ("kv", 0, 1e-30, 4),
        ("yv", 1e-3j, 1e-30, 3),
        ("yv", 3j, 2, 9),
    ],
    ids=str,
)
def test_the_edges(case):
    assert_right(*case)


def test_an_overflow_keeps_its_small_part():
    assert besselia.ivp(3j, 800.0, 2) == besselia.ivp(3j, 1e300, 7) == np.inf
    found, truth = besselia.ivp(0.5 + 3j, 715, 2), mpmath.besseli(0.5 + 3j, 715, derivative=2)
    assert found.real == np.inf and abs(found.imag - truth.imag) <= LIMIT * abs(truth)
    assert besselia.kvp(3j, 1e300, 3) == 0


@pytest.mark.parametrize("x", [1e20, 1.7e308])
def test_a_huge_x(x):
    assert besselia.kvp(0.5, x, 5, "exp") == pytest.approx(-((np.pi / 2) ** 0.5) / x**0.5, LIMIT, 0)
    assert besselia.ivp(2j, x, 4, "scaled") == pytest.approx((2 * np.pi) ** -0.5 / x**0.5, LIMIT, 0)
    assert besselia.h1vp(1j, x, 2) == pytest.approx(-complex(mpmath.hankel1(1j, x)), LIMIT, 0)


def test_random_orders_of_i():
    draw = random.Random(1)
    for _ in range(60):
        beside = draw.choice([0, 1, -1, 1j]) * 10 ** draw.uniform(-18, -0.5)
        v = draw.randint(-9, 9) + beside + draw.choice([0, 0, 1j]) * draw.uniform(-50, 50)
        x = 10 ** draw.uniform(draw.choice([-300, -30, -1]), 1)
        assert_right("iv", v, x, draw.randint(2, 12), draw.choice(SCALINGS))


@pytest.mark.parametrize("v, x", [(99999.5j, 100200), (6 - 83.25j, 86.5), (-9 + 2000j, 2030)])
def test_beside_the_turning_point(v, x):
    """There the shifted orders cancel. The reference gives two neighbours, and they the rest."""
    with mpmath.workdps(150):
        certified = besselia.reference(v.imag, x, 140, "scaled", family="ki", sigma=v.real)
        k, kp, i, ip = (value.to_mpmath() for value in certified)
        for function, value, slope, sign in [(besselia.kvp, k, kp, -1), (besselia.ivp, i, ip, 1)]:
            order, row = mpmath.mpc(v), {0: value}
            for way in (1, -1):
                row[way] = sign * (slope - way * order / x * value)
                for m in range(way, 50 * way, way):
                    row[m + way] = row[m - way] - way * sign * 2 * (order + m) / x * row[m]
            for n in (2, 7, 50):
                terms = (math.comb(n, j) * row[2 * j - n] for j in range(n + 1))
                truth = complex(mpmath.fsum(terms) / (2 * sign) ** n)
                assert function(v, x, n, "scaled") == pytest.approx(truth, LIMIT, 0)


def test_what_is_real_stays_real():
    x = np.geomspace(1e-40, 100, 50)
    for n in (2, 5):
        assert not besselia.kvp([[3j], [1e-3j], [0], [2.5]], x, n).imag.any()
        assert not besselia.ivp([[0], [-2.5], [3]], x, n).imag.any()
        assert not besselia.jvp(0, x, n).imag.any() and not besselia.yvp(0, x, n).imag.any()


def test_arrays_and_numba_give_the_same():
    v, x = np.array([[1], [0.5 + 3j]]), np.array([1e-300, 0.5, 800, -1])
    each = [[besselia.ivp(order, point, 3, "exp") for point in x] for order in v[:, 0]]
    found = besselia.ivp(v, x, np.int8(3), "exp")
    np.testing.assert_allclose(found.view(float), np.array(each).view(float), LIMIT)
    compiled = numba.njit(lambda v, x, n: besselia.ivp(v, x, n, "exp"))
    np.testing.assert_array_equal([compiled(0.5 + 3j, point, 3) for point in x], each[1])
    assert compiled(3j, 2.0, 0) == pytest.approx(besselia.iv(3j, 2, "exp"), LIMIT)
    with pytest.raises(ValueError, match="from 0 to 100"):
        compiled(3j, 2.0, 101)


@pytest.mark.parametrize("n", [-1, 1.5, 101, [2, 3], np.arange(3)], ids=str)
def test_a_wrong_n(n):
    with pytest.raises(ValueError, match="n must be a whole number from 0 to 100"):
        besselia.kvp(1j, 1, n)
