// How a double's table of Γ(1 + ia) covers the small orders.
#pragma once

#include "besselia/detail/arithmetic/four_polynomials.hpp"

namespace besselia::detail {

/// The tables end at this order, where Debye's and the uniform expansion hold for every x.
inline constexpr int small_orders = 20;

/// arg Γ(1 + ia)/a and n(a)·e^(−πa/2) of series.hpp, on intervals of a.
struct GammaTable {
  static constexpr int rows_per_unit = 2;
  static constexpr std::size_t rows = std::size_t{small_orders} * rows_per_unit;
  static constexpr std::size_t terms = 9;

  /// Both functions at the centre of each interval, the first in two words.
  std::array<std::array<double, 3>, rows> centre;
  /// Their changes at a distance δ from it, as δ·odd(δ²) + δ²·even(δ²): odd, even, odd, even.
  std::array<Coefficients, rows * terms> change;
};

}  // namespace besselia::detail
