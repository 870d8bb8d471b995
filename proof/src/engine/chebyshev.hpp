// Bounds analytic functions on an interval by their values at Chebyshev's points.
#pragma once

#include <functional>
#include <vector>

#include "interval.hpp"

namespace besselia::proof::detail {

/// The polynomial parts of the functions may have up to this many terms, and need no bound.
inline constexpr std::size_t least_nodes = 24;

/// An interval, and a wider disc about its centre on which the functions are at most `size`.
struct AnalyticOn {
  double centre;
  double radius;
  double disc_radius;
  Bound size;
};

/// The largest modulus of each function: Lebesgue's constant times the largest at the points, plus
/// Hermite's remainder. It takes enough points that the remainder is below `slack`.
std::vector<Bound> largest_moduli(const std::function<std::vector<Ball>(const Ball&)>& functions,
                                  const AnalyticOn& where, Bound slack);

}  // namespace besselia::proof::detail
