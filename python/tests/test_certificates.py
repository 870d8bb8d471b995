"""What is called certified or proven holds the true value, or is refused."""

import decimal
import random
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


@pytest.mark.parametrize("answer", [False, "unknown"])
def test_an_unknown_type_must_equal_its_float(answer):
    class UnknownBall:
        """As in Sage, a comparison is true only if it is certain."""

        def __init__(self, radius):
            self.radius = radius

        def __float__(self):
            return 2.5

        def __eq__(self, other):
            return answer if self.radius else other == 2.5

        def __ne__(self, other):
            return abs(other - 2.5) > self.radius

    for call in [
        lambda number: besselia.reference_k(1, number),
        lambda number: besselia.reference(number, 1, family="jy"),
        lambda number: besselia.reference(1, 1, family="ki", sigma=number),
        lambda number: besselia.zeros(x=number, count=1, digits=20),
        lambda number: besselia.enclose_k(number, 1),
    ]:
        assert call(UnknownBall(0)) == call(2.5)
        with pytest.raises(ValueError, match="rounded"):
            call(UnknownBall(0.1))


@pytest.mark.parametrize("x", [1e6, 2.3e18, 3e18, 1e300])
def test_a_radius_is_never_rounded_down(x):
    for value in besselia.reference(1, x):
        with mpmath.workdps(400):
            exact = mpmath.log10(value.radius_mantissa) + value.radius_exponent * mpmath.log10(2)
            _, digits, exponent = value.radius.as_tuple()
            mantissa = int("".join(map(str, digits)))
            assert value.radius.is_infinite() or mpmath.log10(mantissa) + exponent >= exact


@pytest.mark.parametrize("digits", [5, 500])
def test_a_float_beyond_the_range_is_infinite_or_zero(digits):
    k, kp, big, _ = besselia.reference(0, 1400, digits + 100)
    assert (float(big), float(k), str(float(kp))) == (np.inf, 0, "-0.0")
    assert complex(besselia.reference(0, 1400, digits, family="ki").i) == np.inf
    assert float(besselia.reference(1, 1400, digits, family="kl-da").l_da) == np.inf
    assert float(besselia.Certified(-(1 << 5000), -1000, 0, 0, digits)) == -np.inf
    assert float(besselia.Certified(0, 5000, 1, 5000, digits)) == 0


def as_interval(text):
    """What a printed value claims: its radius, or else one unit of its last digit."""
    middle, _, radius = text.strip("[]").partition(" +/- ")
    digits, _, tens = middle.partition("e")
    unit = mpmath.mpf(10) ** (int(tens or 0) - len(digits.partition(".")[2]))
    return mpmath.mpf(middle), mpmath.mpf(radius) if radius else unit


@pytest.mark.parametrize("step", [-(10**18), -(10**3), -50, 0, 10, 40, 10**3, 10**17])
def test_digits_are_right_at_the_ends_of_a_decimals_range(step):
    x = 2302585092994045651 + step
    with mpmath.workdps(60):
        k = mpmath.sqrt(mpmath.pi / (2 * x)) * mpmath.exp(-x)  # To a relative 1/8x
        for value, truth in [
            (besselia.reference_k(0, x, 15), k),
            (besselia.reference(0, x, 15).l, 1 / (2 * x * k)),
            (besselia.reference(0, x, 15, family="ki").k.real, k),
        ]:
            middle, unit = as_interval(str(value))
            assert abs(middle - truth) <= unit <= truth * 1e-14


def test_what_is_printed_covers_the_ball():
    draw = random.Random(31).randrange
    balls = [besselia.reference(0, mpmath.iv.mpf(["3.82559", "3.82741"]), 3).l]
    for _ in range(2000):
        digits, twos = draw(1, 8), draw(-30, 30) + draw(-4, 5) // 4 * draw(39 * 10**17)
        radius_twos = twos - 10 * digits // 3 + draw(25, 35)
        mantissa = draw(-(2**40), 2**40) * (draw(20) > 0)
        balls.append(besselia.Certified(mantissa, twos, draw(1, 1024), radius_twos, digits))
    with mpmath.workdps(60), decimal.localcontext(decimal.Context(3, decimal.ROUND_DOWN)):
        for ball in balls:
            middle, allowed = as_interval(str(ball))
            radius = mpmath.ldexp(ball.radius_mantissa, ball.radius_exponent)
            assert abs(middle - ball.to_mpmath()) + radius <= allowed
    assert 200 < sum("+/-" in str(ball) for ball in balls) < 1800
