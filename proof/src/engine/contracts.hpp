// What the two-word and elementary primitives of core/ do to tracked numbers. Error-free sums and
// bit tricks mean nothing to intervals, so each is replaced by a bound that docs/proof.md derives.
#pragma once

#include "besselia/detail/arithmetic/elementary.hpp"
#include "tracked_lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The ideal value of the high word is that of the sum, and the ideal low word is zero.
template <>
struct TwoWord<Tracked> {
  TwoWord(const Tracked& word) : hi(word), sum(word) {}
  TwoWord(const Tracked& high, const Tracked& low);
  /// From the exact sum of the words.
  TwoWord(const Tracked& whole, proof::detail::Bound low_over_high);

  Tracked hi;
  Tracked lo;
  Tracked sum;
  proof::detail::Bound spread;  ///< κ, a bound on |lo/hi| but for underflow.
};

using TrackedPair = TwoWord<Tracked>;

template <>
TrackedPair fast_two_sum(const Tracked& a, const Tracked& b);
template <>
TrackedPair two_sum(const Tracked& a, const Tracked& b);
template <>
TrackedPair two_prod(const Tracked& a, const Tracked& b);
template <>
Tracked rounded(const TrackedPair& value);
template <>
TrackedPair operator-(const TrackedPair& value);
template <>
TrackedPair operator+(const TrackedPair& a, const TrackedPair& b);
template <>
TrackedPair operator+(const TrackedPair& a, const Tracked& b);
template <>
TrackedPair operator*(const TrackedPair& a, const TrackedPair& b);
template <>
TrackedPair operator*(const TrackedPair& a, const Tracked& b);
template <>
TrackedPair operator/(const TrackedPair& a, const TrackedPair& b);
template <>
TrackedPair sqrt(const TrackedPair& value);
template <>
TrackedPair cbrt(const TrackedPair& value);
template <>
TrackedPair mul_pow2(const TrackedPair& value, const Tracked& power);
template <>
TrackedPair choose(const proof::detail::Condition& condition, const TrackedPair& if_true,
                   const TrackedPair& if_false);
template <>
TrackedPair two_word<Tracked>(const std::array<double, 2>& entry);

template <>
TrackedPair log_of_ratio(const TrackedPair& numerator, const Tracked& denominator);
template <>
TrackedPair less_log_of_half(const TrackedPair& value, const Tracked& x);
template <>
TrackedPair atan2_two_word(const TrackedPair& rise, const TrackedPair& run);
/// Takes one path for each sector of the circle, so that sine and cosine are never both small.
template <>
SinCos<Tracked> sincos(const TrackedPair& angle);

template <>
class Exponential<Tracked> {
 public:
  explicit Exponential(const TrackedPair& t);

  [[nodiscard]] Tracked grow(const Tracked& value, const Tracked& shift = {}) const;
  [[nodiscard]] Tracked shrink(const Tracked& value, const Tracked& shift = {}) const;

 private:
  [[nodiscard]] Tracked times(const proof::detail::Interval& exponent, const Tracked& value,
                              const Tracked& shift) const;

  proof::detail::Interval t_;
  proof::detail::Form factor_;
  proof::detail::Bound relative_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
