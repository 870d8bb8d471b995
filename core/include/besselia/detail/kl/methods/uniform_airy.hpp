// The uniform Airy-type expansion (DLMF 10.20), through the turning point.
//
// Let σ = a² − x², c = (3ξ/2s³)^(1/3) and y = −c²σ. For F = Ai or Bi,
//
//   W[F] = √(2c)·(F·A − F′·B/c)        x·W′[F] = √(2/c)·(F′·D + F·C·c)
//
// and K = π·e^(−πa/2)·W[Ai], L = ½·e^(πa/2)·W[Bi]. The four sums run over k with weight (−1/σ)^k.
// Each term is a convolution of Airy's coefficients times (3/2c³σ)^j with Debye's polynomials:
//
//   A: v∗P at 2k      B: u∗P at 2k + 1, over σ      C: v∗Q at 2k + 1      D: u∗Q at 2k
#pragma once

#include "besselia/detail/kl/generated_uniform.hpp"
#include "besselia/detail/kl/methods/debye.hpp"
#include "besselia/detail/shared/airy.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A − 1, B, C and D − 1.
template <class R>
using UniformSums = std::array<R, 4>;

/// Places in UniformSums, and in the pairs of Airy's coefficients and of Debye's polynomials.
namespace uniform {
inline constexpr std::size_t sum_a = 0, sum_b = 1, sum_c = 2, sum_d = 3;
inline constexpr std::size_t airy_u = 0, airy_v = 1;
inline constexpr std::size_t debye_p = 0, debye_q = 1;
}  // namespace uniform

/// |ρ| ≤ 1/4: closer than this to the turning point, the closed forms cancel.
template <class R>
auto uniform_series_applies(const R& a, const R& x) {
  return 4.0 * abs(a - x) <= a + x;
}

template <class R>
int uniform_orders(const R& a) {
  const auto& reach = table<UniformTable, R>().reach;
  const auto smallest = smallest_lane(a);
  int orders = 1;
  for (int k = 0; k + 1 < TableOf<UniformTable, R>::orders; ++k) {
    orders += smallest < reach[k] ? 1 : 0;
  }
  return orders;
}

template <class R>
UniformSums<R> uniform_sums_by_series(const Point<R>& point) {
  using Table = TableOf<UniformTable, R>;
  const auto& series = table<UniformTable, R>().series;
  const R rho = (point.a - point.x) / (point.a + point.x);
  const R weight = -1.0 / (point.a * point.a);
  const int orders = uniform_orders(point.a);
  // Each term gains log₂(1/|ρ|) bits, and each order needs an equal share fewer than the last.
  const auto size = largest_lane(abs(rho));
  const int bits_per_term = 2 + (size < 0.125 ? 1 : 0) + (size < 0.0625 ? 1 : 0);
  const int terms = 2 * Table::terms / bits_per_term;

  UniformSums<R> sums{R(0.0), R(0.0), R(0.0), R(0.0)};
  for (int k = orders - 1; k >= 0; --k) {
    UniformSums<R> order{R(0.0), R(0.0), R(0.0), R(0.0)};
    for (int n = terms - 1 - terms * k / orders; n >= 0; --n) {
      unrolled<R, 4>([&](auto i) {
        order[i] = mul_add(order[i], rho, R(series[k][n][i]));
        return true;
      });
    }
    unrolled<R, 4>([&](auto i) {
      const bool is_leading_one = k == 0 && (i == uniform::sum_a || i == uniform::sum_d);
      sums[i] = mul_add(sums[i], weight, is_leading_one ? R(0.0) : order[i]);
      return true;
    });
  }
  sums[uniform::sum_b] *= -weight;
  return sums;
}

template <class R>
UniformSums<R> uniform_sums_in_closed_form(const Point<R>& point, const R& c_cubed) {
  using namespace uniform;
  constexpr int most_terms = 2 * TableOf<UniformTable, R>::orders;
  const auto& coefficients = table<AiryTable, R>().asymptotic;
  const int orders = uniform_orders(point.a);
  const R inverse_sigma = 1.0 / rounded(point.sigma);
  const R q = point.a * point.a * inverse_sigma;
  const R ratio = 1.5 * inverse_sigma / c_cubed;

  std::array<std::array<R, 2>, most_terms> debye_terms;
  std::array<std::array<R, 2>, most_terms> airy_terms;
  R power(1.0);
  unrolled<R, most_terms>([&](auto n) {
    debye_terms[n] = debye_polynomials(n, q);
    airy_terms[n] = {power * R(coefficients[n][airy_u]), power * R(coefficients[n][airy_v])};
    power *= ratio;
    return n + 1 < 2 * orders;
  });

  UniformSums<R> sums{R(0.0), R(0.0), R(0.0), R(0.0)};
  for (int n = 2 * orders - 1; n > 0; --n) {
    const bool is_odd = n % 2 == 1;
    R& with_p = sums[is_odd ? sum_b : sum_a];
    R& with_q = sums[is_odd ? sum_c : sum_d];
    for (int j = 0; j <= n; ++j) {
      with_p =
          mul_add(airy_terms[j][is_odd ? airy_u : airy_v], debye_terms[n - j][debye_p], with_p);
      with_q =
          mul_add(airy_terms[j][is_odd ? airy_v : airy_u], debye_terms[n - j][debye_q], with_q);
    }
    if (n > 1) {
      with_p *= -inverse_sigma;
      with_q *= -inverse_sigma;
    }
  }
  sums[sum_b] *= inverse_sigma;
  return sums;
}

/// c³ = 3ξ/2s³. For small w = σ/a² it is (1 + 3w/5 + 3w²/7 + …)/2a².
template <class R>
TwoWord<R> airy_stretch_cubed(const Point<R>& point, const TwoWord<R>& xi) {
  const auto& inverse_odd = table<ElementaryTable, R>().inverse_odd;
  const auto a_squared = two_prod(point.a, point.a);
  const R w = point.sigma.hi / a_squared.hi;
  const auto coefficient = [&](int k) -> const auto& { return inverse_odd[k + 2]; };
  const R tail = 3.0 * w * horner<TableOf<ElementaryTable, R>::turning_terms>(w, coefficient);
  const auto is_close = abs(w) < 0x1p-8;
  const auto s_cubed = point.s * mul_pow2(point.sigma, R(point.oscillatory ? 1.0 : -1.0));
  return choose(is_close, fast_two_sum(R(1.0), tail), xi * R(3.0)) /
         mul_pow2(choose(is_close, a_squared, s_cubed), R(2.0));
}

template <class R>
RawValues<R> uniform_airy(const Point<R>& point) {
  const auto xi = point.xi();
  const auto c_cubed = airy_stretch_cubed(point, xi);
  const auto stretch = cbrt(c_cubed);
  const auto airy = scaled_airy(-(stretch * stretch * point.sigma), xi);
  const auto sums = all(uniform_series_applies(point.a, point.x))
                        ? uniform_sums_by_series(point)
                        : uniform_sums_in_closed_form(point, c_cubed.hi);

  const R b = -sums[uniform::sum_b] / stretch.hi;
  const R c = sums[uniform::sum_c] * stretch.hi;
  const auto value = [&](const R& f, const R& slope) {
    return f + mul_add(f, sums[uniform::sum_a], slope * b);
  };
  const auto derivative = [&](const R& f, const R& slope) {
    return slope + mul_add(slope, sums[uniform::sum_d], f * c);
  };
  const auto root = sqrt(mul_pow2(stretch, R(2.0)));
  const auto full_pi = mul_pow2(half_pi<R>(), R(2.0));
  return {rounded(root * full_pi) * value(airy.ai, airy.ai_slope),
          2.0 * rounded(full_pi / root) * derivative(airy.ai, airy.ai_slope),
          0.5 * rounded(root) * value(airy.bi, airy.bi_slope),
          derivative(airy.bi, airy.bi_slope) / rounded(root * point.x)};
}

/// The first order left out. Far from the turning point the expansion is as good as Debye's.
template <class T>
T uniform_airy_error(const Point<T>& point) {
  constexpr int terms = 2 * TableOf<UniformTable, T>::orders;
  const T anywhere = late_term<T>(terms, 2 * pi<T>() * point.a);
  const T rounding = uniform_series_applies(point.a, point.x) ? T(0) : debye_rounding(point, terms);
  return at_most<T>(debye_error(point, terms), anywhere + rounding);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
