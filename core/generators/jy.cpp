// Prints a double's table for J̃ and Ỹ. On each tile the corrections are expanded in Chebyshev's
// polynomials, from Arb's values, and cut off. Run it through scripts/generate-tables.
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "besselia/detail/jy/layout.hpp"
#include "besselia/detail/shared/generated.hpp"
#include "chebyshev.hpp"
#include "print_table.hpp"

namespace {

using namespace besselia::detail;
using namespace besselia::generators;

/// The points across a tile, each way.
constexpr std::size_t points = 14;
/// Coefficients are multiples of 2^−bits_kept, which keeps the table's text short.
constexpr int bits_kept = 62;
/// The most that a tile may be off at its corners, where its error is about the largest.
constexpr double allowed_error = 0x1p-52;

using Grid = std::array<Terms, points>;

struct Tile {
  int band;
  int column;
};

/// U and V of wave.hpp at a tile's own coordinates, from J̃ + iỸ = (2/πi)·K_{ia}(−ix).
Quartet corrections(Tile tile, const Ball& across_band, const Ball& across_column) {
  const Ball size = (tile.band + (1 + across_band) / 2) / JyTiles::bands_per_unit;
  const Ball cosine = 1 - (tile.column + (1 + across_column) / 2) / JyTiles::columns_per_unit;
  const Ball s = 2 / (Ball::pi() * size * size);
  const Ball x = s * cosine;
  const Ball a = s * sqrt(1 - cosine * cosine);
  const Ball phase = s - a * log((s + a) / x) - Ball::pi() / 4;

  const ComplexBall order(0, a);
  const ComplexBall z(0, -x);
  const ComplexBall k = call(acb_hypgeom_bessel_k, order, z);
  const ComplexBall z_kp = order * k - z * call(acb_hypgeom_bessel_k, ComplexBall(1, a), z);
  const ComplexBall turn = ComplexBall(cos(phase), -sin(phase)) * size;
  const ComplexBall u = k * turn * ComplexBall(0, -s);
  const ComplexBall v = z_kp * turn * Ball(-1);
  return {u.re() - 1, u.im(), v.re() - 1, v.im()};
}

/// Applies a function of terms to both indices.
Grid transformed(const auto& transform, Grid grid) {
  for (int pass = 0; pass < 2; ++pass) {
    Grid transposed;
    for (const Terms& row : grid) {
      for (std::size_t j = 0; const Quartet& term : transform(row)) {
        transposed[j++].push_back(term);
      }
    }
    grid = transposed;
  }
  return grid;
}

std::size_t terms_with_power(std::size_t power) {
  return power < JyTiles::terms.size() ? JyTiles::terms.rbegin()[std::ptrdiff_t(power)] : 0;
}

/// At [power across the column][power across the band].
Grid fit(Tile tile) {
  Grid grid;
  for (std::size_t i = 0; i < points; ++i) {
    for (std::size_t j = 0; j < points; ++j) {
      grid[i].push_back(corrections(tile, chebyshev_point(j, points), chebyshev_point(i, points)));
    }
  }
  grid = transformed(series_of, grid);
  for (std::size_t i = 0; i < points; ++i) {
    std::fill(grid[i].begin() + std::ptrdiff_t(terms_with_power(i)), grid[i].end(), Quartet{});
  }
  return transformed([](const Terms& series) { return in_powers(series, {-1, 1}); }, grid);
}

double rounded_coefficient(const Ball& value) {
  if (!(value.radius().to_double() < 0x1p-90)) {
    throw std::runtime_error("a coefficient is not known to enough digits");
  }
  return std::ldexp(std::nearbyint(ldexp(value, bits_kept).to_double()), -bits_kept) + 0.0;
}

void append_tile(Tile tile, std::vector<Coefficients>& polynomials) {
  const Grid powers = fit(tile);
  const std::array<std::array<double, 2>, 4> corners{{{-1, -1}, {-1, 1}, {1, -1}, {1, 1}}};
  std::array<Quartet, 4> errors;
  std::ranges::transform(corners, errors.begin(), [&](const auto& corner) {
    // At a = 0 itself Arb's K would need a limit.
    return corrections(tile, corner[0], corner[1] + ldexp(Ball(1), -70));
  });
  for (std::size_t i = JyTiles::terms.size(); i-- > 0;) {
    for (std::size_t j = 0; j < terms_with_power(i); ++j) {
      Coefficients& row = polynomials.emplace_back();
      std::ranges::transform(powers[i][j], row.begin(), rounded_coefficient);
      for (std::size_t k = 0; k < 16; ++k) {
        const auto [t, z] = corners[k / 4];
        Ball& error = errors[k / 4][k % 4];
        error = error - row[k % 4] * std::pow(t, j) * std::pow(z, i);
      }
    }
  }
  for (std::size_t k = 0; k < 16; ++k) {
    const Ball& error = errors[k / 4][k % 4];
    if (!((abs(error) + error.radius()).to_double() < allowed_error)) {
      throw std::runtime_error("a tile has too few terms");
    }
  }
}

/// 1 − x/s is largest where the band's largest s meets the edge of the series.
int columns_of(int band) {
  const double size = band / JyTiles::bands_per_unit;
  const double s =
      std::min(2 / (Ball::pi().to_double() * size * size), generated::debye.reach.back());
  double a = 0;
  while (std::hypot(a, jy::series_limit(a)) < s) {
    a += 0x1p-6;
  }
  return 1 + static_cast<int>(JyTiles::columns_per_unit * (1 - jy::series_limit(a - 0x1p-6) / s));
}

void print_tiles() {
  std::vector<Coefficients> polynomials;
  std::vector<std::array<double, 1>> first_tile;
  int tiles = 0;
  for (int band = JyTiles::first_band; first_tile.size() < JyTiles::bands; ++band) {
    first_tile.push_back({double(tiles)});
    for (int column = 0; column < columns_of(band); ++column, ++tiles) {
      append_tile({band, column}, polynomials);
    }
  }
  std::cout << "alignas(32) inline constexpr JyTileTable<" << tiles << "> jy_tiles{\n";
  print_member("polynomials", polynomials);
  print_member("first_tile", first_tile);
  std::cout << "};\n\n";
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): the runtime reports it, and the script stops.
int main(int argc, char** argv) {
  const Precision precision(256);
  HeaderFolder(argc, argv).write("jy/generated", {"jy/layout"}, print_tiles);
}
