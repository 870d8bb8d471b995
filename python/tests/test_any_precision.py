"""Certified values for real work: many digits, balls, and many points."""

import functools
import io
import pickle
import signal
import subprocess
import sys
import threading
import time
import types
import warnings
from decimal import Decimal
from fractions import Fraction

import besselia
import mpmath
import numpy as np
import pytest
from besselia import RadiusWarning, _progress, reference_k


def holds(value, truth):
    low, high = map(mpmath.mp.make_mpf, value.to_interval()._mpi_)
    return low <= truth <= high


def true_k(a, x):
    return mpmath.besselk(mpmath.mpc(0, a), x).real


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(70):
        yield


def test_ten_thousand_digits_are_the_limit():
    x = "2." + "5" * 9999  # Longer than `int` will read.
    k = reference_k(0, x, 10_000)
    assert len(str(k)) > 10_000 and k.radius < Decimal("1e-10001")
    assert abs(k.to_mpmath() - true_k(0, mpmath.mpf(23) / 9)) < 1e-65
    for call in [
        lambda: besselia.reference(1, 2, 10_001),
        lambda: reference_k(1, [], 10**30),
        lambda: besselia.zeros(x=1, count=0, digits=10_001),
    ]:
        with pytest.raises(ValueError, match="digits must be from 1 to 10000"):
            call()


def test_numbers_beyond_the_floats_work_or_name_their_cause():
    assert holds(besselia.reference(1, "1e-400").k, true_k(1, mpmath.mpf("1e-400")))
    zero = besselia.zeros(x="1e-400", count=1, digits=20)[0].to_mpmath()
    below, above = (true_k(zero + step, mpmath.mpf("1e-400")) for step in (-1e-20, 1e-20))
    assert below > 0 > above
    for call, cause in [
        (lambda: besselia.zeros(x="1e-400"), "is 0 as a float"),
        (lambda: besselia.zeros(x="1e400"), "beyond the range of a float"),
        (lambda: besselia.reference(1, "1e400"), "x <= 1.79e308"),
        (lambda: besselia.reference(1, [1, "-1e-400"]), "x > 0, but x = -1.0"),
        (lambda: besselia.reference(2e5, 1), "<= 1e5, but a = 2"),
        (lambda: besselia.reference(1, [1.0, np.nan]), "not a finite number"),
        (lambda: besselia.reference(1, "1e-99999999999999"), "exponent"),
        (lambda: besselia.zeros(x=1, count=2.5), "count must be a whole number"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    assert (besselia.zeros(x=1, first=2.0, count=3e0) == besselia.zeros(x=1, count=4)[1:]).all()


def test_many_points_come_in_any_order_and_of_any_type():
    xs = [Fraction(20, 7), "2.9", 3, Decimal("2.8"), mpmath.mpf(2.75), 60.5, 3, np.float32(2.5)]
    exact = [mpmath.mpf(20) / 7, mpmath.mpf("2.9"), 3, mpmath.mpf("2.8"), 2.75, 60.5, 3, 2.5]
    alone = reference_k("9.53", xs, 50)
    assert isinstance(alone, list) and alone == reference_k("9.53", iter(xs), 50, threads=3)
    for k, also, x in zip(alone, besselia.reference("9.53", xs, 50).k, exact, strict=True):
        truth = true_k(mpmath.mpf("9.53"), x)
        assert holds(k, truth) and holds(also, truth)
        assert k.radius < abs(k.to_decimal()) * Decimal("1e-50")
    assert pickle.loads(pickle.dumps(alone)) == alone
    assert reference_k(1, []) == []


def test_arrays_broadcast():
    orders, points = np.array([[4.0], [-1.0], [4.0]]), np.array([0.5, 7])
    values = besselia.reference(orders, points, scaling="maass", threads=None)
    assert values.lp.shape == (3, 2)
    for i, j in np.ndindex(3, 2):
        factor = mpmath.exp(mpmath.pi * abs(orders[i, 0]) / 2)
        assert holds(values.k[i, j], true_k(orders[i, 0], points[j]) * factor)


@pytest.mark.parametrize("a, x", [((9.4, 9.401), (2, 2.001)), ((-1e-9, 1e-9), (3, 3))])
def test_an_interval_gives_the_range_of_the_function(a, x):
    k = reference_k(mpmath.iv.mpf(a), mpmath.iv.mpf(x), 30)
    truths = [true_k(order, point) for order in (*a, sum(a) / 2) for point in x]
    assert all(holds(k, truth) for truth in truths)
    assert 2 * float(k.radius) < 4 * (max(truths) - min(truths))
    middle, radius = map(mpmath.mpf, str(k).strip("[]").split(" +/- "))
    assert all(abs(truth - middle) <= radius for truth in truths)


def test_a_certified_zero_is_a_ball_in_which_k_vanishes():
    assert holds(reference_k(besselia.zeros(x=3, count=1, digits=40)[0], 3, 40), 0)
    assert holds(reference_k(1, mpmath.iv.mpf(["1e-20", 1]), 1), true_k(1, 1e-19))
    with pytest.raises(ValueError, match="x > 0"):
        reference_k(1, mpmath.iv.mpf([0, 1]))


def test_conversions_keep_the_radius_or_warn(monkeypatch):
    k = reference_k(1, 2, 30)
    with mpmath.workdps(5):
        assert holds(k, 0) is False and k.to_interval().delta > 0
    assert holds(k, true_k(1, 2)) and true_k(1, 2) in mpmath.iv.mpf(k)
    monkeypatch.setitem(sys.modules, "flint", sys.modules.get("flint", types.ModuleType("flint")))
    with pytest.warns(RadiusWarning, match="to_arb"):
        assert hasattr(k, "_mpf_")  # As python-flint asks.
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert mpmath.mpf(k) + k == 2 * k.to_mpmath() and mpmath.sqrt(k) > 0


def test_python_flint_gives_and_takes_balls():
    flint = pytest.importorskip("flint")
    k = reference_k(flint.arb("9.5 +/- 1e-25"), [flint.arb(2)], 40)[0]
    with flint.ctx.workprec(20):
        ball = k.to_arb()
    with flint.ctx.workprec(300):
        for shift in (-1e-25, 1e-25):
            assert ball.contains(flint.acb(2).bessel_k(flint.acb(0, 9.5 + flint.arb(shift))).real)
        assert 1e-26 < ball.rad() / abs(ball) < 1e-23
    with pytest.warns(RadiusWarning):
        flint.arb(k)


def test_the_other_families():
    a, x = mpmath.mpf("3.1"), mpmath.mpf("0.7")
    at = functools.partial(besselia.reference, "3.1", ["0.7"], 50)
    y = mpmath.bessely(mpmath.mpc(0, a), x).real / mpmath.cosh(mpmath.pi * a / 2)
    assert holds(at(family="jy").y[0], y)
    slope = mpmath.diff(true_k, (a, x), (1, 0))
    assert holds(at("exp", family="kl-da").k_da[0], slope * mpmath.exp(x))
    i = mpmath.besseli(mpmath.mpc("0.3", a), x) / mpmath.exp(mpmath.pi * a / 2)
    ours = at("maass", family="ki", sigma="0.3").i[0]
    assert holds(ours.real, i.real) and holds(ours.imag, i.imag)
    assert complex(ours) == complex(ours.to_mpmath()) == complex(i)
    narrow = besselia.Certified(3, 0, 1, -75, 20)
    y = mpmath.bessely(3j, 3 + mpmath.ldexp(1, -75)).real / mpmath.cosh(mpmath.pi * 1.5)
    assert holds(besselia.reference(3, narrow, 15, family="jy").y, y)
    with pytest.raises(ValueError, match="'kl-da', not 'JY'"):
        at(family="JY")
    with pytest.raises(ValueError, match="sigma"):
        at(family="ki", sigma=11)
    with pytest.raises(TypeError, match="sigma"):
        at(sigma=1)


def true_j(a, x):
    return mpmath.besselj(mpmath.mpc(0, a), x).real / mpmath.cosh(mpmath.pi * a / 2)


@pytest.mark.parametrize(
    "truth, guess, ours",
    [
        (lambda a: true_j(a, 1), 2.1, lambda a: besselia.reference(a, 1, family="jy").j),
        (lambda x: true_j(3, x), 90, lambda x: besselia.reference(3, x, family="jy").j),
        (
            lambda sigma: mpmath.besseli(sigma, 1.2),
            -1.5,
            lambda sigma: besselia.reference(0, 1.2, family="ki", sigma=sigma).i.real,
        ),
        (
            lambda a: mpmath.diff(true_k, (a, 1), (1, 0)),
            3.4,
            lambda a: besselia.reference(a, 1, family="kl-da").k_da,
        ),
    ],
)
def test_each_family_takes_a_narrow_ball_about_a_zero(truth, guess, ours):
    with mpmath.workdps(25):
        zero = mpmath.findroot(truth, (guess, guess + 0.01), solver="secant")
        ends = float(zero) - 1e-13, float(zero) + 1e-13
        low, high = sorted(truth(mpmath.mpf(end)) for end in ends)
    ball = ours(mpmath.iv.mpf(ends))
    assert low < 0 < high and holds(ball, low * 0.999999) and holds(ball, high * 0.999999)
    assert float(ball.radius) < high - low


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_long_work(threads):
    """The signal comes from another thread, which could not run if the GIL were held."""
    for work in [
        functools.partial(besselia.zeros, x=99_800, count=2, digits=5000),
        functools.partial(besselia.reference, "99999.1", ["99900.1", "3e4"], 10_000),
    ]:
        handler = signal.signal(signal.SIGINT, signal.default_int_handler)
        timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
        try:
            with pytest.raises(KeyboardInterrupt):
                timer.start()
                work(threads=threads)
        finally:
            timer.cancel()
            signal.signal(signal.SIGINT, handler)


OUT_OF_MEMORY = """
import resource
import besselia
besselia.reference_k(1, 2)
with open("/proc/self/statm") as sizes:
    limit = int(sizes.read().split()[0]) * resource.getpagesize() + (60 << 20)
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
xs = [1 + n / 1e9 for n in range(50_000)]
for call in [
    lambda: besselia.reference(9.5, [2.0] * 20_000, 1000),
    lambda: besselia.reference(9.5, xs, 100),
    lambda: besselia.reference(9.5, xs, 100, threads=2),
    lambda: besselia.reference(9.5, ["0.1"] * 20_000, family="jy"),
]:
    try:
        call()
    except MemoryError:
        print("refused")
print(besselia.reference_k(0, 1, 10))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_running_out_of_memory_is_an_exception():
    run = subprocess.run([sys.executable, "-c", OUT_OF_MEMORY], capture_output=True, text=True)
    assert run.stdout.split() == ["refused"] * 4 + ["0.4210244382"], run.stderr


def test_progress_moves_within_one_long_value():
    shares = []

    def stop_once_it_moves(share):
        shares.append(share)
        if len(set(shares)) > 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        reference_k("99999.1", "99900.1", 10_000, progress=stop_once_it_moves)
    assert shares == sorted(shares) and 0 < shares[-1] < 1


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_shows_progress(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    with _progress.shown(None, "work") as report:
        monkeypatch.setattr(time, "monotonic", lambda later=time.monotonic() + 5: later)
        if report:
            report(0.5)
    assert ("50%, 5 s left" in stream.getvalue()) == is_terminal
