// The expansions for large x (DLMF 10.40), with t₀ = 1 and t_k = t_{k−1}·((k − ½)² + a²)/2kx:
//
//   L ~ e^x/√(2πx)·Σt_k               x·L′ ~ e^x/√(2πx)·Σt_k·(x − k − ½)
//   K ~ √(π/2x)·e^−x·Σ(−1)^k·t_k      x·K′ ~ −√(π/2x)·e^−x·Σ(−1)^k·t_k·(x + k + ½)
#pragma once

#include "besselia/detail/kl/values.hpp"
#include "besselia/detail/shared/huge_x.hpp"
#include "besselia/types.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T>
RawValues<T> large_x(const Point<T>& point) {
  const T& x = point.x;
  // The terms rise until k = x − s, fall until k = x + s, and then diverge.
  const int last = point.oscillatory ? 0 : static_cast<int>(T(x + point.s.hi));
  const auto a_squared = two_prod(point.a, point.a);
  RawValues<T> sums{T(1), -(x + 0.5), T(1), x - 0.5};
  T term(1);
  for (int k = 1; k <= last && term > epsilon<T>() / 16 * abs(sums.k); ++k) {
    // In two words, since a rounded a² or divisor would bias hundreds of terms alike.
    term *= rounded((a_squared + T((k - 0.5) * (k - 0.5))) / two_prod(T(2 * k), x));
    const T alternating = k % 2 == 0 ? term : T(-term);
    sums.k += alternating;
    sums.x_kp -= alternating * (x + (k + 0.5));
    sums.l += term;
    sums.lp += term * (x - (k + 0.5));
  }
  const T k_size = sqrt(half_pi<T>().hi / x);
  const T l_size = k_size / pi<T>();
  const T remainder = term * sqrt(1 + x);  // About √x terms are as small as the smallest.
  const RawValues<T> values{k_size * sums.k,
                            k_size * sums.x_kp,
                            l_size * sums.l,
                            l_size * sums.lp / x,
                            (term + epsilon<T>() * sums.l) / abs(sums.k),
                            (term > epsilon<T>() * sums.l / 16 ? remainder : term) / sums.l};
  return rescaled(values, point.lambda() + T(-x));
}

/// K, K′, L and L′ in the scaling asked for, beyond `huge_x_start`. There one word holds the
/// exponent left after e^∓x.
template <class T>
std::array<T, 4> large_x_where_huge(const T& a, const T& x, Scaling scaling) {
  using std::atan2, std::exp;
  auto tail = huge_x_tails<T>(a * a, x, [](const T& term) { return term; });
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
