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

template <class Z>
inline constexpr bool is_complex = false;

template <class V>
inline constexpr bool is_complex<Complex<V>> = true;

/// With these, one template serves a real and a complex argument.
template <class Z>
const auto& real_part(const Z& z) {
  if constexpr (is_complex<Z>) {
    return z.re;
  } else {
    return z;
  }
}

template <class Z>
using PartOf = std::remove_cvref_t<decltype(real_part(std::declval<Z>()))>;

template <class Z>
PartOf<Z> size_of(const Z& z) {
  if constexpr (is_complex<Z>) {
    return z.size();
  } else {
    return abs(z);
  }
}

/// A real or complex number with a function applied to each part.
template <class Z>
auto each_part(const Z& z, auto function) {
  if constexpr (is_complex<Z>) {
    return Complex<decltype(function(z.re))>{function(z.re), function(z.im)};
  } else {
    return function(z);
  }
}

template <class R>
using Precise = Complex<Compensated<R>>;

template <class Z>
auto precise(const Z& z) {
  return each_part(z, [](const PartOf<Z>& part) { return Compensated<PartOf<Z>>(part); });
}

/// Cheaper than the product with `precise(q)`.
template <class R, class Z>
Precise<R> times(const Precise<R>& p, const Z& q) {
  if constexpr (is_complex<Z>) {
    return {p.re * q.re - p.im * q.im, p.re * q.im + p.im * q.re};
  } else {
    return p * q;
  }
}

template <class R>
Complex<R> plain(const Precise<R>& z) {
  return {rounded(z.re.words()), rounded(z.im.words())};
}

template <class R>
Complex<R> shifted(const Complex<R>& z, const R& exponent) {
  return {scaleb(z.re, exponent), scaleb(z.im, exponent)};
}

template <class Mask, class V>
Complex<V> choose(const Mask& condition, const Complex<V>& if_true, const Complex<V>& if_false) {
  if constexpr (requires { if_true.re.words(); }) {
    return {choose(condition, if_true.re.words(), if_false.re.words()),
            choose(condition, if_true.im.words(), if_false.im.words())};
  } else {
    return {select(condition, if_true.re, if_false.re), select(condition, if_true.im, if_false.im)};
  }
}

/// z·i^right_angles, exactly, for a whole number of them.
template <class R>
Complex<R> turned(const Complex<R>& z, const R& right_angles) {
  const auto [im, re] = by_quadrant(z.im, z.re, right_angles);
  return {re, im};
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

/// The root of z ≠ 0 in the right half plane.
template <class R>
Complex<R> principal_root(const Complex<R>& z, const R& modulus) {
  const auto root = upper_root(z, modulus);
  return root * select(root.re < 0.0, R(-1.0), R(1.0));
}

/// The angle of z ≠ 0, from −3π/4 to 5π/4. No rounding near an axis changes it by a whole turn.
template <class R>
TwoWord<R> angle_of(const TwoWord<R>& re, const TwoWord<R>& im) {
  const R re_sign = select(re.hi < 0.0, R(-1.0), R(1.0));
  const R im_sign = select(im.hi < 0.0, R(-1.0), R(1.0));
  const auto acute = atan2_two_word(mul_pow2(im, im_sign), mul_pow2(re, re_sign));
  const R right_angles = (1.0 - re_sign) * select(im.hi < re.hi, R(-1.0), R(1.0));
  return mul_pow2(half_pi<R>(), right_angles) + mul_pow2(acute, R(re_sign * im_sign));
}

/// log(z/divisor) for z in the first quadrant.
template <class R>
Precise<R> log_over(const Complex<R>& z, const R& divisor) {
  return {log_of_ratio(sqrt(two_word_norm(z)), divisor), atan2_two_word<R>({z.im}, {z.re})};
}

/// Choices of a method or of a number of terms need only doubles.
template <class R>
auto rough(const R& value) {
  if constexpr (holds_doubles<PartOf<R>>) {
    return value;
  } else {
    return each_part(value, [](const PartOf<R>& part) { return static_cast<double>(part); });
  }
}

template <class R>
using Rough = decltype(rough(std::declval<R>()));

}  // namespace besselia::detail::inline BESSELIA_ISA
