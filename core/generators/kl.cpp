// Prints a double's tables for small x and a. Each polynomial interpolates certified values at
// Chebyshev's points, and is rounded once. Run it through scripts/generate-tables.
#include <algorithm>
#include <iostream>
#include <iterator>
#include <stdexcept>

#include "besselia/detail/kl/layout.hpp"
#include "besselia/detail/shared/generated.hpp"
#include "besselia/detail/shared/point.hpp"
#include "chebyshev.hpp"
#include "print_table.hpp"

namespace {

using namespace besselia::detail;
using namespace besselia::generators;

constexpr int bits = 160;

Quartet gamma_factors(const Ball& a) {
  const Ball phase = call(acb_lgamma, ComplexBall(1, a)).im();
  const Ball two_pi_a = 2 * Ball::pi() * a;
  return {phase / a, sqrt((1 - exp(-two_pi_a)) / two_pi_a), 0, 0};
}

void print_gamma_table() {
  GammaTable table{};
  constexpr double radius = 0.5 / GammaTable::rows_per_unit;
  for (std::size_t row = 0; row < GammaTable::rows; ++row) {
    const double centre = double(2 * row + 1) * radius;
    const auto polynomials =
        interpolate(2 * GammaTable::terms + 1, {-radius, radius},
                    [&](const Ball& delta) { return gamma_factors(centre + delta); });
    const auto p = to_doubles(polynomials);
    table.centre[row] = {p[0][0], (polynomials[0][0] - p[0][0]).to_double(), p[0][1]};
    for (std::size_t k = 0; k < GammaTable::terms; ++k) {
      table.change[row * GammaTable::terms + k] = {p[2 * k + 1][0], p[2 * k + 2][0],
                                                   p[2 * k + 1][1], p[2 * k + 2][1]};
    }
  }
  std::cout << "inline constexpr GammaTable gamma{\n";
  print_member("centre", table.centre);
  print_member("change", table.change);
  std::cout << "};\n\n";
}

void print_growth_table() {
  GrowthTable table{};
  const auto polynomials = interpolate(table.size(), {0, 1}, [](const Ball& v) {
    Ball angle;
    arb_acos(angle, 1 - v, Precision::bits());
    return Quartet{(sqrt(v * (2 - v)) - (1 - v) * angle) / (v * sqrt(v)) - 1, 0, 0, 0};
  });
  std::ranges::transform(polynomials, table.begin(),
                         [](const Quartet& term) { return term[0].to_double(); });
  std::cout << "inline constexpr GrowthTable growth";
  print_entry(table);
  std::cout << ";\n\n";
}

/// The x up to which the anchors serve some order of a row.
double last_x(int row) {
  if (row >= uniform_from_order) {
    return uniform_from_x;
  }
  double x = uniform_from_x;
  while (turning_distance<double>(row + 1, x) < generated::debye.reach.back()) {
    x += 0x1p-6;
  }
  return x;
}

/// About the rate at which K grows with a in Maass's scaling, rounded so that no platform's
/// acos changes it. It is zero if the tile serves any x < a.
double growth_rate(int row, double number) {
  const bool reaches_turning_point = row > 0 && node_position(number - 0.5) <= row + 1;
  return reaches_turning_point
             ? 0
             : std::round(16 * std::acos((row + 0.5) / node_position(number))) / 16;
}

/// K, x·K′, L and x·L′
Quartet true_values(const Ball& a, const Ball& x) {
  const auto [k, kp, l, lp] = besselia::reference::evaluate(a, x, {bits}).unscaled;
  if (!arb_is_finite(k + l)) {
    throw std::runtime_error("a reference value is missing");
  }
  return {k, x * kp, l, x * lp};
}

Quartet anchor_values(int row, double x, double rate, const Ball& delta) {
  const Ball a = row + 0.5 + delta;
  const auto [k, x_kp, l, x_lp] = true_values(a, x);
  const Ball factor = exp(Ball::pi() * a / 2 - rate * delta);
  return {k * factor, x_kp * factor, l / factor, x_lp / factor};
}

/// Whether the error at an end, where it is about the largest, is below 2^−55 of the values.
bool is_accurate(const Terms& polynomials, double end, const Quartet& truth) {
  for (std::size_t f = 0; f < 4; ++f) {
    Ball sum;
    for (std::size_t k = polynomials.size(); k-- > 0;) {
      sum = sum * end + polynomials[k][f];
    }
    const double size = std::max(abs(polynomials[0][f]).to_double(), abs(truth[f]).to_double());
    if (!(abs(sum - truth[f]).to_double() < 0x1p-55 * size)) {
      return false;
    }
  }
  return true;
}

/// The terms come in threes, so that neighbours have equally many and a processor can foresee it.
std::vector<Coefficients> tile(int row, double x, double rate) {
  const auto function = [&](const Ball& delta) { return anchor_values(row, x, rate, delta); };
  for (std::size_t terms = 11;; terms += 3) {
    const auto p = interpolate(terms, {-0.5, 0.5}, function);
    if (is_accurate(p, -0.5, function(-0.5)) && is_accurate(p, 0.5, function(0.5))) {
      return to_doubles(p);
    }
  }
}

void print_anchor_table() {
  std::vector<Coefficients> polynomials;
  std::vector<std::array<double, 3>> tiles;
  std::vector<std::array<double, 1>> offsets;
  for (int row = 0; row < small_orders; ++row) {
    const auto first = static_cast<int>(nearest_node(short_series_limit<double>(row)));
    offsets.push_back({static_cast<double>(std::ssize(tiles) - first)});
    for (int number = first; number <= nearest_node(last_x(row)); ++number) {
      const double rate = growth_rate(row, number);
      const auto terms = tile(row, node_position<double>(number), rate);
      tiles.push_back({double(polynomials.size()), double(terms.size()), rate});
      polynomials.insert(polynomials.end(), terms.begin(), terms.end());
    }
  }
  std::cout << "alignas(32) inline constexpr AnchorTable<" << tiles.size() << ", "
            << polynomials.size() << "> anchors{\n";
  print_member("polynomials", polynomials);
  print_member("tiles", tiles);
  print_member("offset", offsets);
  std::cout << "};\n\n";
}

/// The entries of `StepTable`. The Wronskian x·(K·L′ − K′·L) is 1, which inverts the node's values.
Quartet step_entries(const Ball& a, double node, const Ball& t) {
  const auto [k0, x_kp0, l0, x_lp0] = true_values(a, node);
  const auto [k, x_kp, l, x_lp] = true_values(a, node * (1 + t) / (1 - t));
  const Ball value_by_slope = l * k0 - k * l0;
  return {k * x_lp0 - l * x_kp0 - 1, value_by_slope,
          x_kp * x_lp0 - x_lp * x_kp0 - (node * node - a * a) * value_by_slope,
          x_lp * k0 - x_kp * l0 - 1};
}

/// Each power of z is fitted at Chebyshev's points in z, and then its coefficient in t.
std::vector<Coefficients> step_polynomials(int number) {
  const double node = node_position<double>(number);
  const auto t_at = [&](double x) { return (x - node) / (x + node); };
  const double x_high = node_position(number + 0.5);
  const Range steps{t_at(node_position(number - 0.5)), t_at(x_high)};
  double largest_order = 0;
  while (short_series_limit(largest_order) < x_high) {
    largest_order += 0x1p-6;
  }
  const double largest_phase = largest_order * steps.high;

  std::vector<Coefficients> polynomials;
  std::size_t power = StepTable::terms.size();
  for (const std::size_t terms : StepTable::terms) {
    --power;
    const auto coefficients = [&](const Ball& t) {
      return interpolate(
          StepTable::terms.size(), {0, largest_phase * largest_phase},
          [&](const Ball& z) { return step_entries(sqrt(z) / abs(t), node, t); })[power];
    };
    std::ranges::copy(to_doubles(interpolate(terms, steps, coefficients)),
                      std::back_inserter(polynomials));
  }
  return polynomials;
}

void print_step_table() {
  std::vector<Coefficients> polynomials;
  for (int number = StepTable::first_node; number <= StepTable::last_node; ++number) {
    std::ranges::copy(step_polynomials(number), std::back_inserter(polynomials));
  }
  std::cout << "alignas(32) inline constexpr StepTable steps{\n";
  print_member("polynomials", polynomials);
  std::cout << "};\n\n";
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): the runtime reports it, and the script stops.
int main(int argc, char** argv) {
  const Precision precision(2L * bits);
  const HeaderFolder folder(argc, argv);
  folder.write("shared/generated_gamma", {"shared/gamma_table"}, print_gamma_table);
  folder.write("kl/generated", {"kl/layout"}, [] {
    print_growth_table();
    print_anchor_table();
    print_step_table();
  });
}
