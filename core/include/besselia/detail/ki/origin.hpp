// The limits at z = 0, from the leading power of z (DLMF 10.7 and 10.30). They are taken along the
// positive axis. An infinity with no direction is +∞, as `std::proj` gives it, and no limit is NaN.
#pragma once

#include "besselia/complex.hpp"
#include "besselia/detail/ki/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

template <class T>
using Limits = std::array<Complex<T>, 2>;

/// Of c·z^power and of its derivative. c has this sign for a real power, and is ±1 or ±½ where a
/// limit is finite and not 0.
template <class T>
Limits<T> limits_of_power(const Complex<T>& power, const T& sign) {
  const bool is_real = power.im == 0;
  const auto limit = [&](int lowered_by, const T& own_sign) -> Complex<T> {
    const T nothing = std::numeric_limits<T>::quiet_NaN();
    if (power.re > lowered_by) return {T(0)};
    if (power.re < lowered_by)
      return {T((is_real ? own_sign : T(1)) * std::numeric_limits<T>::infinity())};
    return is_real ? Complex<T>{T(own_sign / (1 + lowered_by))} : Complex<T>{nothing, nothing};
  };
  return {limit(0, sign),
          is_real && power.re == 0 ? Complex<T>{T(0)} : limit(1, sign * sign_of(power.re))};
}

/// (−1)^n for the whole number n nearest to the value.
template <class T>
T parity_of(const T& value) {
  return T(is_whole(T(0.5 * nearest_integer(value))) ? 1 : -1);
}

/// Of I or J, whose first term is (z/2)^ν/Γ(1 + ν), unless that vanishes.
template <class T>
Limits<T> limits_of_first_kind(Cylinder function, const Complex<T>& order) {
  const T& sigma = order.re;
  if (sigma < 0 && order.im == 0 && is_whole(sigma)) {
    return limits_of_power(-order, function == Cylinder::j ? parity_of(sigma) : T(1));
  }
  // For σ < 0, 1/Γ(1 + σ) has the sign of −sin πσ.
  const T sine = parity_of(sigma) * sign_of(T(sigma - nearest_integer(sigma)));
  return limits_of_power(order, sigma < 0 ? T(-sine) : T(1));
}

/// Of K or Y, which grow like z^−|σ|, or like log z.
template <class T>
Limits<T> limits_of_second_kind(Cylinder function, const Complex<T>& order) {
  const T size = abs(order.re);
  T sign(function == Cylinder::k ? 1 : -1);
  if (function == Cylinder::y && order.re < 0) {
    // Y_{−ν} = cos(πν)·Y_ν + sin(πν)·J_ν
    if (order.im == 0 && is_whole(T(size - 0.5)) && size >= 0.5) {
      return limits_of_power(-order, parity_of(T(size - 0.5)));
    }
    sign = -parity_of(size);
  }
  return limits_of_power<T>({order.size() == 0 ? T(-1) : T(-size), order.im}, sign);
}

template <class T>
Limits<T> limits_at_zero(Cylinder function, const Complex<T>& order) {
  if (function == Cylinder::i || function == Cylinder::j) {
    return limits_of_first_kind(function, order);
  }
  auto limits = limits_of_second_kind(function == Cylinder::k ? function : Cylinder::y, order);
  if (function != Cylinder::k && function != Cylinder::y && order.im == 0) {
    const auto j = limits_of_first_kind(Cylinder::j, order);
    for (std::size_t f = 0; f < limits.size(); ++f) {
      limits[f] = {j[f].re, function == Cylinder::hankel_1 ? limits[f].re : T(-limits[f].re)};
    }
  }
  return limits;
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
