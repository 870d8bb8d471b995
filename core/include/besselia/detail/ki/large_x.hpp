// The pair of solutions beyond `huge_x_start`.
#pragma once

#include "besselia/detail/arithmetic/reduction.hpp"
#include "besselia/detail/ki/values.hpp"
#include "besselia/detail/shared/huge_x.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// x − t for the t of a scaling.
template <class T>
TwoWord<T> exponent_for_large_x(const T& a, const T& x, Scaling scaling) {
  if (scaling == Scaling::unscaled || scaling == Scaling::maass) {
    const T rate = scaling == Scaling::maass ? a : T(0);
    return -(half_pi<T>() * rate) + at_most(x, T(farthest_exponent));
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

/// An angle of any size, as `turn` takes it.
template <class R>
TwoWord<R> within_reach(const R& angle) {
  if constexpr (std::is_same_v<R, Element<R>>) {
    if (abs(angle) > huge_x_start) {
      return mul_pow2(reduced_angle<R>(abs(angle)), R(angle < 0 ? -1 : 1));
    }
  }
  return {angle};
}

/// The exponent of these values is Re z, up to `farthest_exponent`.
template <class T, class Z>
[[gnu::noinline]] Values<T> large_x(const Complex<T>& order, const Z& z) {
  // z = mantissa·4^half. Its root's exponent goes aside, so that a small part does not underflow.
  const T half = nearest_integer(T(0.5 * binary_exponent(size_of(z * T(0.5)))));
  const auto scaled = [&](const T& exponent) {
    return each_part(z, [&](const T& part) { return scaleb(part, exponent); });
  };
  const Z mantissa = scaled(-2 * half);
  // The square of a complex divisor must be in range. Beyond 2^6B, the tails are far below ε.
  const Z divisor = is_complex<Z> ? scaled(at_most(T(6.0 * bits_of<T> - 2 * half), T(0))) : z;
  const auto tails =
      huge_x_tails(-(order * order), divisor, [](const Complex<T>& term) { return term.size(); });

  Complex<T> k_size{root_of_half_pi<T>()};
  Complex<T> i_size{T(0.5 / root_of_half_pi<T>())};
  T basis(Basis::k_i);
  if constexpr (is_complex<Z>) {
    const auto root = upper_root(mantissa, T(sqrt(mantissa.norm())));
    const auto phase = turn(within_reach(z.im));
    k_size = k_size * phase.conjugate() / root;
    i_size = i_size * phase / root;
    basis = z.im < 0 ? Basis::k_t : Basis::k_u;
  } else {
    k_size = k_size / T(sqrt(mantissa));
    i_size = i_size / T(sqrt(mantissa));
  }
  return {{tails[0] * k_size + k_size, -half},           {-(tails[1] * k_size + k_size), -half},
          {tails[2] * i_size + i_size, -half},           {tails[3] * i_size + i_size, -half},
          {at_most(real_part(z), T(farthest_exponent))}, basis};
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
