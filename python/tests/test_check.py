import csv
import json
import os
import pickle
import signal
import subprocess
import sys
import threading

import besselia
import mpmath
import numpy as np
import pytest

SMALL = {"x_range": (1, 30), "a_range": (0, 9), "grid": 16}


def scalar_k(a, x):
    return float(besselia.kia(float(a), float(x)))


def test_right_functions_pass():
    besselia.check(scalar_k, **SMALL).assert_passes()
    assert besselia.check(lambda a, x: besselia.kl(a, x, "exp"), scaling="exp", **SMALL)
    assert besselia.check(besselia.liap, values="Lp", **SMALL)


def test_a_wide_port_is_judged_on_all_its_digits():
    def k(a, x):
        with mpmath.workdps(30):
            return mpmath.besselk(1j * a, x)

    result = besselia.check(k, tolerance=1e-25, thin=300, **SMALL)
    assert 0 < result.summary["claims"][0]["max_finite_error"] < 1e-25


def test_a_wrong_function_fails_with_its_cause():
    result = besselia.check(lambda a, x: besselia.kia(a, x, "exp"), **SMALL)
    assert result.verdict == "fail" and not result
    assert [found["cause"] for found in result.summary["diagnoses"]] == ["exp-given-as-unscaled"]
    with pytest.raises(AssertionError, match="fail"):
        result.assert_passes()
    assert not besselia.check(lambda a, x: besselia.kia(a, x) * (1 + 1e-9j), **SMALL)
    assert not besselia.check(lambda a, x: None, **SMALL)


def test_a_complex_i_given_as_l_is_named():
    def i(a, x):
        return besselia.lia(a, x) - 1j * np.sinh(np.pi * a) / np.pi * besselia.kia(a, x)

    faults = besselia.check(i, values="L", **SMALL).summary["faults"]
    assert [(fault["functions"], fault["cause"]) for fault in faults] == [(["L"], "complex-value")]


@pytest.mark.parametrize("vectorised", [False, None])
def test_an_exception_is_an_incident_at_its_point(vectorised):
    def k(a, x):
        if np.any(x > 27):
            raise ArithmeticError("too <far>")
        return besselia.kia(a, x)

    result = besselia.check(k, vectorised=vectorised, **SMALL)
    assert result.verdict == "fail"
    assert "ArithmeticError: too <far>" in result.summary["incidents"][0]["detail"]
    (k_map,) = result.maps
    assert k_map.error.shape == (k_map.a.size - 1, k_map.x.size - 1)
    assert np.isinf(k_map.error[:, k_map.x[:-1] > 27]).all()
    assert k_map.error[:, k_map.x[1:] < 27].max() < 2e-15
    assert "<far>" not in result._repr_html_()


def test_a_port_is_compared_with_its_original():
    def original(a, x):
        return besselia.kia(a, x) * (1 + 1e-9)

    assert besselia.check(original, against=original, **SMALL)
    assert not besselia.check(original, against=besselia.kia, **SMALL)


def test_the_report_is_saved_and_never_over_its_baseline(tmp_path):
    result = besselia.check(besselia.kia, **SMALL)
    assert result._repr_png_().startswith(b"\x89PNG")
    assert result.save(tmp_path).exists()
    assert json.loads((tmp_path / "summary.json").read_text())["verdict"] == "pass"
    again = besselia.check(besselia.kia, baseline=tmp_path / "summary.json", **SMALL)
    assert again
    with pytest.raises(RuntimeError, match="input"):
        again.save(tmp_path)


def test_an_audit_has_the_summary_and_the_cells_of_the_command(tmp_path):
    result = besselia.audit(plan="paper", scalar="plain-double", seed=3, **SMALL)
    assert isinstance(result, besselia.CheckResult) and result
    command = [sys.executable, "-m", *result.summary["sample"]["command"].split()]
    subprocess.run([*command, "--out", tmp_path, "--cells", tmp_path / "cells.csv"], check=True)
    assert json.loads((tmp_path / "summary.json").read_text())["claims"] == result.summary["claims"]
    with open(tmp_path / "cells.csv", newline="") as file:
        errors = [float(row["error"]) for row in csv.DictReader(file)]
    assert errors == [error for found in result.maps for error in found.error.flat]
    assert max(errors) == result.summary["claims"][0]["max_error"]
    with pytest.raises(ValueError, match="tuned"):
        besselia.audit(plan="fast")
    with pytest.raises(RuntimeError, match="no name"):
        result.save("")


def test_bad_options_are_named():
    with pytest.raises(ValueError, match="D9"):
        besselia.check(besselia.kia, domain="D9")
    with pytest.raises(TypeError, match="grid"):
        besselia.check(besselia.kia, grid="many")


def test_ctrl_c_stops_the_references():
    def k(a, x):
        if np.size(x) > 1000 and timer.ident is None:
            timer.start()
        return besselia.kia(a, x)

    timer = threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        besselia.check(k, grid=2048)
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("call", [
    "check(besselia.kia, against_command='sleep 1000')",
    "audit(via='integral', scalar='mpfr100', grid=512)",
])
def test_ctrl_c_stops_a_call_that_would_take_minutes(call):
    program = f"""
import besselia, os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
besselia.{call}"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=50)
    assert b"KeyboardInterrupt" in ended.stderr


def test_a_result_pickles_whole(tmp_path):
    result = besselia.check(lambda a, x: np.where(x > 20, np.nan, besselia.kia(a, x)), **SMALL)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.summary, repr(copy)) == (result.summary, repr(result))
    np.testing.assert_array_equal(copy.maps[0].error, result.maps[0].error)
    assert copy.save(tmp_path / "copy").read_text() == result.save(tmp_path / "own").read_text()


def test_the_program_comes_with_the_package():
    command = [sys.executable, "-m", "besselia", "eval", "-x", "1", "-a", "0"]
    assert "0.42102443824070" in subprocess.check_output(command, text=True)


def test_hard_cases_are_tried_and_rows_that_come_meanwhile_stay(tmp_path):
    file = tmp_path / "hard.csv"
    file.write_text("x;a;why\n1,2345;1,5;reported\n")

    def port(a, x):
        if x == 1.2345 and "meanwhile" not in file.read_text():
            file.write_text(file.read_text() + "2;3;meanwhile\n")
        return 7.0 if x == 1.2345 else besselia.kia(a, x)

    options = {"vectorised": False, "x_range": (1, 3), "a_range": (1, 3), "grid": 4}
    assert besselia.check(port, **options)
    assert not besselia.check(port, hard_cases=file, keep_hard_cases=True, **options)
    assert file.read_text() == "x;a;why\n1,2345;1,5;reported\n2;3;meanwhile\n"
    new = tmp_path / "new.csv"
    assert besselia.check(port, hard_cases=new, keep_hard_cases=True, **options)
    assert "the worst of own" in new.read_text()
    with pytest.raises(TypeError, match="needs hard_cases"):
        besselia.check(port, keep_hard_cases=True)


def test_a_failure_at_subnormal_x_fails_but_leaves_the_map_clear():
    def port(a, x):
        return np.where(x < 1e-300, np.nan, besselia.kia(a, x))

    result = besselia.check(port, x_range=(0, 30), a_range=(0, 9), grid=8, plan=False)
    assert result.verdict == "fail" and "NaN" in repr(result)
    assert result.maps[0].error.max() < 1e-14
    assert "units of conditioning" not in repr(result)
    assert "units of conditioning" in result.text(verbose=True)
    assert "published plan" not in result.text(verbose=True)
