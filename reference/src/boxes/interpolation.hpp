// The range of a smooth function on a cube, from its values on a grid.
#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <span>
#include <vector>

#include "besselia/reference/ball.hpp"
#include "besselia/reference/interruption.hpp"

namespace besselia::reference::detail::boxes {

/// Chebyshev's extreme points, rounded to a few bits. A single node is 0.
inline std::vector<double> interpolation_nodes(std::size_t count) {
  std::vector<double> nodes(count);
  for (std::size_t i = 0; count > 1 && i < count; ++i) {
    const double angle = std::numbers::pi * static_cast<double>(i) / static_cast<double>(count - 1);
    nodes[i] = std::round(std::cos(angle) * 0x1p20) * 0x1p-20;
  }
  return nodes;
}

/// Given f at the n nodes, and a ball that holds f⁽ⁿ⁾/n! on [−1, 1], the n + 1 coefficients of
/// a polynomial that holds f(u) at each u there. The remainder is the last term of Newton's form.
inline std::vector<Ball> interpolant(const std::vector<double>& nodes, std::vector<Ball> values,
                                     const Ball& remainder) {
  check_interruption();
  const std::size_t n = nodes.size();
  for (std::size_t k = 1; k < n; ++k) {
    for (std::size_t i = n - 1; i >= k; --i) {
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - k]);
    }
  }
  values.push_back(remainder);
  for (std::size_t k = n; k-- > 0;) {
    const Ball node = nodes[k];
    for (std::size_t i = k; i < n; ++i) {
      arb_submul(values[i], values[i + 1], node, Precision::bits());
    }
  }
  return values;
}

struct Range {
  Ball ball;
  Ball slack;  ///< The part of the radius that is owed to remainders and roundings.
  Ball swing;  ///< The sum of the moduli of the other coefficients than the constant one.
};

/// One variable of f, with the remainder that `interpolant` needs for it.
struct Axis {
  std::vector<double> nodes;
  Ball remainder;
};

/// The coefficients of a polynomial that holds f. The last axis runs fastest in the values, and
/// the first in the coefficients.
inline std::vector<Ball> coefficients_of(std::span<const Axis> axes, std::span<Ball> values) {
  const auto& [nodes, remainder] = axes.front();
  if (axes.size() == 1) {
    return interpolant(
        nodes, {std::move_iterator(values.begin()), std::move_iterator(values.end())}, remainder);
  }
  const std::size_t length = values.size() / nodes.size();
  std::vector<std::vector<Ball>> rows;
  rows.reserve(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    rows.push_back(coefficients_of(axes.subspan(1), values.subspan(i * length, length)));
  }
  std::vector<Ball> all;
  for (std::size_t j = 0; j < rows.front().size(); ++j) {
    std::vector<Ball> column;
    column.reserve(rows.size() + 1);
    for (auto& row : rows) {
      column.push_back(std::move(row[j]));
    }
    std::ranges::move(interpolant(nodes, std::move(column), j == 0 ? remainder : Ball()),
                      std::back_inserter(all));
  }
  return all;
}

inline Range interpolated_range(std::span<const Axis> axes, std::span<Ball> values) {
  const std::vector<Ball> coefficients = coefficients_of(axes, values);
  const Ball any_power = widened(Ball(), 1);
  const Ball even_power = widened(0.5, 0.5);
  Range result{coefficients[0], coefficients[0].radius(), {}};
  for (std::size_t i = 1; i < coefficients.size(); ++i) {
    bool is_even = true;
    for (std::size_t rest = i; const Axis& axis : axes) {
      is_even = is_even && rest % (axis.nodes.size() + 1) % 2 == 0;
      rest /= axis.nodes.size() + 1;
    }
    result.ball = result.ball + coefficients[i] * (is_even ? even_power : any_power);
    result.slack = result.slack + coefficients[i].radius();
    result.swing = result.swing + abs(coefficients[i]);
  }
  return result;
}

}  // namespace besselia::reference::detail::boxes
