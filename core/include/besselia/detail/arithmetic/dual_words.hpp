// Two-word arithmetic and the elementary functions on duals. The derivative has two words too, as
// it cancels wherever the value does. Functions follow the chain rule, not their polynomials.
#pragma once

#include "besselia/detail/arithmetic/dual.hpp"
#include "besselia/detail/arithmetic/elementary.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
TwoWord<Dual<R>> with_slope(const TwoWord<R>& value, const TwoWord<R>& slope) {
  return {{value.hi, slope.hi}, {value.lo, slope.lo}};
}

template <class R>
TwoWord<R> value_of(const TwoWord<Dual<R>>& number) {
  return {number.hi.value, number.lo.value};
}

template <class R>
R slope_of(const TwoWord<Dual<R>>& number) {
  return number.hi.slope + number.lo.slope;
}

/// With guard bits, wide/guarded_words.hpp serves instead.
template <class D>
concept DualInTwoWords = IsDual<D> && !HasGuardBits<D>;

/// The larger value need not have the larger slope.
template <DualInTwoWords D>
TwoWord<D> fast_two_sum(const D& a, const D& b) {
  return with_slope(fast_two_sum(a.value, b.value), two_sum(a.slope, b.slope));
}

template <DualInTwoWords D>
TwoWord<D> two_prod(const D& a, const D& b) {
  return with_slope(two_prod(a.value, b.value),
                    two_prod(a.slope, b.value) + two_prod(a.value, b.slope));
}

/// Of a whole number, which does not vary.
template <DualInTwoWords D>
D power_of_two(const D& exponent) {
  return power_of_two(exponent.value);
}

template <IsDual D>
SinCos<D> sincos(const TwoWord<D>& angle) {
  const auto [sine, cosine] = sincos(value_of(angle));
  const auto rate = slope_of(angle);
  return {{sine, cosine * rate}, {cosine, -sine * rate}};
}

template <IsDual D>
SinCos<TwoWord<D>> sincos_two_word(const TwoWord<D>& angle) {
  const auto [sine, cosine] = sincos_two_word(value_of(angle));
  const auto rate = two_sum(angle.hi.slope, angle.lo.slope);
  return {with_slope(sine, cosine * rate), with_slope(cosine, -sine * rate)};
}

template <class R>
class Exponential<Dual<R>> {
 public:
  explicit Exponential(const TwoWord<Dual<R>>& t) : plain_(value_of(t)), rate_(slope_of(t)) {}

  [[nodiscard]] Dual<R> grow(const Dual<R>& p) const {
    return {plain_.grow(p.value), plain_.grow(slope_with_growth(p, rate_))};
  }

  [[nodiscard]] Dual<R> shrink(const Dual<R>& p) const {
    return {plain_.shrink(p.value), plain_.shrink(slope_with_growth(p, R(-rate_)))};
  }

 private:
  Exponential<R> plain_;
  R rate_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
