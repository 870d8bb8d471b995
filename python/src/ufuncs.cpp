// NumPy's universal functions: one for each function, scaling and precision of the result. Its
// loops read only doubles, so that no rule of NumPy's can round an argument.
#include "bindings.hpp"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/arrayobject.h>
#include <numpy/ufuncobject.h>

#include <deque>

#include "differentiate.hpp"
#include "signals.hpp"
#include "strided.hpp"

namespace besselia::python {
namespace {

/// What NumPy keeps pointers to, for as long as the process lives. The first loop is for a real
/// argument, and the second for a complex one.
struct Ufunc {
  std::array<Call, 2> calls;
  std::string name;
  std::string types;
  std::array<PyUFuncGenericFunction, 2> loops;
  std::array<void*, 2> data;
};

/// `data` and `strides` are NumPy's. They have n after x, if that is an argument.
Operands operands_of(const Call& call, char* const* data, const npy_intp* strides, npy_intp start) {
  Operands operands{};
  for (std::size_t i = 0; i < 2 + call.function->count; ++i) {
    const std::size_t place = i >= 2 && call.n > 1 ? i + 1 : i;
    operands[i] = {data[place] + start * strides[place], strides[place]};
  }
  return operands;
}

/// The points from `start` to `end`, in pieces. False if a signal's handler has raised an error.
bool evaluate_range(const Call& call, char* const* data, const npy_intp* strides, npy_intp start,
                    npy_intp end) {
  const npy_intp work_of_point = call.n * call.n;
  const npy_intp most = std::max<npy_intp>(Signals::work_between_looks / work_of_point, 1);
  for (; start < end; start += most) {
    const npy_intp size = std::min(most, end - start);
    if (Signals::interrupt(size * work_of_point)) {
      return false;
    }
    evaluate_strided(call, static_cast<std::size_t>(size), operands_of(call, data, strides, start));
  }
  return true;
}

void loop(char** data, const npy_intp* count, const npy_intp* strides, void* which) {
  evaluate_range(*static_cast<const Call*>(which), data, strides, 0, *count);
}

/// The package passes one n for all points.
void derivative_loop(char** data, const npy_intp* count, const npy_intp* strides, void* which) {
  Call call = *static_cast<const Call*>(which);
  if (*count > 0) {
    const std::int64_t n = *reinterpret_cast<const std::int64_t*>(data[2]);
    call.n = static_cast<int>(std::clamp<std::int64_t>(n, 2, highest_derivative));
    evaluate_range(call, data, strides, 0, *count);
  }
}

/// Any other object gives NaN. dask passes a number when it asks for the type of a result.
const PreparedOrder& prepared_order_of(const py::object& object) {
  static const PreparedOrder none(std::numeric_limits<double>::quiet_NaN(), 1, 1);
  static const py::handle type = py::type::handle_of<PreparedOrder>();
  return object && py::isinstance(object, type) ? object.cast<const PreparedOrder&>() : none;
}

/// The order is a Python object here, so NumPy holds the GIL, and this loop releases it.
void prepared_loop(char** data, const npy_intp* count, const npy_intp* strides, void* which) {
  constexpr npy_intp most_with_gil = 500;  // As in NumPy's own loops.
  Call call = *static_cast<const Call*>(which);
  const auto order_at = [&](npy_intp i) {
    return *reinterpret_cast<PyObject**>(data[0] + i * strides[0]);
  };
  for (npy_intp start = 0, end = 0; start < *count; start = end) {
    end = strides[0] == 0 ? *count : start + 1;
    while (end < *count && order_at(end) == order_at(start)) {
      ++end;
    }
    const auto order = py::reinterpret_borrow<py::object>(order_at(start));
    call.prepared = &prepared_order_of(order);
    std::optional<py::gil_scoped_release> release;
    if (end - start > most_with_gil) {
      release.emplace();
    }
    if (!evaluate_range(call, data, strides, start, end)) {
      return;
    }
  }
}

std::string types_of(const Call& call) {
  constexpr std::array<char, 3> orders{NPY_DOUBLE, NPY_CDOUBLE, NPY_OBJECT};
  const Family& family = *call.function->family;
  const char real = call.rounds_to_single ? NPY_FLOAT : NPY_DOUBLE;
  const char complex = call.rounds_to_single ? NPY_CFLOAT : NPY_CDOUBLE;
  std::string types{orders[static_cast<std::size_t>(family.order)],
                    static_cast<char>(call.has_complex_x ? NPY_CDOUBLE : NPY_DOUBLE)};
  types.append(call.n > 1 ? 1 : 0, NPY_INT64);
  types.append(call.function->count, family.cylinder ? complex : real);
  if (call.function->gives_exponent()) {
    types.back() = NPY_DOUBLE;
  }
  return types;
}

/// The module holds each under its name, by which pickle finds it.
py::object add_ufunc(py::module_& module, const Call& call) {
  static std::deque<Ufunc> all;
  const Function& function = *call.function;
  const bool takes_n = call.n > 1;
  const auto plain_loop = function.family->order == Order::prepared ? prepared_loop : loop;
  Ufunc& ufunc = all.emplace_back();
  ufunc.calls.fill(call);
  ufunc.calls[1].has_complex_x = true;
  ufunc.name.append(function.name).append("_").append(name(call.scaling));
  ufunc.name.append(takes_n ? "_higher" : "").append(call.rounds_to_single ? "_single" : "");
  ufunc.types = types_of(ufunc.calls[0]) + types_of(ufunc.calls[1]);
  ufunc.loops.fill(takes_n ? derivative_loop : plain_loop);
  ufunc.data = {&ufunc.calls.front(), &ufunc.calls.back()};
  auto made = py::reinterpret_steal<py::object>(PyUFunc_FromFuncAndData(
      ufunc.loops.data(), ufunc.data.data(), ufunc.types.data(), function.family->cylinder ? 2 : 1,
      takes_n ? 3 : 2, static_cast<int>(function.count), PyUFunc_None, ufunc.name.c_str(),
      "The order comes first, and then x. See the package besselia.", 0));
  if (!made) {
    throw py::error_already_set();
  }
  module.attr(ufunc.name.c_str()) = made;
  return made;
}

py::dict add_scalings(py::module_& module, const Function& function, bool rounds_to_single, int n) {
  py::dict ufuncs;
  for (const Scaling scaling : all_scalings) {
    if (scaling == Scaling::unscaled || function.family->has_scalings) {
      ufuncs[py::cast(name(scaling))] =
          add_ufunc(module, {&function, scaling, rounds_to_single, nullptr, n});
    }
  }
  return ufuncs;
}

/// The fields of `Function` in _ufuncs.py. For n > 1 its ufuncs take n as a third argument.
py::tuple describe(py::module_& module, const Function& function, int n) {
  constexpr std::array orders{"real", "complex", "prepared"};
  const auto members = std::span(function.family->members).subspan(function.first, function.count);
  const py::dict to_double = add_scalings(module, function, false, n);
  const py::dict to_single =
      function.family->ends_with_exponent ? to_double : add_scalings(module, function, true, n);
  return py::make_tuple(
      function.name, std::vector<std::string>(members.begin(), members.end()), to_double, to_single,
      orders[static_cast<std::size_t>(function.family->order)],
      function.family->cylinder.has_value(), reinterpret_cast<std::uintptr_t>(&function));
}

}  // namespace

void bind_ufuncs(py::module_& module) {
  if (_import_array() < 0 || _import_umath() < 0) {
    throw py::error_already_set();
  }
  Signals::note_main_thread();
  py::list functions;
  py::list higher_derivatives;
  for (const Function& function : all_functions()) {
    functions.append(describe(module, function, 1));
    if (function.is_slope()) {
      higher_derivatives.append(
          py::make_tuple(antiderivative_of(function).name, describe(module, function, 2)));
    }
  }
  py::dict cylinders;
  for (const Cylinder function : all_cylinders) {
    cylinders[symbol_of(function)] = with_exponent(function).name;
  }
  module.attr("cylinders") = cylinders;
  module.attr("functions") = functions;
  module.attr("higher_derivatives") = higher_derivatives;
  module.attr("highest_derivative") = highest_derivative;
}

}  // namespace besselia::python
