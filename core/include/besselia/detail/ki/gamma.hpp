// The gamma function of a complex order: a power series near the real axis, and else Stirling's.
#pragma once

#include "besselia/detail/arithmetic/complex.hpp"

namespace besselia::detail::inline BESSELIA_ISA::ki {

/// ζ(k) for 2 ≤ k < count, and Euler's γ at k = 1, by the Euler–Maclaurin formula (DLMF 25.2.9).
template <class T, int Count>
std::array<TwoWord<T>, Count> zeta_values() {
  constexpr int cut = TableOf<ElementaryTable, T>::stirling_shift;
  std::array<TwoWord<T>, Count> zeta;
  zeta.fill({T(0)});
  for (int j = 1; j <= cut; ++j) {
    TwoWord<T> power{T(1)};
    for (int k = 1; k < Count; ++k) {
      const auto integral =
          k == 1 ? -log_of_ratio<T>({T(cut)}, T(1)) : power / TwoWord<T>{T(k - 1)};
      power = power / TwoWord<T>{T(j)};
      if (j < cut) {
        zeta[k] = zeta[k] + power;
        continue;
      }
      T tail(0);
      T weight = power.hi * k / cut;
      for (int n = 0; const T& coefficient : table<ElementaryTable, T>().stirling) {
        tail += coefficient * weight;
        weight *= T((k + n + 1) * (k + n + 2)) / ((n + 1) * (n + 2)) / (cut * cut);
        n += 2;
      }
      zeta[k] = zeta[k] + integral + mul_pow2(power, T(0.5)) + tail;
    }
  }
  return zeta;
}

/// 1/Γ(1 + z) = even + z·odd, for |Re z| ≤ ½ and 0 ≤ Im z ≤ reach.
template <class R>
struct ReciprocalGamma {
  using T = Element<R>;

  /// Two words hold a double's coefficients well enough for |z| = 2.1, but not a wide type's.
  static constexpr bool is_narrow = bits_of<T> <= 53;
  static constexpr double reach = is_narrow ? 2 : 0.5;
  /// The coefficients fall by about 3 bits each, and the 29th is 2^−62.
  static constexpr int pairs = is_narrow ? 21 : bits_of<T> / 6 + 6;

  explicit ReciprocalGamma(const Complex<R>& z) {
    static const auto coefficients = build();
    const auto square = z * z;
    for (int k = 2 * pairs - 2; k >= 0; k -= 2) {
      even = even * square + R(coefficients[k]);
      odd = odd * square + R(coefficients[k + 1]);
    }
  }

  Complex<R> even{R(0.0)};
  Complex<R> odd = even;

 private:
  /// k·c_k = γ·c_{k−1} − ζ(2)·c_{k−2} + ζ(3)·c_{k−3} − … (DLMF 5.7.2)
  [[gnu::noinline, gnu::cold]] static std::array<T, 2 * pairs> build() {
    const auto zeta = zeta_values<T, 2 * pairs>();
    std::array<TwoWord<T>, 2 * pairs> exact;
    std::array<T, 2 * pairs> coefficients;
    for (int k = 0; k < 2 * pairs; ++k) {
      TwoWord<T> sum{T(0)};
      for (int j = k; j > 0; --j) {
        sum = zeta[j] * exact[k - j] - sum;
      }
      exact[k] = k == 0 ? TwoWord<T>{T(1)} : sum / TwoWord<T>{T(k)};
      coefficients[k] = rounded(exact[k]);
    }
    return coefficients;
  }
};

/// (z + 1)(z + 2)…(z + count)
template <class R>
Complex<R> rising_product(const Complex<R>& z, const Rough<R>& count) {
  Precise<R> product{R(1.0), R(0.0)};
  for (int step = 1; any(count >= 1.0 * step); ++step) {
    const double j = step;
    product = choose(count >= j, product * Precise<R>{two_sum(z.re, R(j)), z.im}, product);
  }
  return plain(product);
}

/// log Γ(z) − log √(2π) in the first quadrant, where |z| ≥ stirling_shift (DLMF 5.11.1). Only the
/// real part of z may have a low word.
template <class R>
Precise<R> stirling(const Precise<R>& z) {
  const auto& coefficients = table<ElementaryTable, R>().stirling;
  const Complex<R> nearby{z.re.hi, z.im.hi};
  const auto inverse = nearby.conjugate() / nearby.norm();
  const auto logarithm = log_over(nearby, R(1.0)) + precise(inverse * z.re.lo);
  const auto square = inverse * inverse;
  Complex<R> tail{R(0.0)};
  for (auto k = coefficients.size(); k-- > 0;) {
    tail = tail * square + R(coefficients[k]);
  }
  return (z + Compensated<R>(R(-0.5))) * logarithm - z + precise(tail * inverse);
}

}  // namespace besselia::detail::inline BESSELIA_ISA::ki
