// The exponent λ of the scaled values, and the phase θ = −arg I_{ia}(x), as callers get them.
#pragma once

#include "besselia/detail/kl/phase.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// For a ≥ 0. As λ grows in proportion with a and x together, they are first brought near 1, where
/// no square leaves the range.
template <class W>
W scale_exponent_at(const W& a, const W& x) {
  using std::frexp, std::ldexp;
  using V = Widened<W>;
  int shift = 0;
  static_cast<void>(frexp(at_least(a, x), &shift));
  const V order = widened<W>(ldexp(a, -shift));
  const auto lambda =
      x <= a ? half_pi<V>() * order : Point<V>(order, widened<W>(ldexp(x, -shift))).lambda();
  return ldexp(narrowed<W>(rounded(lambda)), shift);
}

/// (sinh(πa)/π)·e^(−πa), times a power of two. Below ε² it is a, and 2πa may be subnormal.
template <class V>
TwoWord<V> weight_of_k(const V& a, double lift) {
  if (a < epsilon<V>() * epsilon<V>()) {
    return {a * lift};
  }
  const auto two_pi = mul_pow2(half_pi<V>(), V(4.0));
  return TwoWord<V>{Exponential<V>(two_pi * a).complement() * lift} / two_pi;
}

/// For a ≥ 0, from tan θ = (sinh(πa)/π)·K/L. Beyond x = a that falls like e^(−2ξ), and it keeps its
/// relative accuracy until it underflows.
template <class W>
W phase_at(const W& a, const W& x) {
  using V = Widened<W>;
  if (x > huge_x_start) {
    return W(0);  // It is below 2^(−2^41).
  }
  const auto scaled = enter_tuned(a, x, Scaling::scaled, Functions::both);
  const Point<V> point(widened(a), widened(x));
  const W divisor = point.oscillatory ? W(1) : scaled.l;
  const auto lifted =
      weight_of_k(point.a, 0x1p128) * widened(scaled.k) / TwoWord<V>{widened(divisor)};
  const Exponential<V> decay(mul_pow2(point.excess_exponent(), V(2.0)));
  const SinCos<W> direction{narrowed<W>(decay.shrink(rounded(lifted), V(-128.0))),
                            scaled.l / divisor};
  return excess_over<W>({0, false}, direction, rough_xi(a, x) + half_pi<W>().hi);
}

/// A number with the status that a call in C returns.
template <class T>
struct Checked {
  T value;
  Status status;
};

template <class T>
Checked<T> no_number(Status status) {
  return {std::numeric_limits<T>::quiet_NaN(), status};
}

/// function(a, x) in the working type, for any point of the tuned plan's domain.
template <class T, class Function>
Checked<T> enter_number(const T& a, const T& x, Function function) {
  using W = Working<T>;
  const auto compute = [&]() -> Checked<T> {
    if (!in_domain(W(a), W(x), Plan::tuned, std::numeric_limits<W>::max())) {
      return no_number<T>(Status::domain_error);
    }
    const T value = static_cast<T>(function(W(a), W(x)));
    return {value, range_status(value, a == 0 && value == 0)};
  };
  return computed_soundly<T>(compute, no_number<T>);
}

template <class T>
Checked<T> checked_scale_exponent(const T& a, const T& x) {
  using W = Working<T>;
  return enter_number(a, x, [](const W& order, const W& argument) {
    return scale_exponent_at<W>(abs(order), argument);
  });
}

template <class T>
Checked<T> checked_phase(const T& a, const T& x) {
  using W = Working<T>;
  return enter_number(a, x, [](const W& order, const W& argument) {
    const W theta = order == 0 ? order : phase_at<W>(abs(order), argument);
    return order < 0 ? W(-theta) : theta;
  });
}

}  // namespace besselia::detail::inline BESSELIA_ISA
