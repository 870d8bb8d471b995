// Each kind of zero: its domain, its first guess and its phase.
#pragma once

#include "besselia/detail/kl/root_finder.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T>
Zero<T> no_zero(Status status = Status::domain_error) {
  return {std::numeric_limits<T>::quiet_NaN(), status};
}

/// The zero in a of an excess that is negative up to a = x.
template <class T, class W, class MakeGuess, class Excess>
Zero<T> root_in_a(const W& x, MakeGuess guess, Excess excess) {
  const W largest(range_of(Plan::tuned));
  const auto root =
      x < largest ? find_root<W>(guess(), x, largest, excess) : Zero<W>{x, Status::overflow};
  return {root.status == Status::overflow ? std::numeric_limits<T>::infinity()
                                          : static_cast<T>(root.value),
          root.status};
}

template <class T>
Zero<T> find_zero_in_a(ZeroOf function, std::int64_t n, const T& x) {
  using W = Working<T>;
  if (n < 1 || !(x > 0 && is_finite(W(x)))) {
    return no_zero<T>();
  }
  return root_in_a<T>(
      W(x), [&] { return guess_in_a(level_of(function, n), W(x)); },
      [&](const W& a) { return phase_excess(function, n, a, W(x)); });
}

template <class T>
Zero<T> find_zero_in_x(ZeroOf function, std::int64_t n, const T& a) {
  using W = Working<T>;
  using std::exp;
  const W order = a < 0 ? W(-a) : W(a);
  if (n < 1 || !(order > 0 && order <= range_of(Plan::tuned))) {
    return no_zero<T>();
  }
  const W smallest(std::numeric_limits<T>::min());
  if (order <= smallest) {
    return {T(0), Status::underflow};
  }
  const auto excess = [&](const W& x) { return phase_excess(function, n, order, x); };
  auto root = find_root<W>(guess_in_x(level_of(function, n), order), smallest, order, excess);
  if (root.status == Status::underflow) {
    root.value *= exp(excess(smallest) / order);  // Down there the phase is linear in log x.
  }
  return {static_cast<T>(root.value), root.status};
}

template <class T>
Zero<T> find_cross_product_zero(std::int64_t n, const T& x1, const T& x2) {
  using W = Working<T>;
  using std::log;
  const W inner(x1 < x2 ? x1 : x2);
  const W outer(x1 < x2 ? x2 : x1);
  if (n < 1 || !(inner > 0 && inner < outer && is_finite(outer))) {
    return no_zero<T>();
  }
  // The zero lies above that of K at the inner x, and above that of a constant potential.
  const auto guess = [&] {
    const PhaseLevel level{n, false};
    const auto open = guess_in_a(level, inner);
    const W width = outer < 2 * inner ? W(log(outer / inner)) : W(log(outer) - log(inner));
    const W wave_number = level.angle<W>() / width;
    const W a = sqrt(inner * inner + wave_number * wave_number);
    return a > open.place ? Guess<W>{a, width * a * a / wave_number} : open;
  };
  return root_in_a<T>(inner, guess,
                      [&](const W& a) { return cross_phase_excess(n, a, inner, outer); });
}

}  // namespace besselia::detail::inline BESSELIA_ISA
