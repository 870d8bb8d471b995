// What numba's code and SciPy's integrators call, with no Python in between.
#include <complex>
#include <set>

#include "bindings.hpp"
#include "strided.hpp"

namespace besselia::python {
namespace {

/// `order` is one double or two, and `scaling` counts along `all_scalings`.
void evaluate_point(const Function* function, int scaling, const double* order,
                    std::complex<double> x, double* values) noexcept {
  const bool has_sigma = function->family->order == Order::complex;
  const Row row = function->family->point(
      {has_sigma ? order[0] : 0, order[has_sigma ? 1 : 0], x.real(), x.imag()},
      static_cast<Scaling>(scaling), *function);
  std::copy_n(row.begin() + function->first_column(), function->column_count(), values);
}

/// Each array is contiguous, and `values` has a row of `count` numbers for each value of the
/// function.
void evaluate_arrays(const Call& call, std::size_t count, double* orders, double* x,
                     double* values) noexcept {
  const Function* const function = call.function;
  const auto contiguous = [](double* numbers, std::size_t parts) {
    return Strided{reinterpret_cast<char*>(numbers),
                   static_cast<std::ptrdiff_t>(parts * sizeof(double))};
  };
  Operands operands{contiguous(orders, function->family->order == Order::complex ? 2 : 1),
                    contiguous(x, call.has_complex_x ? 2 : 1)};
  const std::size_t parts = function->columns_of_value();
  for (std::size_t i = 0; i < function->count; ++i) {
    operands[2 + i] = contiguous(values + i * count * parts, parts);
  }
  evaluate_strided(call, count, operands);
}

/// What numba calls. Code in its cache outlives a release, so the arguments must stay as they are.
template <bool HasComplexX>
void evaluate(const Function* function, int scaling, std::size_t count, double* orders, double* x,
              double* values) noexcept {
  if (count == 1) {
    evaluate_point(function, scaling, orders, {x[0], HasComplexX ? x[1] : 0}, values);
  } else {
    evaluate_arrays({.function = function,
                     .scaling = static_cast<Scaling>(scaling),
                     .has_complex_x = HasComplexX},
                    count, orders, x, values);
  }
}

/// The same for the n-th derivative of the function that has this slope.
template <bool HasComplexX>
void evaluate_derivative(const Function* slope, int scaling, std::size_t count, double* orders,
                         double* x, double* values, int n) noexcept {
  if (n < 2) {
    evaluate<HasComplexX>(n == 0 ? &antiderivative_of(*slope) : slope, scaling, count, orders, x,
                          values);
  } else {
    evaluate_arrays({.function = slope,
                     .scaling = static_cast<Scaling>(scaling),
                     .n = n,
                     .has_complex_x = HasComplexX},
                    count, orders, x, values);
  }
}

/// The same with the exponent apart, as the real part of a third value. `which` counts along
/// `all_cylinders`.
template <bool HasComplexX>
void evaluate_cylinder(int scaling, std::size_t count, double* orders, double* x, double* values,
                       int which) noexcept {
  evaluate<HasComplexX>(&with_exponent(static_cast<Cylinder>(which)), scaling, count, orders, x,
                        values);
}

/// One real part of a function, with its order or its x held fixed. _low_level.py fills it in.
struct Integrand {
  const Function* function;
  int scaling;
  int part;
  std::array<double, 2> order;
  std::array<double, 2> x;
};

double part_at(const Integrand& integrand, const double* order, std::complex<double> x) noexcept {
  std::array<double, 2> parts{};
  evaluate_point(integrand.function, integrand.scaling, order, x, parts.data());
  return parts[integrand.part];
}

double integrand_in_x(double x, const Integrand* integrand) noexcept {
  return part_at(*integrand, integrand->order.data(), x);
}

double integrand_in_a(double a, const Integrand* integrand) noexcept {
  const bool has_sigma = integrand->function->family->order == Order::complex;
  const std::array order{has_sigma ? integrand->order[0] : a, a};
  return part_at(*integrand, order.data(), {integrand->x[0], integrand->x[1]});
}

/// An address as Cython, SciPy and PyCapsule_Import take it, under a name that each of them checks.
py::capsule capsule(std::uintptr_t address, const std::string& name) {
  static std::set<std::string> names;  // A capsule does not own its name.
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ctypes gives an address as a number.
  return py::capsule(reinterpret_cast<void*>(address), names.insert(name).first->c_str());
}

}  // namespace

void bind_compiled_callers(py::module_& module) {
  module.def("capsule", capsule);
  const auto add_importable = [&](const std::string& name, auto* pointer) {
    module.attr(name.c_str()) =
        capsule(reinterpret_cast<std::uintptr_t>(pointer), "besselia._core." + name);
  };
  add_importable("evaluate", evaluate<false>);
  add_importable("evaluate_derivative", evaluate_derivative<false>);
  add_importable("evaluate_complex", evaluate<true>);
  add_importable("evaluate_derivative_complex", evaluate_derivative<true>);
  add_importable("evaluate_cylinder", evaluate_cylinder<false>);
  add_importable("evaluate_cylinder_complex", evaluate_cylinder<true>);
  for (const Function& function : all_functions()) {
    add_importable(std::string("function_") + function.name, &function);
  }
  for (const auto& [name, integrand] :
       {std::pair("integrand_in_x", &integrand_in_x), {"integrand_in_a", &integrand_in_a}}) {
    module.attr(name) =
        capsule(reinterpret_cast<std::uintptr_t>(integrand), "double (double, void *)");
  }
}

}  // namespace besselia::python
