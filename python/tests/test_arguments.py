"""Every function in double takes its arguments in the same ways."""

import functools
import pickle
import threading
import warnings
from decimal import Decimal
from fractions import Fraction

import besselia
import dask
import dask.array
import mpmath
import numpy as np
import pandas
import pytest
import xarray

# This order is no float32, and the functions change visibly if it is rounded to one.
A = 20.123
PREPARED = besselia.PreparedOrder(A, (1, 30))
KL = ["kia", "kiap", "lia", "liap", "kl"]
REAL_ORDER = KL + [f"{name}_da" for name in KL] + ["jy", "scale_exponent", "phase"]
IMAGINARY_ORDER = ["hankel1", "hankel2", "jv", "yv", "h1vp", "h2vp", "jvp", "yvp"]
ORDERS = dict.fromkeys(REAL_ORDER, A) | dict.fromkeys(IMAGINARY_ORDER, A * 1j)
ORDERS |= dict.fromkeys(["kv", "kvp", "iv", "ivp", "kve", "hankel1e"], 0.3 + A * 1j)
OF_X = {name: functools.partial(getattr(besselia, name), order) for name, order in ORDERS.items()}
OF_X |= {f"prepared {name}": getattr(PREPARED, name) for name in KL}
OF_X["second kvp"] = lambda x, *rest, **options: besselia.kvp(A * 1j, x, 2, *rest, **options)
OF_X["second jvp"] = lambda x, *rest, **options: besselia.jvp(A * 1j, x, 2, *rest, **options)
OF_REAL_X = {name: OF_X[name] for name in REAL_ORDER + [f"prepared {name}" for name in KL]}
OF_Z = {name: function for name, function in OF_X.items() if name not in OF_REAL_X}
X = np.array([2.0, 3.0, 25.0, 40.0])

each_function_of_x = pytest.mark.parametrize("function", OF_X.values(), ids=OF_X)
each_name = pytest.mark.parametrize("name", ORDERS)


@pytest.fixture(autouse=True)
def warnings_are_errors():
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        yield


def values(result):
    return result if isinstance(result, tuple) else (result,)


def assert_same(result, expected):
    for found, wanted in zip(values(result), values(expected), strict=True):
        np.testing.assert_allclose(np.asarray(found), wanted, rtol=1e-13)
        assert found.dtype == wanted.dtype


def single(result):
    return tuple(each.astype("c8" if each.dtype == complex else "f4") for each in values(result))


@each_name
@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint64])
def test_integers_compute_in_double(name, kind):
    function = getattr(besselia, name)
    assert_same(function(0, X.astype(kind)), function(0.0, X))
    assert_same(function(kind(0), kind(2)), function(0.0, 2.0))
    assert_same(function(np.zeros(4, kind), np.float32(X)), function(0.0, X))


def test_a_tiny_value_at_small_integers():
    assert besselia.kia(100, np.int16([1]))[0] == pytest.approx(
        float(mpmath.besselk(100j, 1).real), rel=1e-13, abs=0
    )


@each_function_of_x
def test_only_the_result_is_rounded_to_float32(function):
    rounded = single(function(X))
    assert_same(function(np.float32(X)), rounded)
    assert_same(function(np.float16(X)), rounded)
    assert_same(function(np.float32(2)), single(function(2.0)))
    assert_same(function(X, dtype=rounded[0].dtype), rounded)
    assert_same(function(X, out=tuple(map(np.empty_like, rounded))), rounded)
    assert_same(function(np.float32(X), dtype=values(function(X))[0].dtype), function(X))


@each_name
def test_a_float32_order_does_not_round_x(name):
    function, order = getattr(besselia, name), np.round(np.array([ORDERS[name]]))
    assert_same(function(*single(order), 20.123), single(function(order, 20.123)))


def test_a_large_order_beside_float32():
    with mpmath.workdps(30):
        a = mpmath.mpf(99999.123)
        truth = mpmath.besselk(1j * a, 2).real * mpmath.exp(mpmath.pi * a / 2)
    assert besselia.kia(99999.123, np.float32([2]), "scaled")[0] == np.float32(truth)
    assert besselia.lia(0, np.float32(100)) == np.inf


@each_function_of_x
def test_masks_and_labels_are_kept(function):
    expected = function(X)
    for masked in values(function(np.ma.array(X, mask=[0, 1, 0, 0]))):
        assert masked.mask.tolist() == [False, True, False, False]
    series = function(pandas.Series(X, index=list("pqrs")))
    assert all(list(each.index) == list("pqrs") for each in values(series))
    assert_same(series, expected)
    frame = values(function(pandas.DataFrame({"x": np.float32(X)})))[0]
    assert_same(frame["x"], single(expected)[0])
    labelled = function(xarray.DataArray(X.astype(int), dims="x"))
    assert all(each.dims == ("x",) for each in values(labelled))
    assert_same(labelled, expected)


def test_enclosures_keep_masks_and_labels():
    truth = mpmath.besselk(3j, 25).real
    low, high = besselia.enclose_k(3, np.ma.array(X, mask=[0, 1, 0, 0])).value
    assert low.mask.tolist() == [False, True, False, False] and low[2] < truth < high[2]
    low, high = besselia.enclose_k(3, pandas.Series(np.float32(X), index=list("pqrs"))).value
    assert low["r"] < truth < high["r"]
    grid = besselia.enclose_k(xarray.DataArray([1, 3], dims="a"), xarray.DataArray(X, dims="x"))
    low, high = grid.value
    assert low.dims == ("a", "x") and low[1, 2] < truth < high[1, 2]


@each_function_of_x
def test_dask_arrays_stay_lazy(function):
    lazy = dask.array.from_array(X, chunks=2)
    for x in [lazy, xarray.DataArray(lazy, dims="x")]:
        result = values(function(x))
        assert all(map(dask.is_dask_collection, result))
        assert_same(dask.compute(*pickle.loads(pickle.dumps(result))), function(X))


def test_dask_tells_prepared_orders_apart():
    lazy = dask.array.from_array(X, chunks=2)
    found = dask.compute(*(besselia.PreparedOrder(a, (1, 30)).kia(lazy) for a in (1, 2)))
    assert_same(found, (besselia.kia(1, X), besselia.kia(2, X)))


@each_name
def test_numbers_of_other_libraries_are_rounded_to_double(name):
    function, order = getattr(besselia, name), ORDERS[name]
    for x in [mpmath.mpf("2.1"), Fraction(21, 10), Decimal("2.1"), np.longdouble("2.1")]:
        assert_same(function(mpmath.mpmathify(order), x), function(order, 2.1))
    assert_same(function([mpmath.mpmathify(order)], list(map(mpmath.mpf, X))), function(order, X))
    np.testing.assert_array_equal(function(order, 2**70), function(order, 2.0**70))
    assert values(function(order, pandas.Series([mpmath.mpf(2)], index=["p"])))[0].index == ["p"]


@each_function_of_x
def test_out_may_be_given_by_position(function):
    expected = values(function(X))
    for call in [lambda out: function(X, *out), lambda out: function(X, out=out)]:
        out = tuple(np.zeros(8, each.dtype)[::-2] for each in expected)
        assert all(given is result for given, result in zip(out, values(call(out))))
        assert_same(out, expected)
    out = tuple(map(np.zeros_like, expected))
    function(X, *out, where=X > 2)
    assert_same(out, tuple(each * (X > 2) for each in expected))


def test_a_scaling_goes_with_a_positional_out():
    for call in [
        lambda out: besselia.kia(A, X, "maass", out),
        lambda out: besselia.kia(A, X, out, scaling="maass"),
    ]:
        assert_same(call(np.empty(4)), besselia.kia(A, X) * np.exp(np.pi * A / 2))


@each_function_of_x
def test_long_arrays_agree_with_their_pieces(function):
    x = np.linspace(1, 50, 10001)[::-2]
    assert_same(tuple(each[-4:] for each in values(function(x))), function(x[-4:].copy()))
    assert values(function(np.empty((0, 3))))[0].shape == (0, 3)


@pytest.mark.parametrize("function", OF_REAL_X.values(), ids=OF_REAL_X)
def test_a_bad_x_gives_nan_and_no_warning(function):
    for kind in [np.float32, float]:
        assert np.isnan(function(np.array([0, -1, np.nan], kind))).all()
    assert np.isnan(function(mpmath.nan)).all()
    for x in [1j, mpmath.mpc(1, 1), X + 1j]:
        with pytest.raises(TypeError, match="x must be real; kv"):
            function(x)


@pytest.mark.parametrize("function", OF_Z.values(), ids=OF_Z)
def test_a_complex_argument_in_each_form(function):
    z = X * (-1 + 0.5j)
    expected = np.array([function(complex(each)) for each in z])
    for given in [z, list(map(mpmath.mpc, z)), pandas.Series(z), z.astype(np.clongdouble)]:
        assert_same(function(given), expected)
    assert_same(function(dask.array.from_array(z, chunks=2)).compute(), expected)
    assert_same(function(np.complex64(z)), single(expected))
    assert_same(function(z, dtype=complex, casting="unsafe"), expected)
    assert_same(function(-X), function(-X + 0j))
    assert np.isnan(function([np.nan, complex(1, np.nan)])).all() and np.isnan(function(mpmath.nan))
    assert_same(function(z, out=z), expected)


@each_function_of_x
def test_a_wrong_call_names_its_cause(function):
    for arguments, error, cause in [
        (("2",), TypeError, "not text"),
        ((None,), TypeError, "must be a number, not None"),
        ((mpmath.mpf("1e-400"),), ValueError, "beyond the range of a double"),
        ((10**400,), ValueError, "beyond the range of a double"),
        ((2, "unscaled", True), TypeError, "True is neither"),
        ((X, X.copy(), X.copy()), TypeError, "one for each value"),
        ((2, "mass"), ValueError, "scaling.*'mass'|scaling that it was made with"),
    ]:
        with pytest.raises(error, match=cause):
            function(*arguments)
    with pytest.raises(ValueError, match="scaling.*'mass'|scaling that it was made with"):
        function(2, scaling="mass")
    with pytest.raises(TypeError, match=r"^[a-z0-9_]+\(\) got an unexpected keyword") as error:
        function(2, scale="exp")
    assert hasattr(besselia, str(error.value).partition("(")[0])


def test_a_function_without_scalings_says_so():
    assert besselia.jy(3, 2, scaling="unscaled") == besselia.jy(3, 2)
    with pytest.raises(ValueError, match="hankel1e has no scaling.*hankel1 takes any"):
        besselia.hankel1e(3j, 2, scaling="exp")
    with pytest.raises(ValueError, match="scaling that it was made with"):
        PREPARED.kia(2, scaling="unscaled")


@pytest.mark.parametrize(
    "function",
    [
        lambda t: besselia.kia(1, t),
        lambda t: besselia.kv(1j * t, 1),
        lambda t: besselia.hankel1(1j, [t])[0],
        lambda t: besselia.zeros(x=t, count=1)[0],
        PREPARED.kia,
    ],
)
def test_mpmaths_lost_step_gets_one_warning(function, monkeypatch):
    monkeypatch.setattr(besselia._rounding, "_has_warned", False)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(mpmath.mpf("2.1")), function(Fraction(21, 10))
        with mpmath.workdps(50):
            function(mpmath.mpf(2.1)), besselia.kia(1, mpmath.nan)
        assert not caught
        mpmath.diff(function, 2), mpmath.diff(function, 3)
    (warning,) = caught
    assert warning.category is besselia.PrecisionWarning and warning.filename == __file__
    assert "kiap" in str(warning.message) and "reference" in str(warning.message)


@pytest.mark.parametrize("name", REAL_ORDER)
def test_a_complex_order_is_sent_to_its_function(name):
    for order in [0.5 + 3j, np.array([3j, 0.5 + 3j]), mpmath.mpc(0.5, 3)]:
        with pytest.raises(TypeError, match=r"kv\(0.5 \+ 3j, x\)"):
            getattr(besselia, name)(order, 1)
    with pytest.raises(TypeError, match="pass the real number a"):
        getattr(besselia, name)(mpmath.mpc(0, 3), 1)


@pytest.mark.parametrize("name", ["kia", "prepared kia", "hankel1"])
def test_other_threads_run_during_a_call(name):
    out = np.zeros(1_000_000, OF_X[name](1).dtype)
    worker = threading.Thread(target=lambda: OF_X[name](np.full(out.size, 35.0), out=out))
    worker.start()
    was_half_done = False
    while worker.is_alive():
        first, last = out[[100, -100]]
        was_half_done |= first != 0 and last == 0
    assert was_half_done


@pytest.mark.parametrize("signature", ["ff->f", (None, None, np.float32), "dd->d"])
def test_a_signature_chooses_the_type_of_the_result(signature):
    k = besselia.kia(np.float32([0]), np.float32([1]), signature=signature)
    assert k.dtype == np.dtype(signature[-1])
    assert k == pytest.approx(0.42102443824070834)
