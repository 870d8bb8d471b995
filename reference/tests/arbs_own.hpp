// True values from Arb's own Bessel functions, which share no code with the routes.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "besselia/reference/detail/complex_ball.hpp"
#include "besselia/reference/many.hpp"

namespace besselia::testing {

/// K, K′, L and L′ at exact a and x, each to `bits`.
inline reference::Quartet by_arb_alone(const reference::Ball& a, const reference::Ball& x, int bits,
                                       reference::Scale scale = reference::Scale::unscaled) {
  using reference::Ball;
  using reference::Scale;
  using reference::detail::ComplexBall;
  for (slong precision = bits + 64 + std::max(0, std::ilogb(1 + x.to_double()));; precision *= 2) {
    const reference::Precision scope(precision);
    const auto at = [&](auto function, double shift) {
      return call(function, ComplexBall(shift, a), ComplexBall(x)).re();
    };
    const Ball order = abs(a);
    Ball lambda = order * Ball::pi() / 2;
    if (scale == Scale::scaled && arb_gt(x, order) != 0) {
      arb_asin(lambda, order / x, precision);
      lambda = order * lambda + sqrt(x * x - a * a);
    }
    const Ball factor = scale == Scale::unscaled ? 1 : exp(scale == Scale::exp ? x : lambda);
    const reference::Quartet values{
        at(acb_hypgeom_bessel_k, 0) * factor, -at(acb_hypgeom_bessel_k, 1) * factor,
        at(acb_hypgeom_bessel_i, 0) / factor,
        (at(acb_hypgeom_bessel_i, 1) + at(acb_hypgeom_bessel_i, -1)) / (2 * factor)};
    if (std::ranges::all_of(values,
                            [&](const Ball& v) { return arb_rel_accuracy_bits(v) > bits; })) {
      return values;
    }
  }
}

/// Whether the first `count` balls are finite and hold the true values.
inline ::testing::AssertionResult holds(const reference::Quartet& balls,
                                        const reference::Quartet& truth, std::size_t count = 4) {
  for (std::size_t f = 0; f < count; ++f) {
    if (arb_is_finite(balls[f]) == 0 || arb_overlaps(balls[f], truth[f]) == 0) {
      return ::testing::AssertionFailure()
             << "value " << f << ": " << balls[f].to_string(30) << " ± "
             << balls[f].radius().to_string(3) << " against " << truth[f].to_string(30);
    }
  }
  return ::testing::AssertionSuccess();
}

inline reference::Ball typed(const std::string& decimal) {
  return reference::Ball::parse(decimal).value();
}

}  // namespace besselia::testing
