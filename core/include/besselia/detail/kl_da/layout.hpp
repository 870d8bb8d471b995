// A double's tables for the derivatives in the order at small x and a. They follow the rows and
// tiles of kl/layout.hpp. Each holds a derivative over a, which is smooth at a = 0.
#pragma once

#include "besselia/detail/kl/layout.hpp"

namespace besselia::detail {

/// The derivatives of arg Γ(1 + ia)/a and of log n, over a, on the rows of `GammaTable`. At a
/// distance δ from the centre each is even(δ²) + δ·odd(δ²): even, odd, even, odd.
using GammaSlopeTable = std::array<Coefficients, GammaTable::rows * GammaTable::terms>;

/// For each tile of `AnchorTable`, the derivatives of K, x·K′, L and x·L′ over a, times the same
/// factors as there.
template <std::size_t Tiles, std::size_t Terms>
struct AnchorSlopeTable {
  std::array<Coefficients, Terms> polynomials;
  /// Where each tile's polynomials start, and their number of terms.
  std::array<std::array<double, 2>, Tiles> tiles;
};

}  // namespace besselia::detail
