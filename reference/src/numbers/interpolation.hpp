// The range of a smooth function on [−1, 1]², from its values on a grid.
#pragma once

#include <cmath>
#include <numbers>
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

/// Of f(u, v), given its values with a row for each u. The remainders are as for `interpolant`.
inline Range interpolated_range(const std::vector<double>& us, const std::vector<double>& vs,
                                std::vector<std::vector<Ball>> rows, const Ball& remainder_in_u,
                                const Ball& remainder_in_v) {
  for (auto& row : rows) {
    row = interpolant(vs, std::move(row), remainder_in_v);
  }
  const Ball any_power = widened(Ball(), 1);
  const Ball even_power = widened(0.5, 0.5);
  Range result;
  for (std::size_t j = 0; j <= vs.size(); ++j) {
    std::vector<Ball> column;
    column.reserve(rows.size() + 1);
    for (auto& row : rows) {
      column.push_back(std::move(row[j]));
    }
    column = interpolant(us, std::move(column), j == 0 ? remainder_in_u : Ball());
    for (std::size_t i = 0; i < column.size(); ++i) {
      const Ball& power = i % 2 == 0 && j % 2 == 0 ? even_power : any_power;
      result.ball = result.ball + (i + j == 0 ? column[i] : column[i] * power);
      result.slack = result.slack + column[i].radius();
      if (i + j > 0) {
        result.swing = result.swing + abs(column[i]);
      }
    }
  }
  return result;
}

}  // namespace besselia::reference::detail::boxes
