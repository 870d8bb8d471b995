#include "../src/judging/rules.hpp"

#include <gtest/gtest.h>

#include "../src/families/kl/kl.hpp"
#include "../src/judging/short_numbers.hpp"
#include "../src/sampling/random.hpp"

namespace besselia::validation::detail {
namespace {

/// What a subject gives for K. Its other values are true.
enum class Gives : std::uint8_t { truth, wrong, zero, nan, infinity };

struct RuleCase {
  const char* name;
  Point point;
  RangeRule rule;
  Fault fault;
  Gives gives;
  Standing standing;
  Quantity quantity = quantity::f;
};

constexpr Point plain{5, 10};
constexpr Point only_lp_overflows{1e-300, 200};
constexpr Point unpromised{600, 10};
constexpr Point out_of_range{1000, 10};

Ball value_for(Gives gives, const Ball& truth) {
  switch (gives) {
    case Gives::truth: return truth.to_double();
    case Gives::wrong: return truth * 1.001;
    case Gives::zero: return 0;
    case Gives::nan: return std::nan("");
    default: return HUGE_VAL;
  }
}

TEST(Rules, DecideEachCase) {
  using enum Standing;
  constexpr auto line = RangeRule::flag_or_ieee;
  constexpr auto library = RangeRule::flag;
  constexpr auto ours = RangeRule::flag_and_ieee;
  constexpr auto none = Fault::none;
  constexpr auto range = Fault::range_flag;
  const std::vector<RuleCase> cases{
      {"right", plain, line, none, Gives::truth, within},
      {"wrong", plain, line, none, Gives::wrong, over},
      {"NaN", plain, line, none, Gives::nan, failed},
      {"undue infinity", plain, line, none, Gives::infinity, failed},
      {"crash", out_of_range, line, Fault::crash, Gives::zero, failed},
      {"error flag", out_of_range, library, Fault::error_flag, Gives::zero, flagged},
      {"false range flag", plain, library, range, Gives::truth, flagged},
      {"true range flag", out_of_range, library, range, Gives::nan, excused},
      {"our flag needs the value too", out_of_range, ours, range, Gives::nan, failed},
      {"port gives up", unpromised, library, range, Gives::zero, excused},
      {"we may not give up", unpromised, ours, range, Gives::zero, flagged},
      {"silent zero", unpromised, line, none, Gives::zero, over},
      {"flag owed", out_of_range, library, none, Gives::zero, failed},
      {"flushed", out_of_range, line, none, Gives::zero, excused},
      {"infinite underflow", out_of_range, line, none, Gives::infinity, failed},
      {"overflow", out_of_range, line, none, Gives::infinity, excused, quantity::g},
      {"zeroed with the other pair", only_lp_overflows, line, range, Gives::zero, excused},
      {"wrong beside the other pair", only_lp_overflows, line, range, Gives::wrong, over},
      {"NaN beside the other pair", only_lp_overflows, line, range, Gives::nan, failed},
      {"a pair's own flag", only_lp_overflows, library, range, Gives::zero, flagged},
      {"a zero owes no flag",
       {282.4775078670596, 433.27355318977715},
       library,
       none,
       Gives::truth,
       excused,
       quantity::fp},
      {"wrong beyond doubles", out_of_range, line, none, Gives::wrong, over},
      {"no reference", {2e5, 2e5}, line, none, Gives::zero, undecided},
      {"NaN without a reference", {2e5, 2e5}, line, none, Gives::nan, failed},
  };
  for (const auto& c : cases) {
    const Truth truth(*default_family(), c.point, std::nullopt, {});
    const SubjectTraits traits{.name = "", .scalings = {}, .range_rule = c.rule};
    const Expectation expected(truth, Scaling::unscaled, traits.format);
    Answer answer;
    answer.values = expected.values;
    answer.values[c.quantity] = value_for(c.gives, expected.values[c.quantity]);
    answer.faults = {c.fault, c.fault};
    EXPECT_EQ(standing(measure(answer, expected, traits)[c.quantity], 1e-13), c.standing) << c.name;
  }
}

TEST(Rules, HoldOurSmallerPartBesideAnOverflow) {
  const FamilyHandle family = make_family({.name = "ki"});
  const Truth truth(*family, {1, 600}, std::nullopt, {});  // Both parts of I overflow.
  for (const RangeRule rule : {RangeRule::flag_and_ieee, RangeRule::flag_or_ieee}) {
    const SubjectTraits traits{.name = "", .scalings = {}, .range_rule = rule, .family = family};
    const Expectation expected(truth, Scaling::unscaled, traits.format);
    for (const double factor : {1.0, -1.0, 0.0, std::nan("")}) {
      Answer answer;
      static_cast<Values&>(answer) = static_cast<const Values&>(expected);
      answer.faults.fill(rule == RangeRule::flag_and_ieee ? Fault::range_flag : Fault::none);
      Ball* larger = &answer.values[quantity::g];
      Ball* smaller = &answer.imaginary[quantity::g];
      if (expected.has_imaginary_lead[quantity::g]) {
        std::swap(larger, smaller);
      }
      *larger = larger->to_double();
      *smaller = factor == 0 ? 0 : factor * smaller->to_double();
      EXPECT_EQ(
          standing(measure(answer, expected, traits)[quantity::g], 1e-13),
          factor == 1 || rule == RangeRule::flag_or_ieee ? Standing::excused : Standing::failed)
          << factor;
    }
  }
}

TEST(ShortNumbers, BoundTheDistanceThatArbFinds) {
  const reference::Precision precision(400);
  Random random(1, Stream::study, 0);
  int short_ones = 0;
  for (int i = 0; i < 20'000; ++i) {
    const double near = random.sign() * std::pow(10, random.between(-300, 300));
    const Ball offset = Ball(random.sign() * std::pow(10, random.between(-30, 0))) / 3;
    Ball middle;
    arb_get_mid_arb(middle, near * (1 + offset));
    const Ball truth = widened(middle, near * Ball(1e-25));
    if (const auto found = short_distance(near, truth)) {
      ++short_ones;
      for (const auto& [bound, exact] : {std::pair(found->distance, (near - middle) / middle),
                                         {found->radius, truth.radius() / middle}}) {
        EXPECT_NEAR(bound / std::abs(exact.to_double()), 1 + 0x1p-30, 0x1p-30) << near;
      }
    }
  }
  EXPECT_GT(short_ones, 15'000);
  EXPECT_FALSE(short_distance(-1.5, 1.25));
  EXPECT_FALSE(short_distance(reference::widened(1.5, 0.1), 1.25));
  EXPECT_FALSE(short_distance(1.5, widened(1.25, Ball::unknown())));
}

TEST(ShortNumbers, GiveTheWronskianThatArbFinds) {
  const reference::Precision precision(400);
  Random random(2, Stream::study, 0);
  for (int i = 0; i < 200; ++i) {
    const double x = std::pow(10, random.between(-200, 2.5));
    Quartet values = reference::evaluate(random.between(0, 100), x).unscaled;
    std::ranges::transform(values, values.begin(), &Ball::to_double);
    const Ball exact = abs(x * (values[0] * values[3] - values[1] * values[2]) - 1);
    if (is_finite(exact)) {
      EXPECT_NEAR(kl_wronskian_residual(values, x), exact.to_double(), 1e-24) << x;
    }
  }
}

TEST(Rules, DecideOnlyBeyondTheSlack) {
  EXPECT_EQ(standing({Finding::measured, Fault::none, 0.5, 0.4}, 1), Standing::within);
  EXPECT_EQ(standing({Finding::measured, Fault::none, 0.9, 0.4}, 1), Standing::undecided);
  EXPECT_EQ(standing({Finding::measured, Fault::none, 1.3, 0.4}, 1), Standing::undecided);
  EXPECT_EQ(standing({Finding::measured, Fault::none, 1.5, 0.4}, 1), Standing::over);
}

}  // namespace
}  // namespace besselia::validation::detail
