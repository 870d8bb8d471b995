/// \file
/// The n-th zero of K_{ia}(x), L_{ia}(x) or a derivative, for any Scalar and any n ≥ 1.
/// docs/zeros.md explains the numbering.
#pragma once

#include "besselia/besselia.hpp"

BESSELIA_BEGIN_EXACT_CODE
#include "besselia/detail/kl/zeros.hpp"

namespace besselia::inline BESSELIA_ISA {

/// The n-th order a > 0, counted upwards, at which the function vanishes at x.
///
/// Any n ≥ 1 and finite x > 0 will do. A zero beyond a = 1e5 has the status `overflow`. Where
/// sampled, a double is within 4 units in the last place, times its condition number where that
/// exceeds 1.
///
///     const double a = besselia::zero_in_a(besselia::ZeroOf::k, 1, 6.28).value;
template <Scalar T>
Zero<T> zero_in_a(ZeroOf function, std::int64_t n, const T& x) {
  return detail::computed_soundly<T>([&] { return detail::find_zero_in_a(function, n, x); },
                                     detail::no_zero<T>);
}

/// The n-th x, counted downwards from |a|, at which the function vanishes. a = 0 has none.
///
/// The range is 0 < |a| ≤ 1e5, and the accuracy that of `zero_in_a`. The zeros crowd towards 0, and
/// one below the normal numbers has the status `underflow`.
///
///     const double x = besselia::zero_in_x(besselia::ZeroOf::lp, 100, 50.0).value;
template <Scalar T>
Zero<T> zero_in_x(ZeroOf function, std::int64_t n, const T& a) {
  return detail::computed_soundly<T>([&] { return detail::find_zero_in_x(function, n, a); },
                                     detail::no_zero<T>);
}

/// The n-th order a > 0 at which K(x1)·L(x2) − L(x1)·K(x2) vanishes, for x1 ≠ x2. These are
/// the eigenvalues of an annulus or a wedge. The range and the accuracy are those of `zero_in_a`.
///
///     const double a = besselia::cross_product_zero(1, 1.0, 2.0).value;
template <Scalar T>
Zero<T> cross_product_zero(std::int64_t n, const T& x1, const T& x2) {
  return detail::computed_soundly<T>([&] { return detail::find_cross_product_zero(n, x1, x2); },
                                     detail::no_zero<T>);
}

}  // namespace besselia::inline BESSELIA_ISA
BESSELIA_END_EXACT_CODE
