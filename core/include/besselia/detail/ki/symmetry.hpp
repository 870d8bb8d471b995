// On an axis, a function may be a real one times a power of i. Roundings must not hide that.
#pragma once

#include "besselia/complex.hpp"
#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// That power at z = |z|·i^axis. It is no whole number where there is no such symmetry.
template <class R>
R power_of_i(Cylinder function, const Complex<R>& order, const R& axis) {
  const auto& [sigma, a] = order;
  const R none(0.5);
  const auto square_is_real = is_equal(a, 0) || is_equal(sigma, 0);
  if (function == Cylinder::hankel_1 || function == Cylinder::hankel_2) {
    // Where it decays, it is K times i^∓(ν + 1).
    const auto decays = is_equal(axis, function == Cylinder::hankel_1 ? 1 : -1);
    return select(square_is_real && decays && is_whole(sigma), R(sigma + 1.0), none);
  }
  // I and J are z^ν times a series in z².
  const R as_power = select(is_equal(a, 0) && is_whole(R(sigma * axis)), R(sigma * axis), none);
  if (function == Cylinder::i || function == Cylinder::j) {
    return as_power;
  }
  // At the halves of odd numbers, K and Y are √z times a function that is real on the real axis.
  const auto is_half = is_equal(R(abs(sigma - nearest_integer(sigma))), 0.5);
  const R power = select(is_half || is_equal(axis, 0), as_power, none);
  return function == Cylinder::k ? select(square_is_real && is_equal(axis, 0), R(0.0), power)
                                 : power;
}

/// `side` is the sign of Im z, even where that is zero.
template <class R>
void drop_parts_that_vanish(ValueAndSlope<R>& values, Cylinder function, const Complex<R>& order,
                            const Complex<R>& z, const R& side) {
  const R axis = select(is_equal(z.im, 0), R(side * (1.0 - sign_of(z.re))), side);
  R power =
      select(is_equal(z.re, 0) || is_equal(z.im, 0), power_of_i(function, order, axis), R(0.5));
  for (auto& [value, shift] : values) {
    value.im = select(is_whole(R(0.5 * power)), R(0.0), value.im);
    value.re = select(is_whole(R(0.5 * power - 0.5)), R(0.0), value.re);
    power = power - axis;
  }
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
