"""True values, as balls that are proven to hold them."""

import decimal
import importlib
import itertools
import math
import re
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

import numpy as np

from ._exact import parts_of_complex, parts_of_each, whole_number
from ._functions import Scaling
from ._native import in_default_environment, suite
from ._progress import Progress, shown, thread_count
from ._ufuncs import require_real

__all__ = [
    "Certified",
    "CertifiedComplex",
    "CertifiedCylinder",
    "CertifiedJy",
    "CertifiedKi",
    "CertifiedKlDa",
    "CertifiedValues",
    "RadiusWarning",
    "reference",
    "reference_cylinder",
    "reference_k",
]

MOST_DIGITS = 10_000
MOST_CYLINDER_DIGITS = 500
CYLINDER_FUNCTIONS = ("K", "I", "J", "Y", "H1", "H2")  # In the order of reference::Cylinder.
LOG10_2 = "0.30102999566398119521373889472449"

# Packages that read `_mpf_` where a plain number is meant, or only to list attributes.
_READ_MIDPOINTS = {"mpmath", "sympy", "inspect", "rlcompleter", "pydoc", "jedi", "IPython"}


# Beyond the first of these binary exponents, the decimal one is shifted into a Decimal's range.
# Beyond the second no shift helps.
_SHIFTED_EXPONENT, _BINARY_EXPONENT = 2 * 10**18, 4 * 10**18
_SHIFT = 4 * 10**17


def _decimal(mantissa: int, exponent: int, context: decimal.Context, shift: int = 0) -> Decimal:
    """mantissa·2^exponent/10^shift."""
    if mantissa == 0 or exponent < -_SHIFTED_EXPONENT - _BINARY_EXPONENT:
        return Decimal(0)
    if not shift:
        return context.multiply(Decimal(mantissa), context.power(Decimal(2), exponent))
    root = context.power(Decimal(2), exponent // 2)
    product = context.multiply(Decimal(mantissa << exponent % 2), context.scaleb(root, -shift))
    return context.multiply(product, root)


def _rounded_up(mantissa: int, exponent: int, shift: int = 0) -> Decimal:
    near = _decimal(mantissa, exponent, _context(20), shift)
    return _context(2, decimal.ROUND_UP).multiply(near, Decimal("1.000001"))


def _context(digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> decimal.Context:
    return decimal.Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


class RadiusWarning(UserWarning):
    """A `Certified` became a python-flint ball without its radius. `to_arb()` keeps the radius."""


@dataclass(frozen=True, repr=False)
class Certified:
    """The true value is within `radius` of the midpoint, which is mantissa·2^exponent.

    `float` rounds the midpoint. `str` gives the digits that were asked for if all of the ball is
    within a unit of the last one, and else those that are known and a radius. mpmath takes the
    object as it is: `mpmath.mp` its midpoint, and `mpmath.iv` all of it. For python-flint call
    `to_arb()`, since `arb(value)` would take the midpoint alone, and gives a `RadiusWarning`.

    >>> k = reference_k(0, 1, digits=10)
    >>> print(k, k.radius < 1e-11)
    0.4210244382 True
    """

    mantissa: int
    exponent: int
    radius_mantissa: int
    radius_exponent: int
    digits: int

    def to_decimal(self) -> Decimal:
        """The midpoint, exactly.

        >>> round(reference_k(0, 1).to_decimal(), 15)
        Decimal('0.421024438240708')
        """
        if abs(self.exponent) > 10**8:
            raise OverflowError("the exact value has too many digits; choose a scaling")
        context = _context(self.mantissa.bit_length() + abs(self.exponent) + 1)
        return _decimal(self.mantissa, self.exponent, context)

    def to_mpmath(self) -> Any:
        """The midpoint, exactly, whatever mpmath's precision is.

        >>> print(2 * reference_k(0, 1).to_mpmath())
        0.842048876481417
        """
        return importlib.import_module("mpmath").mp.make_mpf(self._binary_midpoint())

    def to_arb(self) -> Any:
        """The ball as python-flint's `arb`, with its radius, whatever flint's precision is."""
        return importlib.import_module("flint").arb(
            (self.mantissa, self.exponent), (self.radius_mantissa, self.radius_exponent)
        )

    def to_interval(self) -> Any:
        """An interval of `mpmath.iv` that holds the ball, whatever mpmath's precision is.

        >>> print(0.421 < reference_k(0, 1).to_interval() < 0.422)
        True
        """
        return importlib.import_module("mpmath").iv.make_mpf(self._mpi_)

    def _binary_midpoint(self) -> Any:
        return importlib.import_module("mpmath.libmp").from_man_exp(self.mantissa, self.exponent)

    @property
    def _mpf_(self) -> Any:
        # python-flint reads this too. It is compiled, so the caller seems to be its user.
        caller = str(sys._getframe(1).f_globals.get("__name__")).partition(".")[0]
        if "flint" in sys.modules and self.radius_mantissa and caller not in _READ_MIDPOINTS:
            warnings.warn(
                "python-flint takes only the midpoint of a Certified, so its ball can exclude the "
                "true value; call .to_arb() to keep the radius, or .to_mpmath() for the midpoint",
                RadiusWarning,
                stacklevel=2,
            )
        return self._binary_midpoint()

    @property
    def _mpi_(self) -> Any:
        libmp = importlib.import_module("mpmath.libmp")
        middle = self._binary_midpoint()
        radius = libmp.from_man_exp(self.radius_mantissa, self.radius_exponent)
        bits = self.mantissa.bit_length() + 4 * self.digits + 64
        return libmp.mpf_sub(middle, radius, bits, "f"), libmp.mpf_add(middle, radius, bits, "c")

    @property
    def radius(self) -> Decimal:
        """Rounded upwards. Beyond a Decimal's range it is a tiny one, or infinite."""
        decades = (self.radius_exponent + self.radius_mantissa.bit_length()) * Fraction(LOG10_2)
        if self.radius_mantissa != 0 and abs(decades) > decimal.MAX_EMAX - 100:
            return Decimal("Infinity" if decades > 0 else f"1e{decimal.MIN_EMIN + 101}")
        return _rounded_up(self.radius_mantissa, self.radius_exponent)

    def __float__(self) -> float:
        size = self.exponent + self.mantissa.bit_length()
        if self.mantissa != 0 and abs(size) <= 2000:
            return float(self.to_decimal())
        modulus = math.inf if size > 0 and self.mantissa != 0 else 0.0
        return -modulus if self.mantissa < 0 else modulus

    def _known_digits(self) -> int:
        """With so many digits, a unit of the last one is at least twice the radius."""
        if self.radius_mantissa == 0:
            return self.digits
        size = self.exponent + self.mantissa.bit_length() - 1
        bits = size - self.radius_exponent - self.radius_mantissa.bit_length() - 1
        if self.mantissa == 0 or bits < 0:
            return 0
        return math.floor(min(bits, 4 * self.digits) * math.log10(2))

    def __str__(self) -> str:
        known = self._known_digits()
        parts = (self.mantissa, self.exponent), (self.radius_mantissa, self.radius_exponent)
        size = max((twos + whole.bit_length() for whole, twos in parts if whole), default=0)
        if abs(size) > _BINARY_EXPONENT:
            text, radius = (f"{Decimal(whole)}*2**{twos}" for whole, twos in parts)
            return text if known >= self.digits else f"[{text} +/- {radius}]"
        shift = 0 if abs(size) < _SHIFTED_EXPONENT else _SHIFT if size > 0 else -_SHIFT
        near = _decimal(*parts[0], _context(self.digits + 25), shift)
        if known >= self.digits:
            text = f"{_context(self.digits).plus(near):g}"
        else:
            upwards = _context(2, decimal.ROUND_UP)
            printed = _context(known + 3).plus(near)
            rounding = upwards.scaleb(Decimal(1), printed.adjusted() - known - 2) if near else near
            text = f"[{printed:g} +/- {upwards.add(_rounded_up(*parts[1], shift), rounding):e}]"
        return re.sub(r"(?<=e)[-+]\d+", lambda tens: f"{int(tens[0]) + shift:+}", text)

    def __repr__(self) -> str:
        return f"<Certified {self}>"


class CertifiedValues(NamedTuple):
    """K, K′, L and L′. Each is a `Certified`, or a list or an array of them."""

    k: Any
    kp: Any
    l: Any  # noqa: E741
    lp: Any


class CertifiedJy(NamedTuple):
    """J̃, J̃′, Ỹ and Ỹ′. Each is a `Certified`, or a list or an array of them."""

    j: Any
    jp: Any
    y: Any
    yp: Any


class CertifiedKlDa(NamedTuple):
    """The derivatives in a of K, K′, L and L′, as `Certified` or lists or arrays of them."""

    k_da: Any
    kp_da: Any
    l_da: Any
    lp_da: Any


@dataclass(frozen=True)
class CertifiedComplex:
    """A complex value, whose parts are each `Certified`. `complex` rounds the midpoint.

    The digits count from the modulus, so a part that is much smaller than the other has fewer.
    """

    real: Certified
    imag: Certified

    def to_acb(self) -> Any:
        """The value as python-flint's `acb`, with both radii."""
        return importlib.import_module("flint").acb(self.real.to_arb(), self.imag.to_arb())

    def to_mpmath(self) -> Any:
        """The midpoint, exactly, whatever mpmath's precision is.

        >>> print(reference(0, 1, family="ki").k.to_mpmath().real)
        0.461068504447895
        """
        parts = self.real._binary_midpoint(), self.imag._binary_midpoint()
        return importlib.import_module("mpmath").mp.make_mpc(parts)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __str__(self) -> str:
        return f"{self.real} + {self.imag}j".replace(" + -", " - ")


class CertifiedKi(NamedTuple):
    """K, K′, I and I′. Each is a `CertifiedComplex`, or a list or an array of them."""

    k: Any
    kp: Any
    i: Any
    ip: Any


class CertifiedCylinder(NamedTuple):
    """A function and its derivative, as `CertifiedComplex` or lists or arrays of them."""

    f: Any
    fp: Any


_RESULTS: dict[str, Callable[..., Any]] = {
    "kl": CertifiedValues,
    "jy": CertifiedJy,
    "ki": CertifiedKi,
    "kl-da": CertifiedKlDa,
}


def _items_and_shape(values: Any) -> tuple[list[Any], tuple[int, ...]]:
    if isinstance(values, (Sequence, Iterator)) and not isinstance(values, (str, bytes)):
        items = list(values)
        if not items or not isinstance(items[0], (list, tuple, np.ndarray)):
            return items, (len(items),)
        values = np.array(items, object)
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError("certified values take no masked entries; pass array.compressed()")
    if hasattr(values, "__array__"):
        array = np.asarray(values)
        return array.ravel().tolist(), array.shape
    return [values], ()


_Reader = Callable[[list[Any]], list[Any]]


class _Places:
    """The orders and the points, broadcast. One order may stand for all."""

    def __init__(self, a: Any, x: Any, read: _Reader = parts_of_each) -> None:
        (orders, shape_of_a), (points, shape_of_x) = _items_and_shape(a), _items_and_shape(x)
        try:
            self.orders, self.points = read(orders), read(points)
        except TypeError:
            if read is parts_of_each:
                for order, point in itertools.zip_longest(orders, points):
                    require_real(order, point)
            raise
        self.shape = np.broadcast_shapes(shape_of_a, shape_of_x) if shape_of_a else shape_of_x
        self.is_list = len(self.shape) == 1 and not any(
            hasattr(given, "__array__") and np.ndim(given) for given in (a, x)
        )
        if shape_of_a:
            self.orders = self._broadcast(self.orders, shape_of_a)
            self.points = self._broadcast(self.points, shape_of_x)

    def _broadcast(self, items: list[Any], shape: tuple[int, ...]) -> list[Any]:
        indices = np.broadcast_to(np.arange(len(items)).reshape(shape), self.shape)
        return [items[index] for index in indices.flat]

    def shaped(self, values: list[Any]) -> Any:
        if self.is_list or not self.shape:
            return values if self.shape else values[0]
        array = np.empty(len(values), object)
        for index, value in enumerate(values):  # A slice would ask each one if it is an array.
            array[index] = value
        return array.reshape(self.shape)


def _values(
    family: str,
    sigma: Any,
    places: _Places,
    digits: int,
    scaling: Scaling,
    k_alone: bool,
    threads: int | None,
    progress: Progress,
) -> list[Any]:
    real_part = None if sigma is None else parts_of_each([sigma])[0]
    options = whole_number("digits", digits, 1, MOST_DIGITS), scaling, k_alone
    with shown(progress, "certified values") as report:
        columns = suite().certified_values(
            Certified, family, real_part, places.orders, places.points, *options,
            thread_count(threads), report,
        )
    if len(columns) == 8:
        columns = [list(map(CertifiedComplex, *columns[f:f + 2])) for f in range(0, 8, 2)]
    return [places.shaped(column) for column in columns]


@in_default_environment
def reference(
    a: Any,
    x: Any,
    digits: int = 20,
    scaling: Scaling = "unscaled",
    *,
    family: Literal["kl", "jy", "ki", "kl-da"] = "kl",
    sigma: Any = None,
    threads: int | None = 1,
    progress: Progress = None,
) -> Any:
    """K, K′, L and L′ to up to 10,000 digits, with a proven bound on their error.

    The range is |a| ≤ 1e5 and 0 < x ≤ 1.79e308. The arguments are taken exactly, so 0.1 is the
    float, and "0.1" is a tenth. Each radius is below 10^−digits of its value.

    a and x may be balls: python-flint's `arb`, mpmath's intervals, or `Certified`. The result then
    holds the values at all their points. For narrow balls it is at most about twice as wide as the
    function varies, or else as narrow as `digits` asks.

    a and x may also be sequences or arrays, which broadcast. Each field of the result is then a
    list, or an array if one was given. Points of one order share most of the work. It runs without
    the GIL, on so many `threads`; None means one for each core. Ctrl-C stops it. After a second a
    terminal shows the progress. `progress` may instead be True, False, or a function that takes
    the share that is done.

    The result is a `CertifiedValues`. The families "jy", "kl-da" and "ki" give a `CertifiedJy`, a
    `CertifiedKlDa` and a `CertifiedKi`, to up to 500 digits. The order of "ki" is sigma + i·a,
    with |sigma| ≤ 10; it is ½ unless given, and may be a ball too.

    >>> print(reference(0, 1, digits=30).k)
    0.421024438240708333335627379213
    >>> print(reference(10, 5, family="jy").j)
    -0.14910656645527491323
    >>> print(reference(10, 5, digits=10, family="ki", sigma="0.5").i)
    446777.1829 + 122395.1009j
    """
    if family not in _RESULTS:
        raise ValueError(f"family must be one of {', '.join(map(repr, _RESULTS))}, not {family!r}")
    if sigma is not None and family != "ki":
        raise TypeError("sigma is the real part of the order, which only family='ki' has")
    values = _values(family, sigma, _Places(a, x), digits, scaling, False, threads, progress)
    return _RESULTS[family](*values)


@in_default_environment
def reference_k(
    a: Any,
    x: Any,
    digits: int = 20,
    scaling: Scaling = "unscaled",
    *,
    threads: int | None = 1,
    progress: Progress = None,
) -> Any:
    """K_{ia}(x) alone, as a `Certified`, or a list or an array of them.

    The arguments, the range and the accuracy are those of `reference`. For many x at one order it
    takes about a third of the time.

    >>> for k in reference_k("9.53", [2, "1/3"], digits=25, scaling="maass"):
    ...     print(k)
    0.2185620623006650919981235
    -0.8117172170063520185841512
    """
    return _values("kl", None, _Places(a, x), digits, scaling, True, threads, progress)[0]


@in_default_environment
def reference_cylinder(
    function: Literal["K", "I", "J", "Y", "H1", "H2"],
    v: Any,
    z: Any,
    digits: int = 20,
    scaling: Scaling = "unscaled",
    *,
    threads: int | None = 1,
    progress: Progress = None,
) -> CertifiedCylinder:
    """A cylinder function of any order v at any z, and its derivative, to up to 500 proven digits.

    The range is |Re v|, |Im v| ≤ 1e5, and any z ≠ 0 in the range of the floats. The arguments are
    taken exactly: complex numbers, text such as "2.5+0.1j", mpmath's `mpc`, and any real number
    that `reference` takes. They may be narrow balls too, such as python-flint's `acb`. On the
    negative axis the sign of a zero imaginary part picks the side of the cut.

    Each radius is below 10^−digits of the modulus of its value, unless an argument is a ball or the
    value is 0. The scalings are those of `cylinder`. Sequences, arrays, `threads` and `progress`
    work as in `reference`.

    >>> f, fp = reference_cylinder("K", "2.5+10j", "4-3j", digits=10)
    >>> print(f)
    5.302984228e-7 - 4.140000876e-7j
    """
    if function not in CYLINDER_FUNCTIONS:
        names = ", ".join(map(repr, CYLINDER_FUNCTIONS))
        raise ValueError(f"function must be one of {names}, not {function!r}")
    digits = whole_number("digits", digits, 1, MOST_CYLINDER_DIGITS)
    places = _Places(v, z, lambda numbers: list(map(parts_of_complex, numbers)))
    points = [
        order[:2] + point for order, point in zip(itertools.cycle(places.orders), places.points)
    ]
    with shown(progress, "certified values") as report:
        columns = suite().certified_cylinder(
            Certified, CYLINDER_FUNCTIONS.index(function), points, digits, scaling,
            thread_count(threads), report,
        )
    return CertifiedCylinder(
        *(places.shaped(list(map(CertifiedComplex, *columns[f:f + 2]))) for f in (0, 2))
    )
