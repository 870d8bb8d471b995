// Several mistakes at once, on a base whose own rounding exceeds the limit here and there.
#include "planted.hpp"

namespace besselia::validation::planted {
namespace {

using ::testing::Contains;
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
    EXPECT_EQ(summary.faults[2].diagnosis.value_or(Diagnosis()).cause, "phase-rounding");
    EXPECT_GE(summary.faults[0].worst.error, summary.faults[1].worst.error);
  }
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

}  // namespace
}  // namespace besselia::validation::planted
