// Builds the table: the batch gives the values at the centre of each cell, and the differential
// equation the rest of their Taylor series. docs/methods.md says how each size was found.
#include "prepared_table.hpp"

#include <algorithm>

#include "besselia/detail/kl/methods/anchors.hpp"
#include "besselia/detail/kl/methods/large_x.hpp"

namespace besselia::detail {
namespace {

using Polynomial = PreparedTable::Polynomial;

/// Building this many costs less than 20,000 single calls of D1.
constexpr std::size_t most_cells(Scaling scaling, Functions functions) {
  const std::size_t of_one_pair = scaling == Scaling::exp ? 5400 : 8250;
  return functions == Functions::both ? of_one_pair * 2 / 3 : of_one_pair;
}
/// So many cells an octave also keep a step short beside the Airy scale at x = a.
constexpr unsigned fewest_bits = 7;
/// x² is a normal number from here on.
constexpr double smallest_x = 0x1p-256;
/// Within this size neither a value near a zero nor a late term leaves the normal numbers.
constexpr double largest_size = 0x1p940;
/// λ has a branch point at x = a. From this many half widths away, 16 terms of its series suffice.
constexpr double clear_of_turning_point = 10;
/// From this many on, the scaled functions are so smooth that half the terms suffice.
constexpr double far_from_turning_point = 256;

/// Half a cell spans at most half a radian or a quarter of an e-folding: a step against the growth
/// of a function magnifies the errors at the centre by e^(2·step).
unsigned bits_of_octave(double a, double start, Scaling scaling) {
  const auto root = [](double value) { return std::sqrt(std::max(value, 0.0)); };
  const double phase = root(a * a - start * start);
  const double growth = root(4 * start * start - a * a);
  const double cells = scaling == Scaling::exp ? phase + 2 * start : std::max(phase, growth);
  return std::max(fewest_bits,
                  static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(cells))));
}

/// A cell, in which x = centre·(1 + stretch·t).
struct Cell {
  double centre;
  double half_width;
  double stretch = half_width / centre;
};

/// The series in t of the derivative of a scaling's exponent. None if the exponent is constant.
template <std::size_t Terms>
std::optional<Polynomial> exponent_slope(double a, const Cell& cell, Scaling scaling) {
  if (scaling == Scaling::exp) {
    return Polynomial{{cell.half_width}};
  }
  if (scaling != Scaling::scaled || cell.centre < a) {
    return {};
  }
  // dλ/dx = s/x, where s² is a quadratic q in t. Then 2q·s′ = q′·s gives the series of s.
  const double q0 = (cell.centre - a) * (cell.centre + a);
  const double q1 = 2 * cell.centre * cell.half_width / q0;
  const double q2 = cell.half_width * cell.half_width / q0;
  std::array<double, 2> s{0, std::sqrt(q0) * cell.stretch};
  Polynomial slope{{s[1]}};
  for (std::size_t n = 1; n < Terms; ++n) {
    const auto k = static_cast<double>(n);
    s = {s[1], ((1.5 / k - 1) * q1 * s[1] + (3 / k - 1) * q2 * s[0])};
    slope[n] = s[1] - cell.stretch * slope[n - 1];
  }
  return slope;
}

/// The series of e^(sign·∫slope), from E′ = sign·slope·E.
template <std::size_t Terms>
Polynomial exponential_of_integral(const Polynomial& slope, double sign) {
  Polynomial series{{1}};
#pragma GCC unroll 16
  for (std::size_t n = 1; n < Terms; ++n) {
    double sum = 0;
    for (std::size_t k = 0; k < n; ++k) {
      sum += slope[n - 1 - k] * series[k];
    }
    series[n] = sum * (sign / static_cast<double>(n));
  }
  return series;
}

template <std::size_t Terms>
Polynomial times(const Polynomial& p, const Polynomial& q) {
  Polynomial product{};
#pragma GCC unroll 16
  for (std::size_t k = 0; k < Terms; ++k) {
    for (std::size_t n = k; n < Terms; ++n) {
      product[n] += p[k] * q[n - k];
    }
  }
  return product;
}

/// The polynomials of a solution and of its derivative, from their values at the centre.
template <std::size_t Terms>
std::array<Polynomial, 2> solution(double a, const Cell& cell, double w, double wp) {
  // The coefficients in τ grow like the powers of a, so the size is taken out first.
  const double size = power_of_two(binary_exponent(std::abs(w) + std::abs(wp * cell.centre)));
  const auto c = taylor_coefficients<Terms + 1>(a, cell.centre, w / size, wp * cell.centre / size);
  std::array<Polynomial, 2> pair{{{{w}}, {{wp}}}};
  const double slope_size = size / cell.centre;
  double power = 1;
  for (std::size_t n = 1; n < Terms; ++n) {
    power *= cell.stretch;
    pair[0][n] = c[n] * power * size;
    pair[1][n] = static_cast<double>(n + 1) * c[n + 1] * power * slope_size;
  }
  return pair;
}

bool is_moderate(const Polynomial& p) {
  const double size = std::abs(p[0]) + std::abs(p[1]);
  return size >= 1 / largest_size && size <= largest_size;
}

/// Turns the constant terms of a cell's polynomials into whole series. A pair that is not wanted is
/// null. Returns whether the cell can be used.
template <std::size_t Terms>
bool complete(double a, const Cell& cell, Scaling scaling,
              const std::array<Polynomial*, 4>& polynomials) {
  const auto slope = exponent_slope<Terms>(a, cell, scaling);
  for (const std::size_t column : {0U, 2U}) {
    if (polynomials[column] == nullptr) {
      continue;
    }
    Polynomial& value = *polynomials[column];
    Polynomial& derivative = *polynomials[column + 1];
    const auto pair = solution<Terms>(a, cell, value[0], derivative[0]);
    if (!is_moderate(pair[0]) || !is_moderate(pair[1])) {
      return false;
    }
    if (slope) {
      const auto factor = exponential_of_integral<Terms>(*slope, column == 0 ? 1 : -1);
      value = times<Terms>(pair[0], factor);
      derivative = times<Terms>(pair[1], factor);
    } else {
      value = pair[0];
      derivative = pair[1];
    }
  }
  return true;
}

}  // namespace

PreparedTable::PreparedTable(double order, double x_low, double x_high, Scaling scale,
                             Functions pairs)
    : a(std::abs(order)), scaling(scale), functions(pairs) {
  x_low = std::max(x_low, smallest_x);
  x_high = std::min(x_high, huge_x_start);
  if (a <= range_of(Plan::tuned) && x_low <= x_high) {
    lay_out(x_low, x_high);
  }
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (functions != (column < 2 ? Functions::l : Functions::k)) {
      columns_[column].resize(is_usable_.size());
    }
  }
  for (std::size_t i = 0; i < octaves_.size(); ++i) {
    fill(octaves_[i], std::ilogb(x_low) + static_cast<int>(i));
  }
}

/// From the top down, as most points of a wide range lie there. An octave is taken if it fits.
void PreparedTable::lay_out(double x_low, double x_high) {
  const int lowest = std::ilogb(x_low);
  first_exponent_ = std::bit_cast<std::uint64_t>(x_low) >> fraction_bits;
  octaves_.resize(static_cast<std::size_t>(std::ilogb(x_high) - lowest) + 1);
  std::size_t cells = 1;
  for (std::size_t i = octaves_.size(); i-- > 0;) {
    const double start = std::ldexp(1.0, lowest + static_cast<int>(i));
    const unsigned bits = bits_of_octave(a, start, scaling);
    const auto number = [&](double x) {
      return (std::bit_cast<std::uint64_t>(x) & fraction_mask) >> (fraction_bits - bits);
    };
    const std::size_t first = number(std::max(x_low, start));
    const std::size_t count = number(std::min(x_high, std::nextafter(2 * start, 0.0))) - first + 1;
    octaves_[i] = {bits, first, cells + count <= most_cells(scaling, functions) ? count : 0, cells};
    cells += octaves_[i].count;
  }
  is_usable_.resize(cells);
}

void PreparedTable::fill(const Octave& octave, int exponent) {
  const double start = std::ldexp(1.0, exponent);
  const double half_width = std::ldexp(start, -static_cast<int>(octave.bits) - 1);
  const std::size_t count = octave.count;
  std::vector<double> buffer(5 * count);
  const auto values = [&](std::size_t column) {
    return std::span(buffer).subspan(column * count, column == 4 || holds(column) ? count : 0);
  };
  const auto centres = values(4);
  for (std::size_t i = 0; i < count; ++i) {
    centres[i] = start + static_cast<double>(2 * (octave.first + i) + 1) * half_width;
  }
  static_cast<void>(
      evaluate_batch(a, centres, {values(0), values(1), values(2), values(3)}, scaling));

  for (std::size_t i = 0; i < count; ++i) {
    const Cell cell{centres[i], half_width};
    std::array<Polynomial*, 4> polynomials{};
    for (std::size_t column = 0; column < polynomials.size(); ++column) {
      if (holds(column)) {
        polynomials[column] = &columns_[column][octave.cell + i];
        polynomials[column]->front() = values(column)[i];
      }
    }
    const double beyond = scaling == Scaling::scaled ? (cell.centre - a) / half_width : -HUGE_VAL;
    const bool is_clear = beyond < -1 || beyond > clear_of_turning_point;
    const auto completed = beyond > far_from_turning_point ? complete<terms / 2> : complete<terms>;
    is_usable_[octave.cell + i] = is_clear && completed(a, cell, scaling, polynomials) ? 1 : 0;
  }
}

}  // namespace besselia::detail
