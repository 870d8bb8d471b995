// How a double's tables cover small x and a: the region of the short series, and the anchors.
// docs/methods.md says how each size was found.
#pragma once

#include <numeric>

#include "besselia/detail/shared/gamma_table.hpp"

namespace besselia::detail {

/// A tile holds K, x·K′, L and x·L′ at one node x, for a in [row, row + 1].
/// With δ = a − row − ½, its polynomials in δ are in Maass's scaling but for e^(∓rate·δ).
template <std::size_t Tiles, std::size_t Terms>
struct AnchorTable {
  std::array<Coefficients, Terms> polynomials;
  /// Where each tile's polynomials start, their number of terms, and the rate.
  std::array<std::array<double, 3>, Tiles> tiles;
  /// For each row, the number of a tile less the number of its node.
  std::array<std::array<double, 1>, small_orders> offset;
};

/// The step from each of the first nodes X to a point x, as a matrix I + Q that multiplies
/// (w, x·w′). The table holds Q₁₁, Q₁₂, Q₂₁ − (X² − a²)·Q₁₂ and Q₂₂, as polynomials in
/// t = (x − X)/(x + X) and z = a²t².
struct StepTable {
  static constexpr int first_node = 8;
  static constexpr int last_node = 11;
  /// It serves below this x, which is just short of where the next node is nearer.
  static constexpr double x_limit = 2.0625;
  /// The terms in t that go with z⁵, z⁴, … 1.
  static constexpr std::array<std::size_t, 6> terms{4, 6, 8, 10, 12, 14};
  static constexpr std::size_t terms_of_node =
      std::accumulate(terms.begin(), terms.end(), std::size_t{0});

  std::array<Coefficients, (last_node - first_node + 1) * terms_of_node> polynomials;
};

/// With v = 1 − a/x in [0, 1], ξ = (x − a)·√v·(1 + g(v)). These are the coefficients of g.
using GrowthTable = std::array<double, 19>;

inline namespace BESSELIA_ISA {

/// Up to this x the terms of the series cancel by a factor of 3 at most.
template <class R>
R short_series_limit(const R& a) {
  return mul_add(a, R(0.38), R(0.88));
}

/// From this order and this x on, the uniform expansion takes over from the anchors.
inline constexpr int uniform_from_order = 10;
inline constexpr double uniform_from_x = 20.5;

/// Nodes lie at j²/64 up to x = 16 and then at whole numbers, so a step to the nearest spans at
/// most 0.13 of x, half an e-folding, or 0.9 radians.
template <class R>
R nearest_node(const R& x) {
  return nearest_integer(select(x < 16.0, R(8.0 * sqrt(x)), R(x + 16.0)));
}

template <class R>
R node_position(const R& node) {
  return select(node < 32.0, R(node * node / 64.0), R(node - 16.0));
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
