#include "besselia/zeros.hpp"

#include <cfloat>
#include <numbers>

#include "besselia/besselia.h"
#include "besselia/reference/zeros.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

using reference::ZeroOutcome;

reference::Function same(ZeroOf function) { return static_cast<reference::Function>(function); }

void expect_near_certified(Zero<double> zero, const reference::Zero& truth, double condition = 1) {
  const reference::Precision precision(128);
  if (truth.outcome == ZeroOutcome::too_large) {
    EXPECT_EQ(std::pair(zero.status, zero.value), std::pair(Status::overflow, HUGE_VAL));
  } else if (truth.outcome == ZeroOutcome::too_small) {
    EXPECT_EQ(zero.status, Status::underflow);
    EXPECT_LT(zero.value, DBL_MIN);
  } else {
    ASSERT_EQ(truth.outcome, ZeroOutcome::reached);
    EXPECT_EQ(zero.status, Status::ok);
    const double unit = std::ldexp(DBL_EPSILON, std::ilogb(truth.ball.to_double()));
    EXPECT_LE(abs((zero.value - truth.ball) / unit).to_double(), 4 * condition);
  }
}

TEST(Zeros, InAAreWithinFourUnits) {
  for (const double x : {5e-324, 1e-40, 1e-3, 0.3, 1.0, 6.28, 19.5, 300.0, 1499.0, 2e5}) {
    for (const std::int64_t n : {1L, 2L, 7L, 490L, 100'000L, 10'000'000'000L}) {
      for (const ZeroOf function : all_zeros_of) {
        SCOPED_TRACE(::testing::Message() << name(function) << ' ' << x << ' ' << n);
        expect_near_certified(zero_in_a(function, n, x),
                              reference::zero_in_a(same(function), n, x));
      }
    }
  }
}

TEST(Zeros, InXAreWithinFourUnitsTimesTheirCondition) {
  for (const double a : {1e-300, 1e-3, 0.005, 0.1, -1.0, 9.53, 21.0, 1500.0, 1e5}) {
    for (const std::int64_t n : {1L, 2L, 50L, 3000L, 20'000'000L}) {
      for (const ZeroOf function : all_zeros_of) {
        SCOPED_TRACE(::testing::Message() << name(function) << ' ' << a << ' ' << n);
        const auto zero = zero_in_x(function, n, a);
        // The condition number is at least this.
        const double condition = std::max(1.0, std::log(std::abs(a)) - std::log(zero.value));
        if (a < 1e5 || n > 2 || function == ZeroOf::kp) {  // The others would take seconds.
          expect_near_certified(zero, reference::zero_in_x(same(function), n, a), condition);
        }
      }
    }
  }
}

TEST(Zeros, OfTheCrossProductAreWithinFourUnits) {
  for (const auto [x1, x2] : {std::array{1.0, 1.001},
                              {1e-300, 1e300},
                              {1e-9, 1e-8},
                              {3, 0.5},
                              {100, 103},
                              {100, 900},
                              {1, 1 + 1e-9}}) {
    for (const std::int64_t n : {1, 2, 30, 2000}) {
      SCOPED_TRACE(::testing::Message() << x1 << ' ' << x2 << ' ' << n);
      expect_near_certified(cross_product_zero(n, x1, x2),
                            reference::cross_product_zero(n, x1, x2));
    }
  }
}

/// K′, L, L′, K, K′, …: the order in which the zeros follow each other, away from x = a.
constexpr std::array interlaced{ZeroOf::kp, ZeroOf::l, ZeroOf::lp, ZeroOf::k};

TEST(Zeros, Interlace) {
  for (const double given : {0.7, 2.0, 40.0, 1500.0}) {
    double a = given;
    double x = given;
    for (int n = 1; n <= 100; ++n) {
      for (const ZeroOf function : interlaced) {
        const double next_a = zero_in_a(function, n, given).value;
        const double next_x = zero_in_x(function, n, given).value;
        // For tiny x, a zero of K′ and the next one of L agree to the last place.
        EXPECT_GT(next_a, a);
        EXPECT_LT(next_x, x * (function == ZeroOf::l || function == ZeroOf::k ? 1 + 1e-12 : 1));
        a = next_a;
        x = next_x;
      }
    }
  }
}

// Counts the changes of sign of certified values, which know nothing of phases.
TEST(Zeros, AreNeitherSkippedNorRepeated) {
  for (const double x : {0.01, 6.28, 45.0}) {
    std::array<int, 4> found{};
    auto before = true_values({0, x}, Scaling::scaled);
    for (double a = 0.0625; a < x + 25; a += 0.0625) {
      const auto now = true_values({a, x}, Scaling::scaled);
      for (std::size_t f = 0; f < 4; ++f) {
        if (arb_is_negative(now[f] * before[f]) != 0) {
          EXPECT_NEAR(zero_in_a(all_zeros_of[f], ++found[f], x).value, a - 0.03125, 0.03125);
        }
      }
      before = now;
    }
    EXPECT_GT(found[0], 3);
  }
}

TEST(Zeros, ServeCAndOtherTypes) {
  const double two_pi = 2 * std::numbers::pi;
  double zero = 0;
  EXPECT_EQ(besselia_zero_in_a(BESSELIA_K, 490, two_pi, &zero), BESSELIA_OK);
  EXPECT_DOUBLE_EQ(zero, 399.97455378375318);
  EXPECT_EQ(besselia_cross_product_zero(1, two_pi * 3 / 16, two_pi / 2, &zero), BESSELIA_OK);
  EXPECT_DOUBLE_EQ(zero, 3.7600228919944125);
  EXPECT_EQ(besselia_zero_in_x(BESSELIA_LP, 1, 0, &zero), BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_zero_in_x(4, 1, 1, &zero), BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_zero_in_a(BESSELIA_K, 0, 1, nullptr), BESSELIA_DOMAIN_ERROR);

  EXPECT_FLOAT_EQ(zero_in_a(ZeroOf::k, 2, static_cast<float>(two_pi)).value, 12.4484878927757792F);
  EXPECT_EQ(zero_in_x(ZeroOf::k, 40, 1.0F).status, Status::underflow);
  const long double wide = zero_in_a(ZeroOf::k, 1, 2 * std::numbers::pi_v<long double>).value;
  EXPECT_LT(std::abs(wide - 9.76877008350997786L), 1e-17L + 16 * LDBL_EPSILON);
}

}  // namespace
}  // namespace besselia::testing
