// The continued fraction for K (Temme's method), run from k = N down to 1 with r = t = 0:
//
//   r ← 1/(2(k + x) − ((k + ½)² + a²)·r)        t ← ((k − ½)² + a²)/k·r·(1 + t)
//   K = √(π/2x)·e^−x/(1 + t)                    x·K′ = −K·(x + ½ − (a² + ¼)·r)
#pragma once

#include "besselia/detail/kl/values.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Enough for x ≥ 2 in any type; the need grows like bits²/x.
template <class R>
inline constexpr int deepest_fraction = 4000 + (bits_of<R> / 4) * (bits_of<R> / 4);

/// The N at which the terms of t have fallen by ε/16 from their peak. Their ratio is
/// (k + x − √(2kx + x² − a²))/k, with r at the fixed point of its recurrence.
template <class R>
int fraction_depth(const Point<R>& point) {
  constexpr int stride = 4;
  const auto x = static_cast<double>(point.x);
  const auto sigma = static_cast<double>(point.sigma.hi);
  const R negligible = epsilon<R>() / 16;
  R size(1.0);
  int depth = 0;
  while (depth < deepest_fraction<R> && size > negligible) {
    const double k = depth + 0.5 * (stride + 1);
    const double ratio = (k + x - sqrt(at_least(2.0 * k * x - sigma, 0.0))) / k;
    size = at_most(R(size * (ratio * ratio) * (ratio * ratio)), R(1.0));
    depth += stride;
  }
  return depth + stride;
}

/// With r = w_k/w_{k−1} the recurrence is linear in w, and no division holds up the next step.
template <class R>
struct FractionState {
  R w = R(1.0);
  R lagged = R(0.0);  ///< ((k + ½)² + a²)·w_{k+1}
  R t = R(0.0);       ///< times w
  R t_moduli = R(0.0);
};

template <class R>
FractionState<R> run_fraction(const R& a, const R& x, int depth) {
  FractionState<R> state;
  auto& [w, lagged, t, t_moduli] = state;
  for (int k = depth; k > 0; --k) {
    // Neither k + x nor k² + a² is formed: each would be rounded the same way for every k.
    const R square((k - 0.5) * (k - 0.5));
    const R inverse(Element<R>(1) / k);
    const R partial = w + t;
    t = mul_add(R(a * inverse), a * partial, square * inverse * partial);
    t_moduli = mul_add(a, a, square) * inverse * (abs(w) + t_moduli);
    const R next = mul_add(R(2.0 * x), w, mul_add(R(2.0 * k), w, -lagged));
    lagged = mul_add(a, a * w, square * w);
    w = next;
    if (all(abs(w) > 0x1p400)) {
      for (R* part : {&w, &lagged, &t, &t_moduli}) {
        *part *= 0x1p-400;
      }
    }
  }
  return state;
}

/// With guard bits the roundings need no care and no count, which saves two thirds of the work.
template <HasGuardBits R>
FractionState<R> run_fraction(const R& a, const R& x, int depth) {
  FractionState<R> state;
  const R a_squared = a * a;
  for (int k = depth; k > 0; --k) {
    const R norm = a_squared + (k - 0.5) * (k - 0.5);
    state.t = norm * (state.w + state.t) / k;
    const R next = ldexp(x + k, 1) * state.w - state.lagged;
    state.lagged = norm * state.w;
    state.w = next;
  }
  return state;
}

template <class R>
RawValues<R> continued_fraction(const Point<R>& point) {
  const R& x = point.x;
  const int depth = fraction_depth(point);
  const auto [w, lagged, t, t_moduli] = run_fraction(point.a, x, depth);
  const R sum = w + t;
  const R k = Exponential<R>(point.lambda() + R(-x)).grow(sqrt(half_pi<R>().hi / x) * w / sum);
  // For x < a the recurrence no longer damps its roundings. An overflowed sum leaves a NaN here.
  const R roundings(point.oscillatory ? depth : 1.0);
  const R error =
      depth < deepest_fraction<R> ? R(roundings * epsilon<R>() * t_moduli / abs(sum)) : R(1.0);
  return {.k = k, .x_kp = -k * ((0.5 - lagged / w) + x), .k_error = error};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
