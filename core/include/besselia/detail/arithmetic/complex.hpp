// Complex numbers over any scalar, vector or pair of words. std::complex takes none of the last
// two, and its operators spend time on infinities that cannot occur here.
#pragma once

#include "besselia/detail/arithmetic/elementary.hpp"
#include "besselia/detail/arithmetic/wide/widening.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Two words whose sums are not tidied. The high word is then the result in plain arithmetic, and
/// the low word its error, so a recurrence waits only for the high words.
template <class R>
struct Compensated : TwoWord<R> {
  Compensated(const R& word) : TwoWord<R>{word} {}
  Compensated(const TwoWord<R>& words) : TwoWord<R>(words) {}

  using Self = const Compensated&;

  friend Compensated operator-(Self p) { return TwoWord<R>{-p.hi, -p.lo}; }
  friend Compensated operator-(Self p, Self q) { return p + -q; }
  friend Compensated operator*(Self p, Self q) { return p.words() * q.words(); }
  friend Compensated operator*(Self p, const R& q) { return p.words() * q; }
  friend Compensated operator+(Self p, Self q) {
    const auto sum = two_sum(p.hi, q.hi);
    return TwoWord<R>{sum.hi, sum.lo + (p.lo + q.lo)};
  }

  [[nodiscard]] const TwoWord<R>& words() const { return *this; }
  /// As the elementary functions need it, with the low word below a rounding of the high one.
  [[nodiscard]] TwoWord<R> tidy() const { return two_sum(this->hi, this->lo); }
};

template <class V>
struct Complex {
  using Self = const Complex&;

  friend Complex operator-(Self p) { return {-p.re, -p.im}; }
  friend Complex operator+(Self p, Self q) { return {p.re + q.re, p.im + q.im}; }
  friend Complex operator-(Self p, Self q) { return {p.re - q.re, p.im - q.im}; }
  friend Complex operator*(Self p, Self q) {
    return {p.re * q.re - p.im * q.im, p.re * q.im + p.im * q.re};
  }
  friend Complex operator+(Self p, const V& q) { return {p.re + q, p.im}; }
  friend Complex operator*(Self p, const std::convertible_to<V> auto& q) {
    return {p.re * q, p.im * q};
  }
  friend Complex operator/(Self p, const V& q) { return {p.re / q, p.im / q}; }
  /// The square of the divisor must be in range.
  friend Complex operator/(Self p, Self q) { return p * q.conjugate() / q.norm(); }

  [[nodiscard]] Complex conjugate() const { return {re, -im}; }
  [[nodiscard]] V norm() const { return re * re + im * im; }
  /// Within a factor of √2 of the modulus.
  [[nodiscard]] V size() const { return abs(re) + abs(im); }

  V re;
  V im = V(0.0);
};

template <class R>
using Precise = Complex<Compensated<R>>;

template <class R>
Precise<R> precise(const Complex<R>& z) {
  return {z.re, z.im};
}

template <class R>
Complex<R> plain(const Precise<R>& z) {
  return {rounded(z.re.words()), rounded(z.im.words())};
}

template <class R>
Complex<R> shifted(const Complex<R>& z, const R& exponent) {
  return {scaleb(z.re, exponent), scaleb(z.im, exponent)};
}

/// e^(i·angle)
template <class R>
Complex<R> turn(const TwoWord<R>& angle) {
  const auto [sine, cosine] = sincos(angle);
  return {cosine, sine};
}

/// The root of z ≠ 0 in the upper half plane, from z and its modulus.
template <class R>
Complex<R> upper_root(const Complex<R>& z, const R& modulus) {
  const R larger = sqrt(R(0.5 * (modulus + abs(z.re))));
  const R smaller = 0.5 * z.im / larger;
  return {select(z.re < 0.0, smaller, larger), select(z.re < 0.0, larger, smaller)};
}

template <class R>
TwoWord<R> two_word_norm(const Complex<R>& z) {
  return two_prod(z.re, z.re) + two_prod(z.im, z.im);
}

/// log(z/divisor) for z in the first quadrant.
template <class R>
Precise<R> log_over(const Complex<R>& z, const R& divisor) {
  return {log_of_ratio(sqrt(two_word_norm(z)), divisor), atan2_two_word<R>({z.im}, {z.re})};
}

/// Choices of a method or of a number of terms need only doubles.
template <class R>
auto rough(const R& value) {
  if constexpr (holds_doubles<R>) {
    return value;
  } else {
    return static_cast<double>(value);
  }
}

}  // namespace besselia::detail::inline BESSELIA_ISA
