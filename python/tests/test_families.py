"""The relatives of K and L against mpmath."""

import besselia
import mpmath
import numpy as np
import pytest


def hankel(sign):
    """From K, by DLMF 10.27.8. mpmath's own J ± iY cancels at a large order."""
    i = sign * 1j
    return lambda v, x: 2 * mpmath.expjpi(-sign * v / 2) * mpmath.besselk(v, -i * x) / i / mpmath.pi


SCALINGS = ["unscaled", "scaled", "maass", "exp"]
CYLINDER = {
    "hankel1": (besselia.hankel1, besselia.h1vp, hankel(1)),
    "hankel2": (besselia.hankel2, besselia.h2vp, hankel(-1)),
    "jv": (besselia.jv, besselia.jvp, mpmath.besselj),
    "yv": (besselia.yv, besselia.yvp, mpmath.bessely),
}


@pytest.fixture(autouse=True)
def forty_digits():
    with mpmath.workdps(40):
        yield


def close_to(truth, limit):
    return pytest.approx(complex(truth), rel=limit, abs=0)


def slope(function, order, x):
    """Of J, Y or a Hankel function, by DLMF 10.6.2."""
    return order / mpmath.mpf(x) * function(order, x) - function(order + 1, x)


def exponent(a, x, scaling="scaled"):
    a, x = abs(mpmath.mpf(a)), mpmath.mpf(x)
    maass = mpmath.pi * a / 2
    scaled = mpmath.sqrt(x**2 - a**2) + a * mpmath.asin(a / x) if x > a else maass
    return {"unscaled": 0, "scaled": scaled, "maass": maass, "exp": x}[scaling]


@pytest.mark.parametrize("a, x", [(10, 5), (-2.5, 40), (0, 1e-3), (300, 310)])
def test_jy(a, x):
    j, y = mpmath.besselj, mpmath.bessely
    truth = [j(1j * a, x), slope(j, 1j * a, x), y(1j * a, x), slope(y, 1j * a, x)]
    truth = [float(value.real / mpmath.cosh(mpmath.pi * a / 2)) for value in truth]
    found = besselia.jy(a, x)
    for i in range(4):
        assert abs(found[i] - truth[i]) <= 2e-15 * np.hypot(truth[i], truth[i ^ 2])


@pytest.mark.parametrize("name", CYLINDER)
def test_the_complex_functions_of_imaginary_order(name):
    value, derivative, true = CYLINDER[name]
    # At 452.5 the factor exp(πa/2) overflows, and the values do not.
    a, x = np.array([(3, 2), (3, 30), (-3, 2), (0, 0.5), (1e-9, 0.5), (200.1, 7), (452.5, 3)]).T
    a[-1] *= -1 if name == "hankel2" else 1
    for order, point, found in zip(1j * a, x, value(1j * a, x)):
        assert found == close_to(true(order, point), 3e-15)
    for order, point, found in zip(1j * a[:-1], x, derivative(1j * a, x)):
        assert found == close_to(slope(true, order, point), 3e-15)
    assert derivative(3j, 2, 0) == value(3j, 2)
    assert derivative(3j, 2, n=2) == close_to(mpmath.diff(lambda x: true(3j, x), 2, 2), 1e-14)


def test_a_part_in_range_has_a_factor_that_is_not():
    x = 1e-310
    assert np.isinf(besselia.jy(100, x)[1])
    assert besselia.h2vp(100j, x) == close_to(slope(hankel(-1), 100j, x), 3e-15)
    assert besselia.jv(1e-12j, 2).imag == close_to(mpmath.besselj(1e-12j, 2).imag, 3e-15)


@pytest.mark.parametrize("order, x", [(0.5 + 10j, 5), (-7.25 - 2j, 30), (3j, 2), (1.5, 1e-5)])
def test_k_and_i_of_a_complex_order(order, x):
    for value, derivative, true, sign in [
        (besselia.kv, besselia.kvp, mpmath.besselk, 1),
        (besselia.iv, besselia.ivp, mpmath.besseli, -1),
    ]:
        truth = list(mpmath.diffs(lambda t: true(order, t), x, 2))
        for scaling in SCALINGS:
            factor = mpmath.exp(sign * exponent(order.imag, x, scaling))
            assert value(order, x, scaling) == close_to(truth[0] * factor, 1e-14)
            assert derivative(order, x, scaling) == close_to(truth[1] * factor, 1e-14)
            for n in range(3):
                found = derivative(order, x, n, scaling=scaling)
                assert found == close_to(truth[n] * factor, 1e-14)


def test_the_limits_of_a_complex_order():
    assert besselia.kv(3j, 2).imag == 0
    assert np.isnan(besselia.kv([2e5, 2e5j], 1)).all()
    assert np.isnan(besselia.kvp(2e5, [0, 1], 2)).all()


@pytest.mark.parametrize("a, x", [(10, 5), (-2.5, 40)])
def test_the_derivatives_in_the_order(a, x):
    truth = [
        mpmath.diff(lambda a, x: function(1j * a, x).real, (a, x), (1, n))
        for function in (mpmath.besselk, mpmath.besseli)
        for n in (0, 1)
    ]
    each = [besselia.kia_da, besselia.kiap_da, besselia.lia_da, besselia.liap_da]
    for scaling in SCALINGS:
        factor = mpmath.exp(exponent(a, x, scaling))
        scaled = [close_to(v * factor**sign, 1e-14) for v, sign in zip(truth, (1, 1, -1, -1))]
        assert [function(a, x, scaling) for function in each] == scaled
        assert list(besselia.kl_da(a, x, scaling=scaling)) == scaled


def test_the_exponent_and_the_phase():
    for a, x in [(10, 5), (-10, 12), (1, 1e300)]:
        assert besselia.scale_exponent(a, x) == close_to(exponent(a, x), 2.3e-16)
    assert besselia.phase(10, 12) == close_to(-mpmath.arg(mpmath.besseli(10j, 12)), 2e-15)
    third_zero = mpmath.findroot(lambda x: mpmath.besselk(10j, x).real, besselia.zeros(a=10)[2])
    assert besselia.phase([10, -10], float(third_zero)) / np.pi == pytest.approx([3, -3], rel=2e-15)
