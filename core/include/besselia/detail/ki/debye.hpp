// Debye's expansions for a complex order (DLMF 10.41). With s = √(x² + ν²), q = ν²/s²,
// η = s − ν·log((ν + s)/x) and u_k = P_k(q)/s^k,
//
//   I ~ e^η·Σu_k/√(2πs)        K ~ √(π/2s)·e^−η·Σ(−1)^k·u_k + iπ·e^(iπν)·I
//
// where K has its second term only for x < a. x·I′ and −x·K′ have s·Q_k in place of P_k.
#pragma once

#include "besselia/detail/ki/values.hpp"
#include "besselia/detail/shared/generated.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// How far x is from the turning points ±(a − iσ), in the plain arithmetic of D.
template <class D>
class Distance {
 public:
  /// d is a lower bound on |η + iπν/2|, the exponent gathered since the turning point. It is the
  /// modulus of `turning_distance` at the complex a − iσ, lowered by the second σ² of the weight,
  /// and then by 1.3%, as that still exceeds the exponent by up to 1.2%.
  Distance(const D& sigma, const D& a, const D& x) {
    // No product is fused, so that every build takes the same method.
    const auto square = [](const D& value) { return kept_apart<D>(value * value); };
    const D near = square(x - a) + square(sigma);
    const D weight = square(a + 2.0 * x) + 2.0 * square(sigma);
    s_fourth_ = near * (square(x + a) + square(sigma));
    d_fourth_ = 15.2 * near * near * s_fourth_ / (weight * weight);
  }

  [[nodiscard]] auto d_reaches(double limit) const { return d_fourth_ >= fourth_power(limit); }
  [[nodiscard]] auto s_reaches(double limit) const { return s_fourth_ >= fourth_power(limit); }

 private:
  static double fourth_power(double value) { return (value * value) * (value * value); }

  D s_fourth_;
  D d_fourth_;
};

/// The terms reach ε, and |s| is at least their number, so that the polynomials do not cancel.
template <class R, class D>
auto debye_suffices(const Distance<D>& distance) {
  return distance.d_reaches(rough(table<DebyeTable, R>().reach.back())) &&
         distance.s_reaches(TableOf<DebyeTable, R>::terms);
}

/// The expansions at one point. The order's real part may need two words, as σ + n does.
template <class R>
class Debye {
 public:
  Debye(const Compensated<R>& sigma, const R& a, const R& x) {
    const Complex<R> order{sigma.hi, a};
    const Complex<R> s_squared{(x - a) * (x + a) + order.re * order.re, 2.0 * order.re * a};
    const R norm = sqrt(s_squared.norm());
    const auto s = upper_root(s_squared, norm);

    // As a function of n = ν + s, η = (n + x²/n)/2 − ν·log(n/x) is stationary. So n needs one word.
    const auto n = order + s;
    const auto n_norm = two_word_norm(n);
    const Compensated<R> ratio = two_prod(x, x) / n_norm;
    const Compensated<R> one = R(1.0);
    const Precise<R> mean{(one + ratio) * R(0.5 * n.re), (one - ratio) * R(0.5 * n.im)};
    const auto eta = mean - Precise<R>{sigma, a} * log_over(n, x);
    exponent_ = eta.re.tidy();
    turn_ = turn(eta.im.tidy());

    const R modulus = sqrt(norm);
    root_ = upper_root(s, modulus);
    inverse_root_ = root_.conjugate() / modulus;

    const auto inverse_s = s.conjugate() * R(1.0 / norm);
    const auto p = order * inverse_s;
    sum(p * p, inverse_s, Distance(rough(order.re), rough(a), rough(x)));
  }

  [[nodiscard]] Growing<R> i() const {
    return {solution(turn_ * R(0.5 / root_of_half_pi<R>()), even_, odd_), exponent_};
  }

  /// The first term of K, times e^exponent.
  [[nodiscard]] Solution<R> k() const {
    const auto [value, x_slope] =
        solution(turn_.conjugate() * root_of_half_pi<R>(), even_, {-odd_.value, -odd_.x_slope});
    return {value, -x_slope};
  }

 private:
  [[nodiscard]] Solution<R> solution(const Complex<R>& factor, const Solution<R>& even,
                                     const Solution<R>& odd) const {
    const auto value = factor * inverse_root_;
    const auto x_slope = factor * root_;
    return {value + value * (even.value + odd.value),
            x_slope + x_slope * (even.x_slope + odd.x_slope)};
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
        term = {term.value + powers[j] * R(row[j][0]), term.x_slope + powers[j] * R(row[j][1])};
      }
      sum = {sum.value + term.value * weight, sum.x_slope + term.x_slope * weight};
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
};

/// The lanes of a vector must lie on one side of x = a. For σ ≤ 10 the Stokes line, on which K's
/// second term sets in, lies wholly where the expansions do not suffice.
template <class R>
Values<R> debye(const Complex<R>& order, const R& x) {
  const Debye<R> expansion(order.re, order.im, x);
  const auto i = expansion.i();
  auto k = expansion.k();
  if (all(x < order.im)) {
    const R size = Exponential<R>(mul_pow2(i.exponent, R(2.0)) - times_pi(order.im)).grow(pi<R>());
    const auto [cosine, sine] = half_turns(order.re);
    const Complex<R> factor{-sine * size, cosine * size};
    k = {k.value + factor * i.value, k.x_slope + factor * i.x_slope};
  }
  return values_of(k, i, x);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
