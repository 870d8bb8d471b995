// The primitives for a Guarded number. Its guard bits do the work of a low word, so these set none.
#pragma once

#include "besselia/detail/arithmetic/two_word.hpp"
#include "besselia/detail/arithmetic/wide/guarded.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <HasGuardBits R>
R power_of_two(const R& exponent) {
  return scaleb(R(1), exponent);
}

/// Ties go away from zero.
template <HasGuardBits R>
R nearest_integer(const R& value) {
  return trunc(value + (value < 0 ? -0.5 : 0.5));
}

template <HasGuardBits R>
R scaleb(const R& value, const R& exponent) {
  return exponent.is_nan() ? exponent
                           : ldexp(value, static_cast<std::int64_t>(static_cast<double>(exponent)));
}

template <HasGuardBits R>
R binary_exponent(const R& value) {
  return static_cast<double>(value.exponent() - 1);
}

template <HasGuardBits R>
TwoWord<R> fast_two_sum(const R& a, const R& b) {
  return {a + b};
}

template <HasGuardBits R>
TwoWord<R> two_sum(const R& a, const R& b) {
  return {a + b};
}

template <HasGuardBits R>
TwoWord<R> two_prod(const R& a, const R& b) {
  return {a * b};
}

template <HasGuardBits R>
R rounded(const TwoWord<R>& value) {
  return value.lo.is_zero() ? value.hi : value.hi + value.lo;
}

template <HasGuardBits R>
TwoWord<R> operator+(const TwoWord<R>& a, const TwoWord<R>& b) {
  return {rounded(a) + rounded(b)};
}

template <HasGuardBits R>
TwoWord<R> operator*(const TwoWord<R>& a, const TwoWord<R>& b) {
  return {rounded(a) * rounded(b)};
}

template <HasGuardBits R>
TwoWord<R> operator*(const TwoWord<R>& a, const std::type_identity_t<R>& b) {
  return {rounded(a) * b};
}

template <HasGuardBits R>
TwoWord<R> operator/(const TwoWord<R>& a, const TwoWord<R>& b) {
  return {rounded(a) / rounded(b)};
}

template <HasGuardBits R>
TwoWord<R> sqrt(const TwoWord<R>& value) {
  return {sqrt(rounded(value))};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
