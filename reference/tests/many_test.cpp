#include <atomic>
#include <random>
#include <thread>

#include "../src/families/kl/shared_series.hpp"
#include "arbs_own.hpp"
#include "besselia/reference/zeros.hpp"

namespace besselia::reference {
namespace {

using testing::by_arb_alone;
using testing::holds;
using testing::typed;

std::vector<Ball> long_points(std::size_t count, double low, double high) {
  std::mt19937_64 engine(24);
  std::uniform_real_distribution<double> draw(low, high);
  const Precision precision(900);
  std::vector<Ball> xs(count);
  for (Ball& x : xs) {
    arb_get_mid_arb(x, Ball(draw(engine)) * 6 / 7 * (7.0 / 6));
  }
  return xs;
}

TEST(Balls, DoNotDependOnWhatTheThreadComputedBefore) {
  const auto by_debye = [](double a, int bits) {
    return evaluate(a, 4000, {.bits = bits, .route = Route::debye}).scaled;
  };
  for (const double a : {900.0, 3500.0, 7000.0}) {
    Quartet first;
    Quartet again;
    std::thread([&] {
      first = by_debye(a, 200);
      by_debye(a, 600);
      again = by_debye(a, 200);
    }).join();
    for (std::size_t i = 0; i < first.size(); ++i) {
      EXPECT_TRUE(arb_is_finite(first[i]) != 0 && arb_equal(first[i], again[i]) != 0) << a;
    }
  }
}

TEST(SharedSeries, HoldsTheTruthAtAnyPrecision) {
  for (const auto [a, centre, radius] :
       {std::array{0.0, 1.0, 0.125}, {9.5, 8.0, 1.0}, {9.5, 80.0, 6.0}, {300.0, 2.0, 0.03125}}) {
    const auto at_centre = by_arb_alone(a, centre, 200);
    for (const double u : {-0.999, -0.4, 0.0, 0.01, 0.999}) {
      const double x = centre + u * radius;
      const auto truth = by_arb_alone(a, x, 200);
      for (const int bits : {16, 24, 40, 150}) {
        const Precision precision(bits);
        EXPECT_TRUE(holds(detail::SharedSeries(a, centre, radius, at_centre, 4).at(x), truth))
            << a << ' ' << x << ' ' << bits;
      }
    }
    EXPECT_FALSE(arb_is_finite(
        detail::SharedSeries(a, centre, radius, at_centre, 4).at(centre + 1.1 * radius)[0]));
  }
}

TEST(FixedPointSeries, CoversItsRoundingsItsTailAndTheRadiusOfU) {
  std::mt19937_64 engine(24);
  std::uniform_real_distribution<double> draw(-1, 1);
  const Precision precision(3000);
  for (int trial = 0; trial < 300; ++trial) {
    // Σ(ratio·u)ⁿ, from coefficients so exact that only the series' own errors are left.
    const Ball ratio = Ball(draw(engine)) / 3;
    std::vector<Ball> terms{ldexp(Ball(1), trial - 150)};
    const int count = trial % 3 == 0 ? 6 : 300;
    while (std::ssize(terms) < count) {
      terms.push_back(terms.back() * ratio);
    }
    const slong bits = 1 + trial;
    const detail::FixedPointSeries series(terms, widened(0, terms.back() * ratio * 1.5), bits);
    const Ball u = ldexp(Ball(draw(engine)) * 6 / 7, trial % 4 == 0 ? -trial / 3 : 0);
    const Ball sum = series.at(u);
    EXPECT_TRUE(arb_contains(sum, terms[0] / (1 - ratio * u))) << trial;
    EXPECT_TRUE(count == 6 || arb_rel_accuracy_bits(sum) >= bits - 4) << trial;
    EXPECT_TRUE(arb_contains(series.at(widened(u, 0.1)), terms[0] / (1 - ratio * (u + 0.099))))
        << trial;
  }
}

TEST(ManyValues, AgreeWithArbInEachScale) {
  int turn = 0;
  for (const auto [a, low, high] : {std::array{9.53, 1.0, 100.0},
                                    {0.0, 0.5, 3.0},
                                    {-1000.0, 900.0, 1100.0},
                                    {1000.0, 20.0, 21.0},
                                    {0.0, 1e-200, 2e-200},
                                    {2.0, 1e6, 1e6 + 50}}) {
    const auto xs = long_points(90, low, high);
    for (const int bits : {8, 170, 700}) {
      const auto scale = static_cast<Scale>(turn++ % 4);
      const auto values = evaluate_many(a, xs, {bits}, {.scale = scale});
      for (std::size_t i = 0; i < xs.size(); ++i) {
        EXPECT_EQ(values[i].outcome, Outcome::reached);
        if (i % 30 == 0) {
          EXPECT_TRUE(holds(values[i].scaled, by_arb_alone(a, xs[i], bits + 60, scale)))
              << a << ' ' << xs[i].to_double() << ' ' << bits;
        }
      }
    }
  }
}

TEST(ManyValues, TakeRepeatsZerosWideBallsAndBadPoints) {
  Ball zero;
  arb_get_mid_arb(zero, zero_in_x(Function::k, 1, 9.5, 300).ball);
  const double near = zero.to_double();
  const std::vector<Ball> xs{near + 0.1,          -1,         zero, NAN, near + 0.1,
                             widened(near, 0.01), near - 0.1, 1e300};
  const auto values = evaluate_many(9.5, xs, {100}, {.k_alone = true});
  for (std::size_t i = 0; i < xs.size(); ++i) {
    if (i == 1 || i == 3) {
      EXPECT_EQ(values[i].outcome, Outcome::out_of_domain);
      continue;
    }
    EXPECT_EQ(values[i].outcome, i == 5 ? Outcome::unable : Outcome::reached) << i;
    EXPECT_TRUE(holds(values[i].unscaled, by_arb_alone(9.5, i == 5 ? near + 0.009 : xs[i], 150), 1))
        << i;
    EXPECT_FALSE(arb_is_finite(values[i].unscaled[2]));
  }
  EXPECT_TRUE(evaluate_many(1, {}).empty());
  EXPECT_EQ(evaluate_many(2e5, xs)[0].outcome, Outcome::out_of_domain);
}

TEST(ManyValues, NarrowBallsShareSeriesAndStayNarrow) {
  auto xs = long_points(12, 5, 6);
  for (std::size_t i = 0; i < xs.size(); i += 2) {
    xs[i] = widened(xs[i], ldexp(Ball(1), -20 - 10 * static_cast<slong>(i)));
  }
  const Ball a = widened(9.5, 0x1p-90);
  const auto values = evaluate_many(a, xs, {150});
  const Precision precision(2000);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    Ball end;
    arb_get_ubound_arf(&end->mid, xs[i], 2000);
    EXPECT_TRUE(holds(values[i].unscaled, by_arb_alone(Ball(9.5) - 0x1p-90, end, 200))) << i;
    const Ball alone = evaluate(a, xs[i], {150}).scaled[1];
    EXPECT_NEAR((values[i].scaled[1].radius() / alone.radius()).to_double(), 1, 0.2) << i;
  }
}

TEST(ManyValues, ThreadsChangeNoBall) {
  const auto xs = long_points(300, 1, 100);
  const Ball a = typed("9.53");
  const auto alone = evaluate_many(a, xs, {170});
  const auto together = evaluate_many(a, xs, {170}, {.work = {3}});
  for (std::size_t i = 0; i < xs.size(); ++i) {
    EXPECT_EQ(alone[i].outcome, Outcome::reached);
    EXPECT_TRUE(arb_equal(alone[i].scaled[3], together[i].scaled[3]));
  }
}

TEST(Tasks, ReportOnTheCallingThreadAndStopTogether) {
  for (const unsigned threads : {1U, 3U}) {
    const auto caller = std::this_thread::get_id();
    std::vector<double> shares;
    std::atomic<bool> has_reported = false;
    const auto note = [&](double share) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      shares.push_back(share);
      has_reported = true;
    };
    run_tasks(4, {threads, note}, [&](std::size_t) {
      while (!has_reported) {
        check_interruption();
      }
    });
    EXPECT_TRUE(std::ranges::is_sorted(shares) && shares.front() < 1 && shares.back() == 1);

    const auto endless = [](std::size_t i) {
      if (i == 0) {
        throw std::bad_cast();
      }
      while (true) {
        check_interruption();
      }
    };
    EXPECT_THROW(run_tasks(4, {threads}, endless), std::bad_cast);
    const Interruption at_once([] { return true; });
    EXPECT_THROW(run_tasks(4, {threads}, [&](std::size_t) { endless(1); }), Interrupted);
  }
}

}  // namespace
}  // namespace besselia::reference
