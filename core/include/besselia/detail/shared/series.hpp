// The power series. With φ = a·log(x/2) − arg Γ(1 + ia), f₀ = −sin(φ)/a and g₀ = cos φ:
//
//   f_k = c·(k·f_{k−1} + g_{k−1})    g_k = c·(k·g_{k−1} − a²·f_{k−1})    c = x²/(4k(k² + a²))
//   K = Σf_k/n    x·K′ = Σ(2k·f_k − g_k)/n    L = n·Σg_k    x·L′ = n·Σ(2k·g_k + a²·f_k)
//
// where n = √(sinh(πa)/πa). The terms cancel, so the large ones are summed in two words.
#pragma once

#include "besselia/detail/shared/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The complex number g − i·a·f, in a form that keeps its meaning at a = 0.
template <class V>
struct SeriesTerm {
  V f;
  V g;
};

/// a·log(x/2) − arg Γ(shift + ia), by Stirling's series (DLMF 5.11.1).
template <class R>
TwoWord<R> shifted_phase(const R& a, const R& x) {
  using Table = TableOf<ElementaryTable, R>;
  const auto& constants = table<ElementaryTable, R>();
  constexpr double shift = Table::stirling_shift;
  const auto norm = two_prod(a, a) + R(shift * shift);

  // The terms after the first: z⁻³ times a real polynomial in z⁻².
  const R z1_re = shift / norm.hi;
  const R z1_im = -a / norm.hi;
  const R z2_re = z1_re * z1_re - z1_im * z1_im;
  const R z2_im = 2.0 * z1_re * z1_im;
  R re(0.0);
  R im(0.0);
  for (int k = Table::stirling_terms - 1; k > 0; --k) {
    const R sum = re + R(constants.stirling[k]);
    re = sum * z2_re - im * z2_im;
    im = sum * z2_im + im * z2_re;
  }
  const auto first_term = TwoWord<R>{R(1.0)} / (norm * R(12.0));
  const auto logarithm = log_of_ratio(mul_pow2(sqrt(norm), R(2.0)), x);
  return (first_term - logarithm + R(1.0)) * a -
         atan2_two_word<R>({a}, {R(shift)}) * R(shift - 0.5) + R(-(re * z1_im + im * z1_re));
}

/// f₀ and g₀. The factors j + ia turn Γ(shift + ia) back into Γ(1 + ia).
template <class R>
SeriesTerm<TwoWord<R>> first_series_term(const R& a, const R& x) {
  const auto a_squared = two_prod(a, a);
  const auto [sine, cosine] = sincos_two_word(shifted_phase(a, x));
  SeriesTerm<TwoWord<R>> term{-sine / TwoWord<R>{a}, cosine};
  // In pairs: (j + ia)(shift − j + ia) = j(shift − j) − a² + ia·shift.
  constexpr int shift = TableOf<ElementaryTable, R>::stirling_shift;
  for (int j = 1; 2 * j <= shift; ++j) {
    const bool is_paired = 2 * j < shift;
    const auto re = is_paired ? -a_squared + R(double(j * (shift - j))) : TwoWord<R>{R(double(j))};
    const R im(is_paired ? shift : 1.0);  // over a
    term = {term.f * re - term.g * im, term.g * re + a_squared * im * term.f};
  }
  const auto modulus = sqrt(term.g * term.g + a_squared * term.f * term.f);
  return {term.f / modulus, term.g / modulus};
}

/// The sums from k = 1 of the terms and of k times the terms, in words of type V.
template <class R, class V>
struct SeriesTail {
  SeriesTerm<V> term;
  SeriesTerm<V> sum;
  SeriesTerm<V> weighted_sum;

  void add_term(const R& k, const V& a_squared, const V& numerator) {
    const V c = numerator / ((a_squared + R(k * k)) * k);
    term = {c * (term.f * k + term.g), c * (term.g * k - a_squared * term.f)};
    sum = {sum.f + term.f, sum.g + term.g};
    weighted_sum = {weighted_sum.f + term.f * k, weighted_sum.g + term.g * k};
  }
};

template <class R>
struct SeriesSums {
  SeriesTerm<TwoWord<R>> sum;
  SeriesTerm<TwoWord<R>> weighted_sum;
  R error;
};

/// The sums from k = 1, divided by x²/4 so that L′ survives for tiny x. They are good to
/// `guard`·ε, for a caller whose result cancels by up to 1/guard.
template <class R>
SeriesSums<R> sum_series(const Point<R>& point, const SeriesTerm<TwoWord<R>>& first,
                         const TwoWord<R>& quarter_x_squared, double guard) {
  constexpr int most_terms = 2000 + bits_of<R>;  // Enough for x = 1500.
  const auto a_squared = two_prod(point.a, point.a);
  const R f_weight = at_least(point.a, R(1.0));
  const auto size = [&](const R& f, const R& g) { return mul_add(R(abs(f)), f_weight, abs(g)); };
  const R zero(0.0);

  SeriesTail<R, TwoWord<R>> large{first, {{zero}, {zero}}, {{zero}, {zero}}};
  large.add_term(R(1.0), a_squared, {R(1.0)});
  R peak = zero;
  R term_size = zero;
  R sum_size = zero;
  int k = 1;
  do {
    large.add_term(R(double(++k)), a_squared, quarter_x_squared);
    term_size = size(large.term.f.hi, large.term.g.hi);
    sum_size = size(large.sum.f.hi, large.sum.g.hi);
    peak = at_least(peak, sum_size);
  } while (k < most_terms && any(term_size > guard * sum_size));

  SeriesTail<R, R> small{
      {rounded(large.term.f), rounded(large.term.g)}, {zero, zero}, {zero, zero}};
  while (k < most_terms && any(term_size > R(guard * epsilon<R>()) * sum_size)) {
    small.add_term(R(double(++k)), a_squared.hi, quarter_x_squared.hi);
    term_size = size(small.term.f, small.term.g);
  }
  return {
      {large.sum.f + small.sum.f, large.sum.g + small.sum.g},
      {large.weighted_sum.f + small.weighted_sum.f, large.weighted_sum.g + small.weighted_sum.g},
      mul_add(peak, R(epsilon<R>() * epsilon<R>()), term_size) / sum_size};
}

/// Everything is even in a, so a floor of ε² changes nothing but 0/0.
template <class R>
R order_with_floor(const R& a) {
  return at_least(a, R(epsilon<R>() * epsilon<R>()));
}

/// x·slope + a²·residue/x. The shift keeps each part in the range wherever the whole is, and
/// matters. A sum that may be subnormal is formed higher up, so that it is rounded there only once.
template <class R>
R slope_and_pole(const R& a, const R& x, const R& slope, const R& residue) {
  constexpr double shift = 0x1p256;
  constexpr double tiny = 0x1p-1000;  // Near 0, L′ ≥ max(x/2, a²/x) ≥ (a + x)/4.
  const auto lifted_by = [&](double lift) {
    const R pole = (a * (shift * lift) * residue) * (a / (x * shift));
    return mul_add(R(x * lift), slope, pole);
  };
  const auto is_tiny = a + x < tiny;
  const R plain = lifted_by(1);
  return any(is_tiny) ? select(is_tiny, R(lifted_by(0x1p64) * 0x1p-64), plain) : plain;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
