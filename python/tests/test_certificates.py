"""What is called certified or proven holds the true value, or is refused."""

from decimal import Decimal
from fractions import Fraction

import besselia
import mpmath
import numpy as np
import pytest


def test_enclosures_hold_the_true_values():
    orders, points = np.array([[0], [9.5], [-300]]), [0.25, 7, 310]
    for pair, enclose in [(0, besselia.enclose_k), (2, besselia.enclose_l)]:
        enclosure = enclose(orders, points, "scaled")
        assert (enclosure.status == "ok").all()
        for i, j in np.ndindex(3, 3):
            truth = besselia.reference(orders[i, 0], points[j], 30, "scaled")
            for f, (low, high) in enumerate(enclosure[:2]):
                assert Decimal(low[i, j]) < truth[pair + f].to_decimal() < Decimal(high[i, j])


def test_enclosures_say_why_they_refuse():
    enclosure = besselia.enclose_k(1, [-1, 900, 2e5, np.nan])
    assert list(enclosure.status) == ["domain_error", "underflow", "domain_error", "domain_error"]
    assert np.isnan(enclosure.value).all()
    assert besselia.enclose_k([], 1).value.low.shape == (0,)
    for inexact in ["0.1", Fraction(1, 3), np.longdouble(1) / 3, [1, Decimal("0.1")]]:
        with pytest.raises(ValueError, match="not a double"):
            besselia.enclose_l(inexact, 1)


def expect_refused(ball):
    for call in [
        lambda: besselia.zeros(x=ball, count=1, digits=20),
        lambda: besselia.zeros(x=1, x2=ball, count=1),
        lambda: besselia.zeros(a=ball, count=1),
        lambda: besselia.enclose_k(ball, 2),
    ]:
        with pytest.raises(ValueError, match="radius"):
            call()


def test_a_radius_is_refused_where_the_result_would_not_cover_it():
    expect_refused(mpmath.iv.mpf([9.4, 9.6]))
    expect_refused(besselia.Certified(19, -1, 1, -10, 3))
    assert besselia.reference(mpmath.iv.mpf(9.5), 2) == besselia.reference(9.5, 2)
    narrow = besselia.reference(0, 1, 30).l
    with pytest.raises(ValueError, match="radius"):
        besselia.zeros(x=narrow, count=1, digits=20)
    assert besselia.zeros(x=narrow, count=1) == besselia.zeros(x=float(narrow), count=1)


def test_so_is_a_ball_of_python_flint():
    flint = pytest.importorskip("flint")
    expect_refused(flint.arb("9.5 +/- 0.1"))
    assert besselia.reference(flint.arb(9.5), flint.fmpq(1, 3)) == besselia.reference(9.5, "1/3")


def test_no_argument_is_rounded():
    def k(x):
        return besselia.reference(1, x, scaling="exp").k

    odd = 2**53 + 1
    assert k(odd) != k(odd - 1)
    for same in [np.int64(odd), np.uint64(odd), np.array(odd), Decimal(odd), np.longdouble(odd)]:
        assert k(same) == k(odd)
    with pytest.raises(ValueError, match="rounded"):
        k(mpmath.pi)


@pytest.mark.parametrize("x", [1e6, 2.3e18, 3e18, 1e300])
def test_a_radius_is_never_rounded_down(x):
    for value in besselia.reference(1, x):
        with mpmath.workdps(400):
            exact = mpmath.log10(value.radius_mantissa) + value.radius_exponent * mpmath.log10(2)
            _, digits, exponent = value.radius.as_tuple()
            mantissa = int("".join(map(str, digits)))
            assert value.radius.is_infinite() or mpmath.log10(mantissa) + exponent >= exact
