// besselia._core: what needs no library but our own.
#include "besselia/limits.hpp"
#include "besselia/prepared.hpp"
#include "besselia/zeros.hpp"
#include "bindings.hpp"

namespace besselia::python {
namespace {

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// Python's own floats follow the thread's environment too, so the package's code sets it as well.
struct SavedEnvironment : std::optional<detail::WholeEnvironment> {};

PreparedOrder prepare(double a, double x_low, double x_high, const std::string& scaling,
                      bool with_k, bool with_l) {
  const auto one_pair = with_k ? Functions::k : Functions::l;
  return {a, x_low, x_high, choose("scaling", all_scalings, scaling),
          with_k == with_l ? Functions::both : one_pair};
}

/// The four bounds and the number of the status at each point, along a last axis.
Doubles enclose_each(const Doubles& a, const Doubles& x, const std::string& scaling_name,
                     bool of_k) {
  const Scaling scaling = choose("scaling", all_scalings, scaling_name);
  Doubles rows({x.size(), py::ssize_t{5}});
  for (py::ssize_t i = 0; i < x.size(); ++i) {
    const auto [value, derivative, status] =
        of_k ? enclose_k(a.at(i), x.at(i), scaling) : enclose_l(a.at(i), x.at(i), scaling);
    std::ranges::copy(std::array{value.low, value.high, derivative.low, derivative.high,
                                 static_cast<double>(status)},
                      rows.mutable_data(i));
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
  }
  return rows;
}

/// Binds find(n, arguments…) as a function of the first n, the count and the arguments.
template <class... Arguments, class Find>
auto run_of_zeros(Find find) {
  return [find](const std::string& function, std::int64_t first, py::ssize_t count,
                Arguments... arguments) {
    const ZeroOf zero_of = choose("function", all_zeros_of, function);
    Doubles zeros(count);
    double* const data = zeros.mutable_data();
    for (py::ssize_t i = 0; i < count; ++i) {
      const Zero<double> zero = find(zero_of, first + i, arguments...);
      data[i] = zero.status == Status::no_convergence ? std::numeric_limits<double>::quiet_NaN()
                                                      : zero.value;
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
    }
    return zeros;
  };
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = BESSELIA_VERSION;
  module.attr("target") = name(best_target());
  module.attr("error_limits") = py::dict(
      py::arg("kl") = error_limit::kl, py::arg("kl_da") = error_limit::kl_da,
      py::arg("jy") = error_limit::jy, py::arg("jy_complex") = error_limit::jy_complex,
      py::arg("ki_small_sigma") = error_limit::ki_small_sigma, py::arg("ki") = error_limit::ki);
  bind_ufuncs(module);
  bind_compiled_callers(module);
  py::class_<PreparedOrder>(module, "PreparedOrder").def(py::init(&prepare));
  module.def("enclose", enclose_each);
  module.def("status_name", [](int status) { return name(static_cast<Status>(status)); });
  py::class_<SavedEnvironment>(module, "DefaultEnvironment")
      .def(py::init())
      .def("__enter__", [](SavedEnvironment& saved) { saved.emplace(); })
      .def("__exit__", [](SavedEnvironment& saved, const py::args&) { saved.reset(); });
  module.def("zeros_in_a", run_of_zeros<double>(zero_in_a<double>));
  module.def("zeros_in_x", run_of_zeros<double>(zero_in_x<double>));
  module.def("zeros_of_cross_product",
             run_of_zeros<double, double>([](ZeroOf, std::int64_t n, double x1, double x2) {
               return cross_product_zero(n, x1, x2);
             }));
}

}  // namespace besselia::python
