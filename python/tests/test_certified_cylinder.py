"""Certified values of the six cylinder functions, against mpmath."""

from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import besselia
import mpmath
import numpy as np
import pytest
from besselia import reference_cylinder

BY_MPMATH = {
    "K": mpmath.besselk,
    "I": mpmath.besseli,
    "J": mpmath.besselj,
    "Y": mpmath.bessely,
    "H1": mpmath.hankel1,
    "H2": mpmath.hankel2,
}


def is_near(value, truth, digits):
    return abs(value.to_mpmath() - truth) <= abs(truth) * mpmath.mpf(10) ** -digits


@pytest.mark.parametrize("name", BY_MPMATH)
def test_a_value_and_its_derivative(name):
    f, fp = reference_cylinder(name, "2.1-0.3j", "-4.7 + 1/3j", digits=40)
    with mpmath.workdps(60):
        v, z = mpmath.mpc("2.1", "-0.3"), mpmath.mpc("-4.7", mpmath.mpf(1) / 3)
        assert is_near(f, BY_MPMATH[name](v, z), 40)
        assert is_near(fp, mpmath.diff(lambda t: BY_MPMATH[name](v, t), z), 40)


@pytest.mark.parametrize(
    "z", [1.5 - 2j, "1.5-2j", "(15e-1-2e+0J)", np.complex64(1.5 - 2j), mpmath.mpc(1.5, -2)]
)
def test_each_kind_of_number_is_taken_exactly(z):
    with mpmath.workdps(50):
        truth = mpmath.besselj(mpmath.mpf(1) / 3, 1.5 - 2j)
        assert is_near(reference_cylinder("J", Fraction(1, 3), z, digits=30).f, truth, 30)


def test_the_sign_of_zero_picks_the_side_of_the_cut():
    above = complex(mpmath.besselk(0.25, -2))
    places = [-2, complex(-2, 0.0), "-2+0j", complex(-2, -0.0), "-2-0j", np.conj(-2 + 0j)]
    values = [complex(f) for f in reference_cylinder("K", 0.25, places).f]
    assert values == pytest.approx([above] * 3 + [above.conjugate()] * 3, rel=1e-14)
    like_gmpy2 = SimpleNamespace(_mpc_=None, real=Decimal(-2), imag=Decimal("-0"))
    assert complex(reference_cylinder("K", 0.25, like_gmpy2).f) == values[-1]


def test_arrays_broadcast():
    orders, points = np.array([[1j], [2 + 1j]]), np.array([1, 2j, -3 + 1j])
    f, _ = reference_cylinder("H2", orders, points, threads=2)
    assert f.shape == (2, 3)
    assert complex(f[1, 2]) == pytest.approx(complex(mpmath.hankel2(2 + 1j, -3 + 1j)), rel=1e-14)
    assert reference_cylinder("K", 1, []) == ([], [])


def test_a_ball_gives_a_ball_that_holds_its_points():
    z = mpmath.iv.mpc([3, 3 + 2**-30], 1)
    f = reference_cylinder("Y", 2, z).f
    for end in (3 + 1j, 3 + 2**-30 + 1j):
        assert abs(float(f.real) - mpmath.bessely(2, end).real) < float(f.real.radius) < 1e-6


def test_a_true_zero_is_a_tiny_ball():
    f, fp = reference_cylinder("K", 1.5, -1)
    assert abs(complex(f)) < 1e-40 and f.real.radius < 1e-40 and abs(complex(fp)) > 1


def test_a_scaling_keeps_a_huge_argument_in_range():
    f, _ = reference_cylinder("K", 3 + 4j, 1e300, scaling="exp")
    assert complex(f) == pytest.approx(np.sqrt(np.pi / 2e300), rel=1e-15, abs=0)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (("L", 1, 1), "function must be one of"),
        (("K", 1, 0), "z != 0"),
        (("K", 2e5j, 1), "1e5"),
        (("K", 1, complex(1, np.nan)), "not a finite number"),
        (("K", 1, "1+xj"), "not a finite number"),
        (("K", 1, 1, 501), "digits must be from 1 to 500"),
        (("K", 1, 1j, 20, "scaled"), "needs z > 0"),
        (("K", 1, mpmath.iv.mpc(-1, [-1e-30, 1e-30])), "across the cut"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        besselia.reference_cylinder(*arguments)
