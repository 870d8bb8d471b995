// What the methods of K and I take and return. They see orders ν = σ + ia with σ, a ≥ 0, and
// the series also some with σ > −½.
#pragma once

#include "besselia/detail/arithmetic/complex.hpp"
#include "besselia/detail/arithmetic/shifted.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// For tiny x a value and its derivative are further apart than a double's range.
template <class R>
using ShiftedComplex = Shifted<R, Complex<R>>;

/// K and K′ times e^exponent, and I and I′ over it. By the Wronskian one exponent brings both pairs
/// to a moderate size.
template <class R>
struct Values {
  ShiftedComplex<R> k;
  ShiftedComplex<R> kp;
  ShiftedComplex<R> i;
  ShiftedComplex<R> ip;
  TwoWord<R> exponent;
};

/// A solution w of Bessel's equation, and x·w′.
template <class R>
struct Solution {
  Complex<R> value;
  Complex<R> x_slope;
};

/// A solution that is to be multiplied by e^exponent.
template <class R>
struct Growing : Solution<R> {
  TwoWord<R> exponent;
};

/// x·I′ may have been lifted by 2^−ip_shift, to keep it from underflowing.
template <class R>
Values<R> values_of(const Solution<R>& k, const Growing<R>& i, const R& x,
                    const R& ip_shift = R(0.0)) {
  const auto [mantissa, exponent] = decompose(x);
  return {{k.value},
          {k.x_slope / mantissa, -exponent},
          {i.value},
          {i.x_slope / mantissa, ip_shift - exponent},
          i.exponent};
}

/// From here on e^−t is below ε/256.
template <class R>
inline constexpr double negligible_exponent = 0.7 * (bits_of<R> + 8);

/// cosh(t + iθ) and sinh(t + iθ), each over e^t.
template <class R>
struct Hyperbolic {
  Hyperbolic(const TwoWord<R>& t, const Complex<R>& turned) {
    R odd(0.5);
    if (any(t.hi < negligible_exponent<R> / 2)) {
      odd = 0.5 * Exponential<R>(mul_pow2(t, R(2.0))).complement();
    }
    const R even = 1.0 - odd;
    cosh = {even * turned.re, odd * turned.im};
    sinh = {odd * turned.re, even * turned.im};
  }

  Complex<R> cosh;
  Complex<R> sinh;
};

/// e^(iπσ). Each part keeps its relative accuracy near its zeros.
template <class R>
Complex<R> half_turns(const R& sigma) {
  const R right_angles = nearest_integer(R(2.0 * sigma));
  const auto rest = sincos_kernel(half_pi<R>() * R(2.0 * sigma - right_angles), -1);
  const auto [sine, cosine] = by_quadrant<R>(rest.odd, 1.0 + rest.even_less_one, right_angles);
  return {cosine, sine};
}

template <class R>
TwoWord<R> times_pi(const R& value) {
  return half_pi<R>() * R(2.0 * value);
}

template <class R>
R root_of_half_pi() {
  return R(rounded(sqrt(half_pi<Element<R>>())));
}

/// sin(πν)·e^(−πa)
template <class R>
Complex<R> damped_sine(const Complex<R>& order) {
  const auto sinh = Hyperbolic<R>(times_pi(order.im), half_turns(order.re)).sinh;
  return {sinh.im, sinh.re};
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
