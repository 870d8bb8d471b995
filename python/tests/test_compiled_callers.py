"""numba, Cython and SciPy call the compiled functions with no Python in between."""

import ctypes
import gc
import os
import re
import subprocess
import sys
from pathlib import Path

import besselia
import mpmath
import numba
import numpy as np
import pytest
from besselia import capi
from scipy.integrate import quad

K = float(mpmath.besselk(10j, 5).real)
L = float(mpmath.besseli(10j, 5).real)


def close_to(value):
    return pytest.approx(value, rel=1e-14, abs=0)


def run(*arguments, folder):
    path = os.pathsep.join([str(Path(besselia.__file__).parents[1]), str(folder)])
    environment = os.environ | {"PYTHONPATH": path, "CFLAGS": "-O0 -g0"}
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def test_the_package_imports_none_of_them(tmp_path):
    modules = run("-c", "import besselia, sys; print(*sys.modules)", folder=tmp_path).split()
    assert "besselia._core" in modules and not {"numba", "scipy", "dask", "Cython"} & set(modules)


def test_numba_takes_numbers_and_scalings():
    @numba.njit
    def values(a, x, scaling):
        constant = besselia.lia(a, x, scaling="exp")
        return besselia.kia(a, x), constant, besselia.kl(a, x, scaling)[2]

    assert values(10, np.float32(5), "exp") == close_to((K, L * np.exp(-5), L * np.exp(-5)))
    with pytest.raises(ValueError, match="scaling must be one of"):
        values(10, np.float32(5), "mass")
    with pytest.raises(numba.TypingError, match="takes a real order"):
        numba.njit(lambda: besselia.kia(1j, 1))()


def test_numba_takes_each_kind_of_function():
    def values(x):
        return (
            besselia.kvp(0.5 + 3j, x, scaling="maass"),
            besselia.hankel2(3j, x),
            besselia.jy(3, x)[3],
            besselia.liap_da(3, x),
            besselia.phase(3, x),
        )

    assert numba.njit(values)(2.0) == close_to(values(2.0))


def test_numba_takes_the_arguments_as_python_does():
    def values(x, scaling):
        return (
            besselia.kv(v=1j, z=x),
            besselia.kia(x=x, a=1),
            besselia.kvp(1j, x, "maass"),
            besselia.kvp(1j, x, scaling),
            besselia.h1vp(z=x, v=1j, n=4),
        )

    assert numba.njit(values)(2.0, "exp") == close_to(values(2.0, "exp"))
    with pytest.raises(numba.TypingError, match="two scalings"):
        numba.njit(lambda: besselia.kvp(1j, 2.0, "maass", scaling="exp"))()


def test_numba_takes_any_order_and_argument():
    def values(z, name):
        return (
            besselia.jv(2.5 + 3j, z),
            besselia.hankel1e(0.3, z),
            besselia.yvp(2.5 + 3j, z, 3, "maass"),
            *besselia.cylinder(name, 1000, z),
            *besselia.cylinder("I", 1000, z.real, scaling="exp"),
        )

    compiled = numba.njit(values)
    assert compiled(-4 + 3j, "H2") == close_to(values(-4 + 3j, "H2"))
    assert type(compiled(-4 + 3j, "H2")[5]) is int
    with pytest.raises(ValueError, match="function must be one of"):
        compiled(-4 + 3j, "H")
    z = np.array([-4 + 3j, 2, 1j])
    f, fp, n = numba.njit(lambda z: besselia.cylinder("Y", 1000, z))(z)
    np.testing.assert_allclose((f, fp, n), besselia.cylinder("Y", 1000, z), rtol=1e-14)
    assert n.dtype == np.int64


def test_numba_broadcasts_arrays():
    a, x = np.array([[1], [10]]), np.float32([5, 0, 7, 8, 9])[::2]
    found = numba.njit(lambda a, x: besselia.kl(a, x))(a, x)
    assert (found[0][1, 0], found[2][1, 0]) == close_to((K, L))
    np.testing.assert_allclose(found, besselia.kl(a, x), rtol=1e-14)


def test_numba_caches_a_caller(tmp_path):
    (tmp_path / "caller.py").write_text("""
import besselia, numba
@numba.njit(cache=True)
def k(x):
    return besselia.kia(10, x)
print(k(5.0), len(k.stats.cache_hits))
""")
    for hits in (0, 1):
        printed = run("caller.py", folder=tmp_path).split()
        assert list(map(float, printed)) == [close_to(K), hits]


def test_numba_calls_the_c_interface():
    besselia_k = capi.besselia_k

    @numba.njit
    def k(out):
        return besselia_k(10, 5, capi.BESSELIA_UNSCALED, out.ctypes, 0)

    out = np.zeros(1)
    assert k(out) == capi.BESSELIA_OK and out[0] == close_to(K)


def test_every_function_of_the_headers_is_exported():
    folder = Path(__file__).parents[2] / "core/include/besselia"
    text = "".join(header.read_text() for header in folder.glob("*.h"))
    library = ctypes.CDLL(besselia._core.__file__)
    for name in {"besselia_kl", *re.findall(r"\b(besselia_\w+)\(", text)}:
        assert hasattr(library, name) and hasattr(capi, name) and name in capi.__pyx_capi__
    assert capi.besselia_version().decode() == besselia.__version__


def test_cython_imports_every_function(tmp_path):
    addresses = ", ".join(f"<size_t>capi.{name}" for name in capi.__pyx_capi__)
    (tmp_path / "caller.pyx").write_text(f"""
from besselia cimport capi
addresses = [{addresses}]  # Cython checks the signature of each function that it imports.
cdef double k, l
with nogil:
    capi.besselia_kl(10, 5, capi.BESSELIA_UNSCALED, &k, NULL, &l, NULL)
cdef double complex j
capi.besselia_cylinder(capi.BESSELIA_BESSEL_J, 2.5, 3, -4, 1, 0, <double*>&j, NULL, NULL)
print(k, l, j)
""")
    run("-m", "Cython.Build.Cythonize", "-3", "-i", "caller.pyx", folder=tmp_path)
    printed = run("-c", "import caller", folder=tmp_path).split()
    j = complex(mpmath.besselj(2.5 + 3j, -4 + 1j))
    assert list(map(complex, printed)) == close_to([K, L, j])


def test_quad_integrates_over_x_and_over_a():
    over_x = besselia.low_level_callable(besselia.kia, 0.5)
    over_a = besselia.low_level_callable(besselia.kiap, x=3, scaling="exp")
    gc.collect()
    assert quad(over_x, 0, 50, limit=200)[0] == pytest.approx(np.pi / 2 / np.cosh(np.pi / 4))
    assert quad(over_a, 0, 40)[0] == pytest.approx(-np.pi / 2, rel=1e-12)


def test_quad_integrates_the_parts_of_a_complex_function():
    def integral(function, order, low, high, **options):
        parts = (
            quad(besselia.low_level_callable(function, order, part=part, **options), low, high)[0]
            for part in ("real", "imag")
        )
        return complex(*parts)

    rise = complex(mpmath.hankel1(3j, 5) - mpmath.hankel1(3j, 2))
    assert integral(besselia.h1vp, 3j, 2, 5) == pytest.approx(rise, rel=1e-12)
    # The integral along any line of constant σ is the same.
    assert integral(besselia.kv, 0.5, -40, 40, x=1) == pytest.approx(np.pi / np.e, rel=1e-9)
    assert integral(besselia.kve, 0, -60, 60, x=1 + 1j) == pytest.approx(np.pi, rel=1e-9)
    assert integral(besselia.kv, 0.5, 0, 1, x=1).imag == pytest.approx(
        mpmath.fp.quad(lambda a: float(mpmath.besselk(0.5 + 1j * a, 1).imag), [0, 1]), rel=1e-9
    )


def test_a_wrong_integrand_names_its_cause():
    for arguments, options, cause in [
        ((besselia.kl, 1), {}, "with one value"),
        ((besselia.PreparedOrder(1, (1, 2)).kia, 1), {}, "with one value"),
        ((besselia.kia,), {}, "give the order"),
        ((besselia.kia, 1), {"x": 1}, "a varies"),
        ((besselia.kia, 1j), {}, "pass the real number a"),
        ((besselia.kv, 1j), {}, "part must be"),
        ((besselia.kia, 1), {"part": "imag"}, "part must be"),
        ((besselia.kia, 1), {"scaling": "mass"}, "scaling must be"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            besselia.low_level_callable(*arguments, **options)
