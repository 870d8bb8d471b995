import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import besselia
import mpmath
import numpy as np
import pandas
import pytest
import xarray

SCALINGS = ["unscaled", "scaled", "maass", "exp"]
FUNCTIONS = [besselia.kia, besselia.kiap, besselia.lia, besselia.liap]


def true_values(a, x, scaling="unscaled"):
    return [float(value) for value in besselia.reference(a, x, scaling=scaling)]


@pytest.mark.parametrize("scaling", SCALINGS)
def test_each_function_gives_its_value(scaling):
    for a, x in [(10, 5), (-2.5, 40.0), (300, 310)]:
        truth = pytest.approx(true_values(a, x, scaling), rel=1e-14, abs=0)
        assert [function(a, x, scaling) for function in FUNCTIONS] == truth
        assert list(besselia.kl(a, x, scaling=scaling)) == truth
        assert list(besselia.PreparedOrder(a, (1, 400), scaling).kl(x)) == truth


def test_broadcasts_over_strides_and_into_out():
    a = np.arange(6)[::2, None]
    x = np.linspace(8, 30, 10001)[::-2]
    out = np.zeros((x.size, 3)).T
    assert besselia.kia(a, x, out=out) is out
    assert out[2, 4321] == pytest.approx(true_values(4, x[4321])[0], rel=2e-15, abs=0)
    in_place = x.copy()
    besselia.kia(4, in_place, out=in_place)
    np.testing.assert_allclose(in_place, out[2], rtol=2e-15)
    assert besselia.lia(1, np.empty((0, 3))).shape == (0, 3)


def test_keeps_float32_and_labels():
    single = besselia.kia(np.float32([1]), np.float32([2]))
    assert single.dtype == np.float32 and single[0] == np.float32(true_values(1, 2)[0])
    assert isinstance(besselia.kia(1, 2), np.float64)
    assert list(besselia.kia(1, pandas.Series([1, 2], index=["p", "q"])).index) == ["p", "q"]
    grid = besselia.kl(xarray.DataArray([1, 2], dims="a"), xarray.DataArray([3.0], dims="x"))
    assert grid[3].dims == ("a", "x")


def test_bad_arguments_give_nan_and_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert np.isnan(besselia.kia([1, 1, np.nan, 2e5, 1], [0, -1, 1, 1, np.inf])).all()
        assert besselia.lia(0, 1000) == np.inf


def test_names_the_cause_of_a_wrong_call():
    for call in [besselia.kia, besselia.reference, lambda a, x: besselia.PreparedOrder(a, (x, x))]:
        with pytest.raises(TypeError, match="pass the real number a"):
            call(9.5j, 1)
    with pytest.raises(ValueError, match="'maass', 'exp', not 'mass'"):
        besselia.kia(1, 1, "mass")
    with pytest.raises(ValueError, match="x > 0"):
        besselia.reference(1, -1)


def test_a_prepared_order_keeps_shapes_and_pickles():
    order = pickle.loads(pickle.dumps(besselia.PreparedOrder(2, (3, 9), functions="L")))
    values = order.lia([[4, 5], [6, 100]])
    assert values[1, 1] == pytest.approx(true_values(2, 100)[2], rel=2e-15)
    assert order.kia(4) == pytest.approx(true_values(2, 4)[0], rel=2e-15, abs=0)


def test_certified_values_convert_without_loss():
    k = besselia.reference("2.5", "0.1", digits=60).k
    assert Fraction(k.to_decimal()) == k.mantissa * Fraction(2) ** k.exponent
    assert 0 < k.radius < abs(k.to_decimal()) * Decimal("1e-60")
    midpoint = k.to_mpmath()
    with mpmath.workdps(90):
        truth = mpmath.besselk(2.5j, mpmath.mpf("0.1")).real
        assert abs(midpoint - truth) <= mpmath.mpf(str(k.radius))
        assert mpmath.mpf(k) == midpoint
    assert besselia.reference(Fraction(5, 2), Decimal("0.1"), digits=60).k == k
    assert besselia.reference(mpmath.mpf(2.5), 0.1, digits=60).k != k
    far = besselia.reference(0, 1e300)
    assert (float(far.k), float(far.l)) == (0, np.inf) and "*2**" in repr(far)


def test_a_wrong_call_of_zeros_names_its_cause():
    for digits in [None, 20]:
        for options, error, cause in [
            ({"x": np.array([1.0, 2.0])}, TypeError, "x must be one number, not 2"),
            ({"a": pandas.Series([1, 2, 3])}, TypeError, "a must be one number, not 3"),
            ({"x": 1, "x2": []}, TypeError, "x2 must be one number, not 0"),
            ({"x": {1, 2}}, TypeError, "a real number is needed, not set"),
            ({"x": "one"}, ValueError, "'one' is not a finite number"),
            ({"x": 1, "x2": 2, "function": "Kp"}, TypeError, "does not go with function='Kp'"),
            ({"x": 1, "function": besselia.kia}, ValueError, "function must be one of"),
        ]:
            with pytest.raises(error, match=cause):
                besselia.zeros(**options, digits=digits)
    assert besselia.zeros(x="5/2")[0] == besselia.zeros(x=[2.5])[0] == besselia.zeros(x=2.5)[0]


def test_zeros_are_numbered():
    with mpmath.workdps(40):
        last = besselia.zeros(x=2 * mpmath.pi, first=490, count=1, digits=17)[0]
    assert str(last) == "399.97455378375318"
    cross = besselia.zeros(x=3 * np.pi / 8, x2=np.pi, count=1)
    assert cross[0] == pytest.approx(3.7600228919944125, rel=1e-15)
    certified = besselia.zeros(a=9.53, function="Lp", digits=20)
    np.testing.assert_allclose(
        besselia.zeros(a=9.53, function="Lp"), [float(zero) for zero in certified], rtol=2e-15
    )
    for digits in [None, 20]:
        with pytest.raises(ValueError, match="no zeros"):
            besselia.zeros(a=0, digits=digits)
