// What a method of K and L returns.
#pragma once

#include "besselia/detail/shared/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// What a method returns, in a scaling of its own choice. K′ is held times x: scaled, it can
/// overflow for tiny x where the unscaled K′ does not.
template <class R>
struct RawValues {
  R k = R(0.0);
  R x_kp = R(0.0);
  R l = R(0.0);
  R lp = R(0.0);
  /// The method's estimates of its own error in each pair, relative to the local amplitude.
  R k_error = R(0.0);
  R l_error = R(0.0);
  /// If set, the values are not yet scaled: `rescaled` by `to_maass` puts them in Maass's scaling.
  /// For x < a, where the two scalings agree, `to_maass` must be zero.
  bool is_near_maass = false;
  TwoWord<R> to_maass{R(0.0)};
};

/// Multiplies the K pair by e^t and the L pair by e^−t.
template <class R>
RawValues<R> rescaled(const RawValues<R>& values, const TwoWord<R>& t) {
  const Exponential<R> factor(t);
  // Only L′ can be infinite already, for subnormal x; scaling it would give a NaN.
  const R lp = select(is_finite(values.lp), factor.shrink(values.lp), values.lp);
  return {factor.grow(values.k),   factor.grow(values.x_kp),
          factor.shrink(values.l), lp,
          values.k_error,          values.l_error};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
