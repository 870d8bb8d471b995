// The two series for the real Airy functions, shared by their table's builder and its readers.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class R>
struct Airy {
  R ai;
  R ai_slope;
  R bi;
  R bi_slope;
};

/// F and F′ at y + h from their values at y. As F″ = y·F, F^(n+2) = y·F^(n) + n·F^(n−1).
template <int Terms, class R>
std::array<R, 2> airy_step(const R& y, const R& h, const R& value, const R& slope) {
  std::array<R, Terms + 1> derivative{value, slope, y * value};
  unrolled<R, Terms - 2>([&](auto step) {
    const int n = step + 1;
    derivative[n + 2] = mul_add(y, derivative[n], R(double(n)) * derivative[n - 1]);
    return true;
  });
  std::array<R, 2> sum{derivative[Terms - 1], derivative[Terms]};
  unrolled<R, Terms - 1>([&](auto step) {
    const int n = Terms - 1 - step;
    const R weight = h * R(Element<R>(1) / Element<R>(n));
    sum = {mul_add(sum[0], weight, derivative[n - 1]), mul_add(sum[1], weight, derivative[n])};
    return true;
  });
  return sum;
}

/// The even and odd parts of Σ u_k/ξ^k and Σ v_k/ξ^k, the form of Airy's and Debye's expansions.
template <class R>
struct AsymptoticSums {
  R u_even;
  R u_odd;
  R v_even;
  R v_odd;
};

/// With `oscillatory`, the signs alternate within each part (DLMF 9.7.9–12).
template <class R, std::size_t Terms>
AsymptoticSums<R> airy_sums(const std::array<std::array<Element<R>, 2>, Terms>& coefficients,
                            const R& xi, bool oscillatory) {
  const R ratio = R(oscillatory ? -1.0 : 1.0) / (xi * xi);
  const auto part = [&](int parity, int column) {
    return horner<Terms / 2>(ratio, [&](int k) { return coefficients[2 * k + parity][column]; });
  };
  return {part(0, 0), part(1, 0) / xi, part(0, 1), part(1, 1) / xi};
}

/// e^ξ·Ai(y), e^−ξ·Bi(y) and their like for large y, where ξ = (2/3)·y^(3/2) (DLMF 9.7.5–8).
template <class R>
Airy<R> airy_monotonic(const AsymptoticSums<R>& sums, const R& y, const R& pi) {
  const R root = sqrt(y);
  const R size = 1.0 / sqrt(pi * root);
  return {0.5 * size * (sums.u_even - sums.u_odd), -0.5 * size * root * (sums.v_even - sums.v_odd),
          size * (sums.u_even + sums.u_odd), size * root * (sums.v_even + sums.v_odd)};
}

/// The Airy functions for large −y, given the sine and cosine of ξ + π/4.
template <class R>
Airy<R> airy_oscillatory(const AsymptoticSums<R>& sums, const R& y, const R& pi, const R& sine,
                         const R& cosine) {
  const R root = sqrt(-y);
  const R size = 1.0 / sqrt(pi * root);
  return {size * (sums.u_even * sine - sums.u_odd * cosine),
          -size * root * (sums.v_even * cosine + sums.v_odd * sine),
          size * (sums.u_even * cosine + sums.u_odd * sine),
          size * root * (sums.v_even * sine - sums.v_odd * cosine)};
}

}  // namespace besselia::detail::inline BESSELIA_ISA
