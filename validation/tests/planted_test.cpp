// Porting mistakes, planted one at a time. A check must fail each, and never name a wrong cause.
#include "planted.hpp"

namespace besselia::validation::planted {
namespace {

std::vector<Mistake> mistakes_in_values() {
  constexpr auto unscaled = Scaling::unscaled;
  return {
      {"unscaled", "unscaled-given-as-scaled", bare},
      {"scaled", "scaled-given-as-unscaled", right, unscaled},
      {"maass", "maass-given-as-scaled",
       [](double x, double a) {
         return rescaled(std::numbers::pi_v<long double> * std::abs(a) / 2, x, a);
       }},
      {"e^x for scaled", "exp-given-as-scaled",
       [](double x, double a) { return rescaled(x, x, a); }},
      {"e^x for unscaled", "exp-given-as-unscaled",
       [](double x, double a) { return rescaled(x, x, a); }, unscaled},
      {"series unscaled", "missing-scale-factor",
       [](double x, double a) { return uses(Method::series, x, a) ? bare(x, a) : right(x, a); }},
      {"a = 0 unscaled", "missing-scale-factor",
       [](double x, double a) { return a == 0 ? bare(x, a) : right(x, a); }},
      {"swapped", "swapped-arguments",
       [](double x, double a) { return right(std::max(std::abs(a), 1e-300), x); }},
      {"swapped, unscaled", "swapped-arguments",
       [](double x, double a) { return bare(std::max(std::abs(a), 1e-300), x); }, unscaled},
      {"odd in a", "sign-for-negative-a",
       [](double x, double a) { return times(a < 0 ? -1 : 1, right(x, a)); }},
      {"no modulus", "negative-order",
       [](double x, double a) { return times(a < 0 ? 1.001 : 1, right(x, a)); }},
      {"K′ negated", "derivative-sign",
       [](double x, double a) {
         auto v = right(x, a);
         return Four{v[0], -v[1], v[2], v[3]};
       }},
      {"order lost", "ignored-order", [](double x, double /*a*/) { return bare(x, 0); }, unscaled},
      {"order lost, scaled", "ignored-order", [](double x, double /*a*/) { return right(x, 0); }},
      {"product rule", "derivative-of-scaled-function",
       [](double x, double a) {
         const auto v = right(x, a);
         const double rate = x > std::abs(a) ? std::sqrt(1 - (a / x) * (a / x)) : 0;
         return Four{v[0], v[1] + rate * v[0], v[2], v[3] - rate * v[2]};
       }},
      {"%g", "too-few-digits",
       [](double x, double a) {
         return each(right(x, a),
                     [](double v) { return std::strtod(fmt::format("{:g}", v).c_str(), nullptr); });
       }},
      {"%.11e", "too-few-digits",
       [](double x, double a) {
         return each(bare(x, a), [](double v) {
           return std::strtod(fmt::format("{:.11e}", v).c_str(), nullptr);
         });
       },
       unscaled},
      {"cut-off", "early-underflow",
       [](double x, double a) {
         return each(bare(x, a), [](double v) { return std::abs(v) < 1e-100 ? 0 : v; });
       },
       unscaled},
      {"float π", "single-precision",
       off_by(std::numbers::pi_v<float> / std::numbers::pi, [](double, double) { return true; })},
      {"one-word phase", "phase-rounding", with_phase_noise(0)},
      {"real axis", "cancellation",
       [](double x, double a) {
         return times(1 + epsilon * std::exp(std::abs(a) * std::numbers::pi / 2) * noise(x, a),
                      right(x, a));
       }},
      {"like a series", "cancellation",
       [](double x, double a) {
         const double beyond = std::clamp(x - std::abs(a), 0.0, 20.0);
         return times(1 + epsilon * std::exp(2 * beyond) * noise(x, a), right(x, a));
       }},
      {"normalised", "order-factor",
       [](double x, double a) {
         const double t = std::numbers::pi * std::abs(a) + 1e-300;
         return times(std::sqrt(std::sinh(t) / t), bare(x, a));
       },
       unscaled},
      {"times 1 + a²", "order-factor",
       [](double x, double a) { return times(1 + a * a, right(x, a)); }},
      {"twice", "constant-factor", off_by(2, [](double, double) { return true; })},
      {"x as a float", "single-precision",
       [](double x, double a) { return right(x > 1e-30 ? static_cast<float>(x) : x, a); }},
      {"a line late", "shifted-answers",
       [last = Point{1, 1}](double x, double a) mutable {
         const Point before = std::exchange(last, {x, a});
         return right(before.x, before.a);
       }},
      {"stale order", "earlier-calls",
       [last = Point{1, 1}](double x, double a) mutable {
         const bool is_stale = a == last.a && x < last.x;
         last = {x, a};
         return times(is_stale ? 1 + 1e-9 : 1, right(x, a));
       }},
      {"wears out", "earlier-calls",
       [calls = 0](double x, double a) mutable {
         return times(++calls > 3000 ? 1 + 1e-10 : 1, right(x, a));
       }},
  };
}

std::vector<Mistake> mistakes_in_places() {
  constexpr auto scaled = Scaling::scaled;
  return {
      {"fraction", "one-region",
       off_by(1 + 1e-11,
              [](double x, double a) { return uses(Method::continued_fraction, x, a); })},
      {"series", "one-region",
       off_by(1 + 3e-13, [](double x, double a) { return uses(Method::series, x, a); })},
      {"Airy", "one-region",
       off_by(1 + 1e-10, [](double x, double a) { return uses(Method::uniform_airy, x, a); })},
      {"a = 0", "order-zero", off_by(1 + 1e-11, [](double, double a) { return a == 0; })},
      {"strip", "method-boundary",
       off_by(1 + 1e-11,
              [](double x, double a) {
                return x > 60 && std::abs(a - (0.7 * x - 10) - 5e-7) < 5e-7;
              })},
      {"fringe", "x-band", off_by(1 + 1e-7, [](double x, double) { return x > 150 && x < 155; })},
      {"large a", "a-band", off_by(1 + 1e-9, [](double, double a) { return a > 120; })},
      {"subnormal x", "x-band", off_by(not_a_number, [](double x, double) { return x < 1e-305; })},
      {"x = 2", "x-value", off_by(1.5, [](double x, double) { return x == 2; })},
      {"x = a", "ratio-value", off_by(not_a_number, [](double x, double a) { return x == a; })},
      {"a = 1", "a-value", off_by(not_a_number, [](double, double a) { return a == 1; })},
      {"x² underflows", "x-band", off_by(HUGE_VAL, [](double x, double) { return x * x == 0; })},
      {"ε/a", "a-band",
       [](double x, double a) {
         return times(std::abs(a) < 1e-6 && std::abs(a) > 1e-15 ? 1 + epsilon / a : 1, right(x, a));
       }},
      {"Γ overflows", "a-band",
       off_by(not_a_number, [](double, double a) { return a > 171 && a < 171.62; }), scaled, true},
      {"narrow in x", "x-band",
       off_by(1 + 1e-10, [](double x, double) { return x > 77.31 && x < 77.36; }), scaled, true},
      {"narrow in x/a", "ratio-band",
       off_by(1 + 1e-10, [](double x, double a) { return x > 1.331 * a && x < 1.3325 * a; }),
       scaled, true},
      {"a = 137.5", "a-value", off_by(0, [](double, double a) { return a == 137.5; }), scaled,
       true},
      {"x = 3a", "ratio-value", off_by(1 + 1e-6, [](double x, double a) { return x == 3 * a; }),
       scaled, true},
      {"sinh(πa) overflows", "a-band",
       off_by(not_a_number, [](double, double a) { return a > 225.9 && a < 226.2; }), scaled, true,
       "D2"},
      {"one decade, one side", "",
       off_by(1 + 1e-9, [](double x, double a) { return x > 1e-90 && x < 1e-89 && a < x; }), scaled,
       true},
      {"a patch", "",
       off_by(1 + 1e-7, [](double x, double a) { return std::hypot(x - 100, a - 140) < 12; })},
  };
}

void expect_right_causes(const std::vector<Mistake>& mistakes) {
  int named = 0;
  int nameable = 0;
  for (const Mistake& mistake : mistakes) {
    const Summary summary = checked(mistake);
    EXPECT_EQ(summary.verdict, Verdict::fail) << mistake.name;
    for (const Diagnosis& diagnosis : summary.diagnoses) {
      EXPECT_EQ(diagnosis.cause, mistake.cause) << mistake.name << ": " << diagnosis.explanation;
      EXPECT_THAT(diagnosis.brief.size(), ::testing::AllOf(::testing::Gt(0), ::testing::Le(40)));
    }
    const auto is_ordinary = [](const FoundFault& fault) { return fault.ordinary.has_value(); };
    EXPECT_LE(std::ranges::count_if(summary.faults, is_ordinary), 1)
        << mistake.name << ::testing::PrintToString(summary.findings);
    nameable += *mistake.cause != '\0' ? 1 : 0;
    named += summary.diagnoses.empty() ? 0 : 1;
    if (summary.diagnoses.empty()) {
      std::cout << "no cause for: " << mistake.name << '\n';
    }
  }
  std::cout << "named " << named << " of " << mistakes.size() << '\n';
  EXPECT_GE(named, 0.8 * nameable);
}

TEST(PlantedMistakes, InValuesAreCaughtAndNamed) { expect_right_causes(mistakes_in_values()); }
TEST(PlantedMistakes, InPlacesAreCaughtAndNamed) { expect_right_causes(mistakes_in_places()); }

TEST(PlantedMistakes, ABandsEdgesAreFoundBySearch) {
  const auto summary =
      checked({"", "", off_by(1.1, [](double x, double) { return x > 31.4159 && x < 42.4242; })});
  EXPECT_THAT(summary.diagnoses.at(0).explanation,
              ::testing::ContainsRegex("31.41(59|6) ≤ x ≤ 42.424[12]"));
}

TEST(DefaultSample, PassesARightPortAndLeavesNoWideGap) {
  const auto summary = checked({"", "", right, Scaling::scaled, true});
  EXPECT_EQ(summary.verdict, Verdict::pass);
  const Gaps gaps = summary.claims.at(0).gaps.value_or(Gaps{1, 1, 1});
  EXPECT_LE(std::max(gaps.x, gaps.a), 200.0 / 5000);
  EXPECT_GT(std::min(gaps.x, gaps.a), 200.0 / 1e5);
  EXPECT_LE(gaps.ratio, 1e-3);
}

TEST(Comparison, IgnoresOtherRoundingsAndSeesALoss) {
  const Port original = with_phase_noise(1);
  const auto faithful = checked({"", "", with_phase_noise(2), Scaling::scaled, true}, original);
  EXPECT_EQ(faithful.claims.at(0).verdict, Verdict::fail);
  EXPECT_EQ(faithful.verdict, Verdict::pass);
  EXPECT_THAT(
      faithful.findings,
      ::testing::Contains(::testing::HasSubstr("inherited from the original: phase-rounding")));
  EXPECT_EQ(checked({"", "", right}, original).verdict, Verdict::pass);
  EXPECT_EQ(checked({"", "", with_phase_noise(2, 10)}, original).verdict, Verdict::fail);
  for (const double factor : {not_a_number, 1 + 1e-11}) {
    const Port worse = [&](double x, double a) {
      return times(x == 2 && a < 2 ? factor : 1, original(x, a));
    };
    EXPECT_EQ(checked({"", "", worse}, original).verdict, Verdict::fail);
  }
}

}  // namespace
}  // namespace besselia::validation::planted
