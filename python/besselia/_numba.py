"""Makes the functions work inside numba's compiled code. numba calls `register` when it starts."""

import importlib
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ._native import core
from ._ufuncs import FUNCTIONS, N_REFUSAL, Function


def register() -> None:
    package = importlib.import_module("besselia")
    overloads = _Overloads()
    for name in FUNCTIONS.keys() & set(package.__all__):
        overloads.add(getattr(package, name), FUNCTIONS[name])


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

    def caller(self, function: Function, value_type: Any, has_n: bool) -> Any:
        """call(scaling, count, orders, x, values, n), which goes to compiled_callers.cpp."""
        types, pointer = self.types, self.types.CPointer
        arrays = pointer(self.order_type(function)), pointer(types.float64), pointer(value_type)

        def emit(context: Any, builder: Any, signature: Any, given: Any) -> None:
            name, given = ("evaluate_derivative", given) if has_n else ("evaluate", given[:-1])
            arguments = [self.emit_import(context, builder, f"function_{function.name}"), *given]
            kind = self.ir.FunctionType(self.ir.VoidType(), [each.type for each in arguments])
            address = self.emit_import(context, builder, name)
            builder.call(builder.bitcast(address, kind.as_pointer()), arguments)

        signature = types.void(types.intc, types.intp, *arrays, types.intc)
        return self.extending.intrinsic(lambda _, scaling, count, a, x, out, n: (signature, emit))

    def on_stack(self, kind: Any, count: int = 1) -> Any:
        """A call that gives room for `count` numbers."""

        def emit(context: Any, builder: Any, *_: Any) -> Any:
            return self.cgutils.alloca_once(builder, context.get_data_type(kind), size=count)

        return self.extending.intrinsic(lambda _: (self.types.CPointer(kind)(), emit))

    def order_type(self, function: Function) -> Any:
        return self.types.complex128 if function.order == "complex" else self.types.float64

    def evaluator(self, function: Function, a: Any, x: Any, has_n: bool = False) -> Any:
        """evaluate(a, x, the number of a scaling, n), for arguments of these types."""
        types = self.types
        order, point = (each.dtype if isinstance(each, types.Array) else each for each in (a, x))
        real = (types.Integer, types.Float)
        if not isinstance(point, real) or not isinstance(
            order, types.Number if function.order == "complex" else real
        ):
            raise self.numba.TypingError(
                f"{function.name} takes a {function.order} order and a real x, as numbers or "
                f"arrays, and not {a} and {x}"
            )
        order_type, count = self.order_type(function), len(function.members)
        value_type = types.complex128 if function.is_complex else types.float64
        call = self.caller(function, value_type, has_n)
        new_order, new_x = self.on_stack(order_type), self.on_stack(types.float64)
        new_values = self.on_stack(value_type, count)
        pack = self.numba.njit(_first if count == 1 else _all_four)

        def at_point(a: Any, x: Any, scaling: int, n: int) -> Any:
            orders, points, values = new_order(), new_x(), new_values()
            orders[0], points[0] = a, x
            call(scaling, 1, orders, points, values, n)
            return pack(values)

        def on_arrays(a: Any, x: Any, scaling: int, n: int) -> Any:
            # numba compiles ufuncs much faster than its own broadcasting.
            shape = np.shape(np.add(a, x))
            orders, points = np.empty(shape, order_type), np.empty(shape)
            np.multiply(a, 1.0, orders)
            np.multiply(x, 1.0, points)
            values = np.empty((count,) + shape, value_type)
            call(scaling, points.size, orders.ctypes, points.ctypes, values.ctypes, n)
            return pack(values)

        return self.numba.njit(at_point if order is a and point is x else on_arrays)

    def numberer(self, function: Function, scaling: Any) -> Any:
        """From a scaling's name to its number. Where the name is a constant, so is that."""
        names = tuple(function.to_double)
        known = getattr(scaling, "literal_value", getattr(scaling, "value", scaling))
        refusal = f"scaling must be one of {names} for {function.name}"
        if not isinstance(known, (str, self.types.UnicodeType)):
            raise self.numba.TypingError(f"{refusal}, not {scaling}; compiled code has no out")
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
            evaluate = self.evaluator(function, v, z, has_n=True)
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


def _first(values: Any) -> Any:
    return values[0]


def _all_four(values: Any) -> Any:
    return values[0], values[1], values[2], values[3]
