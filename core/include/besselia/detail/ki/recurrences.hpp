// Between the series and Debye's expansions, G recurs in the order from where they hold. Near a
// turning point that takes a number of steps that grows only like |ν|^(1/3).
#pragma once

#include "besselia/detail/ki/debye.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// Nearly the least number, and at least 3, by which σ must rise for Debye's expansions to hold.
template <class R, class D, class RoughZ>
D steps_to_debye(const D& sigma, const D& a, const RoughZ& z) {
  D steps(1.0);
  for (const double stride : {8, 2}) {
    for (bool is_done = false; !is_done;) {
      const auto suffices = debye_suffices<R>(Distance<D>(sigma + steps + stride, a, z));
      steps += select(suffices, D(0.0), D(stride));
      is_done = all(suffices);
    }
  }
  return steps + 2.0;
}

/// By G_{ν−1} = (2ν/z)·G_ν + G_{ν+1}. Nothing damps the roundings of its size, so it has two words.
/// σ may be negative.
template <class R, class Z>
Growing<R> from_higher_order(const Complex<R>& order, const Z& z) {
  using Words = Compensated<R>;
  const auto steps = steps_to_debye<R>(rough(order.re), rough(order.im), rough(z));
  const Precise<R> raised{two_sum(order.re, R(steps)), order.im};
  const auto start = Debye(Saddle<R, Z>(raised.re, order.im, z, Root::along_both), z).g();

  const auto inverse_z = [&] {
    if constexpr (is_complex<Z>) {
      const Words inverse_norm = TwoWord<R>{R(1.0)} / two_word_norm(z);
      return Precise<R>{inverse_norm * z.re, inverse_norm * R(-z.im)};
    } else {
      return Words(TwoWord<R>{R(1.0)} / TwoWord<R>{z});
    }
  }();
  const auto stride =
      each_part(inverse_z, [](const Words& part) { return Words(mul_pow2(part.words(), R(2.0))); });
  auto above = precise(start.value);
  auto value = (precise(start.z_slope) + raised * above) * inverse_z;
  const auto base = precise(order) * stride;
  const auto next = [&](double n) { return (base + stride * R(n)) * value + above; };
  // Each lane waits until its own first step.
  int n = static_cast<int>(largest_lane(steps)) - 1;
  for (const int common = static_cast<int>(smallest_lane(steps)); n >= common; --n) {
    const auto has_started = steps > 1.0 * n;
    above = choose(has_started, std::exchange(value, choose(has_started, next(n), value)), above);
  }
  for (; n > 0; --n) {
    above = std::exchange(value, next(n));
  }
  // At a negative order, G is the solution that belongs to infinity.
  const R basis = select(raised.re.hi > 0.0, start.basis, R(Basis::k_u));
  return {{plain(value), plain(precise(order) * value + times(above, z))},
          start.exponent,
          select(is_equal(basis, Basis::t_i), R(Basis::k_i), basis)};
}

/// Only here can I be a poor partner for K, or be unstable in its recurrence.
template <class R>
auto is_past_turning_ray(const Complex<R>& order, const Complex<R>& z) {
  return kept_apart<R>(order.re * z.re) + kept_apart<R>(order.im * z.im) < 0.0;
}

/// A good partner for K. Past the ray, unless I is the smallest solution, that is T or I_{−ν}. They
/// recur from the other side, as the conjugates of U and I at the order −σ + ia.
template <class R, class Z>
Growing<R> partner_by_recurrence(const Complex<R>& order, const Z& z) {
  if constexpr (is_complex<Z>) {
    R side(1.0);
    if (const auto is_past = is_past_turning_ray(order, z); any(is_past)) {
      const Saddle<R, Z> saddle(order.re, order.im, z);
      const auto is_large = saddle.xi().re > 0.0 || is_equal(saddle.basis(), Basis::t_k);
      side = select(is_past && is_large, R(-1.0), side);
    }
    auto g = from_higher_order<R, Z>({side * order.re, order.im}, {z.re, side * z.im});
    g.value.im *= side;
    g.z_slope.im *= side;
    const R mirrored = select(is_equal(g.basis, Basis::k_u), R(Basis::k_t), R(Basis::k_reflected));
    g.basis = select(side < 0.0, mirrored, g.basis);
    return g;
  } else {
    return from_higher_order(order, z);
  }
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
