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

/// Up to this x, fewer terms reach ε/16.
inline constexpr double few_terms_limit = 2;

}  // namespace besselia::detail::inline BESSELIA_ISA
