// Debye's expansions (DLMF 10.41), away from the turning point on either side.
// With q = a²/(a² − x²) the terms are u_k = P_k(q)/s^k and v_k = Q_k(q)/s^k.
#pragma once

#include "besselia/detail/kl/values.hpp"
#include "besselia/detail/shared/debye.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
AsymptoticSums<R> debye_sums(const Point<R>& point, const R& inverse_s) {
  const auto& reach = table<DebyeTable, R>().reach;
  const auto distance = smallest_lane(turning_distance(point.a, point.x));
  const R q = point.a * point.a / rounded(point.sigma);
  const R inverse_s_signed = point.oscillatory ? R(-inverse_s) : inverse_s;
  // Stop at full accuracy, or at the smallest term, which is near k = 2ξ.
  return debye_terms(q, inverse_s, inverse_s_signed,
                     [&](int k) { return distance < reach[k / 2] && k < 2 * distance; });
}

template <class R>
RawValues<R> debye(const Point<R>& point) {
  const R s = rounded(point.s);
  const R inverse_s = 1.0 / s;
  const auto [u_even, u_odd, v_even, v_odd] = debye_sums(point, inverse_s);
  const R root = sqrt(rounded(point.s * half_pi<R>()));  // √(πs/2)
  const R k_size = root / s;
  const R l_size = 0.5 / root;
  const R lp_size = 0.5 * s / root;
  if (!point.oscillatory) {
    return {mul_add(k_size, u_even - u_odd, k_size), -mul_add(root, v_even - v_odd, root),
            mul_add(l_size, u_even + u_odd, l_size),
            mul_add(lp_size, v_even + v_odd, lp_size) / point.x};
  }
  const auto [sine, cosine] = sincos(point.xi() + mul_pow2(half_pi<R>(), R(0.5)));
  return {2.0 * k_size * (sine + mul_add(u_even, sine, u_odd * cosine)),
          -2.0 * root * (cosine + mul_add(v_even, cosine, -v_odd * sine)),
          l_size * (cosine + mul_add(u_even, cosine, -u_odd * sine)),
          lp_size * (sine + mul_add(v_even, sine, v_odd * cosine)) / point.x};
}

/// (n − 1)!/d^n
template <class T>
T late_term(int n, const T& d) {
  T term = 1 / d;
  for (int k = 1; k < n; ++k) {
    term *= T(k) / d;
  }
  return term;
}

/// For x < a the polynomials' coefficients alternate. Their moduli sum as the terms do at −q.
template <class T>
T debye_rounding(const Point<T>& point, int terms) {
  const T mirror = sqrt(point.a * point.a + point.sigma.hi);
  return point.oscillatory
             ? T(epsilon<T>() * late_term<T>(terms - 1, 2 * turning_distance(point.a, mirror)) / 8)
             : T(0);
}

/// The first term left out, and the rounding.
template <class T>
T debye_error(const Point<T>& point, int terms = TableOf<DebyeTable, T>::terms) {
  return late_term<T>(terms, 2 * turning_distance(point.a, point.x)) / 2 +
         debye_rounding(point, terms);
}

}  // namespace besselia::detail::inline BESSELIA_ISA
