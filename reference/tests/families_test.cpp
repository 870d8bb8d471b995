#include <gtest/gtest.h>

#include <map>
#include <random>

#include "../src/families/jy.hpp"
#include "../src/families/ki.hpp"
#include "../src/families/kl/kl.hpp"
#include "../src/families/kl_da.hpp"
#include "besselia/reference/jy.hpp"
#include "besselia/reference/ki.hpp"
#include "besselia/reference/kl_da.hpp"
#include "support.hpp"

namespace besselia::reference {
namespace {

using detail::call;
using detail::ComplexBall;

enum class Which : std::uint8_t { jy, ki, kl_da };

/// A family, with the σ of its run.
struct FamilyRun {
  Which family;
  double sigma = 0;
};

std::ostream& operator<<(std::ostream& out, const FamilyRun& run) {
  constexpr std::array names{"jy", "ki", "kl-da"};
  return out << names.at(static_cast<std::size_t>(run.family)) << " at sigma = " << run.sigma;
}

struct AnyValues {
  template <class Result>
  AnyValues(const Result& result)
      : unscaled(result.unscaled.begin(), result.unscaled.end()),
        scaled(result.scaled.begin(), result.scaled.end()),
        outcome(result.outcome) {}

  std::vector<Ball> unscaled;
  std::vector<Ball> scaled;
  Outcome outcome;
};

AnyValues values_of(const FamilyRun& run, const Ball& a, const Ball& x,
                    const Request& request = {}) {
  switch (run.family) {
    case Which::jy: return evaluate_jy(a, x, request);
    case Which::ki: return evaluate_ki(run.sigma, a, x, request);
    default: return evaluate_kl_da(a, x, request);
  }
}

::testing::AssertionResult all_overlap(std::span<const Ball> first, std::span<const Ball> second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (!arb_is_finite(first[i]) || !arb_is_finite(second[i]) ||
        !arb_overlaps(first[i], second[i])) {
      return ::testing::AssertionFailure() << "value " << i << ": " << first[i].to_string(30)
                                           << " against " << second[i].to_string(30);
    }
  }
  return ::testing::AssertionSuccess();
}

class EachFamily : public ::testing::TestWithParam<FamilyRun> {
 protected:
  /// Both `route` and the automatic route reach `bits`, and they overlap.
  static void expect_agreement(Route route, const Ball& a, const Ball& x, int bits = 80) {
    SCOPED_TRACE("a = " + a.to_string(17) + ", x = " + x.to_string(17));
    const auto fastest = values_of(GetParam(), a, x, {bits});
    const auto other = values_of(GetParam(), a, x, {bits, route});
    EXPECT_EQ(fastest.outcome, Outcome::reached);
    EXPECT_EQ(other.outcome, Outcome::reached);
    EXPECT_TRUE(all_overlap(fastest.unscaled, other.unscaled));
    EXPECT_TRUE(all_overlap(fastest.scaled, other.scaled));
  }
};

TEST_P(EachFamily, AgreesWithTheSeries) {
  for (const auto [a, x] : testing::hard_and_random_places(4)) {
    expect_agreement(Route::series, a, x);
  }
}

TEST_P(EachFamily, AgreesWithTheIntegralOnEachKindOfPath) {
  const std::vector<testing::Place> places{{0, 1e-30}, {5e-324, 0.1}, {-1.5, 7},  {30, 1e-9},
                                           {40, 35},   {12, 13},      {1e5, 1e5}, {900, 1e7}};
  for (const auto [a, x] : places) {
    expect_agreement(Route::integral, a, x, 50);
  }
}

TEST_P(EachFamily, ReachesTheEndsOfTheRange) {
  for (const double a : {0.0, 5e-324, 1.0, -1e5}) {
    for (const double x : {5e-324, 1.0, 99'000.0, 1e30, 1.7e308}) {
      EXPECT_EQ(values_of(GetParam(), a, x).outcome, Outcome::reached) << a << ' ' << x;
    }
  }
}

TEST_P(EachFamily, TakesDecimals) {
  for (const char* text : {"0.1", "700.1"}) {
    const Ball number = Ball::parse(text, 2000).value();
    expect_agreement(Route::series, number, number, 120);
  }
}

TEST_P(EachFamily, SaysWhatItCannotDo) {
  EXPECT_EQ(values_of(GetParam(), 1, 2, {80, Route::mpfr}).outcome, Outcome::unable);
  EXPECT_EQ(values_of(GetParam(), 1, 2, {80, Route::debye}).outcome, Outcome::unable);
  EXPECT_EQ(values_of(GetParam(), 1, 1e300, {80, Route::series}).outcome, Outcome::unable);
  EXPECT_EQ(values_of(GetParam(), 1, 2, {most_request_bits + 1}).outcome, Outcome::unable);
  const double infinity = std::numeric_limits<double>::infinity();
  for (const auto [a, x] : {testing::Place{1, 0}, {1, -1}, {1, infinity}, {1.1e5, 1}, {NAN, 1}}) {
    EXPECT_EQ(values_of(GetParam(), a, x).outcome, Outcome::out_of_domain) << a << ' ' << x;
  }
}

INSTANTIATE_TEST_SUITE_P(Families, EachFamily,
                         ::testing::Values(FamilyRun{Which::jy}, FamilyRun{Which::kl_da},
                                           FamilyRun{Which::ki, 0}, FamilyRun{Which::ki, 0.5},
                                           FamilyRun{Which::ki, 10},
                                           FamilyRun{Which::ki, -2.000000001}));

class EachKind : public EachFamily {};

TEST_P(EachKind, Reaches500Digits) {
  expect_agreement(Route::integral, 1, 3, 1670);
  expect_agreement(Route::debye, 3, 1e40, 1670);
}

TEST_P(EachKind, HasAnIntegralAtTheEndsOfX) {
  expect_agreement(Route::integral, 1e5, 5e-324, 50);
  expect_agreement(Route::integral, 3, 1.7e308, 50);
}

TEST_P(EachKind, CanBeInterrupted) {
  for (const Route route : {Route::integral, Route::series, Route::automatic}) {
    int asked = 0;
    const Interruption interruption([&] { return ++asked > 5; });
    EXPECT_THROW(values_of(GetParam(), 777, 770, {90, route}), Interrupted);
  }
  expect_agreement(Route::series, 777, 770, 90);
}

TEST_P(EachKind, DoesNotDependOnEarlierCalls) {
  const auto first = values_of(GetParam(), 1000, 1010);
  values_of(GetParam(), 1000, 1010, {200});
  values_of(GetParam(), 1001, 1010);
  const auto again = values_of(GetParam(), 1000, 1010);
  for (std::size_t i = 0; i < first.scaled.size(); ++i) {
    EXPECT_TRUE(arb_equal(first.scaled[i], again.scaled[i]));
  }
}

INSTANTIATE_TEST_SUITE_P(Families, EachKind,
                         ::testing::Values(FamilyRun{Which::jy}, FamilyRun{Which::kl_da},
                                           FamilyRun{Which::ki, 0.75}));

/// A function of Arb, and its derivative (f_{ν−1} + sign·f_{ν+1})/2.
template <class Function>
std::array<ComplexBall, 2> by_arb(Function function, const ComplexBall& nu, double x, double sign) {
  const auto at = [&](double shift) {
    return call(function, nu + ComplexBall(shift), ComplexBall(x));
  };
  return {at(0), (at(-1) + at(1) * sign) * 0.5};
}

const std::vector<testing::Place> moderate_places{{0, 0.3}, {-2.5, 1e-3}, {10, 5},
                                                  {-3, 90}, {250, 20},    {400, 410}};

TEST(Jy, AgreesWithArb) {
  const Precision precision(2000);
  for (const auto [a, x] : moderate_places) {
    const auto j = by_arb(acb_hypgeom_bessel_j, {0, a}, x, -1);
    const auto y = by_arb(acb_hypgeom_bessel_y, {0, a}, x, -1);
    const Ball c = cosh(Ball::pi() * a / 2);
    const Quartet expected{j[0].re() / c, j[1].re() / c, y[0].re() / c, y[1].re() / c};
    const Values values = evaluate_jy(a, x);
    EXPECT_GT(arb_rel_accuracy_bits(expected[3]), 100);
    EXPECT_TRUE(all_overlap(values.unscaled, expected)) << a << ' ' << x;
    EXPECT_TRUE(all_overlap(values.scaled, expected)) << a << ' ' << x;
  }
}

TEST(Ki, AgreesWithArbForEachSign) {
  const Precision precision(2000);
  for (const double sigma : {0.25, -3.0, -9.5}) {
    for (const auto [a, x] : moderate_places) {
      const auto k = by_arb(acb_hypgeom_bessel_k, {sigma, a}, x, 1);
      const auto i = by_arb(acb_hypgeom_bessel_i, {sigma, a}, x, 1);
      const Octet expected{k[0].re(), k[0].im(), -k[1].re(), -k[1].im(),
                           i[0].re(), i[0].im(), i[1].re(),  i[1].im()};
      Octet scaled;
      for (std::size_t f = 0; f < 8; ++f) {
        scaled[f] = expected[f] * exp((f < 4 ? 1 : -1) * scale_exponent(a, x));
      }
      const ComplexValues values = evaluate_ki(sigma, a, x);
      EXPECT_GT(acb_rel_accuracy_bits(k[1]), 100);
      EXPECT_TRUE(all_overlap(values.unscaled, expected)) << sigma << ' ' << a << ' ' << x;
      EXPECT_TRUE(all_overlap(values.scaled, scaled)) << sigma << ' ' << a << ' ' << x;
    }
  }
}

TEST(Ki, KeepsItsScaledValuesAtHugeX) {
  // There e^x·K and e^−x·I are √(π/2x) and 1/√(2πx), to 300 digits.
  const Precision precision(200);
  const Ball x = 1e308;
  const Octet scaled = evaluate_ki(0.5, 3, x).scaled;
  const Ball nearly_one = widened(1, 1e-50);
  EXPECT_TRUE(arb_overlaps(scaled[0], nearly_one * sqrt(Ball::pi() / (2 * x))));
  EXPECT_TRUE(arb_overlaps(scaled[4], nearly_one / sqrt(2 * Ball::pi() * x)));
  EXPECT_GE(arb_rel_accuracy_bits(scaled[0]), 80);
}

TEST(Ki, ReachesAnOrderWhosePartsAreBothTiny) {
  const Precision precision(200);
  const Ball k0 = widened(evaluate(0, 0.6).unscaled[0], 1e-90);
  for (const auto& [sigma, a] : {std::pair(5e-324, 1e-160), {2.7e-303, -4.5e-151}}) {
    const ComplexValues values = evaluate_ki(sigma, a, 0.6);
    EXPECT_EQ(values.outcome, Outcome::reached);
    EXPECT_TRUE(arb_overlaps(values.unscaled[0], k0));
  }
}

TEST(Ki, ReachesANumberBesideAZeroOfI) {
  // I_{−3/2} is a multiple of sinh x − cosh x/x, whose zero lies within 1e-16 of this x.
  EXPECT_EQ(evaluate_ki(-1.5, 0, 1.1996786402577337).outcome, Outcome::reached);
}

TEST(Ki, RefusesALargeSigma) {
  EXPECT_EQ(evaluate_ki(-10.5, 1, 1).outcome, Outcome::out_of_domain);
  EXPECT_EQ(evaluate_ki(NAN, 1, 1).outcome, Outcome::out_of_domain);
}

TEST(KlDa, AgreesWithDifferencesOfKAndL) {
  const Precision precision(400);
  const Ball step = ldexp(1, -100);  // The central difference errs by about its square.
  for (const auto [a, x] : std::span(moderate_places).subspan(1)) {
    const Quartet above = evaluate(a + step, x, {300}).unscaled;
    const Quartet below = evaluate(a - step, x, {300}).unscaled;
    Quartet expected;
    Quartet scaled;
    for (std::size_t f = 0; f < 4; ++f) {
      expected[f] = (above[f] - below[f]) / (2 * step) * widened(1, ldexp(1, -150));
      scaled[f] = expected[f] * exp((f < 2 ? 1 : -1) * scale_exponent(a, x));
    }
    const Values values = evaluate_kl_da(a, x);
    EXPECT_TRUE(all_overlap(values.unscaled, expected)) << a << ' ' << x;
    EXPECT_TRUE(all_overlap(values.scaled, scaled)) << a << ' ' << x;
  }
}

TEST(KlDa, GivesTheFunctionsTooOnEachRoute) {
  const auto expect_both = [](double a, double x, const Request& request) {
    const auto [functions, derivatives] = evaluate_kl_with_da(a, x, request);
    const Values expected = evaluate(a, x, {200});
    EXPECT_EQ(functions.outcome, Outcome::reached) << a << ' ' << x;
    EXPECT_TRUE(all_overlap(functions.unscaled, expected.unscaled)) << a << ' ' << x;
    EXPECT_TRUE(all_overlap(functions.scaled, expected.scaled)) << a << ' ' << x;
    EXPECT_TRUE(all_overlap(derivatives.scaled, evaluate_kl_da(a, x).scaled)) << a << ' ' << x;
  };
  for (const double a : {0.0, 1e-200, 0.3, -12.0, 150.0, -900.0}) {
    for (const double x : {1e-100, 2.5, 60.0, 830.0, 900.0, 990.0}) {
      expect_both(a, x, {});
      expect_both(a, x, {4});
    }
  }
  expect_both(3, 2, {80, Route::integral});
  EXPECT_EQ(evaluate_kl_with_da(1, -1).functions.outcome, Outcome::out_of_domain);
}

TEST(Families, GiveExactZerosBySymmetry) {
  for (const Route route : {Route::automatic, Route::series, Route::integral}) {
    const Octet imaginary_order = evaluate_ki(0, 3, 2, {80, route}).scaled;
    const Octet real_order = evaluate_ki(-0.3, 0, 2, {80, route}).scaled;
    for (const std::size_t f : {0U, 1U, 2U, 3U}) {
      EXPECT_EQ(arb_is_zero(imaginary_order[2 * f + 1]) != 0, f < 2);
      EXPECT_TRUE(arb_is_zero(real_order[2 * f + 1]));
      EXPECT_TRUE(arb_is_zero(evaluate_kl_da(0, 2, {80, route}).scaled[f]));
    }
  }
}

TEST(Families, KeepTheirIntegralsFromFlintsThreads) {
  flint_set_num_threads(2);
  const Request request{200, Route::integral};
  const Values values = evaluate(4500, 4500, request);
  EXPECT_EQ(values.outcome, Outcome::reached);
  EXPECT_TRUE(all_overlap(values.scaled, evaluate(4500, 4500, {200, Route::series}).scaled));
  EXPECT_EQ(evaluate(1, 1, request).outcome, Outcome::reached);
  EXPECT_EQ(evaluate_jy(5, 3, request).outcome, Outcome::reached);
  EXPECT_EQ(evaluate_ki(0.5, 5, 3, request).outcome, Outcome::reached);
  EXPECT_EQ(evaluate_kl_da(5, 3, request).outcome, Outcome::reached);
  {
    int asked = 0;
    const Interruption interruption([&] { return ++asked > 50; });
    EXPECT_THROW(evaluate(4500, 4500, request), Interrupted);
  }
  EXPECT_EQ(flint_get_num_threads(), 2);
  flint_set_num_threads(1);
}

TEST(Families, SayWhenTheyTakeTheIntegral) {
  const auto expect_all = [](double a, double x, const Request& request, bool expected) {
    EXPECT_EQ(takes_the_integral_jy(a, x, request), expected);
    EXPECT_EQ(takes_the_integral_ki(0.5, a, x, request), expected);
    EXPECT_EQ(takes_the_integral_kl_da(a, x, request), expected);
  };
  expect_all(1, 2, {80, Route::integral}, true);
  expect_all(1e5, 1e5, {}, false);
  expect_all(1, 5000, {1670}, true);
  expect_all(1, 5000, {1670, Route::series}, false);
}

template <detail::Number T>
std::vector<Ball> parts_of(const detail::Four<T>& values) {
  std::vector<Ball> balls;
  for (const T& value : values) {
    // Of a dual, only the derivative is given by every route.
    for (slong i = std::same_as<T, detail::Dual> ? 1 : 0; i < detail::parts<T>; ++i) {
      arb_set(balls.emplace_back(), detail::part(value, i));
    }
  }
  return balls;
}

/// At a few bits truncation outweighs rounding, so a remainder that is too small would show.
/// Each route must be met often, since a route that gives up proves nothing.
template <detail::Family F>
void expect_coarse_balls_to_hold(F (*make)(double sigma, double a)) {
  std::mt19937_64 engine(23);
  const auto draw = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(engine);
  };
  std::map<detail::Way, int> met;
  for (int i = 0; i < 300; ++i) {
    const double a = std::exp(draw(-3, 6.5));
    const double x = i % 2 == 0 ? std::exp(draw(0, 6.5)) : a * draw(0.7, 1.3);
    const F family = make(i % 3 == 0 ? draw(0, 1) : draw(0, 10), a);
    const int bits = static_cast<int>(draw(2, 30));
    const auto precise = parts_of(family.by_series(x, 100));
    // Few terms at a high precision leave Olver's bound as the only radius.
    if (family.length_of_debye(x, 4)) {
      EXPECT_TRUE(all_overlap(parts_of(family.by_debye(x, 2 + i % 5, 90)), precise)) << i;
    }
    for (const Route route : {Route::automatic, Route::series, Route::integral}) {
      if (route != Route::integral || i % 15 == 0) {
        ++met[detail::way_for(family, x, route, bits)];
        EXPECT_TRUE(all_overlap(parts_of(detail::by_route(family, x, route, bits)), precise))
            << name(route) << " at point " << i;
      }
    }
  }
  EXPECT_GE(met[detail::Way::debye], 50);
  constexpr int bridges = detail::SpecialisedFamily<F> ? 3 : 10;  // K and L take them at large x.
  EXPECT_GE(met[detail::Way::bridge], detail::TurningFamily<F> ? bridges : 0);
}

TEST(Families, BoundTheTermsThatABridgeLeavesOut) {
  // Precise ends and an overstated distance leave the truncation as the only error.
  const detail::Ki family{3, 40};
  const detail::Span span{40, 10, 200};
  const Precision precision(span.working_bits(2));
  const detail::Bridge<ComplexBall> bridge(span, family.order_squared(), family.by_series(30, 200),
                                           family.by_series(50, 200), 2);
  for (const double x : {30.0, 33.0, 36.5, 38.0}) {
    EXPECT_TRUE(all_overlap(parts_of(bridge.at(x)), parts_of(family.by_series(x, 200)))) << x;
  }
  EXPECT_FALSE(acb_is_finite(bridge.at(29)[0]));
}

TEST(Families, ReachTheirAimAllAlongABridge) {
  // A shortfall would not be wrong, but it would cost a second attempt.
  const detail::Ki family{0.5, 700.7};
  const detail::Span span = detail::span_of_bridge(family.orders(), 90).value();
  for (int step = -9; step <= 9; ++step) {
    const double x = span.centre + span.reach * step / 9.1;
    const auto values = detail::by_bridge(family, x, 90);
    EXPECT_TRUE(all_overlap(parts_of(values), parts_of(family.by_series(x, 150)))) << x;
    for (const ComplexBall& value : values) {
      EXPECT_GE(acb_rel_accuracy_bits(value), 90 - detail::Ki::spare_bits + 2) << x;
    }
  }
}

TEST(Families, LendTheirBridgeToKAndL) {
  const detail::Kl family{3000.3};
  for (const int bits : {20, 96, 230}) {
    for (const double x : {2991.0, 3000.3, 3009.5}) {
      EXPECT_EQ(way_for(family, x, Route::automatic, bits), detail::Way::bridge) << bits;
      const Quartet values = by_route(family, x, Route::automatic, bits);
      EXPECT_TRUE(all_overlap(values, family.by_series(x, 300))) << x << ' ' << bits;
      EXPECT_GE(arb_rel_accuracy_bits(values[0]), bits - 8) << x << ' ' << bits;
    }
  }
}

TEST(KlDa, AddsCauchysBoundToEachDerivative) {
  // No true value can show this term: Olver's bound is so generous that the product rule alone
  // covers the error. So the radii are compared. With two terms, that of a value is the remainder.
  const auto expect_ratio = [](double a, double x, double least) {
    for (const detail::Dual& f : detail::KlDa{a}.by_debye(x, 2, 90)) {
      EXPECT_GE((f.da.radius() / f.value.radius()).to_double(), 0.99 * least) << a << ' ' << x;
    }
  };
  // For x > a the product rule adds only about a/x.
  expect_ratio(3, 1000, 1);
  expect_ratio(0.01, 1000, 2 * 0.01);
  // For x < a it adds the rates of the growth and of the phase.
  expect_ratio(1e4, 5000, std::numbers::pi / 2 + std::acosh(2.0) + 0.5);
}

TEST(Families, HoldAtAFewBits) {
  expect_coarse_balls_to_hold(+[](double, double a) { return detail::Kl{a}; });
  expect_coarse_balls_to_hold(+[](double, double a) { return detail::Jy{a}; });
  expect_coarse_balls_to_hold(+[](double sigma, double a) { return detail::Ki{sigma, a}; });
  expect_coarse_balls_to_hold(+[](double, double a) { return detail::KlDa{a}; });
}

}  // namespace
}  // namespace besselia::reference
