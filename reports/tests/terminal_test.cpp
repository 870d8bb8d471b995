// What a terminal shows of a summary.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "../src/columns.hpp"
#include "besselia/reports/reports.hpp"
#include "besselia/validation/wording.hpp"

namespace besselia::reports {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;
using validation::FoundFault;
using validation::Sign;
using validation::Summary;
using validation::Verdict;

FoundFault fault_for_tiny_x(double largest_x) {
  return {.subject = "port",
          .points = 9,
          .functions = {"K"},
          .x = {5e-324, largest_x},
          .a = {0, 200},
          .methods = {"S"},
          .kind = "NaN or infinity",
          .worst = {{5e-324, 7}, HUGE_VAL, "K", "scaled", ""},
          .given = "",
          .truth = "0.25",
          .diagnosis = {},
          .x_edges = {false, true}};
}

FoundFault fault_without_edges() {
  FoundFault fault = fault_for_tiny_x(206.3);
  fault.functions = {"Kp", "Lp"};
  fault.x.low = 200.2;
  fault.x_edges = {};
  fault.a = {1049.5, 1081.2};
  fault.methods = {"I"};
  fault.kind = "";
  fault.ordinary = {{{200.5, 1052}, 3.04e-9, "Lp", "scaled", ""}, "1.000000003", "1"};
  return fault;
}

Summary summary_with(std::vector<FoundFault> faults) {
  Summary summary;
  summary.verdict = Verdict::fail;
  summary.is_of_port = summary.family.is_of_the_paper = true;
  summary.sample.points = 195'227;
  for (const char* domain : {"D1", "D2"}) {
    auto& claim = summary.claims.emplace_back();
    claim.subject = "port";
    claim.domain = domain;
    claim.source = validation::Source::paper;
    claim.limit = 1e-13;
    claim.gaps = {0.1, 0.1, 0.01};
    claim.verdict = Verdict::fail;
  }
  for (const char* scaling : {"scaled", "unscaled"}) {
    auto& row = summary.regions.emplace_back();
    row.subject = "port";
    row.scaling = scaling;
    row.method = "S";
  }
  summary.incidents.push_back({"port", "NaN or infinity", {5e-324, 7}, "IERRO = 0"});
  summary.faults = std::move(faults);
  return summary;
}

TEST(Terminal, LeadsWithTheAnswerAndFoldsExtremeFaults) {
  FoundFault at_zero = fault_without_edges();
  at_zero.functions = {"K", "Kp", "L", "Lp"};
  at_zero.x = {0.001, 59.97};
  at_zero.x_edges.high = true;
  at_zero.a = {0, 0};
  at_zero.scalings = {"scaled"};
  at_zero.diagnosis = {"port", "missing-scale-factor", "", "the scale factor is missing"};
  at_zero.ordinary = {{{59.5, 0}, 8.8e25, "L", "scaled", ""}, "4.5e+24", "0.0517"};
  Summary summary = summary_with(
      {at_zero, fault_without_edges(), fault_for_tiny_x(3e-71), fault_for_tiny_x(1e-300)});
  summary.safe = {{{1e-6, 2}, {1e-100, 5}, 1e-13}};
  EXPECT_EQ(verdict_text(summary),
            R"(port fails the claims of Algorithm 831 in D1 and D2, at 195,227 points tried.

   Wrong      Where                                 Error   Likely cause
1  K K′ L L′  scaled; a = 0, x ≤ 60                 8.8e25  the scale factor is missing
   e.g. scaled L at x = 59.5, a = 0 should be 0.0517, not 4.5e+24
2  K′ L′      200.2 ≤ x ≤ 206.3, 1049 ≤ |a| ≤ 1082  3e-9    unknown; it lies in the quadrature
   e.g. scaled L′ at x = 200.5, a = 1052 errs by 3e-9
   2 more faults need x below 1e-70.

Safe as far as tested: within 1e-13 for 1e-6 ≤ x ≤ 2 and 1e-100 ≤ |a| ≤ 5.
verdict: fail
)");
  EXPECT_THAT(verdict_text(summary, true),
              AllOf(StartsWith("port fails the claims"), HasSubstr("widest gaps in D1"),
                    HasSubstr("\nwidest gaps: The widest"), HasSubstr("S is the power series"),
                    HasSubstr("incident: NaN"), ::testing::EndsWith("\nverdict: fail\n")));
}

TEST(Terminal, ListsExtremeFaultsIfThereAreNoOthers) {
  EXPECT_THAT(verdict_text(summary_with({fault_for_tiny_x(1e-300)})),
              AllOf(HasSubstr("1  K      x ≤ 1e-300  NaN or infinity"), HasSubstr("IERRO = 0"),
                    Not(HasSubstr("more fault"))));
}

TEST(Terminal, NeverOpensOnAPassThatAFurtherCheckOverturns) {
  Summary summary = summary_with({});
  summary.claims[0].verdict = summary.claims[1].verdict = Verdict::pass;
  summary.checks.push_back({"baseline", Verdict::fail, "2 regions are worse"});
  EXPECT_THAT(verdict_text(summary), StartsWith("The baseline check fails: 2 regions are worse."));
}

TEST(Terminal, SaysWhoseAnIncidentIsInAComparison) {
  Summary summary = summary_with({});
  summary.is_comparison = true;
  summary.incidents.push_back({"original", "crash", {1, 2}, ""});
  EXPECT_THAT(verdict_text(summary), AllOf(HasSubstr("incident: NaN or infinity in port at x"),
                                           HasSubstr("incident: crash in original at x = 1")));
}

TEST(Terminal, KeepsWithinItsWidthWhateverThePortSays) {
  FoundFault fault = fault_without_edges();
  fault.functions = {"K_da", "Kp_da", "L_da", "Lp_da"};
  fault.x = {1.0000000000000002e-100, 1.0000000000000007e-100};
  fault.diagnosis = {"port", "", "", std::string(60, 'w') + " and many more words than fit here"};
  Summary summary = summary_with(std::vector(20, fault));
  summary.incidents.push_back({"port", "crash", {1, 2}, std::string(250, 'x') + "\n\tµ ≤ ≤ ≤"});
  std::istringstream lines(verdict_text(summary));
  for (std::string line; std::getline(lines, line);) {
    EXPECT_LE(detail::columns_of(line), 100U) << line;
  }
  EXPECT_THAT(lines.str(), HasSubstr("14 more faults are in the report."));
  EXPECT_EQ(detail::columns_of("J̃′ ≤ 1"), 6U);
}

TEST(Wording, DescribesAFaultByItsEdgesAndItsSign) {
  const Summary summary = summary_with({});
  FoundFault fault = fault_without_edges();
  fault.scalings = {"scaled", "unscaled"};
  EXPECT_EQ(edges_of(fault, summary), "");
  fault.ratio = {0.9000000001, 1.1000000000000003};
  fault.ratio_edges = {true, true};
  EXPECT_EQ(edges_of(fault, summary), "0.9 < x/|a| ≤ 1.1");
  fault.ratio_edges = {};
  fault.a_sign = Sign::negative;
  EXPECT_EQ(edges_of(fault, summary), "a < 0");
  fault.a = {std::nextafter(2.0, 3.0), 4};
  fault.a_edges = {true, true};
  EXPECT_EQ(edges_of(fault, summary), "-4 ≤ a < -2");
  fault.a_sign = Sign::both;
  EXPECT_EQ(edges_of(fault, summary), "2 < |a| ≤ 4");
  fault.a_edges.high = false;
  EXPECT_EQ(edges_of(fault, summary), "|a| > 2");
}

TEST(Wording, WritesNumbersShortly) {
  for (const auto& [value, text] : {std::pair(0.000741, "7.4e-4"),
                                    {-0.0002, "-2e-4"},
                                    {0.0051, "0.0051"},
                                    {1049.4, "1049"},
                                    {1e-6, "1e-6"},
                                    {5e-324, "5e-324"}}) {
    EXPECT_EQ(validation::rounded_text(value, 2), text);
  }
}

TEST(Wording, NeverRoundsASafeRectangleOutwards) {
  using validation::sides_of;
  EXPECT_EQ(sides_of({{0, std::nextafter(2.0, 0.0)}, {0.500004, 19.99999}, 1e-13, Sign::positive}),
            "0 < x ≤ 1.999 and 0.5001 ≤ a ≤ 19.99");
  EXPECT_EQ(sides_of({{1, 2}, {0, 5}, 1e-13, Sign::negative}), "1 ≤ x ≤ 2 and -5 ≤ a ≤ 0");
}

TEST(SummaryJson, GivesTheRatioTheSignAndTheScalings) {
  FoundFault fault = fault_without_edges();
  fault.ratio = {0.5, HUGE_VAL};
  fault.a_sign = Sign::negative;
  fault.scalings = {"scaled"};
  Summary summary = summary_with({fault});
  summary.safe = {{{1, 2}, {0, 5}, 1e-13, Sign::positive}};
  const auto json = nlohmann::json::parse(summary_json(summary));
  EXPECT_EQ(json["faults"][0]["ratio"], nlohmann::json({0.5, DBL_MAX}));
  EXPECT_EQ(json["faults"][0]["a_sign"], "negative");
  EXPECT_EQ(json["faults"][0]["scalings"], nlohmann::json({"scaled"}));
  EXPECT_EQ(json["faults"][0]["ordinary"]["x"], 200.5);
  EXPECT_EQ(json["safe"][0]["a_sign"], "positive");
}

}  // namespace
}  // namespace besselia::reports
