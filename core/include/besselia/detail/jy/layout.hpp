// Where a double takes the series, and how its table covers the rest of the way to Debye's region.
// docs/families/jy-methods.md says how each size was found.
#pragma once

#include <numeric>

#include "besselia/detail/arithmetic/four_polynomials.hpp"
#include "besselia/detail/arithmetic/two_word.hpp"

namespace besselia::detail {

/// The corrections of wave.hpp, as polynomials on tiles. A tile is a unit square in the coordinates
/// bands_per_unit·√(2/πs) and columns_per_unit·(1 − x/s). Its own coordinates run from −1 to 1.
struct JyTiles {
  static constexpr double bands_per_unit = 20;
  static constexpr double columns_per_unit = 16;
  static constexpr int first_band = 3;
  static constexpr std::size_t bands = 9;
  /// The terms across a band that go with each power across a column, from the highest down.
  static constexpr std::array<std::size_t, 10> terms{2, 4, 6, 7, 8, 10, 10, 11, 12, 12};
  static constexpr std::size_t terms_of_tile =
      std::accumulate(terms.begin(), terms.end(), std::size_t{0});
};

template <std::size_t Tiles>
struct JyTileTable {
  std::array<Coefficients, Tiles * JyTiles::terms_of_tile> polynomials;
  /// The number of the first tile of each band.
  std::array<std::array<double, 1>, JyTiles::bands> first_tile;
};

inline namespace BESSELIA_ISA {
namespace jy {

/// Up to this x the terms of the series cancel by a factor of about 4. The product is kept apart,
/// so that every instruction set draws the same line.
template <class R>
R series_limit(const R& a) {
  return kept_apart<R>(0.3125 * a) + 2.0;
}

}  // namespace jy
}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
