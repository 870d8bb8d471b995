// Tabulates the Airy functions: each starts from its asymptotic series at one edge of the table,
// and is stepped across in the direction in which it does not decay.
#pragma once

#include <algorithm>

#include "besselia/detail/arithmetic/table.hpp"
#include "besselia/detail/shared/airy_series.hpp"

namespace besselia::detail {

template <class T, int Bits>
struct AiryTable {
  static constexpr int nodes_per_unit = 8;
  /// The table spans |y| ≤ edge, where (2/3)·edge^(3/2) ≥ Bits/2: the asymptotic series take over.
  static constexpr int edge = [] {
    int y = 1;
    while (16 * y * y * y < 9 * Bits * Bits) {
      ++y;
    }
    return y;
  }();
  static constexpr int asymptotic_terms = Bits / 2;
  /// Terms of the Taylor series half a step from a node.
  static constexpr int taylor_terms = Bits / 5 + 3;

  std::array<std::array<T, 4>, 2 * edge * nodes_per_unit + 1> nodes;  // Ai, Ai′, Bi, Bi′
  std::array<std::array<T, 2>, asymptotic_terms> asymptotic;          // u_k, v_k of DLMF 9.7.2
};

inline namespace BESSELIA_ISA {

/// u_k and v_k of DLMF 9.7.2.
template <class T, std::size_t Count>
void build_airy_coefficients(std::array<std::array<T, 2>, Count>& coefficients) {
  T u(1);
  for (int k = 0; auto& entry : coefficients) {
    entry = {u, u * T(6 * k + 1) / T(1 - 6 * k)};
    ++k;
    u *= T(6 * k - 5) * T(6 * k - 1) / T(72 * k);
  }
}

template <class T, int Bits>
void build(AiryTable<T, Bits>& table) {
  using std::atan2, std::cos, std::exp, std::sin;
  using Table = AiryTable<T, Bits>;
  build_airy_coefficients(table.asymptotic);

  const T pi = atan2(T(0), T(-1));
  const T edge(Table::edge);
  const T xi = 2 * edge * sqrt(edge) / 3;
  const auto right = airy_monotonic(airy_sums(table.asymptotic, xi, false), edge, pi);
  const auto left = airy_oscillatory<T>(airy_sums(table.asymptotic, xi, true), -edge, pi,
                                        sin(xi + pi / 4), cos(xi + pi / 4));
  std::array<T, 2> ai{right.ai * exp(-xi), right.ai_slope * exp(-xi)};
  std::array<T, 2> bi{left.bi, left.bi_slope};

  constexpr int terms = 2 * Table::taylor_terms;  // Whole steps, where a reader takes half of one.
  const T step = T(1) / Table::nodes_per_unit;
  const int count = static_cast<int>(table.nodes.size());
  for (int i = 0; i < count; ++i) {
    std::ranges::copy(ai, table.nodes[count - 1 - i].begin());
    std::ranges::copy(bi, table.nodes[i].begin() + 2);
    const T y = edge - T(i) * step;
    ai = airy_step<terms, T>(y, -step, ai[0], ai[1]);
    bi = airy_step<terms, T>(-y, step, bi[0], bi[1]);
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
