// Where a subject changes from one method to another.
#pragma once

#include <numeric>

#include "besselia/validation/subject.hpp"

namespace besselia::validation::detail {

/// Two points a rounding apart with different methods, on the way from one point to another.
/// Nothing if the ends have the same methods.
inline std::optional<std::array<Point, 2>> boundary_between(const Subject& subject, Point from,
                                                            Point to) {
  const Methods own = subject.methods_at(from);
  if (own == subject.methods_at(to)) {
    return std::nullopt;
  }
  for (int halving = 0; halving < std::numeric_limits<double>::digits; ++halving) {
    const Point middle{std::midpoint(from.x, to.x), std::midpoint(from.a, to.a)};
    (subject.methods_at(middle) == own ? from : to) = middle;
  }
  return std::array{from, to};
}

}  // namespace besselia::validation::detail
