// The expansions for huge x (DLMF 10.40), where x² may overflow. With t₀ = 1 and
// t_k = t_{k−1}·((k − ½)² − ν²)/2kx,
//
//   K ~ √(π/2x)·e^−x·Σ(−1)^k·t_k      K′ ~ −√(π/2x)·e^−x·Σ(−1)^k·t_k·(1 + (k + ½)/x)
//   I ~ e^x/√(2πx)·Σt_k               I′ ~ e^x/√(2πx)·Σt_k·(1 − (k + ½)/x)
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Up to here two words hold λ − x to 2^−10 of a rounding. Beyond, |ν|²/x < 2^−6, so the terms fall
/// from the first.
inline constexpr double huge_x_start = 0x1p40;

/// The four sums, each less 1, from −ν². V is T, or a complex or dual number of it.
template <class V, class T, std::invocable<const V&> SizeOf>
std::array<V, 4> huge_x_tails(const V& minus_order_squared, const T& x, SizeOf size_of) {
  std::array<V, 4> tails{V{T(0)}, V{T(0.5 / x)}, V{T(0)}, V{T(-0.5 / x)}};
  V term{T(1)};
  for (int k = 1; size_of(term) > epsilon<T>() / 16; ++k) {
    term = term * ((minus_order_squared + T((k - 0.5) * (k - 0.5))) / T(2 * k) / x);
    const V alternating = k % 2 == 0 ? term : V(-term);
    const T slope = (k + 0.5) / x;
    tails = {tails[0] + alternating, tails[1] + alternating * T(1 + slope), tails[2] + term,
             tails[3] + term * T(1 - slope)};
  }
  return tails;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
