// The expansions for huge x (DLMF 10.40), where x² may overflow. With t₀ = 1 and
// t_k = t_{k−1}·((k − ½)² − ν²)/2kx,
//
//   K ~ √(π/2x)·e^−x·Σ(−1)^k·t_k      K′ ~ −√(π/2x)·e^−x·Σ(−1)^k·t_k·(1 + (k + ½)/x)
//   I ~ e^x/√(2πx)·Σt_k               I′ ~ e^x/√(2πx)·Σt_k·(1 − (k + ½)/x)
#pragma once

#include "besselia/detail/arithmetic/complex.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Up to here two words hold λ − x to 2^−10 of a rounding. Beyond, |ν|²/x < 2^−6, so the terms fall
/// from the first.
inline constexpr double huge_x_start = 0x1p40;

/// The four sums, each less 1, from −ν². X is a scalar or a complex number of it, and V is either
/// of those or a dual number.
template <class V, class X, std::invocable<const V&> SizeOf>
std::array<V, 4> huge_x_tails(const V& minus_order_squared, const X& x, SizeOf size_of) {
  using T = PartOf<X>;
  const X one{T(1)};
  const X first = X{T(0.5)} / x;
  std::array<V, 4> tails{V{T(0)}, V{first}, V{T(0)}, V{X(-first)}};
  V term{T(1)};
  for (int k = 1; size_of(term) > epsilon<T>() / 16; ++k) {
    term = term * ((minus_order_squared + T((k - 0.5) * (k - 0.5))) / T(2 * k) / x);
    const V alternating = k % 2 == 0 ? term : V(-term);
    const X slope = X{T(k + 0.5)} / x;
    tails = {tails[0] + alternating, tails[1] + alternating * X(one + slope), tails[2] + term,
             tails[3] + term * X(one - slope)};
  }
  return tails;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
