"""The six functions of any order and argument, against mpmath, SciPy and SymPy."""

import cmath
import math
import random
import re

import besselia
import dask.array
import mpmath
import numpy as np
import pytest
import scipy.special
import sympy

LIMITS = besselia._core.error_limits
# The names of the value and its derivative, mpmath's function, and the exponent of SciPy's factor.
SIX = {
    "K": ("kv", "kvp", mpmath.besselk, lambda z: z),
    "I": ("iv", "ivp", mpmath.besseli, lambda z: -abs(z.real)),
    "J": ("jv", "jvp", mpmath.besselj, lambda z: -abs(z.imag)),
    "Y": ("yv", "yvp", mpmath.bessely, lambda z: -abs(z.imag)),
    "H1": ("hankel1", "h1vp", mpmath.hankel1, lambda z: -1j * z),
    "H2": ("hankel2", "h2vp", mpmath.hankel2, lambda z: 1j * z),
}

each_function = pytest.mark.parametrize("symbol", SIX)


@pytest.fixture(autouse=True)
def many_digits():
    """mpmath's Hankel functions are J ± iY, which cancels."""
    with mpmath.workdps(80):
        yield


def ours(symbol):
    value, derivative = SIX[symbol][:2]
    return getattr(besselia, value), getattr(besselia, derivative), getattr(besselia, value + "e")


def derivatives(symbol, v, z, n):
    """Those from 0 to n, by Bessel's equation from mpmath's values at two orders."""
    true, v, z = SIX[symbol][2], mpmath.mpc(v), mpmath.mpc(z)
    s, value = 1 if symbol in ("K", "I") else -1, true(v, z)
    w = [0, 0, value, v / z * value + (1 if symbol == "I" else -1) * true(v + 1, z)]
    for k in range(n - 1):
        rest = s * k * (2 * z * w[-3] + (k - 1) * w[-4]) - (2 * k + 1) * z * w[-1]
        w.append(((s * z**2 + v**2 - k**2) * w[-2] + rest) / z**2)
    return w[2:]


def points(seed, count):
    draw = random.Random(seed)
    for _ in range(count):
        v = complex(draw.uniform(-30, 30), draw.uniform(-15, 15) * draw.choice([0, 1, 1]))
        yield v, cmath.rect(10 ** draw.uniform(-1, 1.4), draw.uniform(-math.pi, math.pi))


def close_to(truth, limit=LIMITS["ki"]):
    return pytest.approx(complex(truth), rel=limit, abs=0)


@each_function
def test_random_points(symbol):
    value, derivative, scaled = ours(symbol)
    v, z = np.array(list(points(symbol, 12))).T
    found = zip(value(v, z), derivative(v, z), scaled(v, z), derivative(v, z, "exp"))
    for order, point, row in zip(v, z, found):
        truth = derivatives(symbol, order, point, 1)
        factor = mpmath.exp(SIX[symbol][3](point))
        assert list(row) == [close_to(each * times) for times in (1, factor) for each in truth]
        f, fp, n = besselia.cylinder(symbol, order, point)
        assert [f * 2.0**n, fp * 2.0**n] == list(map(close_to, truth))


@each_function
def test_higher_derivatives(symbol):
    for v, z in points(f"higher {symbol}", 8):
        truth = derivatives(symbol, v, z, 13)
        for n, scaling in [(2, "unscaled"), (3, "exp"), (12, "exp")]:
            factor = mpmath.exp(SIX[symbol][3](z)) if scaling == "exp" else 1
            size = max(abs(truth[n]), abs(truth[n - 1] * truth[n + 1]) ** 0.5)
            error = abs(ours(symbol)[1](v, z, n, scaling) / factor - truth[n])
            assert error <= LIMITS["ki"] * size, (v, z, n)


@pytest.mark.parametrize(
    "symbol, v, z",
    [
        ("Y", -2.5 + 2e-14, 0.11 + 0.08j),
        ("Y", -7.5 - 1e-9j, -6 - 2j),
        ("K", -40.9 + 3j, -36.9 - 1.8j),
        ("K", 3.5 - 0.6j, -3.4 + 0.5j),
        ("H1", -32.7 - 3j, 2.4 - 34j),
        ("H2", 2.51, -3.4 + 16.7j),
    ],
)
def test_high_derivatives_that_need_a_connection_formula(symbol, v, z):
    with mpmath.workdps(160):
        truth = derivatives(symbol, v, z, 50)
    factor = mpmath.exp(SIX[symbol][3](z))
    for n in (13, 50):
        assert ours(symbol)[1](v, z, n, "exp") == close_to(truth[n] * factor)


@each_function
def test_an_array_of_second_derivatives_through_their_zeros(symbol):
    x = np.linspace(0.2, 9, 45)
    for v in (1, 3j):
        for point, found in zip(x, ours(symbol)[1](v, x, 2)):
            # A whole order takes mpmath long, and this one differs from it by far less than ε.
            _, slope, second, third = derivatives(symbol, v + mpmath.mpf("1e-30"), point, 3)
            assert abs(found - second) <= LIMITS["ki"] * max(abs(second), abs(slope * third) ** 0.5)


@each_function
def test_the_scalings_that_take_out_the_growth_with_the_order(symbol):
    value, v = ours(symbol)[0], 2.5 - 6j
    sign = {"K": 1, "H1": 1, "H2": -1}.get(symbol, -1)
    for z, scaling in [(-3 + 1j, "maass"), (3, "scaled")]:
        truth = SIX[symbol][2](v, z) * mpmath.exp(sign * 3 * mpmath.pi)
        assert value(v, z, scaling=scaling) == close_to(truth)
    assert np.isnan(value(v, [-3, 3j, 0], "scaled")).all()


@each_function
def test_the_sides_of_the_cut(symbol):
    value, true, v = ours(symbol)[0], SIX[symbol][2], 0.3 + 2j
    assert value(v, -2) == value(v, complex(-2, 0.0)) == close_to(true(v, -2))
    assert value(v, complex(-2, -0.0)) == close_to(true(v, complex(-2, -1e-40)))


def test_calls_as_a_user_writes_them():
    assert besselia.hankel1((9 / 4 - 4) ** 0.5, 0.1) == close_to(-4.5339103 + 3.1213296j, 2e-8)
    assert besselia.kv(3j, 2 + 0j) == besselia.kv(3j, 2) == close_to(mpmath.besselk(3j, 2))
    assert besselia.hankel1(0.3, [1, 2])[1] == close_to(mpmath.hankel1(0.3, 2))
    assert besselia.iv(10.5 + 1j, 2.0) == close_to(mpmath.besseli(10.5 + 1j, 2))


@each_function
def test_lambdify_of_a_derivative(symbol):
    a, x = sympy.symbols("a x")
    function = getattr(sympy, SIX[symbol][0] if "H" in symbol else f"bessel{symbol.lower()}")
    slope = sympy.lambdify((a, x), function(sympy.I * a, x).diff(x), [besselia, "scipy"])
    assert slope(3, np.array([2.0, 5.0]))[1] == close_to(derivatives(symbol, 3j, 5, 1)[1], 1e-13)


def test_values_beyond_the_range_of_a_double():
    v, z = 1000 + 30j, np.array([0.5 - 2j, 1e-200])
    for symbol in ("K", "J"):
        f, fp, n = besselia.cylinder(symbol, v, z)
        assert n.dtype == np.int64
        for i, point in enumerate(z):
            truth = [each / mpmath.ldexp(1, int(n[i])) for each in derivatives(symbol, v, point, 1)]
            assert [f[i], fp[i]] == list(map(close_to, truth))


def test_cylinder_takes_arrays_as_the_others_do():
    z = np.array([1, 2 + 1j, 3])
    expected = besselia.cylinder("K", 1000, z)
    lazy = besselia.cylinder("K", 1000, dask.array.from_array(z, chunks=2))
    np.testing.assert_allclose(dask.compute(*lazy), expected, rtol=1e-14)
    np.testing.assert_array_equal(besselia.cylinder("K", 1000, np.complex64(z)), expected)
    for each in besselia.cylinder("K", 1000, np.ma.array(z, mask=[0, 1, 0])):
        assert each.mask.tolist() == [False, True, False]
    with pytest.raises(ValueError, match="function must be one of 'H1', .*, not 'kv'"):
        besselia.cylinder("kv", 1, 1)


@pytest.mark.parametrize("name", ["kv", "iv", "jv", "yv", "ive", "jve"])
def test_the_limits_at_zero_are_scipys(name):
    v = np.array([0, 0.5, 1, 2, 7.25])
    np.testing.assert_array_equal(getattr(besselia, name)(v, 0), getattr(scipy.special, name)(v, 0))


def test_the_limits_at_infinity():
    assert besselia.kv(1, np.inf) == besselia.jv(2j, np.inf) == besselia.kvp(1, np.inf, 3) == 0
    assert besselia.iv(1, np.inf) == besselia.ivp(1, np.inf, 2) == np.inf


def test_the_limits_of_derivatives_at_zero():
    """From the power series: J₀ = 1 − z²/4 + …, I₁ = z/2 + z³/16 + …, and K₀ = −log z + …"""
    assert [besselia.jvp(0, 0, n) for n in range(5)] == [1, 0, -0.5, 0, 0.375]
    assert [besselia.ivp(-1, 0, n) for n in range(4)] == [0, 0.5, 0, 0.375]
    assert [besselia.jvp(1.5, 0, n) for n in range(4)] == [0, 0, np.inf, -np.inf]
    assert [besselia.kvp(0, 0, n) for n in range(4)] == [np.inf, -np.inf, np.inf, -np.inf]
    assert besselia.ivp(1e-20, 0, 2) == -np.inf and besselia.ivp(3 + 1j, 0, 2) == 0
    assert np.isnan(besselia.ivp(2 + 1j, 0, 2))


def test_the_docstrings_quote_the_limits_of_the_library():
    def quoted(name):
        return set(re.findall(r"\b\de-1\d\b", getattr(besselia, name).__doc__.partition(">>>")[0]))

    def limits(*names):
        return {f"{LIMITS[name]:.0e}" for name in names}

    expected = {"jy": limits("jy"), "cylinder": limits("ki"), "kl_da": limits("kl_da")}
    for value, derivative, *_ in SIX.values():
        expected |= dict.fromkeys([value, derivative, value + "e"], limits("ki"))
    expected |= dict.fromkeys(["kia_da", "kiap_da", "lia_da", "liap_da"], limits("kl_da"))
    expected |= dict.fromkeys(["jv", "hankel1"], limits("ki", "jy_complex"))
    expected["kv"] = limits("ki", "ki_small_sigma")
    assert {name: quoted(name) for name in expected} == expected
    assert limits("kl") <= quoted("kia")
