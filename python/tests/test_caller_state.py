"""The package works in any state of the program around it, and leaves that state as it was."""

import ctypes
import os
import platform
import signal
import subprocess
import sys
import threading
from pathlib import Path

import besselia
import numpy as np
import pytest

SMALL = {"x_range": (1, 30), "a_range": (0, 9), "grid": 16}


@pytest.mark.skipif(not Path("/usr/share/i18n/locales/de_DE").exists(), reason="needs locales")
@pytest.mark.parametrize("language", ["de_DE", "tr_TR"])
def test_the_locale_changes_nothing(language, tmp_path):
    name = f"{language}.ISO-8859-9"
    subprocess.run(["localedef", "-i", language, "-f", "ISO-8859-9", tmp_path / name], check=True)
    script = f"""
import besselia, decimal, locale
def report(factor):
    def k(a, x):
        return decimal.Decimal(float(besselia.kia(a, x)) * (factor if x > 12.5 else 1))
    result = besselia.check(k, vectorised=False, **{SMALL})
    return result.verdict, result.findings, result._repr_png_()
plain = report(1), report(1.001)
locale.setlocale(locale.LC_ALL, "{name}")
assert (report(1), report(1.001)) == plain and plain[0][0] == "pass"
assert locale.localeconv()["decimal_point"] == ","
"""
    subprocess.run([sys.executable, "-c", script], env=os.environ | {"LOCPATH": str(tmp_path)},
                   check=True)


def ignored_signals():
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return [line for line in lines if line.startswith("SigIgn")]


def test_signals_stay_as_they_were():
    original = f"{sys.executable} -c 'import besselia, sys\nfor line in sys.stdin: " \
        "print(besselia.kia(*map(float, line.split()[::-1])))'"
    outer = [signal.signal(signal.SIGCHLD, signal.SIG_IGN)]
    outer.append(signal.signal(signal.SIGPIPE, signal.SIG_DFL))
    try:
        before = ignored_signals()
        assert besselia.check(besselia.kia, against_command=original, **SMALL)
        with pytest.raises(ValueError, match="no-such-port"):
            besselia.check(besselia.kia, against_command="no-such-port", **SMALL)
        assert ignored_signals() == before
    finally:
        signal.signal(signal.SIGCHLD, outer[0])
        signal.signal(signal.SIGPIPE, outer[1])


@pytest.mark.parametrize(
    "function",
    [
        lambda x, out: besselia.kv(0.5 + 3j, x, out=out),
        lambda x, out: besselia.ivp(1, x, 30, out=out),
        lambda x, out: besselia.PreparedOrder(3, (1, 2)).kia(x, out=out),
    ],
    ids=["kv", "ivp", "prepared"],
)
@pytest.mark.parametrize("shape", [(10**10,), (100, 10**8)], ids=["long", "rows"])
def test_a_signal_stops_a_call_on_a_large_array(function, shape):
    """The whole call would take from ten minutes to days."""
    store = np.zeros(128, np.result_type(function(3.0, None)))
    strides = (store.itemsize, 0)[-len(shape):]
    out = np.lib.stride_tricks.as_strided(store, shape, strides)
    outer = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            function(np.broadcast_to(3.0, shape), out)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, outer)
    assert store[1] == 0
    assert function(np.full(5, 3.0), None) == pytest.approx([function(3.0, None)] * 5, 1e-14)


SUBNORMAL_IN_AND_OUT = np.float32([1e-40, 95])


def answers():
    x = np.array([680, 1e-300, 1e-310, 3.5, 900])
    arrays = [
        besselia.kl(5e-306, x),
        besselia.kia(np.float32(0), np.float32([1, 95])),
        besselia.PreparedOrder(3, (1, 9)).kl(x),
        besselia.PreparedOrder(0, (1, 99)).kia(SUBNORMAL_IN_AND_OUT),
        besselia.kl_da(5e-306, x),
        besselia.jy(3, x),
        [besselia.hankel2(460j, x), besselia.jvp(3j, x, 2), besselia.kv(0.5 + 3j, x)],
        [besselia.phase(3, x), besselia.scale_exponent(3, x)],
        besselia.enclose_k(0, x).value,
        besselia.zeros(a=1e-3, count=2),
    ]
    return [np.array(array).tobytes() for array in arrays], besselia.reference(1, x[2])


@pytest.mark.skipif(platform.machine() != "x86_64", reason="sets the SSE register")
@pytest.mark.parametrize("modes", [0x8040, 0x4000], ids=["flushed", "upward"])
def test_the_floating_point_modes_change_nothing(modes):
    libm = ctypes.CDLL("libm.so.6")
    usual, changed, after = ((ctypes.c_uint32 * 8)() for _ in range(3))
    libm.fegetenv(usual)
    libm.fegetenv(changed)
    changed[7] |= modes
    libm.fesetenv(changed)
    try:
        found = answers()
        libm.fegetenv(after)
    finally:
        libm.fesetenv(usual)
    assert after[7] >> 6 == changed[7] >> 6
    assert found == answers()


def test_a_small_stack_is_enough():
    found = []
    outer = threading.stack_size(128 * 1024)
    thread = threading.Thread(target=lambda: found.append(answers()))
    thread.start()
    threading.stack_size(outer)
    thread.join()
    assert found == [answers()]
