// Prints a double's tables for the derivatives in the order. Each polynomial is a Chebyshev series
// of certified values, cut short and rounded once. Run it through scripts/generate-tables.
#include <iostream>
#include <stdexcept>
#include <vector>

#include "besselia/detail/kl/generated.hpp"
#include "besselia/detail/kl_da/layout.hpp"
#include "besselia/reference/kl_da.hpp"
#include "chebyshev.hpp"
#include "print_table.hpp"

namespace {

using namespace besselia::detail;
using namespace besselia::generators;

constexpr int bits = 110;
constexpr std::size_t samples = 22;

Quartet gamma_slopes(const Ball& a) {
  const Ball phase = call(acb_lgamma, ComplexBall(1, a)).im();
  const Ball phase_slope = call(acb_digamma, ComplexBall(1, a)).re();
  const Ball pi_a = Ball::pi() * a;
  return {(phase_slope - phase / a) / (a * a), (pi_a * cosh(pi_a) / sinh(pi_a) - 1) / (2 * a * a),
          0, 0};
}

void print_gamma_slopes() {
  constexpr double radius = 0.5 / GammaTable::rows_per_unit;
  std::vector<Coefficients> table;
  for (std::size_t row = 0; row < GammaTable::rows; ++row) {
    const double centre = double(2 * row + 1) * radius;
    auto series = expand(samples, {-radius, radius},
                         [&](const Ball& delta) { return gamma_slopes(centre + delta); });
    series.resize(2 * GammaTable::terms);
    const auto p = to_doubles(in_powers(series, {-radius, radius}));
    for (std::size_t k = 0; k < p.size(); k += 2) {
      table.push_back({p[k][0], p[k + 1][0], p[k][1], p[k + 1][1]});
    }
  }
  std::cout << "alignas(32) inline constexpr GammaSlopeTable gamma_slopes";
  print_entry(table);
  std::cout << ";\n\n";
}

/// What `AnchorSlopeTable` holds.
Quartet anchor_slopes(int row, double x, double rate, const Ball& delta) {
  const Ball a = row + 0.5 + delta;
  const auto [k, kp, l, lp] = besselia::reference::evaluate_kl_da(a, x, {bits}).unscaled;
  if (!arb_is_finite(k + kp + l + lp)) {
    throw std::runtime_error("a reference value is missing");
  }
  const Ball factor = exp(Ball::pi() * a / 2 - rate * delta);
  return {k * factor / a, x * kp * factor / a, l / (factor * a), x * lp / (factor * a)};
}

/// Whether the terms from `first` on are below 2^−53 of the two leading ones.
bool is_negligible_from(std::size_t first, const Terms& series) {
  for (std::size_t f = 0; f < 4; ++f) {
    Ball tail;
    for (std::size_t k = first; k < samples; ++k) {
      tail = tail + abs(series[k][f]);
    }
    if (!(tail.to_double() < 0x1p-53 * (abs(series[0][f]) + abs(series[1][f])).to_double())) {
      return false;
    }
  }
  return true;
}

/// As in the anchors' own tiles, the terms come in threes.
std::vector<Coefficients> tile(int row, double x, double rate) {
  auto series = expand(samples, {-0.5, 0.5},
                       [&](const Ball& delta) { return anchor_slopes(row, x, rate, delta); });
  for (std::size_t terms = 11; terms < samples; terms += 3) {
    if (is_negligible_from(terms, series)) {
      series.resize(terms);
      return to_doubles(in_powers(series, {-0.5, 0.5}));
    }
  }
  throw std::runtime_error("a tile needs more samples");
}

/// The number of a row's first tile, or of all tiles for the row after the last.
std::size_t first_tile(int row) {
  const auto& anchors = generated::anchors;
  return row == small_orders
             ? anchors.tiles.size()
             : std::size_t(anchors.offset[row][0] + nearest_node(short_series_limit<double>(row)));
}

void print_anchor_slopes() {
  std::vector<Coefficients> polynomials;
  std::vector<std::array<double, 2>> tiles;
  for (int row = 0; row < small_orders; ++row) {
    for (std::size_t index = first_tile(row); index < first_tile(row + 1); ++index) {
      const double x = node_position(double(index) - generated::anchors.offset[row][0]);
      const auto terms = tile(row, x, generated::anchors.tiles[index][2]);
      tiles.push_back({double(polynomials.size()), double(terms.size())});
      polynomials.insert(polynomials.end(), terms.begin(), terms.end());
    }
  }
  std::cout << "alignas(32) inline constexpr AnchorSlopeTable<" << tiles.size() << ", "
            << polynomials.size() << "> anchor_slopes{\n";
  print_member("polynomials", polynomials);
  print_member("tiles", tiles);
  std::cout << "};\n\n";
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): the runtime reports it, and the script stops.
int main(int argc, char** argv) {
  const Precision precision(2L * bits);
  HeaderFolder(argc, argv).write("kl_da/generated", {"kl_da/layout"}, [] {
    print_gamma_slopes();
    print_anchor_slopes();
  });
}
