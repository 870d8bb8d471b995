// The expansions for large x (DLMF 10.40), with t₀ = 1 and t_k = t_{k−1}·((k − ½)² + a²)/2kx:
//
//   L ~ e^x/√(2πx)·Σt_k               x·L′ ~ e^x/√(2πx)·Σt_k·(x − k − ½)
//   K ~ √(π/2x)·e^−x·Σ(−1)^k·t_k      x·K′ ~ −√(π/2x)·e^−x·Σ(−1)^k·t_k·(x + k + ½)
#pragma once

#include "besselia/detail/point.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T>
Scaled<T> large_x(const Point<T>& point) {
  const T& x = point.x;
  // The terms rise until k = x − s, fall until k = x + s, and then diverge.
  const int last = point.oscillatory ? 0 : static_cast<int>(T(x + point.s.hi));
  const auto a_squared = two_prod(point.a, point.a);
  Scaled<T> sums{T(1), -(x + 0.5), T(1), x - 0.5};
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
  const Scaled<T> values{k_size * sums.k,
                         k_size * sums.x_kp,
                         l_size * sums.l,
                         l_size * sums.lp / x,
                         (term + epsilon<T>() * sums.l) / abs(sums.k),
                         (term > epsilon<T>() * sums.l / 16 ? remainder : term) / sums.l};
  return rescaled(values, point.lambda() + T(-x));
}

}  // namespace besselia::detail::inline BESSELIA_ISA
