// A number with an exponent of its own, for factors that leave the range where their product does
// not.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// mantissa·2^shift. The mantissa is an R, or a complex number of it.
template <class R, class V = R>
struct Shifted {
  friend Shifted operator*(const Shifted& p, const Shifted& q) {
    return {p.mantissa * q.mantissa, p.shift + q.shift};
  }
  friend Shifted operator/(const Shifted& p, const Shifted& q) {
    return {p.mantissa / q.mantissa, p.shift - q.shift};
  }
  friend Shifted operator-(const Shifted& p) { return {-p.mantissa, p.shift}; }

  V mantissa;
  R shift = R(0.0);
};

/// With a mantissa near 1, unless it is 0. For a number below 2^900.
template <class T>
Shifted<T> taken_apart(const T& number) {
  if (number == 0) {
    return {number};
  }
  const auto parts = decompose<T>(abs(number));
  return {number < 0 ? T(-parts.mantissa) : parts.mantissa, parts.exponent};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
