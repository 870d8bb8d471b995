#include "besselia/prepared.hpp"

#include <algorithm>
#include <cfenv>
#include <thread>

#include "besselia/besselia.h"
#include "truth.hpp"

namespace besselia::testing {
namespace {

struct Range {
  double a;
  double low;
  double high;
};

std::vector<double> points_in(Range range, std::size_t count) {
  std::mt19937_64 engine(831);
  std::uniform_real_distribution<double> draw(std::log(range.low), std::log(range.high));
  std::vector<double> points{range.low, range.high};
  while (points.size() < count) {
    points.push_back(std::exp(draw(engine)));
  }
  return points;
}

TEST(PreparedOrder, IsAccurateOrTheIeeeResultInEachScaling) {
  for (const Range range : {Range{9.53, 0.5, 50},
                            {0, 1e-9, 900},
                            {-1.4, 1, 2},
                            {100, 10, 200},
                            {1000, 100, 2000},
                            {1e5, 99'000, 101'000},
                            {3, 1e-300, 1e300}}) {
    for (const Scaling scaling : all_scalings) {
      const PreparedOrder order(range.a, range.low, range.high, scaling);
      for (const double x : points_in(range, range.a > 1e4 ? 6 : 60)) {
        expect_accurate_or_ieee(error_limit::kl, order(x), {range.a, x}, scaling);
      }
    }
  }
}

TEST(PreparedOrder, TabulatesNearlyAllOfAUsualRange) {
  for (const Range range : {Range{9.53, 0.5, 50}, {100, 10, 200}, {1000, 100, 2000}}) {
    const PreparedOrder order(range.a, range.low, range.high, Scaling::scaled, Functions::k);
    EXPECT_GE(std::ranges::count_if(points_in(range, 1000),
                                    [&](double x) { return order.is_tabulated(x); }),
              980);
    EXPECT_FALSE(order.is_tabulated(2 * range.high));
    EXPECT_TRUE(std::isnan(order(range.low).l));
  }
}

TEST(PreparedOrder, AnswersAnyXAndAnyOutputInPlace) {
  const PreparedOrder order(7, 1, 30, Scaling::unscaled, Functions::k);
  auto x = points_in({7, 0.01, 600}, 2000);
  x.insert(x.end(), {-2, NAN, 0, HUGE_VAL});
  auto k = x;
  auto l = x;
  std::vector<Status> status(x.size());
  ASSERT_TRUE(order.evaluate(k, {.k = k, .status = status}));
  ASSERT_TRUE(order.evaluate(l, {.l = l}));
  EXPECT_EQ(std::ranges::count(status, Status::domain_error), 4);
  for (std::size_t i = 0; i < 2000; i += 7) {
    const auto error =
        errors({k[i], 0, l[i], 0}, true_values({7, x[i]}, Scaling::unscaled), {7, x[i]});
    EXPECT_LE(error[0] + error[2], error_limit::kl) << x[i];
  }
  EXPECT_FALSE(order.evaluate(x, {.k = std::span(k).first(3)}));
  EXPECT_EQ(PreparedOrder(NAN, 1, 2)(1.5).status, Status::domain_error);
  expect_accurate_or_ieee(error_limit::kl, PreparedOrder(1, 2, NAN)(3), {1, 3}, Scaling::unscaled);
}

TEST(PreparedOrder, ServesCAndSeveralThreadsInAnyRoundingMode) {
  std::fesetround(FE_UPWARD);
  const std::unique_ptr<besselia_prepared, void (*)(besselia_prepared*)> order(
      besselia_prepare(100, 10, 200, BESSELIA_MAASS, BESSELIA_K_AND_L), besselia_prepared_free);
  std::fesetround(FE_TONEAREST);
  std::vector<std::jthread> threads;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    threads.emplace_back([&, mode] {
      for (const double x : points_in({100, 10, 200}, 20)) {
        Result<double> r{};
        std::fesetround(mode);
        const int status =
            besselia_prepared_batch(order.get(), 1, &x, &r.k, &r.kp, &r.l, &r.lp, nullptr);
        std::fesetround(FE_TONEAREST);
        EXPECT_EQ(status, BESSELIA_OK);
        expect_within(3e-15, balls(r), true_values({100, x}, Scaling::maass), {100, x});
      }
    });
  }
}

}  // namespace
}  // namespace besselia::testing
