// The error measure, written out once more so that these tests depend on the references alone.
#pragma once

#include <gtest/gtest.h>

#include "../../reference/tests/support.hpp"
#include "besselia/reference/reference.hpp"
#include "besselia/types.hpp"

namespace besselia::testing {

using reference::Ball;
using reference::Quartet;

inline Quartet true_values(Place place, Scaling scaling, int bits = 80) {
  const auto values = reference::evaluate(place.a, place.x, {bits});
  EXPECT_EQ(values.outcome, reference::Outcome::reached);
  if (scaling == Scaling::scaled || scaling == Scaling::unscaled) {
    return scaling == Scaling::scaled ? values.scaled : values.unscaled;
  }
  const reference::Precision precision(bits + 1100);
  const Ball factor = exp(scaling == Scaling::exp ? place.x : Ball::pi() * std::abs(place.a) / 2);
  const auto& [k, kp, l, lp] = values.unscaled;
  return {k * factor, kp * factor, l / factor, lp / factor};
}

/// M and M′ for each pair.
inline Quartet amplitudes(const Quartet& truth, Place place) {
  const double a = std::abs(place.a);
  const Ball s = sqrt(abs((Ball(place.x) - a) * (Ball(place.x) + a)));
  const Ball w = std::max({1.0, std::cbrt(a * a), s.to_double()});
  Quartet result;
  for (std::size_t f = 0; f < 4; ++f) {
    const Ball weight = f % 2 == 0 ? place.x / w : s * s / (w * place.x);
    const Ball partner = place.x < a ? weight * truth[f ^ 1U] : 0;
    result[f] = sqrt(truth[f] * truth[f] + partner * partner);
  }
  return result;
}

/// The errors of four values over the local amplitudes. NaN for a NaN.
inline std::array<double, 4> errors(const Quartet& computed, const Quartet& truth, Place place) {
  const Quartet sizes = amplitudes(truth, place);
  std::array<double, 4> result{};
  for (std::size_t f = 0; f < 4; ++f) {
    result[f] = std::abs(((computed[f] - truth[f]) / sizes[f]).to_double());
  }
  return result;
}

inline void expect_within(double limit, const Quartet& computed, const Quartet& truth,
                          Place place) {
  for (const double error : errors(computed, truth, place)) {
    EXPECT_LE(error, limit) << "a = " << place.a << ", x = " << place.x;
  }
}

inline Quartet balls(const Result<double>& result) {
  return {result.k, result.kp, result.l, result.lp};
}

/// Each value is within the limit or is the IEEE result, and the status says which.
inline void expect_accurate_or_ieee(double limit, const Result<double>& result, Place place,
                                    Scaling scaling) {
  SCOPED_TRACE(::testing::Message() << name(scaling) << ", a = " << place.a << ", x = " << place.x);
  const auto truth = true_values(place, scaling);
  const std::array values{result.k, result.kp, result.l, result.lp};
  const auto error = errors(balls(result), truth, place);
  Status expected = Status::ok;
  for (std::size_t f = 0; f < 4; ++f) {
    const double nearest = truth[f].to_double();
    if (std::isinf(nearest)) {
      expected = Status::overflow;
      EXPECT_EQ(values[f], nearest);
    } else if (std::isnormal(nearest)) {
      EXPECT_LE(error[f], limit);
    } else {
      expected = std::max(expected, Status::underflow);
      EXPECT_TRUE(std::abs(values[f] - nearest) <= 5e-324 || error[f] <= limit);
    }
  }
  EXPECT_EQ(result.status, expected);
}

}  // namespace besselia::testing
