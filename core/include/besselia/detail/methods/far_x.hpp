// The expansions of large_x.hpp for x > 2^40, where x² may overflow. There a²/x < 2^−6, so the
// terms fall from the first, and one word holds the exponent that is left after e^∓x.
#pragma once

#include "besselia/detail/elementary.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Up to here two words hold λ − x to 2^−10 of a rounding.
inline constexpr double far_x_start = 0x1p40;

/// K, K′, L and L′ in the scaling asked for.
template <class T>
std::array<T, 4> far_x(const T& a, const T& x, Scaling scaling) {
  using std::atan2, std::exp;
  std::array<T, 4> tail{T(0), T(0.5) / x, T(0), T(-0.5) / x};
  T term(1);
  for (int k = 1; term > epsilon<T>() / 16; ++k) {
    term *= (a * a + (k - 0.5) * (k - 0.5)) / (2 * k) / x;
    const T alternating = k % 2 == 0 ? term : T(-term);
    const T slope = (k + 0.5) / x;
    tail = {tail[0] + alternating, tail[1] + alternating * (1 + slope), tail[2] + term,
            tail[3] + term * (1 - slope)};
  }
  if (scaling == Scaling::scaled) {
    const T sine = a / x;
    const T cosine = sqrt(1 - sine * sine);
    const T lambda_less_x = a * (atan2(sine, cosine) - sine / (1 + cosine));
    const auto [even, odd] = sincos_kernel<T>({lambda_less_x}, 1);
    for (std::size_t i = 0; i < tail.size(); ++i) {
      tail[i] += (1 + tail[i]) * (i < 2 ? T(even + odd) : T(even - odd));
    }
  }
  // Every usual type underflows here, but one with a wider exponent need not.
  T factor(1);
  if (scaling == Scaling::unscaled || scaling == Scaling::maass) {
    const auto t = half_pi<T>() * (scaling == Scaling::maass ? a : T(0)) + T(-x);
    factor = exp(t.hi);
    factor = factor == 0 ? factor : T(factor * exp(t.lo));
  }
  const auto root = sqrt(half_pi<T>());
  const T k_size = rounded(root) / sqrt(x);
  const T l_size = rounded(TwoWord<T>{T(0.5)} / root) / sqrt(x);
  return {mul_add(k_size, tail[0], k_size) * factor, -mul_add(k_size, tail[1], k_size) * factor,
          mul_add(l_size, tail[2], l_size) / factor, mul_add(l_size, tail[3], l_size) / factor};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
