"""How each function in double takes its arguments to one of the compiled ufuncs."""

import math
from typing import Any, Literal, NamedTuple

import numpy as np

from ._exact import nearest_float
from ._native import core, in_default_environment
from ._rounding import note_rounding


def require_real(a: Any = 0.0, x: Any = 0.0) -> None:
    if np.iscomplexobj(a):
        if _has_real_part(a):
            raise TypeError(
                "this function has the imaginary order i*a; an order with a real part is offered "
                "by kv, iv, jv and their like, as in kv(0.5 + 3j, x), and by reference(3, x, "
                "family='ki', sigma=0.5)"
            )
        raise TypeError("the order is i*a: pass the real number a, as in kia(9.5, x) for 9.5j")
    if np.iscomplexobj(x):
        raise TypeError("x must be real; kv, iv, jv and their like take a complex argument")


def _has_real_part(order: Any) -> bool:
    """A NaN has none. Nor has an array of dask's, which this would have to compute."""
    if type(order) in (complex, float, int):
        return bool(abs(order.real) > 0)
    if _is_lazy(order):
        return False
    is_hidden = order.mask if isinstance(order, np.ma.MaskedArray) else False
    return bool(np.any(abs(np.asarray(order, complex).real) > 0, where=np.logical_not(is_hidden)))


def _is_lazy(value: Any) -> bool:
    return hasattr(value, "__dask_graph__") and value.__dask_graph__() is not None


def _nearest(number: Any) -> float | complex:
    """The double that is nearest to a number of any library."""
    if isinstance(number, (str, bytes)) or number is None:
        raise TypeError(f"an argument must be a number, not {number!r}")
    if getattr(number, "imag", 0) != 0:
        return complex(_nearest(number.real), _nearest(number.imag))
    number = getattr(number, "real", number)
    try:
        nearest = nearest_float(number)
    except OverflowError:
        nearest = math.inf
    if (nearest == 0 or math.isinf(nearest)) and number != nearest:
        raise ValueError(f"{number!r} is beyond the range of a double")
    note_rounding(number, nearest)
    return nearest


def _dtypes(value: Any) -> list[Any]:
    """Those of an array, or of each column of a table. Python's own numbers have none."""
    if hasattr(value, "dtype"):
        return [value.dtype]
    return list(dict(value.dtypes).values()) if hasattr(value, "dtypes") else []


def _is_single(dtype: Any) -> bool:
    return (dtype.kind, dtype.itemsize) in (("f", 2), ("f", 4), ("c", 8))


def _all_single(*values: Any) -> bool:
    dtypes = [dtype for value in values for dtype in _dtypes(value)]
    return bool(dtypes) and all(map(_is_single, dtypes))


def as_argument(value: Any) -> Any:
    """The same numbers, with their mask or labels, in a type that NumPy widens to double."""
    if type(value) in (float, complex) or (type(value) is int and abs(value) < 2**63):
        return value
    if not hasattr(value, "__array_ufunc__"):
        value = np.asarray(value)
    kinds = {getattr(dtype, "char", dtype.kind) for dtype in _dtypes(value)}
    if kinds.isdisjoint("OgGSU"):
        return value
    if not kinds.isdisjoint("SU"):
        raise TypeError("an argument must be a number, not text; reference() takes text")
    with np.errstate(all="ignore"):
        rounded = np.frompyfunc(_nearest, 1, 1)(value)
    if not hasattr(rounded, "astype"):
        return rounded
    is_complex = any(isinstance(number, complex) for number in np.asarray(rounded).flat)
    return rounded.astype(complex if is_complex else float)


_PREPARED_SCALING = (
    "a prepared order has the scaling that it was made with, as in "
    "PreparedOrder(a, x_range, 'maass'), and its methods take none"
)


class Function(NamedTuple):
    """A compiled function. Its ufuncs read doubles, and are listed by their scalings."""

    name: str
    members: list[str]  # The functions that give its values one by one.
    to_double: dict[str, np.ufunc]
    to_single: dict[str, np.ufunc]
    order: Literal["real", "complex", "prepared"]
    is_complex: bool  # Then it takes a complex argument too.
    address: int

    def require_scaling(self, scaling: Any) -> None:
        if isinstance(scaling, str) and scaling in self.to_double:
            return
        if self.order == "prepared":
            raise ValueError(_PREPARED_SCALING)
        if len(self.to_double) == 1:
            advice = f"; {self.name[:-1]} takes any" if self.is_complex else ""
            raise ValueError(f"{self.name} has no scaling {scaling!r} to choose{advice}")
        names = ", ".join(map(repr, self.to_double))
        raise ValueError(f"scaling must be one of {names}, not {scaling!r}")


FUNCTIONS = {fields[0]: Function(*fields) for fields in core.functions}
# Under the name of the function itself. Their ufuncs take n ≥ 2 after x.
_HIGHER_DERIVATIVES = {name: Function(*fields) for name, fields in core.higher_derivatives}
N_REFUSAL = f"n must be a whole number from 0 to {core.highest_derivative}"
_PLAIN = (float, int, complex, np.float64)
_UFUNC_OPTIONS = {"out", "where", "dtype", "casting", "order", "subok"}
_DOUBLE, _COMPLEX = np.dtype(float), np.dtype(complex)


def apply(
    name: str, order: Any, x: Any, rest: tuple[Any, ...], scaling: str, options: dict[str, Any]
) -> Any:
    """Calls a function. `rest` may hold the scaling, and then the outputs."""
    function = FUNCTIONS[name]
    if rest:
        scaling, rest = _scaling_and_outputs(scaling, rest)
    # The usual call skips the questions of `_apply_to_any`, which take longer than a value does.
    if (
        not (rest or options)
        and (
            type(x) in _PLAIN
            or (dtype := getattr(x, "dtype", None)) is _DOUBLE
            or dtype is _COMPLEX
        )
        and (
            type(order) in _PLAIN
            or function.order == "prepared"
            or (dtype := getattr(order, "dtype", None)) is _DOUBLE
            or dtype is _COMPLEX
        )
    ):
        try:
            return function.to_double[scaling](order, x)
        except (KeyError, TypeError, OverflowError):
            pass
    return _apply_to_any(function, order, x, rest, scaling, options)


def _scaling_and_outputs(scaling: str, rest: tuple[Any, ...]) -> tuple[str, tuple[Any, ...]]:
    if not rest or not isinstance(rest[0], str):
        return scaling, rest
    if scaling != "unscaled":
        raise TypeError(f"two scalings were given: {rest[0]!r} and {scaling!r}")
    return rest[0], rest[1:]


def _may_be_output(value: Any) -> bool:
    """A list, or an array of integers, is more likely meant as several n."""
    return np.ndim(value) > 0 and any(dtype.kind not in "iu" for dtype in _dtypes(value))


def apply_derivative(
    name: str,
    order: Any,
    x: Any,
    n: Any,
    rest: tuple[Any, ...],
    scaling: str,
    options: dict[str, Any],
) -> Any:
    """The n-th derivative of a function. In the place of n may stand the scaling or the output."""
    if type(n) is not int and (isinstance(n, (str, tuple)) or _may_be_output(n)):
        n, rest = 1, (n, *rest)
    if not isinstance(n, (int, np.integer)) or not 0 <= n <= core.highest_derivative:
        raise ValueError(f"{N_REFUSAL}, not {n!r}")
    higher = _HIGHER_DERIVATIVES[name]
    if n < 2:
        return apply(higher.name if n else name, order, x, rest, scaling, options)
    scaling, rest = _scaling_and_outputs(scaling, rest)
    return _apply_to_any(higher, order, x, rest, scaling, options, int(n))


def _outputs(function: Function, given: Any, options: dict[str, Any]) -> tuple[Any, ...]:
    """One array or None for each value; or nothing. It takes `out` from the options."""
    if given and "out" in options:
        raise TypeError("out was given both by position and by name")
    given = given or (options.pop("out"),)
    outputs = given[0] if len(given) == 1 and isinstance(given[0], tuple) else given
    for output in outputs:
        if output is not None and not hasattr(output, "__array_ufunc__"):
            raise TypeError(f"a scaling must be a name, and out an array; {output!r} is neither")
    count = len(function.members)
    if all(output is None for output in outputs):
        return ()
    if len(outputs) != count:
        raise TypeError(f"out needs {count} array(s), one for each value, and has {len(outputs)}")
    return tuple(outputs)


def _rounds_to_single(
    function: Function, arguments: list[Any], given: tuple[Any, ...], options: dict[str, Any]
) -> bool:
    """`dtype` decides, or `out`, or else the arguments. `given` goes to the options, as `out`."""
    outputs = _outputs(function, given, options) if given or "out" in options else ()
    if outputs:
        options["out"] = outputs
    if signature := options.pop("signature", None):  # The arguments are always read as doubles.
        options.setdefault("dtype", signature[-1])
    if options.get("dtype") is not None:
        return _is_single(np.dtype(options["dtype"]))
    return _all_single(*(outputs or arguments))


@in_default_environment
def _apply_to_any(
    function: Function,
    order: Any,
    x: Any,
    given: Any,
    scaling: str,
    options: dict[str, Any],
    *n: int,
) -> Any:
    is_prepared = function.order == "prepared"
    if "scaling" in options:  # Only where the function has none to choose from.
        function.require_scaling(None if is_prepared else options.pop("scaling"))
    function.require_scaling(scaling)
    order, x = order if is_prepared else as_argument(order), as_argument(x)
    is_single = _rounds_to_single(function, [x] if is_prepared else [order, x], given, options)

    def call(each: Function) -> Any:
        return (each.to_single if is_single else each.to_double)[scaling](order, x, *n, **options)

    try:
        if len(function.members) > 1 and "out" not in options and (_is_lazy(order) or _is_lazy(x)):
            # dask takes no ufunc with several results, but for NumPy's own.
            return tuple(call(FUNCTIONS[member]) for member in function.members)
        return call(function)
    except TypeError as error:
        refusal = error
    require_real(order if function.order == "real" else 0.0, 0.0 if function.is_complex else x)
    if unknown := options.keys() - _UFUNC_OPTIONS:
        name = function.name.removeprefix("prepared_")
        raise TypeError(f"{name}() got an unexpected keyword argument {min(unknown)!r}")
    raise refusal
