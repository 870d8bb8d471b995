// The n-th zero of K_{ia}(x), L_{ia}(x) or a derivative, for any Scalar and any n ≥ 1.
// docs/zeros.md explains the numbering.
#pragma once

#include "besselia/detail/root_finder.hpp"

namespace besselia {
namespace detail::inline BESSELIA_ISA {

template <class T>
Zero<T> no_zero() {
  return {std::numeric_limits<T>::quiet_NaN(), Status::domain_error};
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

}  // namespace detail::inline BESSELIA_ISA

inline namespace BESSELIA_ISA {

/// The n-th order a > 0, counted upwards, at which the function vanishes at x.
template <Scalar T>
Zero<T> zero_in_a(ZeroOf function, std::int64_t n, const T& x) {
  using W = detail::Working<T>;
  if (n < 1 || !(x > 0 && detail::is_finite(W(x)))) {
    return detail::no_zero<T>();
  }
  return detail::rounding_to_nearest<T>([&] {
    return detail::root_in_a<T>(
        W(x), [&] { return detail::guess_in_a(detail::level_of(function, n), W(x)); },
        [&](const W& a) { return detail::phase_excess(function, n, a, W(x)); });
  });
}

/// The n-th x, counted downwards from |a|, at which the function vanishes. a = 0 has none.
template <Scalar T>
Zero<T> zero_in_x(ZeroOf function, std::int64_t n, const T& a) {
  using W = detail::Working<T>;
  using std::exp;
  const W order = a < 0 ? W(-a) : W(a);
  if (n < 1 || !(order > 0 && order <= range_of(Plan::tuned))) {
    return detail::no_zero<T>();
  }
  const W smallest(std::numeric_limits<T>::min());
  if (order <= smallest) {
    return {T(0), Status::underflow};
  }
  return detail::rounding_to_nearest<T>([&] {
    const auto excess = [&](const W& x) { return detail::phase_excess(function, n, order, x); };
    auto root = detail::find_root<W>(detail::guess_in_x(detail::level_of(function, n), order),
                                     smallest, order, excess);
    if (root.status == Status::underflow) {
      root.value *= exp(excess(smallest) / order);  // Down there the phase is linear in log x.
    }
    return Zero<T>{static_cast<T>(root.value), root.status};
  });
}

/// The n-th order a > 0 at which K(x1)·L(x2) − L(x1)·K(x2) vanishes, for x1 ≠ x2.
template <Scalar T>
Zero<T> cross_product_zero(std::int64_t n, const T& x1, const T& x2) {
  using W = detail::Working<T>;
  using std::log, std::sqrt;
  const W inner(x1 < x2 ? x1 : x2);
  const W outer(x1 < x2 ? x2 : x1);
  if (n < 1 || !(inner > 0 && inner < outer && detail::is_finite(outer))) {
    return detail::no_zero<T>();
  }
  // The zero lies above that of K at the inner x, and above that of a constant potential.
  const auto guess = [&] {
    const detail::PhaseLevel level{n, false};
    const auto open = detail::guess_in_a(level, inner);
    const W width = outer < 2 * inner ? W(log(outer / inner)) : W(log(outer) - log(inner));
    const W wave_number = level.angle<W>() / width;
    const W a = sqrt(inner * inner + wave_number * wave_number);
    return a > open.place ? detail::Guess<W>{a, width * a * a / wave_number} : open;
  };
  return detail::rounding_to_nearest<T>([&] {
    return detail::root_in_a<T>(
        inner, guess, [&](const W& a) { return detail::cross_phase_excess(n, a, inner, outer); });
  });
}

}  // namespace BESSELIA_ISA
}  // namespace besselia
