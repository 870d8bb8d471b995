// What a call accepts, and which status a value has.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
auto in_domain(const R& a, const R& x, Plan plan, const Element<R>& largest_x) {
  return x > 0.0 && x <= R(largest_x) && abs(a) <= static_cast<double>(range_of(plan));
}

template <class R>
auto is_normal_number(const R& value) {
  return abs(value) >= R(std::numeric_limits<Element<R>>::min()) && is_finite(value);
}

/// Whether a value is outside the normal numbers. A scaled value that is exactly zero where the
/// function oscillates has met a zero, not the end of the range.
template <class T>
Status range_status(const T& value, bool at_zero) {
  if (abs(value) < std::numeric_limits<T>::min()) return at_zero ? Status::ok : Status::underflow;
  if (abs(value) > std::numeric_limits<T>::max()) return Status::overflow;
  return is_finite(value) ? Status::ok : Status::no_convergence;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
