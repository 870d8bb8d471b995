// The coefficient tables, sized for a precision of `Bits`. docs/methods.md explains each size.
#pragma once

#include <array>

#include "besselia/detail/config.hpp"

namespace besselia::detail {

template <class T, int Bits>
struct ElementaryTable {
  using Words = std::array<T, 2>;

  /// Logarithms and arc tangents are tabulated at steps of 1/nodes.
  static constexpr int nodes = 64;
  /// Terms of atan(t)/t − 1 for t² ≤ 2^−14, to 24 bits beyond the precision.
  static constexpr int atan_terms = (Bits + 24) / 14;
  /// Terms of Σ w^k/(2k + 5) for |w| ≤ 2^−8.
  static constexpr int turning_terms = Bits / 8 + 1;
  /// Terms of cos(r) − 1 for |r| ≤ π/4, to `extra` bits beyond the precision.
  static constexpr int cosine_terms(int extra) {
    int terms = 0;
    double size = 1;
    for (int bits = 0; bits < Bits + extra; ++terms) {
      for (size *= 0.617 / ((2 * terms + 1) * (2 * terms + 2)); size < 0.5; size *= 2) {
        ++bits;
      }
    }
    return terms - 1;
  }
  /// Stirling's series is summed at shift + ia, where its terms reach 2^−16 ε.
  static constexpr int stirling_shift = Bits / 5 + 2;
  static constexpr int stirling_terms = Bits / 5;

  Words half_pi;
  Words log_two;
  std::array<Words, nodes + 1> log;                               // log(1 + j/nodes)
  std::array<Words, nodes + 1> atan;                              // atan(j/nodes)
  std::array<Words, 2 * cosine_terms(20) + 2> inverse_factorial;  // 1/k!
  std::array<T, turning_terms + 3> inverse_odd;                   // 1/(2k + 1)
  std::array<T, stirling_terms> stirling;                         // B_{2k+2}/((2k + 2)(2k + 1))
};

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

template <class T, int Bits>
struct UniformTable {
  static constexpr int orders = 8;
  /// Terms of a series in ρ = (a − x)/(a + x) for |ρ| ≤ 1/4.
  static constexpr int terms = Bits / 2;

  /// The coefficient of ρ^n in order k of the four sums of uniform_airy.hpp, at [k][n].
  std::array<std::array<std::array<T, 4>, terms>, orders> series;
  /// The order a beyond which k + 1 orders give full accuracy.
  std::array<T, orders> reach;
};

}  // namespace besselia::detail
