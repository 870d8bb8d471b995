// Several mistakes at once, on a base whose own rounding exceeds the limit here and there.
#include "besselia/kl_da.hpp"
#include "planted.hpp"

namespace besselia::validation::planted {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// A factor on some functions, in a rectangle of x and |a|.
struct Patch {
  std::vector<std::string> functions;
  Extent x;
  Extent a;
  double factor;
  std::string cause = {};  ///< Empty if none is right.
};

Port patched(const Port& base, const std::vector<Patch>& patches) {
  return [=](double x, double a) {
    Four values = base(x, a);
    for (const Patch& patch : patches) {
      for (const Quantity q : all_quantities) {
        const bool applies = patch.x.contains(x) && patch.a.contains(std::abs(a)) &&
                             std::ranges::count(patch.functions, default_family()->name_of(q)) > 0;
        values[q] *= applies ? patch.factor : 1;
      }
    }
    return values;
  };
}

void expect_found(const Summary& summary, const Patch& patch) {
  const auto is_tight = [](const Extent& found, const Extent& truth) {
    return truth.contains(found.low) && truth.contains(found.high) &&
           found.high - found.low >= 0.8 * (truth.high - truth.low);
  };
  const auto fault = std::ranges::find_if(summary.faults, [&](const FoundFault& found) {
    return found.functions == patch.functions && is_tight(found.x, patch.x) &&
           is_tight(found.a, patch.a);
  });
  ASSERT_NE(fault, summary.faults.end()) << ::testing::PrintToString(summary.findings);
  EXPECT_FALSE(fault->is_inherited);
  EXPECT_FALSE(fault->truth.empty());
  EXPECT_EQ(fault->diagnosis.value_or(Diagnosis()).cause, patch.cause) << patch.factor;
}

const std::vector<std::string> k_pair{"K", "Kp"};
const std::vector<std::string> l_pair{"L", "Lp"};

TEST(Faults, ArePulledApartOnANoisyBase) {
  const std::vector<std::vector<Patch>> pairs{
      // By place, by function, by size, a line within a region, and no answer beside a wrong one.
      {{k_pair, {0, 6.3}, {2, 4}, 1 + 1e-6}, {k_pair, {120, 170}, {20, 90}, 1 + 1e-6}},
      {{{"Kp"}, {30, 90}, {10, 60}, -1, "derivative-sign"},
       {l_pair, {60, 130}, {40, 100}, 1 + 1e-9}},
      {{l_pair, {20, 70}, {100, 150}, 1 + 1e-10}, {l_pair, {70.01, 130}, {100, 150}, 1.001}},
      {{k_pair, {0, 200}, {0, 0}, 1.01, "order-zero"}, {k_pair, {10, 50}, {1e-3, 30}, 1 + 1e-10}},
      {{l_pair, {150, 200}, {0, 200}, not_a_number, "x-band"},
       {l_pair, {100, 149}, {50, 80}, 1 + 1e-7}}};
  for (const auto& patches : pairs) {
    const Summary summary = checked({"", "", patched(with_phase_noise(1), patches)});
    for (const Patch& patch : patches) {
      expect_found(summary, patch);
    }
    ASSERT_EQ(summary.faults.size(), 3) << ::testing::PrintToString(summary.findings);
    EXPECT_THAT(causes_of(summary), Contains("phase-rounding"));
  }
}

/// The ends that are edges, as in "0.9<ratio<1.1".
std::string edges_of(const FoundFault& fault) {
  std::string text;
  const auto add = [&](const char* symbol, const Extent& extent, const Edges& edges) {
    text += edges.low ? fmt::format("{:.4g}<", extent.low) : "";
    text += edges.low || edges.high ? symbol : "";
    text += edges.high ? fmt::format("<{:.4g}", extent.high) : "";
  };
  add("ratio", fault.ratio, fault.ratio_edges);
  add("a", fault.a, fault.a_edges);
  add("x", fault.x, fault.x_edges);
  return text;
}

FoundFault only_fault_of(const Job& job) {
  const Summary summary = run(job);
  EXPECT_EQ(summary.faults.size(), 1) << ::testing::PrintToString(summary.findings);
  return summary.faults.at(0);
}

constexpr Interval usual_x{0.01, 200};
constexpr Interval usual_a{-200, 200};

TEST(Edges, AreThoseOfTheBranchThoughTheErrorVanishesInsideIt) {
  const Port port = [](double x, double a) {
    const double y = x / std::abs(a) - 1;
    const bool is_there = uses(Method::uniform_airy, x, a) && y > -0.1 && y <= 0.1;
    return times(1 + (is_there ? 1e-3 * std::pow(y, 6) : 0), right(x, a));
  };
  const FoundFault fault = only_fault_of(job_in(usual_x, usual_a, port));
  EXPECT_EQ(edges_of(fault), "0.9<ratio<1.1");
  EXPECT_EQ(fault.a_sign, Sign::both);
  EXPECT_EQ(fault.scalings, std::vector<std::string>{"scaled"});
  EXPECT_NEAR(fault.share, 0.07, 0.04);
}

TEST(Edges, OfABandAreFoundWithinOneMethod) {
  const Port port = off_by(
      1 + 1e-6, [](double x, double a) { return uses(Method::series, x, a) && a > 2 && a <= 4; });
  const FoundFault fault = only_fault_of(job_in({0.01, 30}, {-30, 30}, port));
  EXPECT_THAT(edges_of(fault), ::testing::StartsWith("2<a<4"));
  EXPECT_EQ(fault.diagnosis.value_or(Diagnosis()).cause, "a-band");
}

TEST(Edges, AreNotWhereAnErrorFadesOrTheSampleEnds) {
  const Port port = [](double x, double a) { return a == 0 && x <= 60 ? bare(x, a) : right(x, a); };
  const FoundFault fault = only_fault_of(job_in({0, 200}, usual_a, port));
  EXPECT_EQ(edges_of(fault), "a<0x<60");
  EXPECT_LT(fault.x.low, 1e-9);
}

TEST(Faults, AtOneSignOfTheOrderAreOne) {
  const Port port = [](double x, double a) {
    const double factor = uses(Method::series, x, a) ? 1 + 1e-9 : x > 150 ? not_a_number : 7;
    return times(a < 0 && (x < 80 || x > 120) ? factor : 1, right(x, a));
  };
  const FoundFault fault = only_fault_of(job_in(usual_x, usual_a, port));
  EXPECT_EQ(fault.a_sign, Sign::negative);
  EXPECT_EQ(fault.diagnosis.value_or(Diagnosis()).cause, "negative-order");
}

TEST(Faults, InNeighbouringMethodsAreTwoThoughTheirSizesMeet) {
  const Port port = [](double x, double a) {
    const double size = uses(Method::continued_fraction, x, a) ? 1e-12
                        : uses(Method::uniform_airy, x, a)     ? 1e-9
                                                               : 0;
    Four values = right(x, a);
    values[0] *= 1 + size * std::pow(x / 10, 3);
    return values;
  };
  Job job = job_in(usual_x, usual_a, port);
  const Summary summary = run(job);
  ASSERT_EQ(summary.faults.size(), 2);
  EXPECT_EQ(summary.faults[0].diagnosis.value_or(Diagnosis()).brief,
            "a slip in the Airy-type expansion");

  job.settings.presumes_plan = false;
  for (const FoundFault& fault : run(job).faults) {
    EXPECT_TRUE(fault.methods.empty());
    EXPECT_NE(fault.diagnosis.value_or(Diagnosis()).cause, "one-region");
  }
}

TEST(Faults, ComeInTheOrderOfTheUseThatTheySpoil) {
  const Port port = [](double x, double a) {
    const double factor = x < 1e-150 ? not_a_number : x < 1e-100 ? 2.9 : 1;
    return times(factor, with_phase_noise(1, 2)(x, a));
  };
  const Summary summary = run(job_in({0, 200}, usual_a, port));
  ASSERT_GE(summary.faults.size(), 3);
  const FoundFault& first = summary.faults[0];
  EXPECT_EQ(first.diagnosis.value_or(Diagnosis()).cause, "phase-rounding");
  EXPECT_LT(first.worst.error, 1e-9);
  ASSERT_TRUE(first.ordinary);
  EXPECT_GE(first.ordinary->at.point.x, 1e-3);
  EXPECT_NE(first.ordinary->given, first.ordinary->truth);
  for (const FoundFault& fault : std::span(summary.faults).subspan(1)) {
    EXPECT_FALSE(fault.ordinary);
    EXPECT_NE(fault.diagnosis.value_or(Diagnosis()).cause, "phase-rounding");
  }
}

void expect_no_cause_like(const char* cause, const Job& job) {
  const Summary summary = run(job);
  EXPECT_EQ(summary.verdict, Verdict::fail) << cause;
  EXPECT_THAT(causes_of(summary), ::testing::Not(Contains(cause)));
}

TEST(Causes, AreNotNamedUnlessTheyMendTheValuesAndCouldBeRefuted) {
  const Port more_than_a_factor = [](double x, double a) {
    return times((1 + a * a) * (x > 25 ? 1 + (x - 25) / 20 : 1), right(x, a));
  };
  expect_no_cause_like("order-factor", job_in({1, 30}, {1, 20}, more_than_a_factor));
  const Port huge_at_subnormals = [](double x, double a) {
    return x < 1e-308 ? Four{1e300, 1e300, 1e300, 1e300} : right(x, a);
  };
  expect_no_cause_like("order-factor", job_in({0, 30}, {1, 20}, huge_at_subnormals));
  const Port wrong_for_large_x = off_by(1 + 1e-6, [](double x, double) { return x > 10; });
  expect_no_cause_like("order-zero", job_in({1, 30}, {0, 0}, wrong_for_large_x));
  const Port central_difference = [](double x, double a) {
    Four slopes{};
    std::ranges::transform(bare(x, a + 1e-5), bare(x, a - 1e-5), slopes.begin(),
                           [](double above, double below) { return (above - below) / 2e-5; });
    return slopes;
  };
  expect_no_cause_like("early-underflow",
                       job_in({1, 30}, {0, 5}, central_difference, Scaling::unscaled, "kl-da"));
}

TEST(Causes, DoNotBlameAnOptionForOneBranch) {
  const Port port = [](double x, double a) {
    const long double maass = std::numbers::pi_v<long double> * std::abs(a) / 2;
    return uses(Method::uniform_airy, x, a) ? rescaled(maass, x, a) : right(x, a);
  };
  const FoundFault fault = only_fault_of(job_in(usual_x, usual_a, port));
  EXPECT_EQ(fault.diagnosis.value_or(Diagnosis()).cause, "wrong-scale-factor");
}

TEST(Causes, TellAShortConstantFromAWrongTermOrAShortSum) {
  const auto causes_with = [](double (*error)(double order)) {
    const Port port = [=](double x, double a) {
      Four values = right(x, a);
      values[0] *= 1 + (uses(Method::uniform_airy, x, a) ? error(std::abs(a)) : 0);
      return values;
    };
    return causes_of(run(job_in(usual_x, usual_a, port)));
  };
  constexpr double slip = std::numbers::pi_v<float> - std::numbers::pi;
  EXPECT_THAT(causes_with([](double) { return slip / 6; }), ElementsAre("single-precision"));
  EXPECT_THAT(causes_with([](double a) { return slip * a / 2; }), ElementsAre("single-precision"));
  EXPECT_THAT(causes_with([](double a) { return 3e-4 / (a * a); }), ElementsAre("one-region"));
  EXPECT_THAT(causes_with([](double a) { return 1e-7 * std::exp(-std::fmod(a, 4)); }),
              ElementsAre("one-region"));
}

TEST(Causes, IncludeAnExpansionForLargeXAtTooLargeAnOrder) {
  // A fixed number of terms, and as many as fall.
  for (const bool stops_at_the_least : {false, true}) {
    const Port port = [=](double x, double a) {
      double sum = 1;
      double term = 1;
      for (int k = 1; k <= 25; ++k) {
        const double ratio = (a * a + (k - 0.5) * (k - 0.5)) / (2 * k * x);
        term *= stops_at_the_least && ratio > 1 ? 0 : -ratio;
        sum += term;
      }
      Four values = bare(x, a);
      values[0] = x > 30 ? std::sqrt(std::numbers::pi / (2 * x)) * std::exp(-x) * sum : values[0];
      return values;
    };
    EXPECT_THAT(causes_of(run(job_in({1, 200}, {0, 40}, port, Scaling::unscaled))),
                ElementsAre("large-x-expansion"));
  }
  const Port ends_at_such_a_line =
      off_by(1 + 1e-5, [](double x, double a) { return x > 30 && a * a > 4 * x; });
  expect_no_cause_like("large-x-expansion", job_in({1, 200}, {0, 40}, ends_at_such_a_line));
}

/// Its rounding has a tail: one error in n is n times the usual size.
Port with_long_tail(double seed) {
  return [=](double x, double a) {
    const double size = 1 / std::acos(std::abs(noise(x, a, seed)));
    return times(1 + 1e-14 * std::min(size, 1e6), right(x, a));
  };
}

TEST(Comparison, PassesAFaithfulPortWhoseErrorsHaveALongTail) {
  const Summary summary = checked({"", "", with_long_tail(1)}, with_long_tail(2));
  EXPECT_EQ(summary.verdict, Verdict::pass) << summary.findings.at(0);
}

TEST(Comparison, PassesAPortThatRoundsOnALineAsBothDoBesideIt) {
  const auto build = [](double on_line) -> Port {
    return [=](double x, double a) {
      const bool is_beside = x > 20 && std::abs(x - std::abs(a)) < 1e-3 * x;
      const double error = x == std::abs(a) ? on_line : 6e-14 * noise(x, a);
      return times(is_beside ? 1 + error : 1, right(x, a));
    };
  };
  EXPECT_EQ(checked({"", "", build(4e-14)}, build(0)).verdict, Verdict::pass);
  EXPECT_EQ(checked({"", "", build(1e-12)}, build(0)).verdict, Verdict::fail);
}

TEST(Comparison, DiagnosesWhatIsWorseAndFoldsTheRest) {
  const Port original = patched(with_phase_noise(1), {{k_pair, {0, 200}, {0, 0}, 1.5}});
  const Patch own{k_pair, {0, 6.3}, {2, 4}, 1 + 1e-6};
  const Summary summary = checked({"", "", patched(original, {own})}, original);
  EXPECT_EQ(summary.verdict, Verdict::fail);
  expect_found(summary, own);
  EXPECT_EQ(std::ranges::count(summary.faults, false, &FoundFault::is_inherited), 1);
  EXPECT_THAT(summary.findings,
              Contains("2 faults are inherited from the original: order-zero, phase-rounding."));
}

TEST(SafeRectangle, HoldsAtPointsThatTheSampleMissed) {
  // The errors pass the limit on a curve, so the corner of a rectangle is the first to fail.
  const auto size = [](double x, double a) { return 1e-13 * std::pow(x * std::abs(a) / 3000, 8); };
  const Summary summary =
      checked({"", "", [&](double x, double a) { return times(1 + size(x, a), right(x, a)); }});
  ASSERT_EQ(summary.safe.size(), 1);
  const auto& [x, a, limit, sign] = summary.safe[0];
  EXPECT_EQ(limit, 1e-13);
  EXPECT_LT(size(x.high, a.high), limit);
  EXPECT_GT(x.high * a.high, 1000);
  EXPECT_THAT(summary.findings, Contains(HasSubstr("port is within 1e-13 for 0 < x")));
}

TEST(SafeRectangle, SpeaksOnlyOfTheSignsThatHold) {
  const Port port = [](double x, double a) {
    return times(a < 0 || x > 25 ? 0.5 : 1, right(x, a));
  };
  for (const Interval orders : {Interval{0.01, 20}, Interval{-20, 20}}) {
    const SafeRectangle safe = run(job_in({1, 30}, orders, port)).safe.at(0);
    EXPECT_EQ(safe.a_sign, Sign::positive);
    EXPECT_EQ(safe.a.high, 20);
    EXPECT_GE(safe.x.high, 20);
  }
}

TEST(SafeRectangle, MayHoldPointsAtWhichNothingIsJudged) {
  // At the least orders the derivatives in a underflow, and are excused.
  const Port port = [](double x, double a) {
    const auto slopes = bessel_kl_da(std::abs(a), x);
    return Four{slopes.k_da, slopes.kp_da, slopes.l_da, slopes.lp_da};
  };
  const Summary summary = run(job_in({0.5, 3}, {-2, 2}, port, Scaling::unscaled, "kl-da"));
  EXPECT_THAT(causes_of(summary), ElementsAre("sign-for-negative-a"));
  EXPECT_EQ(summary.safe.at(0).a_sign, Sign::positive);
}

TEST(SafeRectangle, IsTestedAlongTheBoundariesOfMethods) {
  // Just inside the series, on a short stretch that the main sample is unlikely to meet.
  const Port port = off_by(1 + 2e-13, [](double x, double a) {
    return x > 150 || (x > 3.5 && x < 3.7 && uses(Method::series, x, a) &&
                       !uses(Method::series, x, 0.999 * a));
  });
  const SafeRectangle safe = run(job_in(usual_x, {0, 20}, port)).safe.at(0);
  EXPECT_FALSE(safe.x.contains(3.6) && safe.a.contains(0.51));
}

TEST(SafeRectangle, IsOfferedWithALooserLimitWhereTheErrorsComeClose) {
  const Port port = [](double x, double a) { return times(x > 20 ? 2 : 1 + 7e-14, right(x, a)); };
  const SafeRectangle safe = run(job_in({1, 30}, {0, 20}, port)).safe.at(0);
  EXPECT_EQ(safe.limit, 2e-13);
  EXPECT_EQ(safe.x.high, 20);
}

}  // namespace
}  // namespace besselia::validation::planted
