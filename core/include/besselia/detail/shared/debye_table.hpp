// Computes the Debye polynomials U_k(p) = p^k·P_k(p²) and V_k(p) = p^k·Q_k(p²), DLMF 10.41.9–11.
#pragma once

#include <algorithm>

#include "besselia/detail/arithmetic/table.hpp"

namespace besselia::detail {

inline namespace BESSELIA_ISA {
/// Where row k starts, if row j has j + 1 entries.
constexpr int triangle_row(int k) { return k * (k + 1) / 2; }
}

template <class T, int Bits>
struct DebyeTable {
  /// About where one more term costs more than the area it wins. Even, and 20 for a double.
  static constexpr int terms = 2 * (Bits * 19 / 100);

  /// The coefficient of q^j in P_k and in Q_k, at triangle_row(k) + j.
  std::array<std::array<T, 2>, triangle_row(terms)> polynomials;
  /// The distance from the turning point beyond which 2(i + 1) terms give full accuracy.
  std::array<T, terms / 2> reach;
};

inline namespace BESSELIA_ISA {

/// The d at which (n − 1)!/d^n, the form of late terms in both expansions, falls to 2^−bits.
template <class T>
T late_term_reach(int n, int bits) {
  double log_power = bits;
  for (int k = 2; k < n; ++k) {
    log_power += std::log2(k);
  }
  const double whole = std::floor(log_power / n);
  const T guess = std::exp2(log_power / n - whole) * power_of_two(T(whole));
  // One Newton step, so that a double's table does not depend on the platform's logarithm.
  T ratio = power_of_two(T(bits)) / guess;
  for (int k = 1; k < n; ++k) {
    ratio *= T(k) / guess;
  }
  return guess + guess * (ratio - 1) / T(n);
}

template <class T, int Bits>
void build(DebyeTable<T, Bits>& table) {
  using Table = DebyeTable<T, Bits>;
  auto& polynomials = table.polynomials;
  std::ranges::fill(polynomials, std::array{T(0), T(0)});
  polynomials[0] = {T(1), T(1)};
  for (int k = 0; k + 1 < Table::terms; ++k) {
    for (int j = 0; j <= k; ++j) {
      const T& coefficient = polynomials[triangle_row(k) + j][0];
      const T power(k + 2 * j);
      const T same = coefficient * (power / 2 + 1 / (8 * (power + 1)));
      const T higher = -coefficient * (power / 2 + 5 / (8 * (power + 3)));
      const T slope = coefficient * (power + 0.5);
      auto* next = &polynomials[triangle_row(k + 1) + j];
      next[0] = {next[0][0] + same, next[0][1] + (same - slope)};
      next[1] = {higher, higher + slope};
    }
  }
  for (int i = 0; i < Table::terms / 2; ++i) {
    table.reach[i] = late_term_reach<T>(2 * i + 2, Bits) / 2;
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
