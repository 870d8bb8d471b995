// From the values of K and L to a `Result` in the caller's type.
#pragma once

#include <algorithm>

#include "besselia/detail/arithmetic/wide/widening.hpp"
#include "besselia/detail/calls/statuses.hpp"
#include "besselia/detail/kl/scalings.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T>
Result<T> refused(Status status = Status::domain_error) {
  const T nothing = std::numeric_limits<T>::quiet_NaN();
  return {nothing, nothing, nothing, nothing, status, Method::none, Method::none};
}

/// Rounds to the caller's type, blanks what was not asked for, and names the status. `at_zero` is
/// asked only about a value that is not a normal number.
template <class T, class W, std::predicate<std::size_t> AtZero>
Result<T> make_result(const std::array<W, 4>& values, AtZero at_zero, Methods methods) {
  auto result = refused<T>(Status::ok);
  const auto store = [&](T& target, std::size_t i) {
    target = narrowed<T>(values[i]);
    if (!is_normal_number(target)) {
      result.status = std::max(result.status, range_status(target, at_zero(i)));
    }
  };
  if (result.k_method = methods.k; methods.k != Method::none) {
    store(result.k, 0);
    store(result.kp, 1);
  }
  if (result.l_method = methods.l; methods.l != Method::none) {
    store(result.l, 2);
    store(result.lp, 3);
  }
  return result;
}

template <class T, class W, std::derived_from<Arguments<W>> At>
Result<T> make_result(const RawValues<W>& scaled, const At& point, Methods methods,
                      Scaling scaling) {
  const auto at_zero = [&](std::size_t i) {
    return point.oscillatory && *std::array{&scaled.k, &scaled.x_kp, &scaled.l, &scaled.lp}[i] == 0;
  };
  return make_result<T>(final_values(scaled, point, scaling), at_zero, methods);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
