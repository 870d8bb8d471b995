"""Makes the functions work inside numba's compiled code. numba calls `register` when it starts."""

import importlib
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ._exponent_apart import NAME_REFUSAL
from ._native import core
from ._ufuncs import FUNCTIONS, N_REFUSAL, Function


def register() -> None:
    package = importlib.import_module("besselia")
    overloads = _Overloads()
    for name in FUNCTIONS.keys() & set(package.__all__):
        overloads.add(getattr(package, name), FUNCTIONS[name])
    overloads.add_cylinder(package.cylinder)


class _Overloads:
    """It imports numba only when it is made, so that this module can be read without numba."""

    def __init__(self) -> None:
        self.numba: Any = importlib.import_module("numba")
        self.extending: Any = importlib.import_module("numba.extending")
        self.cgutils: Any = importlib.import_module("numba.core.cgutils")
        self.ir: Any = importlib.import_module("llvmlite.ir")
        self.types = self.numba.types

    def emit_import(self, context: Any, builder: Any, name: str) -> Any:
        """Emits code that fetches a pointer from `_core` at its first use. An address or a symbol
        would not survive numba's cache, which loads code before it calls `register`."""
        cgutils, ir = self.cgutils, self.ir
        pointer, path = cgutils.voidptr_t, f"besselia._core.{name}"
        slot = cgutils.add_global_variable(builder.module, pointer, path)
        slot.linkage, slot.initializer = "internal", pointer(None)
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, builder.load(slot))):
            python = context.get_python_api(builder)
            state = python.gil_ensure()
            kind = ir.FunctionType(pointer, [pointer, cgutils.int32_t])
            fetch = cgutils.get_or_insert_function(builder.module, kind, "PyCapsule_Import")
            text = context.insert_const_string(builder.module, path)
            builder.store(builder.call(fetch, [text, cgutils.int32_t(0)]), slot)
            python.gil_release(state)
        return builder.load(slot)

    def caller(self, entry: str, function: Function, *kinds: Any) -> Any:
        """call(scaling, count, orders, x, values, n), which goes to an entry of
        compiled_callers.cpp. `kinds` are the types of the three arrays."""
        types = self.types
        name = f"{entry}_complex" if kinds[1] == types.complex128 else entry

        def emit(context: Any, builder: Any, signature: Any, given: Any) -> None:
            arguments = list(given[:-1] if entry == "evaluate" else given)
            if entry != "evaluate_cylinder":
                arguments.insert(0, self.emit_import(context, builder, f"function_{function.name}"))
            kind = self.ir.FunctionType(self.ir.VoidType(), [each.type for each in arguments])
            address = self.emit_import(context, builder, name)
            builder.call(builder.bitcast(address, kind.as_pointer()), arguments)

        signature = types.void(types.intc, types.intp, *map(types.CPointer, kinds), types.intc)
        return self.extending.intrinsic(lambda _, scaling, count, a, x, out, n: (signature, emit))

    def on_stack(self, kind: Any, count: int = 1) -> Any:
        """A call that gives room for `count` numbers."""

        def emit(context: Any, builder: Any, *_: Any) -> Any:
            return self.cgutils.alloca_once(builder, context.get_data_type(kind), size=count)

        return self.extending.intrinsic(lambda _: (self.types.CPointer(kind)(), emit))

    def evaluator(self, function: Function, a: Any, x: Any, entry: str = "evaluate") -> Any:
        """evaluate(a, x, the number of a scaling, n), for arguments of these types."""
        types = self.types
        order, point = (each.dtype if isinstance(each, types.Array) else each for each in (a, x))
        allowed = types.Number if function.is_complex else (types.Integer, types.Float)
        if not (isinstance(order, allowed) and isinstance(point, allowed)):
            raise self.numba.TypingError(
                f"{function.name} takes a {function.order} order and argument, as numbers or "
                f"arrays, and not {a} and {x}"
            )
        is_point, count = order is a and point is x, len(function.members)
        order_type = value_type = types.complex128 if function.is_complex else types.float64
        x_type = types.complex128 if isinstance(point, types.Complex) else types.float64
        call = self.caller(entry, function, order_type, x_type, value_type)
        new_order, new_x = self.on_stack(order_type), self.on_stack(x_type)
        new_values = self.on_stack(value_type, count)
        with_exponent = _with_exponent if is_point else _with_exponents
        pack = self.numba.njit({1: _first, 3: with_exponent, 4: _all_four}[count])

        def at_point(a: Any, x: Any, scaling: int, n: int) -> Any:
            orders, points, values = new_order(), new_x(), new_values()
            orders[0], points[0] = a, x
            call(scaling, 1, orders, points, values, n)
            return pack(values)

        def on_arrays(a: Any, x: Any, scaling: int, n: int) -> Any:
            # numba compiles ufuncs much faster than its own broadcasting.
            shape = np.shape(np.add(a, x))
            orders, points = np.empty(shape, order_type), np.empty(shape, x_type)
            np.multiply(a, 1.0, orders)
            np.multiply(x, 1.0, points)
            values = np.empty((count,) + shape, value_type)
            call(scaling, points.size, orders.ctypes, points.ctypes, values.ctypes, n)
            return pack(values)

        return self.numba.njit(at_point if is_point else on_arrays)

    def numberer(self, function: Function, scaling: Any) -> Any:
        names = tuple(function.to_double)
        refusal = f"scaling must be one of {names} for {function.name}"
        return self.finder(names, scaling, refusal, "; compiled code has no out")

    def finder(self, names: tuple[str, ...], given: Any, refusal: str, hint: str = "") -> Any:
        """From a name to its number. Where the name is a constant, so is that."""
        known = getattr(given, "literal_value", getattr(given, "value", given))
        if not isinstance(known, (str, self.types.UnicodeType)):
            raise self.numba.TypingError(f"{refusal}, not {given}{hint}")
        if isinstance(known, str) and known in names:
            number = names.index(known)
            return self.numba.njit(lambda name: number)

        def search(name: str) -> int:
            for index in range(len(names)):
                if names[index] == name:
                    return index
            raise ValueError(refusal)

        return self.numba.njit(search)

    def add(self, public: Callable[..., Any], function: Function) -> None:
        # numba wants the same signature of both, down to the annotations. The names are `public`'s.
        def of_real_order(a, x, scaling="unscaled"):  # type: ignore[no-untyped-def]
            evaluate, number = self.evaluator(function, a, x), self.numberer(function, scaling)
            return lambda a, x, scaling="unscaled": evaluate(a, x, number(scaling), 1)

        def of_complex_order(v, z, scaling="unscaled"):  # type: ignore[no-untyped-def]
            evaluate, number = self.evaluator(function, v, z), self.numberer(function, scaling)
            return lambda v, z, scaling="unscaled": evaluate(v, z, number(scaling), 1)

        def of_derivative(v, z, n=1, scaling="unscaled"):  # type: ignore[no-untyped-def]
            evaluate = self.evaluator(function, v, z, "evaluate_derivative")
            if isinstance(n, (self.types.StringLiteral, self.types.UnicodeType)):
                if not isinstance(scaling, (str, self.types.Omitted)):
                    raise self.numba.TypingError("two scalings were given")
                number = self.numberer(function, n)
                return lambda v, z, n=1, scaling="unscaled": evaluate(v, z, number(n), 1)
            if not isinstance(n, (int, self.types.Omitted, self.types.Integer)):
                raise self.numba.TypingError(f"{N_REFUSAL}, not {n}")
            number, highest = self.numberer(function, scaling), core.highest_derivative

            def derivative(v, z, n=1, scaling="unscaled"):  # type: ignore[no-untyped-def]
                if not 0 <= n <= highest:
                    raise ValueError(N_REFUSAL)
                return evaluate(v, z, number(scaling), n)

            return derivative

        names = inspect.signature(public).parameters
        of_value = of_complex_order if "v" in names else of_real_order
        overload = self.extending.overload(public, prefer_literal=True)
        overload(of_derivative if "n" in names else of_value)

    def add_cylinder(self, public: Callable[..., Any]) -> None:
        # The entry finds the function by its number, so any of the six serves to describe it.
        compiled = FUNCTIONS[core.cylinders["K"]]._replace(name=public.__name__)

        def typed(function, v, z, scaling="unscaled"):  # type: ignore[no-untyped-def]
            evaluate = self.evaluator(compiled, v, z, "evaluate_cylinder")
            number = self.numberer(compiled, scaling)
            which = self.finder(tuple(core.cylinders), function, NAME_REFUSAL)
            return lambda function, v, z, scaling="unscaled": evaluate(
                v, z, number(scaling), which(function)
            )

        self.extending.overload(public, prefer_literal=True)(typed)


def _first(values: Any) -> Any:
    return values[0]


def _with_exponent(values: Any) -> Any:
    return values[0], values[1], np.int64(values[2].real)


def _with_exponents(values: Any) -> Any:
    return values[0], values[1], values[2].real.astype(np.int64)


def _all_four(values: Any) -> Any:
    return values[0], values[1], values[2], values[3]
