// A part of each method's region is proven, and no measured error exceeds the bound of its box.
#include <tbb/global_control.h>

#include "../src/kl/remainders.hpp"
#include "besselia/batch.hpp"
#include "besselia/besselia.hpp"
#include "support.hpp"

namespace besselia::proof {
namespace {

constexpr double least_x = 5e-324;

/// In every scaling: one call, and each target's batch among neighbours that need more terms.
double largest_error_at(Place place) {
  double largest = error_of_single_calls(place);
  for (const Scaling scaling : all_scalings) {
    const std::array a{place.a, place.a * 0.97, place.a * 0.9};
    const std::array x{place.x, place.x, place.x};
    std::array<std::array<double, 3>, 4> v{};
    for (const Target target : all_targets) {
      if (evaluate_batch(a, x, {v[0], v[1], v[2], v[3]}, scaling, target)) {
        largest =
            std::max(largest, theorem_error({v[0][0], v[1][0], v[2][0], v[3][0]}, place, scaling));
      }
    }
  }
  return largest;
}

struct Part {
  const char* name;
  Box box;
  Method method;
  double limit = proven_bound;
};

class Parts : public ::testing::TestWithParam<Part> {};

TEST_P(Parts, AreProvenAndHoldEachMeasuredError) {
  const auto& [name, box, method, limit] = GetParam();
  const Proof proof = prove({{name, box}}, proven_bound);
  ASSERT_TRUE(proof.domains[0].is_proven());
  const auto index = std::ranges::find(proven_methods, method) - proven_methods.begin();
  EXPECT_GT(proof.domains[0].by_method.at(index), 0);
  EXPECT_LE(proof.domains[0].by_method.at(index), limit);

  std::mt19937_64 random(831);
  for (int sample = 0; sample < 60; ++sample) {
    const BoxBound& part = proof.boxes[random() % proof.boxes.size()];
    const Place place = random_in(part.box, random);
    // The bound at the point itself is the sharpest that the proof can give.
    const double sharpest = bound_on({{place.x, place.x}, {place.a, place.a}}).bound();
    EXPECT_LE(largest_error_at(place), std::min(part.bound(), sharpest))
        << "a = " << place.a << ", x = " << place.x;
    EXPECT_EQ(std::ranges::count_if(proof.boxes,
                                    [&](const BoxBound& other) {
                                      return other.box.x.contains(place.x) &&
                                             other.box.a.contains(place.a);
                                    }),
              1);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Proof, Parts,
    ::testing::Values(Part{"SmallestArguments", {{least_x, 0.9}, {0, 0.6}}, Method::series},
                      Part{"SeriesEdge", {{least_x, 9}, {18.5, 21}}, Method::series},
                      Part{"TabulatedSteps", {{0.8, 2.2}, {0, 3.3}}, Method::anchors},
                      Part{"Anchors", {{1, 34}, {9.5, 10.2}}, Method::anchors},
                      Part{"TurningPoint", {{20, 75}, {40, 44}}, Method::uniform_airy},
                      Part{"LargestOrders", {{99'500, 1e5}, {99'980, 1e5}}, Method::uniform_airy},
                      Part{"Oscillatory", {{least_x, 300}, {400, 1500}}, Method::debye, 2e-15},
                      Part{"Monotonic", {{600, 1500}, {0, 500}}, Method::debye, 2e-15}),
    [](const auto& part) { return part.param.name; });

// This tests the remainders: with one left out, the ranges would hold a finite sum.
TEST(Proof, TracksTheTrueValuesOfEachMethod) {
  using namespace detail;
  std::mt19937_64 random(831);
  for (int sample = 0; sample < 300; ++sample) {
    const double a = std::uniform_real_distribution(0.0, sample % 2 == 0 ? 12.0 : 90.0)(random);
    const double x = a + std::uniform_real_distribution(0.0, 45.0)(random);
    const Inputs inputs(a, x, false);
    KnownSums known;
    bool on_some_path = false;
    const auto holds_truth = [&](const core::RawValues<Tracked>& values, const auto&) {
      const Precision precision(128);
      const auto truth = testing::true_values(
          {.a = a, .x = x}, values.is_near_maass ? Scaling::maass : Scaling::scaled);
      const Interval rest = values.to_maass.sum.range;
      const Interval k = values.k.ideal() * exp(rest);
      const Interval lp = values.lp.ideal() * exp(-rest);
      on_some_path =
          on_some_path || (meets(k, enclosure(truth[0])) && meets(lp, enclosure(truth[3])));
    };
    for_each_path([&] {
      core::run_tabulated_method(core::tabulated_method(a, x), Tracked::a(), Tracked::x(),
                                 Functions::both, holds_truth);
    });
    EXPECT_TRUE(on_some_path) << "a = " << a << ", x = " << x;
  }
}

TEST(Proof, DoesNotDependOnTheThreads) {
  const auto bounds_with = [](std::size_t threads) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    std::vector<std::pair<Box, double>> bounds;
    for (const BoxBound& part : cover({{0.5, 6}, {3, 3.5}}, proven_bound)) {
      bounds.emplace_back(part.box, part.bound());
    }
    return bounds;
  };
  EXPECT_EQ(bounds_with(1), bounds_with(4));
}

TEST(Proof, NamesWhatItCannotProve) {
  const auto beyond = prove({{"far", {{1e12, 2e12}, {0, 1}}}}, proven_bound).domains[0];
  EXPECT_FALSE(beyond.is_proven());
  EXPECT_EQ(beyond.bound, HUGE_VAL);
  EXPECT_FALSE(beyond.unproven.at(0).obstacle.empty());

  const auto strict = prove({{"strict", {{100, 101}, {0, 0.5}}}}, 1e-16).domains[0];
  EXPECT_EQ(strict.unproven.size(), strict.boxes);
  EXPECT_EQ(strict.proven_share, 0);
}

TEST(Proof, GivesNoWorseBoundForATighterLimit) {
  for (const Box& box : {Box{{5, 6}, {5, 5.1}}, Box{{95, 99}, {100, 100}}}) {
    double last = HUGE_VAL;
    for (const double limit : {1e-13, 5e-15, 3e-15, 1.3e-15, 1e-17}) {
      const double bound = prove({{"part", box}}, limit).domains[0].bound;
      EXPECT_LE(bound, std::min(last, proven_bound)) << "within " << limit;
      last = bound;
    }
  }
}

TEST(Proof, ReachesAsFarAsItSays) {
  for (const Span a : {Span{0, 1}, Span{9e4, reach.a.high}}) {
    EXPECT_TRUE(prove({{"far", {{9e8, reach.x.high}, a}}}, proven_bound).domains[0].is_proven());
  }
}

TEST(Proof, YieldsToAMeasuredError) {
  const auto result =
      prove({{"own", {{100, 200}, {0, 10}}}}, proven_bound, {{150, -5, 1e-13}}).domains[0];
  EXPECT_EQ(result.unproven.size(), 1);
  EXPECT_LT(result.proven_share, 1);
}

}  // namespace
}  // namespace besselia::proof
