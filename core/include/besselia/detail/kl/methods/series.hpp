// K and L from the power series: in two words, and in one where it hardly cancels.
#pragma once

#include "besselia/detail/kl/values.hpp"
#include "besselia/detail/shared/short_series.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Without `for_k`, K is not guarded against its cancellation of e^2ξ for x > a.
template <class R>
RawValues<R> series(const Point<R>& point, bool for_k) {
  const R& x = point.x;
  const R a = order_with_floor(point.a);
  const double guard = for_k && !point.oscillatory ? 0x1p-16 : 0x1p-4;
  const auto first = first_series_term(a, x);
  const auto quarter_x_squared = mul_pow2(two_prod(x, x), R(0.25));
  const auto tail = sum_series(point, first, quarter_x_squared, guard);
  const auto f = first.f + quarter_x_squared * tail.sum.f;
  const auto g = first.g + quarter_x_squared * tail.sum.g;
  const auto x_kp = mul_pow2(quarter_x_squared, R(2.0)) * tail.weighted_sum.f - g;

  const auto two_pi_a = mul_pow2(half_pi<R>(), R(4.0)) * a;
  const R n = sqrt(Exponential<R>(two_pi_a).complement() / rounded(two_pi_a));  // n·e^(−πa/2)
  const R lp =
      slope_and_pole<R>(point.a, x, 0.5 * n * rounded(tail.weighted_sum.g), rounded(f) * n);
  RawValues<R> values{f.hi / n, x_kp.hi / n, g.hi * n, lp, tail.error, tail.error};
  if (point.oscillatory) {
    return values;
  }
  const auto xi = point.xi();
  auto result = rescaled(values, xi);
  result.k_error = Exponential<R>(mul_pow2(xi, R(2.0))).grow(tail.error + R(guard * epsilon<R>()));
  return result;
}

/// For a < small_orders and x ≤ short_series_limit(a).
template <class R>
RawValues<R> short_series(const Arguments<R>& point) {
  const R& x = point.x;
  const R a = order_with_floor(point.a);
  const auto [phase_over_order, n] = gamma_factors(a);
  const auto [f, g, x_kp, weighted_g] = short_sums<R>(a, x, 0.25 * x * x, phase_over_order);
  return {.k = f / n,
          .x_kp = x_kp / n,
          .l = g * n,
          .lp = slope_and_pole<R>(point.a, x, 0.5 * n * weighted_g, f * n),
          .is_near_maass = true};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
