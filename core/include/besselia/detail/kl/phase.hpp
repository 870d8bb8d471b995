// The phases that number the zeros: θ = −arg I_{ia}(x) for K and L, and ψ = π/2 − arg I′_{ia}(x)
// for K′ and L′. Each lies less than π above ξ, which picks its branch. docs/zeros.md derives this.
#pragma once

#include "besselia/detail/kl/entry.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A phase of n·π, or of (n − ½)·π.
struct PhaseLevel {
  std::int64_t n;
  bool is_half;

  template <class T>
  [[nodiscard]] T angle() const {
    return pi<T>() * (T(static_cast<double>(n)) - (is_half ? 0.5 : 0.0));
  }
};

constexpr PhaseLevel level_of(ZeroOf function, std::int64_t n) {
  return {n, function == ZeroOf::kp || function == ZeroOf::l};
}

/// acosh(a/x) for x ≤ a, in one word. The quotient itself may overflow.
template <class T>
T rough_acosh(const T& a, const T& x, const T& s) {
  using std::log;
  return log(a + s) - log(x);
}

/// ξ to a small part of a radian, and 0 for x ≥ a.
template <class T>
T rough_xi(const T& a, const T& x) {
  if (x >= a) {
    return T(0);
  }
  const T s = sqrt((a - x) * (a + x));
  return a * rough_acosh(a, x, s) - s;
}

/// The sine and cosine of θ or ψ, times some positive number.
template <class T>
SinCos<T> direction(const T& a, const T& x, bool of_derivative) {
  const auto values = enter_tuned(a, x, Scaling::maass, Functions::both);
  const T two_pi = 2 * pi<T>();
  const T weight = Exponential<T>(TwoWord<T>{two_pi * a}).complement() / two_pi;
  // For tiny x the derivatives overflow, and ψ − θ is below ε².
  if (of_derivative && x > epsilon<T>() * at_most(a, T(1))) {
    return {values.lp, -weight * values.kp};
  }
  const T sine = weight * values.k;
  // Far beyond x = a, L may overflow, and θ is below ε².
  const bool is_flat = x > a && !(sine > epsilon<T>() * epsilon<T>() * values.l);
  return is_flat ? SinCos<T>{T(0), T(1)} : SinCos<T>{sine, values.l};
}

/// The angle of a direction less a level, on the branch that is nearest to `estimate` of the angle.
/// Turning by the level first is exact, so a small result has no rounding of the level in it.
template <class T>
T excess_over(PhaseLevel level, const SinCos<T>& direction, const T& estimate) {
  using std::atan2;
  const T right_angles((level.n % 2 == 0 ? 0 : -2) + (level.is_half ? 1 : 0));
  const auto [sine, cosine] = by_quadrant(direction.sine, direction.cosine, right_angles);
  const T principal = atan2(sine, cosine);
  const T two_pi = 2 * pi<T>();
  return principal +
         two_pi * nearest_integer<T>((estimate - level.angle<T>() - principal) / two_pi);
}

/// The phase less its value at the n-th zero. It rises through 0 with a, and falls through it with
/// x.
template <class T>
T phase_excess(ZeroOf function, std::int64_t n, const T& a, const T& x) {
  const bool of_derivative = function == ZeroOf::kp || function == ZeroOf::lp;
  return excess_over<T>(level_of(function, n), direction(a, x, of_derivative),
                        rough_xi(a, x) + half_pi<T>().hi);
}

/// θ(inner) − θ(outer) − nπ, which rises with a.
template <class T>
T cross_phase_excess(std::int64_t n, const T& a, const T& inner, const T& outer) {
  const auto p = direction(a, inner, false);
  const auto q = direction(a, outer, false);
  return excess_over<T>(
      {n, false}, {p.sine * q.cosine - p.cosine * q.sine, p.cosine * q.cosine + p.sine * q.sine},
      rough_xi(a, inner) - rough_xi(a, outer));
}

}  // namespace besselia::detail::inline BESSELIA_ISA
