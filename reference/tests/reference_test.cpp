#include "besselia/reference/reference.hpp"

#include <gtest/gtest.h>

#include "../src/families/kl/kl.hpp"
#include "besselia/reference/detail/complex_ball.hpp"
#include "support.hpp"

namespace besselia::reference {
namespace {

using detail::ComplexBall;

void expect_overlap(const Quartet& first, const Quartet& second, double a, double x) {
  for (std::size_t f = 0; f < 4; ++f) {
    EXPECT_TRUE(arb_is_finite(first[f]) && arb_overlaps(first[f], second[f]))
        << "value " << f << " at a = " << a << ", x = " << x << ": " << first[f].to_string(30)
        << " against " << second[f].to_string(30);
  }
}

class EachRoute : public ::testing::TestWithParam<Route> {};

TEST_P(EachRoute, AgreesWithTheSeriesAndSatisfiesTheWronskian) {
  const Precision precision(200);
  for (const auto [a, x] : testing::hard_and_random_places(4)) {
    const auto values = evaluate(a, x, {80, GetParam()});
    ASSERT_EQ(values.outcome, Outcome::reached) << a << ' ' << x;
    expect_overlap(values.scaled, evaluate(a, x, {160, Route::series}).scaled, a, x);
    const auto& [k, kp, l, lp] = values.unscaled;
    EXPECT_TRUE(arb_contains_si((k * lp - kp * l) * x, 1)) << a << ' ' << x;
  }
}

TEST_P(EachRoute, ReachesItsMostDigitsOnTheTurningLine) {
  const int bits = most_digits(GetParam()) * 10 / 3 + 4;
  const auto values = evaluate(40, 40, {bits, GetParam()});
  EXPECT_EQ(values.outcome, Outcome::reached);
  expect_overlap(values.scaled, evaluate(40, 40, {bits + 50, Route::series}).scaled, 40, 40);
}

INSTANTIATE_TEST_SUITE_P(Reference, EachRoute,
                         ::testing::Values(Route::automatic, Route::integral, Route::series,
                                           Route::mpfr),
                         [](const auto& route) { return std::string(name(route.param)); });

TEST(Reference, MatchesArbsOwnBesselFunctionsAndTheDefinitionOfTheScale) {
  const Precision precision(1000);
  for (const auto [a, x] : {testing::Place{5, 3}, {3, 5}}) {
    const auto at = [x = x, a = a](auto function, double shift) {
      return call(function, ComplexBall(shift, a), ComplexBall(x)).re();
    };
    const Quartet expected{at(acb_hypgeom_bessel_k, 0),
                           -(at(acb_hypgeom_bessel_k, 1) + at(acb_hypgeom_bessel_k, -1)) / 2,
                           at(acb_hypgeom_bessel_i, 0),
                           (at(acb_hypgeom_bessel_i, 1) + at(acb_hypgeom_bessel_i, -1)) / 2};
    const auto values = evaluate(a, x);
    expect_overlap(values.unscaled, expected, a, x);
    const double lambda = x < a ? a * std::numbers::pi / 2 : 4 + 3 * std::asin(0.6);
    EXPECT_NEAR(log(values.scaled[1] / expected[1]).to_double(), lambda, 1e-14);
    EXPECT_NEAR(log(values.scaled[3] / expected[3]).to_double(), -lambda, 1e-14);
  }
}

// With few bits, the truncations are far above the roundings, so a missing bound would show.
TEST(FastRoutes, EncloseTheTruthAtLowPrecision) {
  for (const auto [a, x] : testing::hard_and_random_places(25)) {
    const auto truth = evaluate(a, x, {200, Route::series}).unscaled;
    for (const int bits : {1, 6, 20}) {
      expect_overlap(detail::Kl{std::abs(a)}.by_series(x, bits), truth, a, x);
      if (x > std::abs(a) + 40) {
        for (const double reach : {0.4, 1.0}) {
          const auto [k, kp] = detail::k_by_trapezoid(std::abs(a), x, bits, reach);
          expect_overlap({k, kp, truth[2], truth[3]}, truth, a, x);
        }
      }
    }
    if (x > 1e-10) {
      expect_overlap(detail::Kl{std::abs(a)}.by_integral(x, 1), truth, a, x);
    }
  }
}

TEST(FastRoutes, TaylorStepsEncloseTheTruthAtAnyPrecision) {
  for (const double a : {0.0, 0.3, 12.0, 150.0, 1400.0}) {
    std::vector<double> xs{std::max(0.7 * a, 2.0)};
    while (xs.size() < 250) {
      xs.push_back(xs.back() + std::min(xs.back() / 30, 2.9));
    }
    for (const int bits : {0, 80}) {
      const auto row = detail::by_taylor_steps(a, xs, bits);
      for (std::size_t i = 0; i < xs.size(); i += 7) {
        expect_overlap(row[i], evaluate(a, xs[i], {160, Route::series}).unscaled, a, xs[i]);
        EXPECT_TRUE(bits <= 0 || arb_rel_accuracy_bits(row[i][0]) >= bits - 8) << a << ' ' << xs[i];
      }
    }
  }
}

TEST(FastRoutes, ARowMayHoldPointsInAnyOrder) {
  const std::vector<double> xs{5, 100, 101, 102, 103, 104, 105, 106, 107, 108, 108, 50, -1, 1e-300};
  const auto row = evaluate_row(-70, xs);
  ASSERT_EQ(row.size(), xs.size());
  for (std::size_t i = 0; i < xs.size(); ++i) {
    EXPECT_EQ(row[i].outcome, xs[i] > 0 ? Outcome::reached : Outcome::out_of_domain);
    if (xs[i] > 0) {
      expect_overlap(row[i].scaled, evaluate(70, xs[i], {80, Route::integral}).scaled, 70, xs[i]);
    }
  }
}

TEST(FastRoutes, DebyesBoundEnclosesTheTruthAtAnyPrecision) {
  int enclosed = 0;
  for (const auto [a, x] : testing::hard_and_random_places(60)) {
    const auto truth = evaluate(a, x, {200, Route::series}).scaled;
    for (const int bits : {3, 10, 25, 96, 180}) {
      const detail::Kl family{std::abs(a)};
      if (const auto terms = family.length_of_debye(x, bits)) {
        const auto values = family.scaled_by_debye(x, *terms, bits);
        expect_overlap(values, truth, a, x);
        enclosed += arb_rel_accuracy_bits(values[2]) >= bits - 8 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(enclosed, 500);
  EXPECT_EQ(evaluate(40, 40, {80, Route::debye}).outcome, Outcome::unable);
}

TEST(Reference, TakesAnyPositiveDouble) {
  for (const double a : {0.0, 9.5, 1e5}) {
    for (const double x : {1.00001e5, 1e7, 9e10, 1e11, 1e40, 1.7e308}) {
      const auto values = evaluate(a, x);
      const auto integral = evaluate(a, x, {60, Route::integral});
      EXPECT_TRUE(values.outcome == Outcome::reached && integral.outcome == Outcome::reached)
          << a << ' ' << x;
      expect_overlap(values.scaled, integral.scaled, a, x);
    }
  }
}

TEST(Reference, ReachesD4) {
  for (const auto [a, x] : {testing::Place{1e5, 1e5}, {4e4, 1e5}, {1e5, 3e4}, {0, 1e5}}) {
    const auto values = evaluate(a, x, {60, Route::integral});
    EXPECT_EQ(values.outcome, Outcome::reached);
    expect_overlap(values.scaled, evaluate(a, x, {60, Route::mpfr}).scaled, a, x);
  }
}

TEST(Reference, SaysWhenItCannot) {
  EXPECT_EQ(evaluate(1, 1e5, {80, Route::series}).outcome, Outcome::unable);
  EXPECT_EQ(evaluate(1, 2, {600, Route::mpfr}).outcome, Outcome::unable);
  for (const auto [a, x] :
       {testing::Place{1, 0}, {1, -1}, {NAN, 1}, {1, NAN}, {2e5, 1}, {1, HUGE_VAL}}) {
    EXPECT_EQ(evaluate(a, x).outcome, Outcome::out_of_domain);
  }
}

}  // namespace
}  // namespace besselia::reference
