// The power series, for small x. With z = x²/4 (DLMF 10.25.2 and 10.27.4),
//
//   I_ν = (x/2)^ν/Γ(1 + ν)·Σ z^k/(k!·(1 + ν)_k)        K_ν = π·(I_{−ν} − I_ν)/(2·sin πν)
//
// Near a whole ν that difference cancels, and K comes from the series of N. M. Temme, J. Comput.
// Phys. 19 (1975), 324–337.
#pragma once

#include <optional>
#include <utility>

#include "besselia/detail/ki/gamma.hpp"
#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

template <class T>
class Series {
 public:
  Series(const Complex<T>& order, const T& x)
      : order_(order),
        x_(x),
        z_(0.25 * x * x),
        whole_(static_cast<int>(nearest_integer(order.re))),
        rest_{order.re - whole_, order.im},
        log_(log_of_ratio<T>({T(2)}, x)) {
    if (order.im <= ReciprocalGamma<T>::reach) {
      // K and I are smooth in ν, so this floor changes nothing but 0/0.
      if (const T floor = epsilon<T>() * epsilon<T>(); rest_.size() < floor) {
        rest_ = {floor, T(0)};
      }
      gamma_.emplace(rest_);
      turn_ = turn(log_ * rest_.im);
      first_ = turn_.conjugate() * (gamma_->even + rest_ * gamma_->odd);
      if (whole_ > 0) {
        first_ = first_ / rising_product(rest_, whole_);
      }
      exponent_ = -(log_ * order.re);
    } else {
      take_first_term_from_stirling();
    }
    tail_ = tail(order);
  }

  [[nodiscard]] Growing<T> i() const { return {times(first_, order_, tail_), exponent_}; }

  [[nodiscard]] Values<T> values() const {
    auto first_kind = i();
    const auto k = order_.im < 0.5 ? k_by_temme() : k_by_difference(first_kind);
    // x·I′ is about ν + x²/2, which may underflow where I′ does not.
    T shift(0);
    if (const T size = order_.size(); size + z_ < 0x1p-512) {
      const auto [mantissa, exponent] = decompose(x_);
      shift = size > 0 ? at_least(decompose(size).exponent, 2 * exponent) : T(2 * exponent);
      first_kind.x_slope = first_ * (shifted<T>(order_, -shift) +
                                     scaleb<T>(0.5 * mantissa * mantissa, 2 * exponent - shift));
    }
    return values_of(k, first_kind, x_, shift);
  }

 private:
  void take_first_term_from_stirling() {
    constexpr double least = TableOf<ElementaryTable, T>::stirling_shift;
    const double a = rough(order_.im);
    const double missing = sqrt(at_least(least * least - a * a, 0.0)) - rough(order_.re);
    const int steps = static_cast<int>(at_least(missing, 0.0));
    const Precise<T> raised{two_sum(order_.re, T(steps + 1)), order_.im};
    const auto logarithm = -(stirling(raised) + precise(order_) * Compensated<T>(log_));
    const T root = 2 * root_of_half_pi<T>();
    first_ = turn(logarithm.im.tidy()) * rising_product(order_, steps) / root;
    exponent_ = logarithm.re.tidy();
  }

  /// Σt_k and Σ2k·t_k from k = 1, for t_k = z^k/(k!·(1 + order)_k).
  [[nodiscard]] Solution<T> tail(const Complex<T>& order) const {
    const auto ratio = [&](int k) {
      const auto factor = order + T(k);
      return factor.conjugate() * T(z_ / (k * factor.norm()));
    };
    const auto first = ratio(1);
    const T negligible = epsilon<T>() / 4 * at_most(first.size(), T(1));
    Solution<T> sums{{T(0), T(0)}, {T(0), T(0)}};
    auto term = first;
    for (int k = 2; k * term.size() > negligible; ++k) {
      term = term * ratio(k);
      sums = {sums.value + term, sums.x_slope + term * T(k)};
    }
    return {first + sums.value, (first + sums.x_slope) * T(2)};
  }

  /// The series of an order, from its first term and its tail.
  static Solution<T> times(const Complex<T>& first, const Complex<T>& order,
                           const Solution<T>& tail) {
    const auto value = first + first * tail.value;
    return {value, order * value + first * tail.x_slope};
  }

  /// The product of the first terms of I_ν and I_{−ν} is sin(πν)/πν.
  [[nodiscard]] Solution<T> k_by_difference(const Growing<T>& i) const {
    const auto divisor = order_ * first_;
    const auto mirror = times(divisor.conjugate() / T(2 * divisor.norm()), -order_, tail(-order_));
    const auto sine = damped_sine(order_);
    const Exponential<T> size(mul_pow2(exponent_, T(2)) - times_pi(order_.im));
    const auto factor = sine.conjugate() * size.grow(half_pi<T>().hi / sine.norm());
    return {mirror.value - factor * i.value, mirror.x_slope - factor * i.x_slope};
  }

  /// At the order μ = ν − whole, K = Σf_k and x·K′ = Σ(2k·f_k − g_k), where
  /// f_k = c·(k·f_{k−1} + g_{k−1}), g_k = c·(k·g_{k−1} + μ²·f_{k−1}) and c = z/(k(k² − μ²)).
  [[nodiscard]] Solution<T> k_by_temme() const {
    const auto& mu = rest_;
    const auto& [even, odd] = *gamma_;
    const auto square = mu * mu;
    // Where (x/2)^2μ is beyond this bound, it counts only after a factor z that is far smaller.
    const auto growth = log_ * mu.re;
    const Hyperbolic<T> power(growth.hi < -bits_of<T> ? TwoWord<T>{T(-bits_of<T>)} : growth, turn_);
    const auto gammas = even * even - square * odd * odd;  // 1/(Γ(1 + μ)·Γ(1 − μ))
    const auto f0 = (power.sinh / mu * even - power.cosh * odd) / gammas;
    const auto g0 = (power.cosh * even - power.sinh * mu * odd) / gammas;

    // The terms are linear in f₀ and g₀, so these sums start from f = 0 and g = 1.
    const Complex<T> zero{T(0), T(0)};
    Complex<T> f = zero;
    Complex<T> g{T(1), T(0)};
    std::array<Complex<T>, 4> sums{zero, zero, zero, zero};
    for (int k = 1; k * g.size() > epsilon<T>() / 16 * z_; ++k) {
      const auto divisor = -square + T(k * k);
      const auto c = divisor.conjugate() * T(z_ / (k * divisor.norm()));
      const auto next_f = c * (f * T(k) + g);
      g = c * (g * T(k) + square * f);
      f = next_f;
      sums = {sums[0] + f, sums[1] + g, sums[2] + f * T(k), sums[3] + g * T(k)};
    }
    const auto& [f_sum, g_sum, weighted_f, weighted_g] = sums;
    const auto value = f0 + (f0 * g_sum + g0 * f_sum);
    const auto weighted = f0 * weighted_g + g0 * weighted_f;
    if (whole_ == 0) {
      return {value, (weighted * T(2) - (g0 * g_sum + square * f0 * f_sum)) - g0};
    }
    const auto p0 = turn_ / (even + mu * odd) * T(0.5);
    return raised_to_order(value, p0 + (p0 * (g_sum + mu * f_sum) - weighted));
  }

  /// k_j = (x/2)^j·K_{μ+j} obeys k_{j+1} = (μ + j)·k_j + z·k_{j−1}. It starts from k₀ and k₁.
  [[nodiscard]] Solution<T> raised_to_order(Complex<T> below, Complex<T> value) const {
    for (int j = 1; j < whole_; ++j) {
      below = std::exchange(value, (rest_ + T(j)) * value + below * z_);
    }
    return {value, -(order_ * value + below * T(2 * z_))};
  }

  Complex<T> order_;
  T x_;
  T z_;
  int whole_;        ///< The nearest to σ.
  Complex<T> rest_;  ///< ν − whole
  TwoWord<T> log_;   ///< log(2/x)
  std::optional<ReciprocalGamma<T>> gamma_;
  Complex<T> turn_{};  ///< (2/x)^ia, if there is `gamma_`
  Complex<T> first_;   ///< The first term of I, over e^exponent.
  TwoWord<T> exponent_;
  Solution<T> tail_;
};

/// Replaces I_ν by I_{−ν}, from the series of its conjugate. For σ < ½ and a moderate x^σ.
template <class T>
[[gnu::noinline]] void reflect_by_series(Values<T>& values, const Complex<T>& order, const T& x) {
  const auto opposite = Series<T>({-order.re, order.im}, x).values();
  const Exponential<T> ratio(opposite.exponent - values.exponent);
  const auto rescaled = [&](const ShiftedComplex<T>& i) {
    return ShiftedComplex<T>{{ratio.grow(i.mantissa.re), -ratio.grow(i.mantissa.im)}, i.shift};
  };
  values.i = rescaled(opposite.i);
  values.ip = rescaled(opposite.ip);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
