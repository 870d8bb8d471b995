// Lets Ctrl-C stop a ufunc. NumPy looks for no signal while one runs.
#pragma once

#include <chrono>
#include <cstddef>

#include "bindings.hpp"

namespace besselia::python {

/// Python runs handlers only on its main thread, so no other touches this state or takes the GIL.
class Signals {
 public:
  /// In points, of about 1 µs at most. It is a multiple of the buffers of NumPy and of strided.cpp.
  static constexpr std::ptrdiff_t work_between_looks = 16384;

  static void note_main_thread() {
    const auto thread = py::module_::import("threading").attr("main_thread")();
    main_thread = thread.attr("ident").cast<unsigned long>();
  }

  /// Whether to leave this work undone, as a handler has raised an error. NumPy raises that in
  /// turn, but may first call the loop again for each row of an array. The GIL may be held or not.
  static bool interrupt(std::ptrdiff_t work) {
    if (PyThread_get_thread_ident() != main_thread || (!has_raised && !is_time_to_look(work))) {
      return false;
    }
    const py::gil_scoped_acquire gil;
    has_raised = PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0;
    last_look = Clock::now();
    return has_raised;
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// The GIL takes 5 ms to get from a busy thread, which is a twentieth of this.
  static constexpr std::chrono::milliseconds time_between_looks{100};

  static bool is_time_to_look(std::ptrdiff_t work) {
    work_since_look += work;
    if (work_since_look < work_between_looks) {
      return false;
    }
    work_since_look = 0;
    return Clock::now() - last_look >= time_between_looks;
  }

  static inline unsigned long main_thread = 0;
  static inline std::ptrdiff_t work_since_look = 0;
  static inline Clock::time_point last_look;
  static inline bool has_raised = false;
};

}  // namespace besselia::python
