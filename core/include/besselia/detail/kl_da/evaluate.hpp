// The derivatives in the order, from a request to a result. docs/families/kl-da-methods.md says how
// the plan differs from that of K and L.
#pragma once

#include "besselia/detail/kl/plans.hpp"
#include "besselia/detail/kl/result.hpp"
#include "besselia/detail/kl_da/anchors.hpp"
#include "besselia/detail/kl_da/expansions.hpp"
#include "besselia/detail/kl_da/series.hpp"
#include "besselia/kl_da_result.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// At small a and tiny x the functions oscillate slowly in log x, and a derivative has zeros beside
/// which its amplitude is only a times that of its two terms. The first is at a phase of 2.
template <class R>
auto phase_needs_two_words(const R& a, const R& x) {
  return a < 0.25 && a * binary_exponent(x) < -1.5;
}

/// The plan of K and L. In a wide type it follows a dual's `turning_distance`, and K's series,
/// which cancels by e^2ξ, gives way sooner.
template <class T>
Methods kl_da_methods(const T& a, const T& x) {
  if constexpr (is_tabulated<T>) {
    return tuned_methods(a, x);
  } else {
    const Methods methods = tuned_methods<Dual<T>>(a, x);
    const bool cancels = methods.k == Method::series && x > a && turning_distance(a, x) >= 3.0;
    return {cancels ? Method::continued_fraction : methods.k, methods.l};
  }
}

/// From the derivatives at |a| or its floor to those at a, in the scaling asked for. `ratio` is the
/// quotient of the two orders. Its exponent and that of x join the scaling's, so that a result is
/// rounded into the range only once.
template <class R, std::derived_from<Arguments<R>> At>
std::array<R, 4> final_slopes(const RawSlopes<R>& raw, const At& point, const R& ratio,
                              Scaling scaling) {
  const R shift = binary_exponent(R(abs(ratio)));
  const R weight = ratio * power_of_two(R(-shift));
  const auto [mantissa, exponent] = decompose(point.x);
  const R k = raw.values[0] * weight;
  const R kp = raw.values[1] * weight / mantissa;
  const R l = raw.values[2] * weight;
  const R lp = raw.values[3] * weight / mantissa;
  const R shift_over_x = shift - exponent;
  if (scaling == Scaling::scaled ? !raw.is_near_maass || point.oscillatory
                                 : scaling == Scaling::maass && point.oscillatory) {
    return {scaleb(k, shift), scaleb(kp, shift_over_x), scaleb(l, shift), scaleb(lp, shift_over_x)};
  }
  const RawValues<R> frame{.is_near_maass = raw.is_near_maass, .to_maass = raw.to_maass};
  const Exponential<R> scale(exponent_to(scaling, frame, point));
  return {scale.grow(k, shift), scale.grow(kp, shift_over_x), scale.shrink(l, shift),
          scale.shrink(lp, shift_over_x)};
}

/// In the scaling asked for, beyond `huge_x_start`, where a/x may underflow. Each derivative is its
/// function times the logarithmic derivative of that function's sum, whose variable is a²/x.
template <class T>
[[gnu::noinline]] std::array<T, 4> slopes_where_huge(const T& a, const T& x, Scaling scaling) {
  if (a == 0) {
    return {T(-a), a, a, a};
  }
  const auto tails = huge_x_tails(Dual<T>(a * a, x), x,
                                  [](const Dual<T>& term) { return T(term.value + term.slope); });
  auto values = large_x_where_huge<T>(abs(a), x, scaling);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = values[i] * (2 * tails[i].slope / (1 + tails[i].value)) * a / x;
  }
  return values;
}

/// The rare case of a double, kept out of line.
template <class T>
[[gnu::noinline, gnu::cold]] RawSlopes<T> two_word_series_slopes(const T& a, const T& x) {
  return series_slopes<T>({variable(a), x}, true);
}

/// The lanes of a vector must not need two words.
template <class R>
RawSlopes<R> tabulated_series_slopes(const Arguments<R>& point) {
  if constexpr (std::is_same_v<R, Element<R>>) {
    if (phase_needs_two_words(point.a, point.x)) {
      return two_word_series_slopes(point.a, point.x);
    }
  }
  return short_series_slopes(point);
}

/// Runs a method of a double's plan, and hands its slopes and the point to `finish`.
template <class R, class Finish>
requires is_tabulated<R>
auto run_slopes(Methods methods, const R& a, const R& x, Finish finish) {
  if (methods.k == Method::series || methods.k == Method::anchors) {
    const Arguments<R> point(a, x);
    return finish(
        methods.k == Method::series ? tabulated_series_slopes(point) : anchors_slopes(point),
        point);
  }
  const Point<Dual<R>> point(variable(a), x);
  return finish(slopes_of(methods.k == Method::debye ? debye(point) : uniform_airy(point), point),
                point.plain);
}

/// The same for any other type.
template <class T, class Finish>
auto run_slopes(Methods methods, const T& a, const T& x, Finish finish) {
  const Point<Dual<T>> point(variable(a), x);
  if (methods.l != Method::series) {
    return finish(slopes_of(methods.l == Method::debye ? debye(point) : taylor(point), point),
                  point.plain);
  }
  auto slopes = series_slopes(point, methods.k == Method::series);
  if (methods.k == Method::continued_fraction) {
    const auto scaled = slopes_of(continued_fraction(point), point).values;
    const Exponential<T> to_scaled(growth_exponent(point.plain));
    slopes.values[0] = to_scaled.shrink(scaled[0]);
    slopes.values[1] = to_scaled.shrink(scaled[1]);
  }
  return finish(slopes, point.plain);
}

template <class T>
KlDaResult<T> as_kl_da(const Result<T>& result) {
  return {result.k, result.kp, result.l, result.lp, result.status, result.k_method};
}

template <class T>
KlDaResult<T> kl_da_refused(Status status) {
  return as_kl_da(refused<T>(status));
}

/// K's method, where the two pairs differ.
template <class W>
Method kl_da_method(const W& a, const W& x) {
  if (!in_domain(a, x, Plan::tuned, std::numeric_limits<W>::max())) return Method::none;
  if (x > huge_x_start) return Method::large_x;
  return kl_da_methods(order_with_floor(abs(widened(a))), widened(x)).k;
}

template <class T>
KlDaResult<T> evaluate_kl_da(const T& a, const T& x, Scaling scaling) {
  using W = Working<T>;
  if (!in_domain(W(a), W(x), Plan::tuned, W(huge_x_start))) [[unlikely]] {
    if (!in_domain(W(a), W(x), Plan::tuned, std::numeric_limits<W>::max())) {
      return kl_da_refused<T>(Status::domain_error);
    }
    const auto at_zero = [&](std::size_t /*i*/) -> bool { return a == 0; };
    return as_kl_da(make_result<T>(slopes_where_huge(W(a), W(x), scaling), at_zero,
                                   {Method::large_x, Method::large_x}));
  }
  using V = Widened<W>;
  const V signed_order = widened(W(a));
  // A derivative over a is even in a, so below the floor the derivative is proportional to a.
  const V order = order_with_floor<V>(abs(signed_order));
  const V argument = widened(W(x));
  const Methods methods = kl_da_methods(order, argument);
  return run_slopes(methods, order, argument, [&](const RawSlopes<V>& raw, const auto& point) {
    const auto at_zero = [&](std::size_t i) -> bool { return a == 0 || raw.values[i] == 0; };
    const auto values = final_slopes(raw, point, V(signed_order / order), scaling);
    return as_kl_da(make_result<T>(values, at_zero, methods));
  });
}

}  // namespace besselia::detail::inline BESSELIA_ISA
