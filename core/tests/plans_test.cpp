#include <map>

#include "besselia/besselia.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

double claim_at(Place place, Plan plan) {
  const double side = std::max(place.x, std::abs(place.a));
  const double published = side <= 200 ? 1e-13 : side <= 500 ? 5e-13 : 1e-12;
  return plan == Plan::tuned ? error_limit::kl : published;
}

TEST(Plans, MeetTheirLimitsScaled) {
  for (const Place place : hard_and_random_places(300)) {
    const auto truth = true_values(place, Scaling::scaled);
    for (const Plan plan : {Plan::paper, Plan::tuned}) {
      const auto result = bessel_kl_scaled(place.a, place.x, plan);
      EXPECT_EQ(result.status, Status::ok);
      expect_within(claim_at(place, plan), balls(result), truth, place);
    }
  }
}

TEST(Plans, EachScalingIsAccurateOrTheIeeeResultWithItsStatus) {
  auto places = hard_and_random_places(100);
  for (const double x : {5e-324, 1e-310, 700.0, 705.0, 712.0, 740.0, 800.1}) {
    places.insert(places.end(), {{0, x}, {1e-5, x}, {400, x}, {450, x}, {470, x}, {534, x}});
  }
  for (const Place place : places) {
    for (const Scaling scaling : all_scalings) {
      for (const Plan plan : {Plan::paper, Plan::tuned}) {
        expect_accurate_or_ieee(claim_at(place, plan), evaluate(place.a, place.x, {scaling, plan}),
                                place, scaling);
      }
    }
  }
}

TEST(Plans, TunedTakesAnyPositiveX) {
  for (const double x : {100001.0, 1e7, 3e9, 0x1p40, 0x1.0000000000001p40, 1e20, 1e160, DBL_MAX}) {
    for (const double a : {0.0, 2.5, 700.0, 1e5}) {
      for (const Scaling scaling : all_scalings) {
        expect_accurate_or_ieee(1e-15, evaluate(a, x, {scaling}), {a, x}, scaling);
      }
      EXPECT_EQ(bessel_k(a, x).method, methods_at(a, x).k);
      EXPECT_EQ(bessel_k<long double>(a, x).value, 0);
    }
  }
}

TEST(Arguments, ArePromotedAsInTheStandardLibrary) {
  static_assert(std::is_same_v<decltype(bessel_k(10, 5)), Pair<double>>);
  static_assert(std::is_same_v<decltype(bessel_l(10, 5.0F)), Pair<double>>);
  static_assert(std::is_same_v<decltype(bessel_l(1.0F, 5.0F)), Pair<float>>);
  static_assert(std::is_same_v<decltype(bessel_kl(1.0, 5.0L)), Result<long double>>);
  static_assert(std::is_same_v<decltype(bessel_k<float>(10, 5.0F)), Pair<float>>);
  EXPECT_EQ(bessel_k(10, 5.0).value, bessel_k(10.0, 5.0).value);
  EXPECT_EQ(evaluate(3U, 5.0F, {Scaling::exp}).l, evaluate(3.0, 5.0, {Scaling::exp}).l);
}

TEST(Plans, TunedReachesD4) {
  for (const Place place :
       {Place{1e5, 1e5}, {1e5, 1e-300}, {4e4, 39800}, {4e4, 40100}, {99999, 3e4}, {3, 1e5}}) {
    expect_within(error_limit::kl, balls(bessel_kl_scaled(place.a, place.x)),
                  true_values(place, Scaling::scaled), place);
  }
}

TEST(Plans, RefuseWhatIsOutsideTheirRange) {
  for (const Plan plan : {Plan::paper, Plan::tuned}) {
    const double beyond = std::nextafter(range_of(plan), HUGE_VAL);
    for (const auto [a, x] : {Place{1, 0},
                              {1, -1},
                              {NAN, 1},
                              {1, NAN},
                              {1, plan == Plan::paper ? beyond : HUGE_VAL},
                              {-beyond, 1},
                              {HUGE_VAL, 1}}) {
      const auto result = bessel_kl(a, x, plan);
      EXPECT_EQ(result.status, Status::domain_error);
      EXPECT_TRUE(std::isnan(result.k) && std::isnan(result.lp));
    }
  }
}

TEST(Plans, ScaledValuesAtSubnormalXAreNeverNan) {
  for (const double a : {0.0, 5e-324, 1e-160, 1.0, 30.0, 1500.0}) {
    for (const Plan plan : {Plan::paper, Plan::tuned}) {
      const auto result = bessel_kl_scaled(a, 5e-324, plan);
      EXPECT_EQ(result.status, Status::overflow);
      EXPECT_FALSE(std::isnan(result.kp) || std::isnan(result.lp));
      EXPECT_LE(errors(balls(result), true_values({a, 5e-324}, Scaling::scaled), {a, 5e-324})[0],
                error_limit::kl);
    }
  }
}

TEST(Plans, RoundASubnormalDerivativeOnlyOnce) {
  const reference::Precision precision(128);
  const Ball step = std::numeric_limits<double>::denorm_min();
  std::mt19937_64 engine(831);
  std::uniform_real_distribution<double> draw(1e-315, 1e-314);
  for (int i = 0; i < 50; ++i) {
    const Place place{draw(engine), draw(engine)};
    for (const Scaling scaling : all_scalings) {
      const Ball truth = true_values(place, scaling)[3];
      for (const Plan plan : {Plan::paper, Plan::tuned}) {
        const double lp = evaluate(place.a, place.x, {.scaling = scaling, .plan = plan}).lp;
        // Half a step, and a relative error of 2e-15 in fewer than 2^46 steps.
        EXPECT_LE(std::abs(((lp - truth) / step).to_double()), 0.65) << place.a << ", " << place.x;
      }
    }
  }
}

TEST(Plans, PaperFollowsThePublishedMap) {
  using enum Method;
  const auto at = [](double a, double x) { return methods_at(a, x, Plan::paper); };
  EXPECT_EQ(at(100, 10), (Methods{series, series}));
  EXPECT_EQ(at(5, 50), (Methods{continued_fraction, series}));
  EXPECT_EQ(at(-5, 100), (Methods{continued_fraction, large_x}));
  EXPECT_EQ(at(700, 700), (Methods{uniform_airy, uniform_airy}));
  EXPECT_EQ(at(400, 1400), (Methods{quadrature, large_x}));
  EXPECT_EQ(at(1400, 300), (Methods{quadrature, quadrature}));
}

TEST(Plans, OnePairIsAsAccurateAsAllFour) {
  for (const Place place : random_places(60)) {
    for (const Plan plan : {Plan::paper, Plan::tuned}) {
      const auto k = bessel_k_scaled(place.a, place.x, plan);
      const auto l = bessel_l_scaled(place.a, place.x, plan);
      expect_within(claim_at(place, plan), {k.value, k.derivative, l.value, l.derivative},
                    true_values(place, Scaling::scaled), place);
      EXPECT_EQ((Methods{k.method, l.method}), methods_at(place.a, place.x, plan));
    }
  }
  EXPECT_EQ(bessel_k(0.0, 706.0).status, Status::underflow);
  EXPECT_EQ(bessel_l(0.0, 706.0).status, Status::ok);
}

// Each method is forced everywhere. Where it says that it converged, it must be right.
TEST(Methods, NeverClaimMoreThanTheyReach) {
  std::map<Method, int> converged;
  auto places = hard_and_random_places(100);
  // The loop of the quadrature near its second saddle, and cancelling closed forms of the UAE.
  places.insert(
      places.end(),
      {{3.258, 3.213}, {3.144, 2.53}, {6.694, 4.008}, {9.99, 5.962}, {1e5, 1e5}, {2, 1e5}});
  for (const Place place : places) {
    const auto truth = true_values(place, Scaling::scaled);
    for (const Method method : all_methods) {
      const auto result =
          evaluate(place.a, place.x, {.scaling = Scaling::scaled, .method = method});
      EXPECT_EQ(result.k_method, method);
      if (result.status != Status::no_convergence) {
        SCOPED_TRACE(name(method));
        ++converged[method];
        expect_within(5e-13, balls(result), truth, place);
      }
    }
  }
  for (const Method method : all_methods) {
    EXPECT_GT(converged[method], 10);
    EXPECT_LT(converged[method], std::ssize(places));
  }
}

TEST(Plans, TunedAvoidsTheCancellationOfTheUniformExpansion) {
  for (const Place place :
       {Place{9.98982, 5.96237}, {10.3304, 5.98365}, {20, 11.99}, {8.3304, 15.9279}}) {
    expect_within(1e-15, balls(bessel_kl_scaled(place.a, place.x)),
                  true_values(place, Scaling::scaled), place);
  }
}

// The corners of the tiles are where both the polynomials and the Taylor step are worst.
TEST(SmallTables, HoldAtTheEdgesOfEachTile) {
  namespace tables = detail::generated;
  static_assert(sizeof(tables::anchors) + sizeof(tables::steps) + sizeof(tables::gamma) +
                    sizeof(tables::growth) <
                256'000);
  static_assert(detail::GammaTable::terms >= detail::fewest_tabulated_terms);
  for (const auto& [first, terms, rate] : tables::anchors.tiles) {
    ASSERT_GE(terms, detail::fewest_tabulated_terms);
  }
  std::vector<Place> places{{9.8158818132917336, 20.009681543146062}};
  for (int row = 0; row < detail::small_orders; ++row) {
    for (const double a : {double(row), row + 0.5, std::nextafter(row + 1.0, 0.0)}) {
      const double limit = detail::short_series_limit(a);
      places.insert(places.end(), {{a, limit}, {a, std::nextafter(limit, 99.0)}, {a, 2}});
      for (const double x : {detail::StepTable::x_limit, detail::small_growth_limit}) {
        places.insert(places.end(), {{a, x * (1 - 1e-15)}, {a, x}, {a, x * (1 + 1e-15)}});
      }
      for (double edge = 7.5; edge < 56; ++edge) {
        const double x = detail::node_position(edge);
        places.insert(places.end(), {{a, x * (1 - 1e-15)}, {a, x * (1 + 1e-15)}});
      }
    }
  }
  for (const Place place : places) {
    expect_within(1e-15, balls(bessel_kl_scaled(place.a, place.x)),
                  true_values(place, Scaling::scaled), place);
  }
}

TEST(Plans, StayAccurateWhereTheSquaresOfTheArgumentsUnderflow) {
  std::vector<Place> places{{0x1.122deafddb438p-540, 0x1.7078688b70dfcp-538},
                            {0x1.944d435081324p-538, 0x1.0f5a9f1bf3868p-537}};
  for (int step = 0; step < 320; ++step) {
    const double x = std::exp2(-541 + 0.1 * step);
    places.insert(places.end(), {{0.2 * x, x}, {0.9 * x, x}});
  }
  for (const Place place : places) {
    expect_accurate_or_ieee(
        1e-15, detail::evaluate_tuned(place.a, place.x, Scaling::scaled, Functions::both), place,
        Scaling::scaled);
  }
}

TEST(Plans, StayAccurateWhereOnlyAPartOfAFormulaLeavesTheRange) {
  std::vector<Place> places{{15, 3e-308}, {3e-317, 5e-324}};
  for (const double x : {5e-324, 7e-320, 1e-312, 1e-308, 2.3e-308, 9e-308, 1e-306}) {
    for (const double a : {0.0, 1e-322, 1e-315, 1e-300, 1e-160, 1e-9, 0.3, 4.0, 19.0, 50.0}) {
      places.push_back({a, x});
    }
  }
  for (const Place place : places) {
    for (const Scaling scaling : {Scaling::scaled, Scaling::unscaled}) {
      const auto truth = true_values(place, scaling);
      const auto error = errors(balls(evaluate(place.a, place.x, {scaling})), truth, place);
      for (std::size_t f = 0; f < 4; ++f) {
        EXPECT_TRUE(!std::isnormal(truth[f].to_double()) || error[f] <= error_limit::kl)
            << f << ' ' << place.a << ' ' << place.x;
      }
    }
  }
}

}  // namespace

}  // namespace besselia::testing
