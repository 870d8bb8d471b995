// The power series of shared/series.hpp and shared/short_series.hpp, differentiated. Their sums
// are polynomials in a² and run on duals as they stand. Their first term, sin(φ)/a, and their
// factor n do not: as quotients by a, their derivatives would cancel at small a. So φ is taken as
// a·ℓ, and every quotient by a as a series in a².
#pragma once

#include "besselia/detail/kl_da/generated.hpp"
#include "besselia/detail/kl_da/point.hpp"
#include "besselia/detail/shared/short_series.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The derivatives of arg Γ(1 + ia)/a and of log n, for 0 ≤ a < small_orders.
template <class R>
std::array<R, 2> gamma_slopes(const R& a) {
  constexpr double rows_per_unit = GammaTable::rows_per_unit;
  constexpr double terms = GammaTable::terms;
  const R row = nearest_integer(mul_add(a, R(rows_per_unit), R(-0.5)));
  const R delta = a - (row + 0.5) / rows_per_unit;
  const auto [phase_even, phase_odd, n_even, n_odd] =
      look_up_polynomials<R>(generated::gamma_slopes.data(), row * terms, R(terms), delta * delta);
  return {a * mul_add(delta, phase_odd, phase_even), a * mul_add(delta, n_odd, n_even)};
}

/// Where `short_series` serves, and `phase_needs_two_words` does not hold.
template <class R>
RawSlopes<R> short_series_slopes(const Arguments<R>& point) {
  using D = Dual<R>;
  constexpr int sinc_terms = 10;  // Their derivative reaches ε/100 at |φ| = 1.
  const D a = variable(point.a);
  const D a_squared = a * a;
  const R z = 0.25 * point.x * point.x;
  const auto [phase_over_order, n] = gamma_factors(point.a);
  const auto [phase_rate, n_rate] = gamma_slopes(point.a);
  const auto logarithm = less_log_of_half(phase_over_order, point.x);
  const D ell(logarithm.hi, phase_rate);
  const D phase = ell * a;
  const auto [sine, cosine] = sincos(with_slope(logarithm * point.a, {phase.slope}));
  const SeriesTerm<D> first{
      select(abs(phase) < 1.0, ell * factorial_series<sinc_terms>(-phase * phase, 1), sine / a),
      cosine};
  SeriesTail<R, D> tail{first, {0.0, 0.0}, {0.0, 0.0}};
  const int terms = all(point.x <= few_terms_limit) ? few_series_terms : more_series_terms;
  for (int k = 1; k <= terms; ++k) {
    tail.add_term(R(k), a_squared, z);
  }

  const D f = first.f + tail.sum.f;
  const D g = first.g + tail.sum.g;
  const D x_kp = mul_add(tail.weighted_sum.f, 2.0, -tail.sum.g) - first.g;
  const D x_lp = mul_add(tail.weighted_sum.g, 2.0, a_squared * f);
  return {{slope_with_growth(f, R(-n_rate)) / n, slope_with_growth(x_kp, R(-n_rate)) / n,
           slope_with_growth(g, n_rate) * n, slope_with_growth(x_lp, n_rate) * n},
          true};
}

/// sin(φ)/φ for z = −φ², and sinh(φ)/φ for z = φ², where |φ| ≤ π/4.
template <class R>
TwoWord<R> sinc_two_word(const TwoWord<R>& z) {
  const auto& inverse_factorial = table<ElementaryTable, R>().inverse_factorial;
  TwoWord<R> sum{R(0.0)};
  for (int k = TableOf<ElementaryTable, R>::cosine_terms(20); k >= 0; --k) {
    sum = sum * z + two_word<R>(inverse_factorial[2 * k + 1]);
  }
  return sum;
}

/// atan(a/shift)/a, where `norm` is a² + shift².
template <class T>
TwoWord<Dual<T>> angle_over_order(const Dual<T>& a, double shift, const TwoWord<T>& norm) {
  using D = Dual<T>;
  if (a.value > shift / 128) {
    const TwoWord<T> run{T(shift)};
    return with_slope(atan2_two_word({a.value}, run), run / norm) / TwoWord<D>{a};
  }
  const auto& inverse_odd = table<ElementaryTable, T>().inverse_odd;
  const D z = -(a * a) / (shift * shift);
  const D tail = z * horner<TableOf<ElementaryTable, T>::atan_terms + 1>(
                         z, [&](int k) { return inverse_odd[k + 1]; });
  return fast_two_sum(D(1), tail) / TwoWord<D>{D(shift)};
}

/// ℓ = arg Γ(shift + ia)/a − log(x/2), by Stirling's series.
template <class T>
TwoWord<Dual<T>> shifted_phase_over_order(const Dual<T>& a, const T& x) {
  using D = Dual<T>;
  using Table = TableOf<ElementaryTable, T>;
  constexpr double shift = Table::stirling_shift;
  const auto norm = two_prod(a, a) + D(shift * shift);
  const auto plain_norm = value_of(norm);

  const D a_squared = a * a;
  const SeriesTerm<D> inverse{1 / norm.hi, shift / norm.hi};
  const auto inverse_squared = product(inverse, inverse, a_squared);
  SeriesTerm<D> tail{D(0), D(0)};
  for (int k = Table::stirling_terms - 1; k > 0; --k) {
    tail.g += table<ElementaryTable, T>().stirling[k];
    tail = product(tail, inverse_squared, a_squared);
  }
  const auto logarithm = with_slope(log_of_ratio(mul_pow2(sqrt(plain_norm), T(2)), x),
                                    TwoWord<T>{a.value} / plain_norm);
  return logarithm + D(-1) - TwoWord<D>{D(1)} / (norm * D(12)) +
         angle_over_order(a, shift, plain_norm) * D(shift - 0.5) +
         -product(tail, inverse, a_squared).f;
}

/// `first_series_term`, with its derivative.
template <class T>
SeriesTerm<TwoWord<Dual<T>>> first_term_with_slope(const Dual<T>& a, const T& x) {
  using D = Dual<T>;
  using Words = TwoWord<D>;
  const Words ell = shifted_phase_over_order(a, x);
  const Words phase = ell * a;
  const auto [sine, cosine] = sincos_two_word(phase);
  SeriesTerm<Words> term{
      abs(phase.hi) < 0.75 ? ell * sinc_two_word(-(phase * phase)) : sine / Words{a}, cosine};
  const Words a_squared = two_prod(a, a);
  for (int j = 1; j < TableOf<ElementaryTable, T>::stirling_shift; ++j) {
    term = {term.f * D(j) - term.g, term.g * D(j) + a_squared * term.f};  // Times j + ia
  }
  const Words modulus = sqrt(term.g * term.g + a_squared * term.f * term.f);
  return {term.f / modulus, term.g / modulus};
}

/// ∂(log n)/∂a, where n² = sinh(πa)/πa, by doubling a small argument. It needs two words, since for
/// x > a it cancels against the sums' derivatives by up to x/a.
template <class T>
TwoWord<T> growth_of_norm(const T& a) {
  using D = Dual<T>;
  const auto pi = mul_pow2(half_pi<T>(), T(2));
  auto z = with_slope(pi * a, pi) * with_slope(pi * a, pi);
  int doublings = 0;
  for (; z.hi > 0.5; ++doublings) {
    z = mul_pow2(z, D(0.25));
  }
  auto square = sinc_two_word(z);
  for (; doublings > 0; --doublings) {
    square = square * sqrt(z * square * square + D(1));
    z = mul_pow2(z, D(4));
  }
  return two_sum(square.hi.slope, square.lo.slope) / mul_pow2(value_of(square), T(2));
}

/// In two words. Without `for_k`, K is not guarded against its cancellation for x > a.
template <class T>
RawSlopes<T> series_slopes(const Point<Dual<T>>& point, bool for_k) {
  using D = Dual<T>;
  const D x(point.plain.x);
  const double guard = for_k && !point.plain.oscillatory ? 0x1p-18 : 0x1p-8;
  const auto first = first_term_with_slope(point.a, x.value);
  const auto z = mul_pow2(two_prod(x, x), D(0.25));
  const auto tail = sum_series(point, first, z, guard);
  const auto f = first.f + z * tail.sum.f;
  const auto g = first.g + z * tail.sum.g;
  const auto x_kp = mul_pow2(z, D(2)) * tail.weighted_sum.f - g;
  const auto x_lp = mul_pow2(z, D(2)) * tail.weighted_sum.g + two_prod(point.a, point.a) * f;

  const auto two_pi_a = mul_pow2(half_pi<T>(), T(4)) * point.plain.a;
  const T n = sqrt(Exponential<T>(two_pi_a).complement() / rounded(two_pi_a));  // n·e^(−πa/2)
  const auto rate = growth_of_norm(point.plain.a);
  const auto growing = with_slope({T(1)}, rate);
  const auto decaying = with_slope({T(1)}, -rate);
  return {{slope_of(f * decaying) / n, slope_of(x_kp * decaying) / n, slope_of(g * growing) * n,
           slope_of(x_lp * growing) * n},
          true};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
