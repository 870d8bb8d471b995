// The power series, for small z. With w = z²/4 (DLMF 10.25.2 and 10.27.4),
//
//   I_ν = (z/2)^ν/Γ(1 + ν)·Σ w^k/(k!·(1 + ν)_k)        K_ν = π·(I_{−ν} − I_ν)/(2·sin πν)
//
// Near a whole ν that difference cancels, and K comes from the series of N. M. Temme, J. Comput.
// Phys. 19 (1975), 324–337.
#pragma once

#include <utility>

#include "besselia/detail/ki/gamma.hpp"
#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// Below this a, K comes from Temme's series. That has only I for a partner, which for Im z < 0 is
/// worse than I_{−ν} by up to e^πa.
template <class Z>
inline constexpr double temme_limit = is_complex<Z> ? 0.3 : 0.5;

/// The lanes of a vector must lie on one side of `temme_limit`, and of `ReciprocalGamma::reach`.
template <class R, class Z>
class Series {
 public:
  Series(const Complex<R>& order, const Z& z)
      : order_(order),
        z_(z),
        w_(z * z * R(0.25)),
        whole_(nearest_integer(order.re)),
        rest_{order.re - whole_, order.im},
        log_(log_of_two_over(z)) {
    if (all(order.im <= ReciprocalGamma<R>::reach)) {
      take_first_term_near_the_axis();
    } else {
      take_first_term_from_stirling();
    }
    tail_ = tail(order);
  }

  [[nodiscard]] Growing<R> i() const { return {times(first_, order_, tail_), exponent_}; }

  [[nodiscard]] Values<R> values() const {
    auto partner = i();
    const auto k = all(order_.im < temme_limit<Z>) ? k_by_temme() : k_by_difference(partner);
    // z·I′ is about ν + z²/2, which may underflow where I′ does not.
    R shift(0.0);
    const R size = order_.size();
    if (const auto is_tiny = size + size_of(w_) < 0x1p-512; any(is_tiny)) {
      const auto [mantissa, exponent] = argument_apart(z_);
      const R twice = 2.0 * exponent;
      shift = select(size > 0.0, at_least(decompose(size).exponent, twice), twice);
      shift = select(is_tiny, shift, R(0.0));
      const auto lifted =
          shifted<R>(order_, -shift) + Z(mantissa * mantissa * scaleb<R>(R(0.5), twice - shift));
      partner.z_slope = choose(is_tiny, first_ * lifted, partner.z_slope);
    }
    return values_of(k, partner, z_, shift);
  }

 private:
  using Words = decltype(precise(std::declval<Z>()));

  static Words log_of_two_over(const Z& z) {
    if constexpr (is_complex<Z>) {
      const auto [mantissa, exponent] = argument_apart(z);
      const auto twice = log_of_ratio(two_word_norm(mantissa), R(1.0));
      return {two_word<R>(table<ElementaryTable, R>().log_two) * R(1.0 - exponent) -
                  mul_pow2(twice, R(0.5)),
              -angle_of<R>({mantissa.re}, {mantissa.im})};
    } else {
      return log_of_ratio<R>({R(2.0)}, z);
    }
  }

  /// factor·log(2/z)
  [[nodiscard]] Precise<R> times_log(const Complex<R>& factor) const {
    if constexpr (is_complex<Z>) {
      return detail::times(log_, factor);
    } else {
      return {log_ * factor.re, log_ * factor.im};
    }
  }

  void take_first_term_near_the_axis() {
    // K and I are smooth in ν, so this floor changes nothing but 0/0.
    const R floor(epsilon<R>() * epsilon<R>());
    rest_ = choose(rest_.size() < floor, Complex<R>{floor}, rest_);
    const ReciprocalGamma<R> gamma(rest_);
    even_ = gamma.even;
    odd_ = gamma.odd;
    const auto logarithm = times_log(rest_);
    growth_ = logarithm.re.tidy();
    turn_ = turn(logarithm.im.tidy());
    first_ = turn_.conjugate() * (even_ + rest_ * odd_);
    if (any(whole_ > 0.0)) {
      first_ = first_ / rising_product(rest_, rough(whole_));
      if constexpr (is_complex<Z>) {
        whole_turn_ = turn((log_.im * whole_).tidy());
        first_ = first_ * whole_turn_.conjugate();
      }
    }
    exponent_ = -times_log(order_).re.tidy();
  }

  void take_first_term_from_stirling() {
    using D = Rough<R>;
    constexpr double least = TableOf<ElementaryTable, R>::stirling_shift;
    const D a = rough(order_.im);
    const D missing = sqrt(at_least(D(least * least - a * a), D(0.0))) - rough(order_.re);
    const D steps = nearest_integer(at_least(D(missing - 0.5), D(0.0)));
    const Precise<R> raised{two_sum(order_.re, R(steps + 1.0)), order_.im};
    const auto logarithm = -(stirling(raised) + times_log(order_));
    const R root = 2.0 * root_of_half_pi<R>();
    first_ = turn(logarithm.im.tidy()) * rising_product(order_, steps) / root;
    exponent_ = logarithm.re.tidy();
  }

  /// Σt_k and Σ2k·t_k from k = 1, for t_k = w^k/(k!·(1 + order)_k).
  [[nodiscard]] Solution<R> tail(const Complex<R>& order) const {
    const auto ratio = [&](const R& k) {
      const auto factor = order + k;
      return factor.conjugate() * w_over(k * factor.norm());
    };
    const auto first = ratio(R(1.0));
    const R negligible = R(epsilon<R>() / 4) * at_most(first.size(), R(1.0));
    Solution<R> sums{{R(0.0)}, {R(0.0)}};
    auto term = first;
    for (R k(2.0); any(k * term.size() > negligible); k += 1.0) {
      term = term * ratio(k);
      sums = {sums.value + term, sums.z_slope + term * k};
    }
    return {first + sums.value, (first + sums.z_slope) * R(2.0)};
  }

  /// With one division.
  [[nodiscard]] Z w_over(const R& divisor) const {
    if constexpr (is_complex<Z>) {
      return w_ * R(1.0 / divisor);
    } else {
      return w_ / divisor;
    }
  }

  /// The series of an order, from its first term and its tail.
  static Solution<R> times(const Complex<R>& first, const Complex<R>& order,
                           const Solution<R>& tail) {
    const auto value = first + first * tail.value;
    return {value, order * value + first * tail.z_slope};
  }

  /// The product of the first terms of I_ν and I_{−ν} is sin(πν)/πν. K is near a multiple of the
  /// larger of the two, so for a complex z the smaller becomes its partner.
  [[nodiscard]] Solution<R> k_by_difference(Growing<R>& partner) const {
    const auto divisor = order_ * first_;
    const auto mirror =
        times(divisor.conjugate() / R(2.0 * divisor.norm()), -order_, tail(-order_));
    const auto sine = damped_sine(order_);
    const Exponential<R> size(mul_pow2(exponent_, R(2.0)) - times_pi(order_.im));
    const auto factor = sine.conjugate() * size.grow(half_pi<R>().hi / sine.norm());
    const auto term = factor * partner.value;
    const Solution<R> k{mirror.value - term, mirror.z_slope - factor * partner.z_slope};
    if constexpr (is_complex<Z>) {
      const auto is_larger = term.norm() > mirror.value.norm();
      const auto inverse = sine * size.shrink(1.0 / half_pi<R>().hi);
      partner.value = choose(is_larger, inverse * mirror.value, partner.value);
      partner.z_slope = choose(is_larger, inverse * mirror.z_slope, partner.z_slope);
      partner.basis = select(is_larger, R(Basis::k_reflected), partner.basis);
    }
    return k;
  }

  /// At the order μ = ν − whole, K = Σf_k and z·K′ = Σ(2k·f_k − g_k), where
  /// f_k = c·(k·f_{k−1} + g_{k−1}), g_k = c·(k·g_{k−1} + μ²·f_{k−1}) and c = w/(k(k² − μ²)).
  [[nodiscard]] Solution<R> k_by_temme() const {
    const auto& mu = rest_;
    const auto square = mu * mu;
    // Where (z/2)^2μ is beyond this bound, it counts only after a factor w that is far smaller.
    const TwoWord<R> bound{R(-1.0 * bits_of<R>)};
    const Hyperbolic<R> power(choose(growth_.hi < bound.hi, bound, growth_), turn_);
    const auto gammas = even_ * even_ - square * odd_ * odd_;  // 1/(Γ(1 + μ)·Γ(1 − μ))
    const auto f0 = (power.sinh / mu * even_ - power.cosh * odd_) / gammas;
    const auto g0 = (power.cosh * even_ - power.sinh * mu * odd_) / gammas;

    // The terms are linear in f₀ and g₀, so these sums start from f = 0 and g = 1.
    const Complex<R> zero{R(0.0)};
    Complex<R> f = zero;
    Complex<R> g{R(1.0)};
    std::array<Complex<R>, 4> sums{zero, zero, zero, zero};
    const R negligible = R(epsilon<R>() / 16) * size_of(w_);
    for (R k(1.0); any(k * g.size() > negligible); k += 1.0) {
      const auto divisor = -square + R(k * k);
      const auto c = divisor.conjugate() * w_over(k * divisor.norm());
      const auto next_f = c * (f * k + g);
      g = c * (g * k + square * f);
      f = next_f;
      sums = {sums[0] + f, sums[1] + g, sums[2] + f * k, sums[3] + g * k};
    }
    const auto& [f_sum, g_sum, weighted_f, weighted_g] = sums;
    const auto value = f0 + (f0 * g_sum + g0 * f_sum);
    const auto weighted = f0 * weighted_g + g0 * weighted_f;
    const auto z_slope = (weighted * R(2.0) - (g0 * g_sum + square * f0 * f_sum)) - g0;
    const auto is_raised = whole_ > 0.0;
    if (!any(is_raised)) {
      return {value, z_slope};
    }
    const auto p0 = turn_ / (even_ + mu * odd_) * R(0.5);
    const auto raised = raised_to_order(value, p0 + (p0 * (g_sum + mu * f_sum) - weighted));
    return {choose(is_raised, raised.value, value), choose(is_raised, raised.z_slope, z_slope)};
  }

  /// k_j = (z/2)^j·K_{μ+j} obeys k_{j+1} = (μ + j)·k_j + w·k_{j−1}. It starts from k₀ and k₁.
  [[nodiscard]] Solution<R> raised_to_order(Complex<R> below, Complex<R> value) const {
    for (R j(1.0); any(j < whole_); j += 1.0) {
      const auto next = (rest_ + j) * value + below * w_;
      below = choose(j < whole_, value, below);
      value = choose(j < whole_, next, value);
    }
    if constexpr (is_complex<Z>) {
      below = below * whole_turn_;
      value = value * whole_turn_;
    }
    return {value, -(order_ * value + below * Z(w_ * R(2.0)))};
  }

  Complex<R> order_;
  Z z_;
  Z w_;
  R whole_;          ///< The nearest to σ.
  Complex<R> rest_;  ///< μ = ν − whole
  Words log_;        ///< log(2/z)

  // Near the axis, 1/Γ(1 + μ) = even + μ·odd, and (2/z)^μ = e^growth·turn.
  Complex<R> even_{R(0.0)};
  Complex<R> odd_{R(0.0)};
  TwoWord<R> growth_{R(0.0)};
  Complex<R> turn_{R(1.0)};
  Complex<R> whole_turn_{R(1.0)};  ///< The direction of (2/z)^whole.

  Complex<R> first_;  ///< The first term of I, over e^exponent.
  TwoWord<R> exponent_;
  Solution<R> tail_;
};

template <class R, class Z>
Series<R, Z> series_at(const Complex<R>& order, const Z& z) {
  return out_of_line<R>([&] { return Series<R, Z>(order, z); });
}

template <class R, class Z>
Values<R> series(const Complex<R>& order, const Z& z) {
  return out_of_line<R>([&] { return series_at(order, z).values(); });
}

/// Replaces I_ν by I_{−ν}, from the series of its conjugate. For σ < ½ and a moderate x^σ.
template <class R>
void reflect_by_series(Values<R>& values, const Complex<R>& order, const R& x) {
  const auto opposite = series<R>({-order.re, order.im}, x);
  const Exponential<R> ratio(opposite.exponent - values.exponent);
  const auto rescaled = [&](const ShiftedComplex<R>& i) {
    return ShiftedComplex<R>{{ratio.grow(i.mantissa.re), -ratio.grow(i.mantissa.im)}, i.shift};
  };
  values.i = rescaled(opposite.i);
  values.ip = rescaled(opposite.ip);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
