// Takahasi and Mori's tanh-sinh rule, for several integrands at once and without allocation.
#pragma once

#include "besselia/detail/arithmetic/lanes.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class T, std::size_t Count>
struct Integrals {
  std::array<T, Count> values;
  std::array<T, Count> errors;  ///< Estimates of truncation and rounding together.
};

/// ∫ f(t) dt from 0 to `end`, where f returns Count values. Nodes near 0 are exact.
template <std::size_t Count, class T, class Integrand>
Integrals<T, Count> tanh_sinh(const T& end, Integrand f) {
  using std::exp;
  constexpr int first_checked_level = 3;
  constexpr int last_level = std::bit_width(unsigned{bits_of<T>}) + 1;
  std::array<T, Count> sums;
  sums.fill(T(0));
  auto moduli = sums;
  Integrals<T, Count> result{sums, sums};
  const auto add = [&](const T& t, const T& weight) {
    const auto values = f(t);
    for (std::size_t i = 0; i < Count; ++i) {
      sums[i] += weight * values[i];
      moduli[i] += abs(weight * values[i]);
    }
  };

  // t = end/(1 + e^(∓3·sinh u)), at u = 0, ±h, ±2h, …
  add(end / 2, 0.75 * end);
  T h(1);
  for (int level = 0; level <= last_level; ++level, h /= 2) {
    for (int j = 1;; j += level == 0 ? 1 : 2) {
      const T growth = exp(T(j) * h);
      const T decay = exp(-1.5 * (growth - 1 / growth));
      if (decay < epsilon<T>() / 64) {
        break;
      }
      const T near = end * decay / (1 + decay);
      const T weight = 1.5 * (growth + 1 / growth) * near / (1 + decay);
      add(near, weight);
      add(end - near, weight);
    }
    // A halving nearly doubles the digits. The estimate credits it with only half as many more.
    bool converged = level >= first_checked_level;
    for (std::size_t i = 0; i < Count; ++i) {
      const T scale = h * moduli[i];
      const T change = abs(h * sums[i] - result.values[i]);
      const T truncation = change > 0 ? T(change * sqrt(change / scale)) : change;
      result.values[i] = h * sums[i];
      result.errors[i] = truncation + epsilon<T>() * scale;
      converged = converged && truncation <= epsilon<T>() * scale;
    }
    if (converged) {
      break;
    }
  }
  return result;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
