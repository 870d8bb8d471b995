// The power series of series.hpp where it hardly cancels, so that one word carries the sums. With
// z = x²/4 and m_k = (k − ia)/(k(k² + a²)), the terms are the first one times z^k·m_1·…·m_k. Both
// sums are nested, and so are added from the small end. Γ(1 + ia) comes from a table.
#pragma once

#include "besselia/detail/shared/generated_gamma.hpp"
#include "besselia/detail/shared/series.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
struct GammaFactors {
  TwoWord<R> phase_over_order;  ///< arg Γ(1 + ia)/a
  R n;                          ///< √(sinh(πa)/πa)·e^(−πa/2)
};

/// For 0 ≤ a < small_orders.
template <class R>
GammaFactors<R> gamma_factors(const R& a) {
  constexpr double rows_per_unit = GammaTable::rows_per_unit;
  constexpr double terms = GammaTable::terms;
  const R row = nearest_integer(mul_add(a, R(rows_per_unit), R(-0.5)));
  const R delta = a - (row + 0.5) / rows_per_unit;
  const auto [phase_hi, phase_lo, n] = look_up(generated::gamma.centre, row);
  const auto [phase_odd, phase_even, n_odd, n_even] =
      look_up_polynomials<R>(generated::gamma.change.data(), row * terms, R(terms), delta * delta);
  return {fast_two_sum(phase_hi, mul_add(delta, mul_add(delta, phase_even, phase_odd), phase_lo)),
          mul_add(delta, mul_add(delta, n_even, n_odd), n)};
}

template <class R>
SeriesTerm<R> product(const SeriesTerm<R>& p, const SeriesTerm<R>& q, const R& a_squared) {
  return {mul_add(p.f, q.g, p.g * q.f), mul_add(p.g, q.g, R(-a_squared * p.f) * q.f)};
}

/// Σ z^(k−1)·m_1·…·m_k from k = 1 to Terms, and the same with each term times k.
template <int Terms, class R>
std::array<SeriesTerm<R>, 2> nested_sums(const R& a_squared, const R& z) {
  SeriesTerm<R> sum{R(0.0), R(1.0)};
  SeriesTerm<R> weighted{R(0.0), R(double{Terms})};
  unrolled<R, Terms>([&](auto step) {
    constexpr double k = Terms - step;
    const R c = (k > 1 ? z : R(1.0)) / mul_add(a_squared, R(k), R(k * k * k));
    const auto nest = [&](const SeriesTerm<R>& inner, double term) {
      return SeriesTerm<R>{c * mul_add(inner.f, R(k), inner.g),
                           mul_add(c, mul_add(inner.g, R(k), -a_squared * inner.f), R(term))};
    };
    sum = nest(sum, k > 1 ? 1 : 0);
    weighted = nest(weighted, k - 1);
    return true;
  });
  return {sum, weighted};
}

/// The terms that reach ε/16: few up to `few_terms_limit`, and more wherever else a plan takes
/// them.
inline constexpr double few_terms_limit = 2;
inline constexpr int few_series_terms = 11;
inline constexpr int more_series_terms = 17;

/// The sums of a power series, in one word.
template <class R>
struct PowerSums {
  R f;           ///< Σf_k
  R g;           ///< Σg_k
  R slope_of_f;  ///< Σ(2k·f_k − g_k)
  R weighted_g;  ///< Σk·g_k over z, so that a derivative survives for tiny x
};

/// For an order below small_orders that has its floor. z is x²/4, or its negative for J and Y.
template <class R>
PowerSums<R> short_sums(const R& a, const R& x, const R& z, const TwoWord<R>& phase_over_order) {
  const R a_squared = a * a;
  const auto [sine, cosine] = sincos(less_log_of_half(phase_over_order, x) * a);
  const SeriesTerm<R> first{sine / a, cosine};
  const auto [sum, weighted] = all(x <= few_terms_limit)
                                   ? nested_sums<few_series_terms>(a_squared, z)
                                   : nested_sums<more_series_terms>(a_squared, z);
  const auto tail = product(first, sum, a_squared);
  const auto weighted_tail = product(first, weighted, a_squared);
  // The two tails of the slope cancel in part, so they meet before the first term joins them.
  return {mul_add(z, tail.f, first.f), mul_add(z, tail.g, first.g),
          mul_add(z, mul_add(weighted_tail.f, R(2.0), -tail.g), -first.g), weighted_tail.g};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
