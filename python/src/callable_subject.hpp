// A Python function as a port.
#pragma once

#include "besselia/validation/subjects.hpp"
#include "bindings.hpp"

namespace besselia::python {

/// `port` is a Port of besselia/_port.py. The subject may be made and asked without the GIL.
std::unique_ptr<validation::Subject> callable_subject(py::handle port,
                                                      const validation::PortOptions& options);

}  // namespace besselia::python
