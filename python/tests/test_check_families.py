"""Checks of ports of the other families, and their measure of an error."""

import csv
import subprocess

import besselia
import mpmath
import numpy as np
import pytest
from besselia._native import PROGRAM
from scipy import special

SMALL = {"x_range": (0.5, 30), "a_range": (-9, 9), "grid": 12}


def causes(result):
    return [fault["cause"] for fault in result.summary["faults"]]


def fp_jy(a, x):
    fp = mpmath.fp
    return [(f(1j * a, x) / fp.cosh(fp.pi * a / 2)).real for f in (fp.besselj, fp.bessely)]


def test_mpmaths_doubles_pass_for_small_x_and_cancel_for_large():
    options = {"family": "jy", "values": "J,Y", "a_range": (0.5, 5), "grid": 12}
    besselia.check(fp_jy, x_range=(0.1, 3), **options).assert_passes()
    assert "cancellation" in causes(besselia.check(fp_jy, x_range=(0.1, 25), **options))


def test_a_complex_port_of_jy_is_taken_for_the_hankel_function():
    def hankel(a, x):
        return mpmath.fp.hankel1(1j * a, x)

    result = besselia.check(hankel, family="jy", x_range=(0.1, 3), a_range=(0.5, 5), grid=12)
    result.assert_passes()
    assert (result.summary["family"], result.summary["form"]) == ("jy", "hankel")


def k_of(a, x):
    return besselia.kv(0.25 + 1j * a, x)


def test_a_complex_value_may_be_two_real_ones():
    def halves(a, x):
        return k_of(a, x).real, k_of(a, x).imag

    def real_k_and_its_derivative(a, x):
        return besselia.kv(1j * a, x), besselia.kvp(1j * a, x)

    assert besselia.check(halves, family="ki", sigma=0.25, **SMALL)
    assert besselia.check(halves, family="ki", sigma=0.25, values="K_re,K_im", **SMALL)
    assert besselia.check(real_k_and_its_derivative, family="ki", sigma=0, **SMALL)


def test_four_reals_are_four_values_if_that_fits():
    def port(a, x):
        return [f(2.5, x) for f in (special.kv, special.kvp, special.iv, special.ivp)]

    options = {"family": "ki", "sigma": 2.5, "x_range": (0.5, 30), "a_range": (0, 0), "grid": 8}
    result = besselia.check(port, **options)
    result.assert_passes()
    assert "read as K, Kp, I and Ip, which fits" in result.summary["notes"][-1]
    wrong = besselia.check(lambda a, x: [7 * value for value in port(a, x)], **options)
    assert not wrong and "No reading fits" in wrong.summary["notes"][-1]


def test_the_usual_sigma_is_the_same_everywhere():
    def k(a, x):
        return complex(besselia.reference(a, x, family="ki").k)

    assert besselia.check(k, family="ki", thin=8, **SMALL)


@pytest.mark.parametrize("family, port, cause", [
    ("jy", lambda a, x: besselia.jv(1j * a, x).real, "order-factor"),
    ("kl-da", lambda a, x: besselia.kia_da(np.abs(a), x), "sign-for-negative-a"),
    ("ki", lambda a, x: k_of(np.abs(a), x), "conjugate"),
    ("ki", lambda a, x: k_of(a, x).real, "complex-value"),
    ("ki", lambda a, x: k_of(a, x) * (1 + 1e-6j), "constant-factor"),
])
def test_a_mistake_is_named(family, port, cause):
    result = besselia.check(port, family=family, sigma=0.25 if family == "ki" else None, **SMALL)
    assert result.verdict == "fail" and causes(result)[0] == cause


def test_a_value_that_vanishes_at_a_equal_0_must_be_zero_there():
    options = {"family": "kl-da", "x_range": (0.5, 30), "a_range": (0, 0), "grid": 8}
    besselia.check(lambda a, x: 0 * x, **options).assert_passes()
    assert besselia.check(lambda a, x: 0 * x + 1e-200, **options).verdict == "fail"


def amplitudes(f, x, s, w):
    value, slope = abs(f(x)), abs(mpmath.diff(f, x))
    return mpmath.hypot(value, x * slope / w), mpmath.hypot(slope, s * s * value / (w * x))


def amplitudes_of_jy(a, x):
    s = mpmath.hypot(x, a)
    return amplitudes(
        lambda t: mpmath.besselj(1j * a, t).real / mpmath.cosh(mpmath.pi * a / 2), x, s, max(1, s)
    )


def amplitudes_of_ki(a, x):
    nu = mpmath.mpc(0.5, a)
    s = mpmath.sqrt(abs(x * x + nu * nu))
    return amplitudes(lambda t: mpmath.besselk(nu, t), x, s, max(1, abs(nu) ** (2 / 3), s))


def amplitudes_of_kl_da(a, x):
    def k(order, t):
        return mpmath.besselk(1j * order, t).real

    s = mpmath.sqrt(abs(a * a - x * x))
    w = max(1, abs(a) ** (2 / 3), s)
    own = amplitudes(lambda t: mpmath.diff(lambda order: k(order, t), a), x, s, w)
    of_k = amplitudes(lambda t: k(a, t), x, s, w)
    if x >= abs(a):
        of_k = abs(k(a, x)), abs(mpmath.diff(lambda t: k(a, t), x))
    return [m + abs(a) / mpmath.hypot(a, max(1, x)) * n for m, n in zip(own, of_k)]


@pytest.mark.parametrize("family, formula", [
    ("jy", amplitudes_of_jy), ("ki", amplitudes_of_ki), ("kl-da", amplitudes_of_kl_da),
])
def test_the_amplitudes_are_those_of_the_manual(family, formula):
    command = [PROGRAM, "vectors", "--family", family, "--x-range=0.2:6", "--a-range=-5:-0.2"]
    text = subprocess.run([*command, "--grid=2"], capture_output=True, text=True, check=True).stdout
    rows = list(csv.reader(text.splitlines()))[-4:]
    assert len(rows) == 4
    for row in rows:
        expected = formula(mpmath.mpf(row[1]), mpmath.mpf(row[0]))
        assert [float(m) for m in row[-4:-2]] == pytest.approx(expected, rel=1e-3)
