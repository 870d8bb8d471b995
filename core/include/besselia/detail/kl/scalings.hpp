// From what a method returns to the scaling that was asked for, by at most one exponential.
#pragma once

#include <concepts>

#include "besselia/detail/kl/growth_exponent.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// The t for which `rescaled(values, t)` is in a scaling. The exponents cancel in two words.
template <class R, std::derived_from<Arguments<R>> At>
TwoWord<R> exponent_to(Scaling scaling, const RawValues<R>& values, const At& point) {
  TwoWord<R> t = values.to_maass;
  if (values.is_near_maass == (scaling == Scaling::scaled) && !point.oscillatory) {
    const auto xi = growth_exponent(point);
    t = values.is_near_maass ? t + xi : -xi;
  }
  if (scaling == Scaling::unscaled || scaling == Scaling::exp) {
    t = t - half_pi<R>() * point.a;
  }
  return scaling == Scaling::exp ? t + point.x : t;
}

/// K, K′, L and L′ in the scaling asked for, with the IEEE result where they leave the range.
template <class R, std::derived_from<Arguments<R>> At>
std::array<R, 4> final_values(const RawValues<R>& values, const At& point, Scaling scaling) {
  if (scaling == Scaling::scaled ? !values.is_near_maass || point.oscillatory
                                 : scaling == Scaling::maass && point.oscillatory) {
    return {values.k, values.x_kp / point.x, values.l, values.lp};
  }
  if constexpr (holds_doubles<R>) {
    // λ ≥ max(x, πa/2). From 800 on only the signs are left, and most of D3 is there.
    if (scaling == Scaling::unscaled &&
        all(at_least(point.x, R(1.5 * point.a)) > 800.0 && point.x > 1.0)) {
      const R huge(std::numeric_limits<double>::max());
      return {values.k * 0.0, values.x_kp * 0.0, values.l * huge * huge, values.lp * huge * huge};
    }
  }
  const Exponential<R> scale(exponent_to(scaling, values, point));
  const auto [mantissa, exponent] = decompose(point.x);
  // Only L′ can be infinite already, for subnormal x; scaling it would give a NaN.
  return {scale.grow(values.k), scale.grow(values.x_kp / mantissa, -exponent),
          scale.shrink(values.l), select(is_finite(values.lp), scale.shrink(values.lp), values.lp)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
