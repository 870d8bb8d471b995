// The numbers of the routes: real, complex and dual balls.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>

#include "besselia/reference/detail/complex_ball.hpp"

namespace besselia::reference::detail {

/// A real value and its derivative in a.
struct Dual {
  Ball value;
  Ball da = {};

  friend Dual operator+(const Dual& f, const Dual& g) { return {f.value + g.value, f.da + g.da}; }
  friend Dual operator-(const Dual& f, const Dual& g) { return {f.value - g.value, f.da - g.da}; }
  friend Dual operator*(const Dual& f, const Ball& c) { return {f.value * c, f.da * c}; }
  friend Dual operator*(const Dual& f, const Dual& g) {
    Dual product{f.value * g.value, f.value * g.da};
    arb_addmul(product.da, f.da, g.value, Precision::bits());
    return product;
  }
};

/// A number with two real parts, p + q·e. For a complex one e² = −1, and for a dual one e² = 0.
template <class T>
concept TwoPart = std::same_as<T, ComplexBall> || std::same_as<T, Dual>;

template <class T>
concept Number = std::same_as<T, Ball> || TwoPart<T>;

template <Number T>
inline constexpr slong parts = TwoPart<T> ? 2 : 1;

// Arb's dot products stride through vectors of these.
static_assert(sizeof(Dual) == 2 * sizeof(arb_struct) && sizeof(ComplexBall) == sizeof(Dual));

/// The real part or the value for an index of 0, and the other part for 1.
template <class T>
requires Number<std::remove_const_t<T>>
auto* part(T& number, [[maybe_unused]] slong index) {
  if constexpr (std::same_as<const T, const Ball>) {
    return number.operator->();
  } else if constexpr (std::same_as<const T, const Dual>) {
    return part(index == 0 ? number.value : number.da, 0);
  } else {
    return index == 0 ? &number->real : &number->imag;
  }
}

/// Σ f[step·k]·g[step·k] over k < count.
template <Number T>
T dot(const T* f, const T* g, slong step, slong count) {
  T sum;
  const auto add = [&](slong to, slong i, slong j, int negated) {
    arb_dot(part(sum, to), part(sum, to), negated, part(*f, i), step * parts<T>, part(*g, j),
            step * parts<T>, count, Precision::bits());
  };
  add(0, 0, 0, 0);
  if constexpr (TwoPart<T>) {
    add(1, 0, 1, 0);
    add(1, 1, 0, 0);
  }
  if constexpr (std::same_as<T, ComplexBall>) {
    add(0, 1, 1, 1);
  }
  return sum;
}

/// Two functions and their derivatives in x: f, f′, g, g′.
template <Number T>
using Four = std::array<T, 4>;

template <Number T>
Four<T> unknown_four() {
  Four<T> values;
  for (T& value : values) {
    for (slong i = 0; i < parts<T>; ++i) {
      arb_indeterminate(part(value, i));
    }
  }
  return values;
}

/// log|midpoint|, also beyond the range of a double.
double rough_log(const Ball& ball);

/// A ball that holds |z|.
inline Ball modulus(const ComplexBall& z) {
  Ball result;
  acb_abs(result, z, Precision::bits());
  return result;
}

inline Ball modulus(const Ball& x) { return abs(x); }

/// About the phase of the midpoint, also beyond the range of a double.
inline double rough_phase(const ComplexBall& z) {
  const Precision precision(53);
  ComplexBall direction;
  acb_get_mid(direction, z);
  direction = call(acb_sgn, direction);
  return std::atan2(direction.im().to_double(), direction.re().to_double());
}

template <Number T>
T rounded(const T& number, slong bits) {
  T result;
  for (slong i = 0; i < parts<T>; ++i) {
    arb_set_round(part(result, i), part(number, i), bits);
  }
  return result;
}

inline Ball exactly(mag_srcptr magnitude) {
  Ball ball;
  arf_set_mag(&ball->mid, magnitude);
  return ball;
}

/// A box about 0 that holds each complex number whose modulus is at most `radius`.
inline ComplexBall box(const Ball& radius) { return {widened(0, radius), widened(0, radius)}; }

inline ComplexBall times_i(ComplexBall z) {
  acb_mul_onei(z, z);
  return z;
}

inline ComplexBall negated(ComplexBall z) {
  acb_neg(z, z);
  return z;
}

}  // namespace besselia::reference::detail
