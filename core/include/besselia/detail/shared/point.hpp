// A point (a, x) with the quantities that every method measures it by.
#pragma once

#include "besselia/detail/arithmetic/elementary.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Requires a ≥ 0 and x > 0. The lanes of a vector must lie on one side of x = a.
template <class R>
struct Arguments {
  Arguments(const R& order, const R& argument) : a(order), x(argument), oscillatory(all(x < a)) {
    assert(all(a >= 0.0 && x > 0.0) && (oscillatory || !any(x < a)));
  }

  R a;
  R x;
  bool oscillatory;
};

/// The arguments with their distance from the turning point, which the tables do without.
template <class R>
struct Point : Arguments<R> {
  using Arguments<R>::a, Arguments<R>::x, Arguments<R>::oscillatory;

  Point(const R& order, const R& argument)
      : Arguments<R>(order, argument),
        sigma(two_sum<R>(a, -x) * two_sum(a, x)),
        s(sqrt(mul_pow2(sigma, R(oscillatory ? 1.0 : -1.0)))) {}

  /// The phase (x < a), or the exponent λ − πa/2 (x > a), gathered since the turning point.
  [[nodiscard]] TwoWord<R> xi() const {
    if (oscillatory) {
      return log_of_ratio(s + a, x) * a - s;
    }
    // Where s² underflows ξ is far below ε; the floor only keeps the angle defined.
    return s - atan2_two_word(s, {at_least(a, R(epsilon<R>() * epsilon<R>()))}) * a;
  }

  /// λ − πa/2
  [[nodiscard]] TwoWord<R> excess_exponent() const {
    return oscillatory ? TwoWord<R>{R(0.0)} : xi();
  }

  [[nodiscard]] TwoWord<R> lambda() const { return half_pi<R>() * a + excess_exponent(); }

  TwoWord<R> sigma;  ///< a² − x²
  TwoWord<R> s;      ///< √|a² − x²|
};

/// ξ without a transcendental function, from Shafer's atan t ≈ 3t/(1 + 2√(1 + t²)). It is at most
/// 3% above ξ for x > a. For x < a it is below ξ, and levels off at 2a as convergence does.
template <class R>
R turning_distance(const R& a, const R& x) {
  const R gap = abs(a - x);
  return 2.0 * gap * sqrt(gap * (a + x)) / (a + 2.0 * x);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
