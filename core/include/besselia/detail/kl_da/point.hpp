// A point whose order is the variable, and what a differentiated method returns.
#pragma once

#include "besselia/detail/arithmetic/dual_words.hpp"
#include "besselia/detail/kl/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A point that keeps the angle from which both ξ and its derivative follow. Requires a > 0.
template <class R>
struct AngledPoint : Point<R> {
  using Point<R>::a, Point<R>::x, Point<R>::oscillatory, Point<R>::s;

  AngledPoint(const R& order, const R& argument)
      : Point<R>(order, argument),
        angle(oscillatory ? log_of_ratio(s + a, x) : atan2_two_word({a}, s)) {}

  [[nodiscard]] TwoWord<R> xi_slope() const { return oscillatory ? angle : angle - half_pi<R>(); }
  [[nodiscard]] R lambda_slope() const { return rounded(oscillatory ? half_pi<R>() : angle); }

  /// acosh(a/x) for x < a, and else asin(a/x), which keeps its digits however small a is.
  TwoWord<R> angle;
};

template <class R>
TwoWord<R> growth_exponent(const AngledPoint<R>& point) {
  return point.xi_slope() * point.a + (point.oscillatory ? -point.s : point.s);
}

/// The chain rule would take the derivative of ξ as a difference of two poles at x = a, and that
/// of λ as a difference of two right angles at a = 0. So they are given here.
template <class R>
struct Point<Dual<R>> : Arguments<Dual<R>> {
  /// The methods see a floor of ε² under x. It changes nothing but ξ, which has the true x, and the
  /// size of L′, which would overflow.
  Point(const Dual<R>& order, const Dual<R>& argument)
      : Arguments<Dual<R>>(order, at_least(argument.value, R(epsilon<R>() * epsilon<R>()))),
        plain(order.value, argument.value),
        sigma(with_slope(plain.sigma, {R(2.0 * plain.a)})),
        s(with_slope(plain.s, {R((plain.oscillatory ? plain.a : R(-plain.a)) / plain.s.hi)})) {}

  [[nodiscard]] TwoWord<Dual<R>> xi() const {
    return with_slope(growth_exponent(plain), plain.xi_slope());
  }

  [[nodiscard]] TwoWord<Dual<R>> excess_exponent() const {
    return plain.oscillatory ? TwoWord<Dual<R>>{R(0.0)} : xi();
  }

  [[nodiscard]] TwoWord<Dual<R>> lambda() const {
    return with_slope(half_pi<R>() * plain.a + value_of(excess_exponent()), {plain.lambda_slope()});
  }

  AngledPoint<R> plain;
  TwoWord<Dual<R>> sigma;
  TwoWord<Dual<R>> s;
};

/// The derivatives in a of K, x·K′, L and x·L′, each times the factor of its function in the
/// scaling that the other members describe, as in `RawValues`.
template <class R>
struct RawSlopes {
  std::array<R, 4> values;
  bool is_near_maass = false;
  TwoWord<R> to_maass{R(0.0)};
};

/// A method differentiates its scaled functions, factors and all. This takes out the factors' part.
template <class R>
RawSlopes<R> slopes_of(const RawValues<Dual<R>>& scaled, const Point<Dual<R>>& point) {
  const R rate = point.plain.lambda_slope();
  return {{slope_with_growth(scaled.k, R(-rate)), slope_with_growth(scaled.x_kp, R(-rate)),
           slope_with_growth(scaled.l, rate), slope_with_growth(scaled.lp, rate) * point.x.value}};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
