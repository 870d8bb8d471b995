// The true values of J̃ and Ỹ, their error measure, and their hard places.
#pragma once

#include "besselia/jy_result.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "besselia/reference/jy.hpp"
#include "truth.hpp"

namespace besselia::testing {

/// The references take x in the range of a double. Beyond it, Arb's own J serves for a ≠ 0.
inline Quartet true_jy(const Ball& a, const Ball& x, int bits) {
  if (x.to_double() > 0 && std::isfinite(x.to_double())) {
    const auto found = reference::evaluate_jy(a, x, {bits});
    EXPECT_EQ(found.outcome, reference::Outcome::reached);
    return found.unscaled;
  }
  using reference::detail::ComplexBall;
  const reference::Precision precision(20'000);
  const auto j = call(acb_hypgeom_bessel_j, ComplexBall(0, a), ComplexBall(x));
  const auto jp =
      ComplexBall(0, a / x) * j - call(acb_hypgeom_bessel_j, ComplexBall(1, a), ComplexBall(x));
  const Ball t = Ball::pi() * a / 2;
  return {j.re() / cosh(t), jp.re() / cosh(t), j.im() / sinh(t), jp.im() / sinh(t)};
}

struct JyTruth {
  JyTruth(const Ball& a, const Ball& x, int bits = 80)
      : values(true_jy(a, x, bits)), amplitudes(local_amplitudes(values, a, 0, x)) {}

  /// NaN for a NaN.
  [[nodiscard]] double error(std::size_t f, const Ball& computed) const {
    return std::abs(((computed - values[f]) / amplitudes[f]).to_double());
  }

  Quartet values;
  Quartet amplitudes;
};

template <class T>
void expect_jy_within(double epsilons, const JyResult<T>& result, const T& a, const T& x) {
  using Limits = std::numeric_limits<T>;
  const reference::Precision precision(2L * Limits::digits + 64);
  const JyTruth truth(exact_ball(a), exact_ball(x), Limits::digits + 16);
  SCOPED_TRACE(::testing::Message() << "a = " << a << ", x = " << x);
  expect_near_or_ieee<T>({result.j, result.jp, result.y, result.yp}, result.status, truth.values,
                         truth.amplitudes, epsilons * static_cast<double>(Limits::epsilon()));
}

/// Far corners, and both sides of the edge of Debye's region, which lies at about `reach`.
inline std::vector<Place> jy_places(double reach) {
  std::vector<Place> places;
  for (const double a : {0.0, 1e-20, 0.5, -7.0, 1e5}) {
    for (const double x : {1e-30, 0.3, 2.0, 1e4, 0x1p39, 0x1.000002p39, 1e30}) {
      places.push_back({a, x});
    }
  }
  for (const double angle : {0.0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.57}) {
    for (const double share : {0.5, 0.99, 1.01}) {
      places.push_back({share * reach * std::sin(angle) / 1.125, share * reach * std::cos(angle)});
    }
  }
  return places;
}

}  // namespace besselia::testing
