// The way into the tuned plan from a caller whose options and state may be anything.
#pragma once

#include "besselia/detail/calls/self_test.hpp"
#include "besselia/detail/kl/evaluate.hpp"

namespace besselia::detail {

/// The tuned plan in double, compiled for this processor. The CMake target and the pkg-config
/// file define BESSELIA_COMPILED; without it the header stands alone.
Result<double> evaluate_compiled(double a, double x, Scaling scaling, Functions functions) noexcept;

inline namespace BESSELIA_ISA {

template <class T>
Result<T> enter_tuned(const T& a, const T& x, Scaling scaling, Functions functions) {
  if constexpr (has_compiled_double && std::is_same_v<T, double>) {
    return evaluate_compiled(a, x, scaling, functions);
  } else {
    return computed_soundly<T>([&] { return evaluate_tuned(a, x, scaling, functions); },
                               refused<T>);
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
