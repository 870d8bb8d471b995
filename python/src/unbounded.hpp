// Complex numbers of 32 digits with the exponent apart, so that no term of a formula overflows.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>

#include "besselia/ki.hpp"

namespace besselia::python {

using Words = detail::TwoWord<double>;

/// (re + i·im)·2^exponent, for finite parts.
class Unbounded {
 public:
  Unbounded() = default;
  Unbounded(double real) : Unbounded({real}, {0.0}, 0) {}
  Unbounded(std::complex<double> value, std::int64_t exponent = 0)
      : Unbounded({value.real()}, {value.imag()}, exponent) {}

  /// e^power, to a few roundings.
  static Unbounded exp(Words power) {
    constexpr Words log_of_two{std::numbers::ln2, 0x1.abc9e3b39803fp-56};
    const double twos = std::round(power.hi * std::numbers::log2e);
    return {std::exp(rounded(power - log_of_two * twos)), static_cast<std::int64_t>(twos)};
  }

  /// A part beyond the range is the IEEE result.
  [[nodiscard]] std::complex<double> nearest() const {
    return {shifted(rounded(re_), exponent_), shifted(rounded(im_), exponent_)};
  }

  [[nodiscard]] bool is_real() const { return im_.hi == 0; }

  /// A number between the modulus and √2 times it.
  [[nodiscard]] Unbounded size() const { return {{magnitude()}, {0.0}, exponent_}; }

  /// The ratio of the sizes, which is infinite if `other` is zero.
  [[nodiscard]] double size_over(const Unbounded& other) const {
    return shifted(magnitude() / other.magnitude(), exponent_ - other.exponent_);
  }

  friend Unbounded operator-(const Unbounded& p) { return {-p.re_, -p.im_, p.exponent_}; }
  friend Unbounded operator-(const Unbounded& p, const Unbounded& q) { return p + -q; }

  friend Unbounded operator+(const Unbounded& p, const Unbounded& q) {
    if (p.exponent_ < q.exponent_) {
      return q + p;
    }
    if (q.exponent_ == exponent_of_zero) {
      return p;
    }
    const std::int64_t gap = q.exponent_ - p.exponent_;
    return {p.re_ + shifted(q.re_, gap), p.im_ + shifted(q.im_, gap), p.exponent_};
  }

  friend Unbounded operator*(const Unbounded& p, const Unbounded& q) {
    const std::int64_t exponent = p.exponent_ + q.exponent_;
    if (q.im_.hi == 0) {
      return {tidy(p.re_ * q.re_), p.im_.hi == 0 ? p.im_ : tidy(p.im_ * q.re_), exponent};
    }
    if (p.im_.hi == 0) {
      return q * p;
    }
    return {p.re_ * q.re_ - p.im_ * q.im_, p.re_ * q.im_ + p.im_ * q.re_, exponent};
  }

  friend Unbounded operator/(const Unbounded& p, const Unbounded& q) {
    const Words norm = q.re_ * q.re_ + q.im_ * q.im_;
    return p * Unbounded(tidy(q.re_ / norm), tidy(-q.im_ / norm), -q.exponent_);
  }

 private:
  /// Below that of any other number, so that a sum ignores it.
  static constexpr std::int64_t exponent_of_zero = -(std::int64_t{1} << 60);

  /// The words are shifted only when they stray so far from 1 that a product could leave the range.
  Unbounded(const Words& re, const Words& im, std::int64_t exponent)
      : re_(re), im_(im), exponent_(exponent) {
    const double larger = std::max(std::abs(re.hi), std::abs(im.hi));
    if (larger == 0) {
      exponent_ = exponent_of_zero;
    } else if (larger < 0x1p-200 || larger > 0x1p200) [[unlikely]] {
      shift_to_exponent(std::ilogb(larger));
    }
  }

  void shift_to_exponent(int twos) {
    re_ = shifted(re_, -twos);
    im_ = shifted(im_, -twos);
    exponent_ += twos;
  }

  /// A product or a quotient may leave too much in its low word.
  static Words tidy(const Words& words) { return detail::fast_two_sum(words.hi, words.lo); }

  static double shifted(double word, std::int64_t twos) {
    constexpr std::int64_t beyond_range = 4096;
    return twos == 0 || word == 0
               ? word
               : std::ldexp(word, static_cast<int>(std::clamp(twos, -beyond_range, beyond_range)));
  }
  static Words shifted(const Words& words, std::int64_t twos) {
    return {shifted(words.hi, twos), shifted(words.lo, twos)};
  }

  [[nodiscard]] double magnitude() const { return std::abs(re_.hi) + std::abs(im_.hi); }

  Words re_{0.0};
  Words im_{0.0};
  std::int64_t exponent_ = exponent_of_zero;
};

}  // namespace besselia::python
