#include "../src/families/kl/kl.hpp"
#include "arbs_own.hpp"
#include "besselia/reference/zeros.hpp"
#include "support.hpp"

namespace besselia::reference {
namespace {

using testing::by_arb_alone;
using testing::holds;
using testing::typed;

// With few terms the truncation is far above the roundings, so a missing bound would show.
TEST(LongPrecision, HankelsBoundHoldsAfterAnyNumberOfTerms) {
  for (const double a : {0.0, 0.4, 3.0, 20.0}) {
    for (const double x : {0.7, 5.0, 30.0, 400.0, 1e6}) {
      const auto truth = by_arb_alone(a, x, 300);
      for (const slong terms : {1, 2, 3, 10, 60}) {
        EXPECT_TRUE(holds(detail::by_hankel(a, x, {terms, 250}), truth))
            << a << ' ' << x << ' ' << terms;
      }
    }
  }
}

TEST(LongPrecision, TheFractionsBoundHoldsAtAnyDepth) {
  for (const double a : {0.0, 0.4, 3.0, 200.0}) {
    for (const double beyond : {0.5, 5.0, 300.0}) {
      const auto truth = by_arb_alone(a, a + beyond, 200);
      for (const int bits : {-7, 0, 10, 100}) {
        const auto [k, kp] = detail::k_by_fraction(a, a + beyond, truth[2], truth[3], bits);
        EXPECT_TRUE(holds({k, kp}, truth, 2)) << a << ' ' << beyond << ' ' << bits;
        EXPECT_TRUE(bits < 10 || arb_rel_accuracy_bits(k) >= bits) << a << ' ' << beyond;
      }
    }
  }
}

TEST(LongPrecision, TheSeriesAtOrderZeroHoldsAtFewBits) {
  for (const double x : {1e-300, 0.01, 1.0, 7.0, 90.0}) {
    const auto truth = by_arb_alone(0, x, 200);
    for (const int bits : {-6, 1, 20}) {
      EXPECT_TRUE(holds(detail::Kl{0}.by_series(x, bits), truth)) << x << ' ' << bits;
    }
  }
}

TEST(LongPrecision, EachRegionAgreesWithArb) {
  for (const double a : {0.0, 1e-30, 9.53, 700.0}) {
    for (const double x : {1e-200, 2.5, 150.0, 700.0, 1500.0, 1e5, 1e300}) {
      const auto values = evaluate(a, x, {1000});
      EXPECT_EQ(values.outcome, Outcome::reached) << a << ' ' << x;
      EXPECT_TRUE(holds(values.unscaled, by_arb_alone(a, x, 1100))) << a << ' ' << x;
    }
  }
}

TEST(LongPrecision, TheLimitIsReachedAndMoreIsRefused) {
  const auto values = evaluate(9.5, 30'000, {most_request_bits});
  EXPECT_EQ(values.outcome, Outcome::reached);
  EXPECT_TRUE(holds(values.unscaled, by_arb_alone(9.5, 30'000, most_request_bits)));
  const Interruption no_work([] { return true; });
  EXPECT_EQ(evaluate(1, 2, {most_request_bits + 1}).outcome, Outcome::unable);
  EXPECT_EQ(zero_in_a(Function::k, 1, 2, most_request_bits + 1).outcome, ZeroOutcome::unable);
}

TEST(LongPrecision, GammaIsShiftedAtTheHighestPrecisions) {
  const Quartet values = detail::Kl{2.5}.by_series(3, 36'100);
  EXPECT_GE(arb_rel_accuracy_bits(values[0]), 36'080);
  EXPECT_TRUE(holds(values, by_arb_alone(2.5, 3, 500)));
  const Precision precision(37'000);
  EXPECT_TRUE(arb_contains_si((values[0] * values[3] - values[1] * values[2]) * 3, 1));
}

TEST(LongPrecision, NumbersBelowADoublesRangeAreTaken) {
  for (const Ball& a : {Ball(0), ldexp(Ball(1), -1500), Ball(1), Ball(5000)}) {
    const Ball x = ldexp(Ball(3), -1400);
    const auto values = evaluate(a, x);
    EXPECT_EQ(values.outcome, Outcome::reached) << a.to_string(3);
    EXPECT_TRUE(holds(values.unscaled, by_arb_alone(a, x, 120))) << a.to_string(3);
  }
  const auto values = evaluate(typed("1e-1000000"), 2);
  EXPECT_EQ(values.outcome, Outcome::reached);
  EXPECT_TRUE(holds(values.unscaled, by_arb_alone(0, 2, 120)));
  EXPECT_EQ(zero_in_x(Function::k, 1, typed("1e-400")).outcome, ZeroOutcome::too_small);
}

TEST(LongPrecision, KChangesItsSignAcrossAZero) {
  for (const auto& [x, bits] : {std::pair{Ball(6.25), 2000}, {ldexp(Ball(1), -40'000), 100}}) {
    const auto [zero, outcome] = zero_in_a(Function::k, 1, x, bits);
    ASSERT_EQ(outcome, ZeroOutcome::reached);
    EXPECT_GE(arb_rel_accuracy_bits(zero), bits);
    const Precision precision(2 * bits);
    Ball middle;
    arb_get_mid_arb(middle, zero);
    const auto k_at = [&, x = x](const Ball& a) {
      using detail::ComplexBall;
      return call(acb_hypgeom_bessel_k, ComplexBall(0, a), ComplexBall(x)).re();
    };
    EXPECT_TRUE(arb_is_positive(k_at(middle - zero.radius())));
    EXPECT_TRUE(arb_is_negative(k_at(middle + zero.radius())));
    EXPECT_EQ(evaluate(middle, x).outcome, Outcome::reached) << "so close to a zero";
  }
}

}  // namespace
}  // namespace besselia::reference
