// The derivatives for x > 2^40, where a/x may underflow. Each is its function, from
// methods/large_x.hpp, times the logarithmic derivative of that function's sum.
#pragma once

#include "besselia/detail/arithmetic/dual.hpp"
#include "besselia/detail/kl/methods/large_x.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// In the scaling asked for, at an order of either sign.
template <class T>
[[gnu::noinline]] std::array<T, 4> slopes_where_huge(const T& a, const T& x, Scaling scaling) {
  if (a == 0) {
    return {T(-a), a, a, a};
  }
  const Dual<T> a_squared(a * a, x);  // The variable is a²/x.
  std::array<Dual<T>, 4> sums{1, 1 + 0.5 / x, 1, 1 - 0.5 / x};
  Dual<T> term(1);
  for (int k = 1; k == 1 || term.slope > epsilon<T>() / 16; ++k) {
    term *= (a_squared + (k - 0.5) * (k - 0.5)) / x / (2 * k);
    const Dual<T> alternating = k % 2 == 0 ? term : -term;
    const T tilt = (k + 0.5) / x;
    sums = {sums[0] + alternating, sums[1] + alternating * (1 + tilt), sums[2] + term,
            sums[3] + term * (1 - tilt)};
  }
  auto values = large_x_where_huge<T>(abs(a), x, scaling);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = values[i] * (2 * sums[i].slope / sums[i].value) * a / x;
  }
  return values;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
