// Taylor steps of the differential equation, from where Debye's expansions hold into the turning
// region. It has no table and no asymptotic limit, so it serves types too wide for the uniform
// expansion. Each function is stepped in a direction in which it does not decay.
#pragma once

#include "besselia/detail/methods/debye.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A solution w and x·w′.
template <class T>
using Solution = std::array<T, 2>;

/// With h = τ·x and w(x + h) = Σd_n, the equation x²w″ + xw′ + (a² − x²)w = 0 gives
/// (n + 2)(n + 1)·d_{n+2} = −τ(n + 1)(2n + 1)·d_{n+1} − τ²(n² + a² − x²)·d_n
///                          + h²τ·(2d_{n−1} + τ·d_{n−2}).
template <class T>
Solution<T> taylor_step(const T& a, const T& x, const T& h, const Solution<T>& start) {
  const T tau = h / x;
  const T tau_squared = tau * tau;
  const T potential = (a - x) * (a + x);
  const T coupling = h * h * tau;
  const T negligible = epsilon<T>() / 1024 * (abs(start[0]) + abs(tau * start[1]));
  std::array<T, 4> d{T(0), T(0), start[0], tau * start[1]};
  // Summed from the small end, so the first terms wait. Added in order, each would cost a rounding.
  constexpr int waiting = 10;
  std::array<T, waiting> first;
  T sum(0);
  T weighted_sum(0);
  for (int n = 0; n < waiting || abs(d[2]) + abs(d[3]) > negligible; ++n) {
    const T next = (coupling * (2 * d[1] + tau * d[0]) - tau * ((n + 1) * (2 * n + 1)) * d[3] -
                    tau_squared * (potential + n * n) * d[2]) /
                   ((n + 2) * (n + 1));
    d = {d[1], d[2], d[3], next};
    if (n < waiting) {
      first[n] = next;
    } else {
      sum += next;
      weighted_sum += (n + 2) * next;
    }
  }
  for (int n = waiting - 1; n >= 0; --n) {
    sum += first[n];
    weighted_sum += (n + 2) * first[n];
  }
  const T change = weighted_sum / tau;
  return {start[0] + (tau * start[1] + sum), start[1] + (change + tau * (start[1] + change))};
}

/// Steps cover about two radians or two e-foldings, and keep well clear of the pole at x = 0.
template <class T>
Solution<T> integrate_equation(const T& a, T x, const T& end, Solution<T> solution) {
  const T turning_scale = cbrt(a * a);
  while (x != end) {
    const T rate = at_least<T>(sqrt(abs((a - x) * (a + x))), turning_scale);
    const T reach = x / at_least<T>(rate / 2, T(8));
    const T next = end > x ? at_most<T>(x + reach, end) : at_least<T>(x - reach, end);
    solution = taylor_step<T>(a, x, next - x, solution);
    x = next;
  }
  return solution;
}

/// Whether Debye's expansions hold somewhere in x < a, at no less than a/4, to start from.
template <class T>
bool taylor_can_start(const T& a) {
  return turning_distance<T>(a, a / 4) >= table<DebyeTable, T>().reach.back();
}

/// The nearest of a row of points from x outwards at which Debye's expansions hold.
template <class T>
Point<T> taylor_start(const T& a, T x, int direction) {
  const T stride = T(direction) * cbrt(a);
  while (turning_distance(a, x) < table<DebyeTable, T>().reach.back()) {
    x += stride;
  }
  return {a, x};
}

template <class T>
Scaled<T> taylor(const Point<T>& point) {
  const T& a = point.a;
  const T& x = point.x;
  // Far beyond the turning region the steps are many, and the values leave a double's range.
  if (!taylor_can_start(a) || (!point.oscillatory && point.xi().hi > 2 * bits_of<T>)) {
    const T nothing = std::numeric_limits<T>::quiet_NaN();
    return {nothing, nothing, nothing, nothing, nothing, nothing};
  }
  const auto left = taylor_start(a, at_most(x, a), -1);
  auto at_left = debye(left);
  if (left.x == x) {
    return at_left;
  }
  const auto l = integrate_equation<T>(a, left.x, x, {at_left.l, at_left.lp * left.x});
  if (point.oscillatory) {
    const auto k = integrate_equation<T>(a, left.x, x, {at_left.k, at_left.x_kp});
    return {k[0], k[1], l[0], l[1] / x};
  }
  const auto right = taylor_start(a, x, 1);
  const auto at_right = rescaled(debye(right), -right.xi());
  const auto k = integrate_equation<T>(a, right.x, x, {at_right.k, at_right.x_kp});
  return rescaled<T>({k[0], k[1], l[0], l[1] / x}, point.xi());
}

}  // namespace besselia::detail::inline BESSELIA_ISA
