// The batch calls, the C interface, and Algorithm 831's.
#include <algorithm>
#include <random>
#include <thread>

#include "besselia/batch.hpp"
#include "besselia/besselia.h"
#include "besselia/besselia.hpp"
#include "toms831.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

struct Columns {
  explicit Columns(const std::vector<Place>& places)
      : k(places.size()), kp(k), l(k), lp(k), status(k.size()) {
    for (const Place place : places) {
      a.push_back(place.a);
      x.push_back(place.x);
    }
  }
  BatchOutput output() { return {k, kp, l, lp, status}; }
  [[nodiscard]] Quartet row(std::size_t i) const { return {k[i], kp[i], l[i], lp[i]}; }

  std::vector<double> a, x, k, kp, l, lp;
  std::vector<Status> status;
};

class EachTarget : public ::testing::TestWithParam<Target> {
  void SetUp() override {
    if (!is_available(GetParam())) {
      GTEST_SKIP() << "this processor lacks it";
    }
  }
};

TEST_P(EachTarget, IsAsAccurateAsOnePoint) {
  const auto places = hard_and_random_places(333);
  Columns columns(places);
  ASSERT_TRUE(evaluate_batch(columns.a, columns.x, columns.output(), Scaling::scaled, GetParam()));
  for (std::size_t i = 0; i < places.size(); ++i) {
    EXPECT_EQ(columns.status[i], Status::ok);
    expect_within(error_limit::kl, columns.row(i), true_values(places[i], Scaling::scaled),
                  places[i]);
  }
}

TEST_P(EachTarget, KeepsEachLanesStatusApart) {
  using enum Status;
  const std::vector<Place> places{{-7, 30},   {-7, NAN}, {-7, 706},     {-7, -1},
                                  {-7, 1000}, {-7, 300}, {-7, HUGE_VAL}};
  Columns columns(places);
  ASSERT_TRUE(evaluate_batch(-7.0, columns.x, columns.output(), Scaling::unscaled, GetParam()));
  EXPECT_EQ(columns.status,
            (std::vector{ok, domain_error, underflow, domain_error, overflow, ok, domain_error}));
  expect_within(error_limit::kl, columns.row(5), true_values(places[5], Scaling::unscaled),
                places[5]);
  EXPECT_TRUE(std::isnan(columns.k[3]));

  // L alone, written over x.
  ASSERT_TRUE(evaluate_batch(-7.0, columns.x, {.l = columns.x, .status = columns.status},
                             Scaling::unscaled, GetParam()));
  EXPECT_EQ(columns.status[2], ok);
  EXPECT_NEAR(columns.x[0] / true_values(places[0], Scaling::unscaled)[2].to_double(), 1,
              error_limit::kl);
}

/// Seeded places with x below 2, which a batch sorts by a shorter route.
std::vector<Place> places_of_small_x(std::size_t count) {
  std::mt19937_64 engine(static_cast<std::uint64_t>(count));
  std::uniform_real_distribution<double> unit(0, 1);
  std::vector<Place> places(count);
  std::ranges::generate(places, [&] { return Place{8 * unit(engine) - 4, 2 - 2 * unit(engine)}; });
  return places;
}

TEST_P(EachTarget, FillsItsOutputsAtEveryLengthAndNothingBeyond) {
  const auto places = places_of_small_x(150);
  std::vector<Quartet> truths(places.size());
  std::ranges::transform(places, truths.begin(),
                         [](Place place) { return true_values(place, Scaling::scaled); });
  for (std::size_t length = 1; length < places.size(); ++length) {
    SCOPED_TRACE(length);
    Columns columns(places);
    std::ranges::fill(columns.status, Status::domain_error);
    const auto head = [&](auto& column) { return std::span(column).first(length); };
    auto& [a, x, k, kp, l, lp, status] = columns;
    ASSERT_TRUE(evaluate_batch(head(a), head(x),
                               {head(k), head(kp), head(l), head(lp), head(status)},
                               Scaling::scaled, GetParam()));
    for (std::size_t i = 0; i < length; ++i) {
      EXPECT_EQ(status[i], Status::ok);
      expect_within(error_limit::kl, columns.row(i), truths[i], places[i]);
    }
    for (std::size_t i = length; i < places.size(); ++i) {
      EXPECT_EQ(std::tuple(k[i], kp[i], l[i], lp[i], status[i]),
                std::tuple(0, 0, 0, 0, Status::domain_error));
    }
  }
}

TEST_P(EachTarget, SortsOutAStrangerAmongSmallArguments) {
  const std::vector<Place> refused{{NAN, 1}, {1, NAN}, {1, 0}, {1, -1}, {1e6, 1}};
  const std::vector<Place> accepted{{300, 1}, {-300, 1}, {1, 3}, {1, 300}};
  for (std::size_t lane = 0; lane < 8; ++lane) {
    const auto batch_with = [&](Place stranger) {
      auto places = places_of_small_x(8);
      places[lane] = stranger;
      Columns columns(places);
      EXPECT_TRUE(
          evaluate_batch(columns.a, columns.x, columns.output(), Scaling::scaled, GetParam()));
      return columns;
    };
    for (const Place stranger : refused) {
      const auto columns = batch_with(stranger);
      EXPECT_EQ(columns.status[lane], Status::domain_error);
      EXPECT_EQ(std::ranges::count(columns.status, Status::ok), 7);
    }
    for (const Place stranger : accepted) {
      expect_within(error_limit::kl, batch_with(stranger).row(lane),
                    true_values(stranger, Scaling::scaled), stranger);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Batch, EachTarget, ::testing::ValuesIn(all_targets),
                         [](const auto& target) { return std::string(name(target.param)); });

TEST(Batch, RefusesSpansOfOtherLengths) {
  std::vector<double> three(3, 1.0);
  std::vector<double> two(2, 1.0);
  EXPECT_FALSE(evaluate_batch(two, three, {}, Scaling::scaled));
  EXPECT_FALSE(evaluate_batch(1.0, three, {.k = two}, Scaling::scaled));
  EXPECT_EQ(two[0], 1);
  EXPECT_TRUE(evaluate_batch(1.0, {}, {}, Scaling::scaled));
}

TEST(Names, AreHarmlessForValuesOfALaterRelease) {
  EXPECT_EQ(name(Method::anchors), "Anchors");
  for (const int later : {9, 255}) {
    for (const auto text : {name(static_cast<Method>(later)), name(static_cast<Status>(later)),
                            name(static_cast<Target>(later)), name(static_cast<Scaling>(later)),
                            name(static_cast<ZeroOf>(later))}) {
      EXPECT_EQ(text, "unknown");
    }
  }
}

TEST(CInterface, GivesOnePointAndMany) {
  const Place place{10, 5};
  Columns columns(std::vector<Place>(10'000, place));
  auto& [a, x, k, kp, l, lp, status] = columns;
  EXPECT_EQ(besselia_kl(10, 5, 0, k.data(), kp.data(), l.data(), lp.data()), BESSELIA_OK);
  expect_within(error_limit::kl, columns.row(0), true_values(place, Scaling::unscaled), place);

  x[9000] = -1;
  std::vector<int> statuses(x.size(), -1);
  EXPECT_EQ(besselia_batch(x.size(), a.data(), x.data(), 1, k.data(), kp.data(), l.data(),
                           lp.data(), statuses.data()),
            BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(std::ranges::count(statuses, BESSELIA_OK), 9999);
  expect_within(error_limit::kl, columns.row(9999), true_values(place, Scaling::scaled), place);
  EXPECT_EQ(besselia_batch(1, nullptr, x.data(), 1, k.data(), nullptr, nullptr, nullptr, nullptr),
            BESSELIA_DOMAIN_ERROR);
  EXPECT_EQ(besselia_l(0, 1000, 0, nullptr, nullptr), BESSELIA_OVERFLOW);
}

TEST(Toms831, ZeroesItsResultsWhenItRaisesAFlag) {
  struct Case {
    int ifac;
    Place place;
    int ierro;
  };
  for (const auto [ifac, place, expected] : {Case{1, {0, 1000}, 1},
                                             {1, {1000, 1}, 1},
                                             {2, {1, 0}, 2},
                                             {2, {1, 1500.1}, 2},
                                             {1, {-1501, 1}, 2},
                                             {2, {NAN, 1}, 2},
                                             {2, {1, NAN}, 2}}) {
    for (const auto routine : {dkia_, dlia_}) {
      double value = 1;
      double derivative = 1;
      int ierro = -1;
      routine(&ifac, &place.x, &place.a, &value, &derivative, &ierro);
      EXPECT_EQ(std::tuple(value, derivative, ierro), std::tuple(0, 0, expected));
    }
  }
}

TEST(Toms831, ServesSeveralThreadsInBothScalings) {
  std::vector<std::jthread> threads;
  for (const int ifac : {0, 1, 2, 7}) {
    threads.emplace_back([ifac] {
      for (const Place place : random_places(20)) {
        if (std::max(place.a, place.x) > 200) {
          continue;
        }
        std::array<double, 4> v{};
        std::array<int, 2> flags{-1, -1};
        dkia_(&ifac, &place.x, &place.a, v.data(), &v[1], flags.data());
        dlia_(&ifac, &place.x, &place.a, &v[2], &v[3], &flags[1]);
        EXPECT_EQ(flags, (std::array{0, 0}));
        expect_within(error_limit::kl, {v[0], v[1], v[2], v[3]},
                      true_values(place, ifac == 1 ? Scaling::unscaled : Scaling::scaled), place);
      }
    });
  }
}

}  // namespace
}  // namespace besselia::testing
