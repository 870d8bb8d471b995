// besselia._suite: certified values and checks, which need Arb and the report's libraries.
#include "besselia/validation/settings.hpp"
#include "bindings.hpp"

namespace besselia::python {

PYBIND11_MODULE(_suite, module) {
  py::register_local_exception<validation::InputError>(module, "InputError", PyExc_ValueError);
  bind_certified(module);
  bind_check(module);
}

}  // namespace besselia::python
