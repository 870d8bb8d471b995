// Prints a double's tables for the derivatives in the order. Each polynomial is a Chebyshev series
// of certified values, cut short and rounded once. Run it through scripts/generate-tables.
#include <iostream>
#include <stdexcept>
#include <utility>
#include <vector>

#include "besselia/detail/kl/generated.hpp"
#include "besselia/detail/kl_da/layout.hpp"
#include "besselia/reference/kl_da.hpp"
#include "print_table.hpp"

namespace {

using namespace besselia::detail;
using besselia::reference::Ball;
using besselia::reference::Precision;
using besselia::reference::Quartet;

constexpr int bits = 110;
constexpr std::size_t samples = 22;

/// The coefficients of T_k(δ/radius) in four functions of δ.
using ChebyshevSeries = std::array<Quartet, samples>;

template <class Function>
ChebyshevSeries expand(double radius, Function function) {
  ChebyshevSeries series;
  for (std::size_t i = 0; i < samples; ++i) {
    Ball point = cos(Ball::pi() * double(2 * i + 1) / double(2 * samples));
    arb_get_mid_arb(point, point);
    const Quartet values = function(radius * point);
    Ball before = point;
    Ball chebyshev = 1;
    for (std::size_t k = 0; k < samples; ++k) {
      for (std::size_t f = 0; f < 4; ++f) {
        series[k][f] = series[k][f] + values[f] * chebyshev * (k == 0 ? 1 : 2) / double{samples};
      }
      before = std::exchange(chebyshev, 2 * point * chebyshev - before);
    }
  }
  return series;
}

/// The first terms of a series, in powers of δ.
std::vector<Coefficients> in_powers(const ChebyshevSeries& series, std::size_t terms,
                                    double radius) {
  std::vector<Coefficients> powers(terms);
  for (std::size_t j = 0; j < terms; ++j) {
    Quartet sum;
    Ball weight = j == 0 ? 1 : std::pow(2 / radius, j) / 2;  // Of δ^j in T_k
    for (std::size_t k = j; k < terms; k += 2) {
      for (std::size_t f = 0; f < 4; ++f) {
        sum[f] = sum[f] + weight * series[k][f];
      }
      weight = k == 0 ? -weight : -weight * double((k + 2) * (k + j)) / double(k * (k - j + 2));
    }
    powers[j] = {sum[0].to_double(), sum[1].to_double(), sum[2].to_double(), sum[3].to_double()};
  }
  return powers;
}

Quartet gamma_slopes(const Ball& a) {
  acb_t z;
  acb_t value;
  acb_init(z);
  acb_init(value);
  acb_set_arb_arb(z, Ball(1), a);
  Ball phase;
  acb_lgamma(value, z, Precision::bits());
  acb_get_imag(phase, value);
  Ball phase_slope;
  acb_digamma(value, z, Precision::bits());
  acb_get_real(phase_slope, value);
  acb_clear(value);
  acb_clear(z);
  const Ball pi_a = Ball::pi() * a;
  return {(phase_slope - phase / a) / (a * a), (pi_a * cosh(pi_a) / sinh(pi_a) - 1) / (2 * a * a),
          0, 0};
}

void print_gamma_slopes() {
  constexpr double radius = 0.5 / GammaTable::rows_per_unit;
  std::vector<Coefficients> table;
  for (std::size_t row = 0; row < GammaTable::rows; ++row) {
    const double centre = double(2 * row + 1) * radius;
    const auto series =
        expand(radius, [&](const Ball& delta) { return gamma_slopes(centre + delta); });
    const auto p = in_powers(series, 2 * GammaTable::terms, radius);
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
bool is_negligible_from(std::size_t first, const ChebyshevSeries& series) {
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
  const auto series =
      expand(0.5, [&](const Ball& delta) { return anchor_slopes(row, x, rate, delta); });
  for (std::size_t terms = 11; terms < samples; terms += 3) {
    if (is_negligible_from(terms, series)) {
      return in_powers(series, terms, 0.5);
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

int main() {  // NOLINT(bugprone-exception-escape): the runtime reports it, and the script stops.
  const Precision precision(2L * bits);
  print_header("../kl_da/layout.hpp", [] {
    print_pass_for_linters();
    print_gamma_slopes();
    print_anchor_slopes();
  });
}
