// What the methods take and return. They see orders ν = σ + ia with σ, a ≥ 0, and the series also
// some with σ > −½. Their argument has the type Z: a positive R, or a Complex<R> with Re z ≥ 0.
#pragma once

#include "besselia/detail/arithmetic/complex.hpp"
#include "besselia/detail/arithmetic/shifted.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// Vectors have no `==`.
template <class R>
auto is_equal(const R& value, double constant) {
  return value >= constant && value <= constant;
}

/// 1 for either zero.
template <class R>
R sign_of(const R& value) {
  return select(value < 0.0, R(-1.0), R(1.0));
}

template <class R>
auto is_whole(const R& value) {
  return is_equal(R(value - nearest_integer(value)), 0);
}

/// The pairs of solutions (D, G) that a method may return, as numbers for the lanes of a vector.
/// Each has z·(D·G′ − D′·G) = 1. Here E = e^(iπν), T = K(z·e^(iπ)) and U = K(z·e^(−iπ)). For a real
/// argument the pair is always (K, I).
struct Basis {
  static constexpr double k_i = 0;          ///< K and I
  static constexpr double k_u = 1;          ///< K and U/iπ
  static constexpr double k_t = 2;          ///< K and iT/π
  static constexpr double k_reflected = 3;  ///< K and the I of order −ν
  static constexpr double t_i = 4;          ///< E·T and I
  static constexpr double t_k = 5;          ///< E·T and K/iπE
  static constexpr std::size_t count = 6;
};

/// For tiny z a value and its derivative are further apart than a double's range.
template <class R>
using ShiftedComplex = Shifted<R, Complex<R>>;

/// A function and its derivative, each with an exponent of its own.
template <class R>
using ValueAndSlope = std::array<ShiftedComplex<R>, 2>;

/// D and D′ times e^exponent, and G and G′ over it, under the names of the usual pair. By the
/// Wronskian one exponent brings both to a moderate size.
template <class R>
struct Values {
  ShiftedComplex<R> k;
  ShiftedComplex<R> kp;
  ShiftedComplex<R> i;
  ShiftedComplex<R> ip;
  TwoWord<R> exponent;
  R basis = R(Basis::k_i);
};

/// A solution w of Bessel's equation, and z·w′.
template <class R>
struct Solution {
  Complex<R> value;
  Complex<R> z_slope;
};

/// The G of a pair, which is to be multiplied by e^exponent.
template <class R>
struct Growing : Solution<R> {
  TwoWord<R> exponent;
  R basis = R(Basis::k_i);
};

/// An argument below 2^900, with a mantissa whose size is from 1 to 2.
template <class Z, class R = PartOf<Z>>
Shifted<R, Z> argument_apart(const Z& z) {
  const auto [mantissa, exponent] = decompose(size_of(z));
  if constexpr (is_complex<Z>) {
    return {shifted<R>(z, -exponent), exponent};
  } else {
    return {mantissa, exponent};
  }
}

/// z·G′ may have been lifted by 2^−ip_shift, to keep it from underflowing.
template <class R, class Z>
Values<R> values_of(const Solution<R>& k, const Growing<R>& i, const Z& z,
                    const R& ip_shift = R(0.0)) {
  const auto [mantissa, exponent] = argument_apart(z);
  return {{k.value},  {k.z_slope / mantissa, -exponent},
          {i.value},  {i.z_slope / mantissa, ip_shift - exponent},
          i.exponent, i.basis};
}

/// Below every exponent, so it is the shift of a zero.
inline constexpr double no_shift = -0x1p52;

/// Very near 0 a function of μ is linear. So μ may be lifted out of the subnormal numbers, and its
/// shift handed on.
template <class R>
ShiftedComplex<R> lifted_if_tiny(const Complex<R>& mu) {
  const R size = mu.size();
  if (!any(size < R(epsilon<R>() * epsilon<R>()))) {
    return {mu};
  }
  const R shift = at_most(R(decompose(size).exponent + 2.0 * bits_of<R>), R(0.0));
  return {shifted<R>(mu, -shift), select(size > 0.0, shift, R(no_shift))};
}

/// Two words reduce an exponent up to here within ε/8. A value has left every type's range long
/// before, so a larger exponent is cut to this.
inline constexpr double farthest_exponent = 0x1p46;

template <class Compute>
[[gnu::noinline, gnu::flatten]] auto compiled_whole(const Compute& compute) {
  return compute();
}

/// For doubles, compiles a step once, with all of its arithmetic inlined.
template <class R, class Compute>
auto out_of_line(const Compute& compute) {
  if constexpr (holds_doubles<R>) {
    return compiled_whole(compute);
  } else {
    return compute();
  }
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
