// Debye's expansions for a complex order (DLMF 10.41). With the s and η of saddle.hpp, q = ν²/s²
// and u_k = P_k(q)/s^k,
//
//   D ~ √(π/2s)·e^−η·Σ(−1)^k·u_k        G ~ e^η·Σu_k/√(2πs)
//
// −z·D′ and z·G′ have s·Q_k in place of P_k.
#pragma once

#include "besselia/detail/ki/saddle.hpp"
#include "besselia/detail/shared/generated.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// The terms reach ε, and |s| is at least their number, so that the polynomials do not cancel.
template <class R, class D>
auto debye_suffices(const Distance<D>& distance) {
  return distance.d_reaches(rough(table<DebyeTable, R>().reach.back())) &&
         distance.s_reaches(TableOf<DebyeTable, R>::terms);
}

/// The expansions at one point.
template <class R, class Z>
class Debye {
 public:
  Debye(const Saddle<R, Z>& saddle, const Z& z)
      : exponent_(saddle.eta.re.tidy()), turn_(turn(saddle.eta.im.tidy())) {
    const R modulus = sqrt(saddle.norm);
    root_ = upper_root(saddle.s, modulus);
    inverse_root_ = root_.conjugate() / modulus;

    const auto inverse_s = saddle.s.conjugate() * R(1.0 / saddle.norm);
    const auto p = saddle.order * inverse_s;
    sum(p * p, inverse_s, Distance(rough(saddle.order.re), rough(saddle.order.im), rough(z)));
    if constexpr (is_complex<Z>) {
      basis_ = saddle.basis();
    }
  }

  [[nodiscard]] Growing<R> g() const {
    return {solution(turn_ * R(0.5 / root_of_half_pi<R>()), even_, odd_), exponent_, basis_};
  }

  /// D times e^exponent.
  [[nodiscard]] Solution<R> d() const {
    const auto [value, z_slope] =
        solution(turn_.conjugate() * root_of_half_pi<R>(), even_, {-odd_.value, -odd_.z_slope});
    return {value, -z_slope};
  }

 private:
  [[nodiscard]] Solution<R> solution(const Complex<R>& factor, const Solution<R>& even,
                                     const Solution<R>& odd) const {
    const auto value = factor * inverse_root_;
    const auto z_slope = factor * root_;
    return {value + value * (even.value + odd.value),
            z_slope + z_slope * (even.z_slope + odd.z_slope)};
  }

  /// Sums the terms after the first. From the powers of q, a real coefficient costs half of what it
  /// would in Horner's rule.
  void sum(const Complex<R>& q, const Complex<R>& inverse_s, const auto& distance) {
    constexpr int terms = TableOf<DebyeTable, R>::terms;
    const auto& constants = table<DebyeTable, R>();
    std::array<Complex<R>, terms> powers;
    powers[1] = q;
    auto weight = inverse_s;
    const auto add_term = [&](int k, Solution<R>& sum) {
      const auto* row = &constants.polynomials[triangle_row(k)];
      Solution<R> term{{R(row[0][0]), R(0.0)}, {R(row[0][1]), R(0.0)}};
      for (int j = 1; j <= k; ++j) {
        term = {term.value + powers[j] * R(row[j][0]), term.z_slope + powers[j] * R(row[j][1])};
      }
      sum = {sum.value + term.value * weight, sum.z_slope + term.z_slope * weight};
      weight = weight * inverse_s;
    };
    add_term(1, odd_);
    for (int k = 2; k < terms && !all(distance.d_reaches(rough(constants.reach[k / 2 - 1])));
         k += 2) {
      powers[k] = powers[k / 2] * powers[k / 2];
      powers[k + 1] = powers[k / 2] * powers[k / 2 + 1];
      add_term(k, even_);
      add_term(k + 1, odd_);
    }
  }

  TwoWord<R> exponent_;  ///< Re η
  Complex<R> turn_;      ///< e^(i·Im η)
  Complex<R> root_;      ///< √s
  Complex<R> inverse_root_;
  Solution<R> even_{{R(0.0), R(0.0)}, {R(0.0), R(0.0)}};
  Solution<R> odd_ = even_;
  R basis_ = R(Basis::k_i);
};

/// A real argument gets K = D + iπ·e^(iπν)·I where D is not K: for x < a, beyond the Stokes line.
template <class R, class Z>
Values<R> debye(const Complex<R>& order, const Z& z) {
  const Saddle<R, Z> saddle(order.re, order.im, z);
  const Debye expansion(saddle, z);
  const auto g = expansion.g();
  auto d = expansion.d();
  if constexpr (!is_complex<Z>) {
    if (const auto has_two_terms = z < order.im && saddle.xi().im < 0.0; any(has_two_terms)) {
      const Exponential<R> ratio(mul_pow2(g.exponent, R(2.0)) - times_pi(order.im));
      const R size = select(has_two_terms, ratio.grow(pi<R>()), R(0.0));
      const auto [cosine, sine] = half_turns(order.re);
      const Complex<R> factor{-sine * size, cosine * size};
      d = {d.value + factor * g.value, d.z_slope + factor * g.z_slope};
    }
  }
  return values_of(d, g, z);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
