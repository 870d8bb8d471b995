// K and I beyond `huge_x_start`.
#pragma once

#include "besselia/detail/ki/values.hpp"
#include "besselia/detail/shared/huge_x.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// x − t for the t of a scaling. A value has left any range of int exponents long before the bound.
template <class T>
TwoWord<T> exponent_for_large_x(const T& a, const T& x, Scaling scaling) {
  if (scaling == Scaling::unscaled || scaling == Scaling::maass) {
    return {T(0x1p40)};
  }
  // λ − x = a·Σ c_k·(a/x)^(2k+1)/(2k + 2), for the coefficients c_k of the arc sine.
  const T sine = scaling == Scaling::scaled ? T(a / x) : T(0);
  T sum(0);
  T power = a * sine;
  for (int k = 1; power > epsilon<T>() / 16; k += 2) {
    sum += power / (k * (k + 1));
    power *= sine * sine * k / (k + 1);
  }
  return {-sum};
}

/// The exponent of these values is already that of the scaling.
template <class T>
[[gnu::noinline]] Values<T> large_x(const Complex<T>& order, const T& x, Scaling scaling) {
  const auto tails =
      huge_x_tails(-(order * order), x, [](const Complex<T>& term) { return term.size(); });
  // The root's own exponent goes aside, so that a small imaginary part does not underflow.
  const T root = sqrt(x);
  const T shift = -binary_exponent(root);
  const T mantissa = scaleb(root, shift);
  const T k_size = root_of_half_pi<T>() / mantissa;
  const T i_size = 0.5 / root_of_half_pi<T>() / mantissa;
  return {{tails[0] * k_size + k_size, shift},
          {-(tails[1] * k_size + k_size), shift},
          {tails[2] * i_size + i_size, shift},
          {tails[3] * i_size + i_size, shift},
          exponent_for_large_x(order.im, x, scaling)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
