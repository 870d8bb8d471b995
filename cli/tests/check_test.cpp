// `check` on clean ports, and on ports with a planted fault.
#include "program.hpp"

namespace besselia::cli {
namespace {

const std::string check = "besselia check --domain D1 --grid 32 ";

struct Planted {
  const char* fault;
  const char* finding;
};

std::ostream& operator<<(std::ostream& stream, Planted planted) { return stream << planted.fault; }

class PlantedFault : public Program, public ::testing::WithParamInterface<Planted> {};

TEST_P(PlantedFault, IsCaughtAndNamed) {
  EXPECT_EQ(shell(check +
                  fmt::format("--scaled --timeout 3 --command 'faulty_port {}'", GetParam().fault)),
            1)
      << output;
  const auto found = summary();
  std::vector<std::string> findings;
  for (const auto& diagnosis : found["diagnoses"]) {
    findings.push_back(diagnosis["cause"]);
  }
  for (const auto& incident : found["incidents"]) {
    findings.push_back(fmt::format("{} at {} {}", incident["kind"].get<std::string>(),
                                   incident["x"].get<double>(), incident["a"].get<double>()));
  }
  ASSERT_FALSE(findings.empty());
  EXPECT_EQ(findings.front(), GetParam().finding) << output;
  if (found["diagnoses"].empty()) {
    EXPECT_EQ(found["claims"][0]["failed"], 1) << "the run must go on past the one bad input";
  }
}

INSTANTIATE_TEST_SUITE_P(
    Check, PlantedFault,
    ::testing::Values(
        Planted{"unscaled", "unscaled-given-as-scaled"}, Planted{"maass", "maass-given-as-scaled"},
        Planted{"no-factor", "missing-scale-factor"}, Planted{"swapped", "swapped-arguments"},
        Planted{"derivative", "derivative-sign"}, Planted{"odd", "sign-for-negative-a"},
        Planted{"float-pi", "single-precision"}, Planted{"phase", "phase-rounding"},
        Planted{"region", "one-region"}, Planted{"order-zero", "order-zero"},
        Planted{"strip", "method-boundary"}, Planted{"nan", "NaN or infinity at 200 0"},
        Planted{"crash", "crash at 200 0"}, Planted{"hang", "hang at 200 0"},
        Planted{"stray", "stray text at 200 0"}, Planted{"quit", "early end at 200 0"}),
    [](const auto& planted) {
      std::string name = planted.param.fault;
      std::ranges::replace(name, '-', '_');
      return name;
    });

TEST_F(Program, PassesACleanPortInEachScaling) {
  EXPECT_EQ(shell("besselia check --grid 16 --scaled --command faulty_port"), 0) << output;
  EXPECT_EQ(shell("besselia check --grid 16 --command 'faulty_port unscaled'"), 0) << output;
  EXPECT_EQ(shell("besselia check --grid 16 --maass --x-range 0.1:100 --a-range 0:100 --command "
                  "'faulty_port maass'"),
            0)
      << output;
  EXPECT_EQ(shell(check + "--scaled --values Lp --command 'faulty_port | cut -d\" \" -f4'"), 0)
      << output;
  EXPECT_EQ(shell(check + "--command faulty_port --verbose"), 1);
  EXPECT_THAT(output, HasSubstr("scaled-given-as-unscaled"));
}

TEST_F(Program, DoesNotPassAPortThatLostAFunctionSinceItsBaseline) {
  ASSERT_EQ(shell(check + "--scaled --command faulty_port --out old"), 0);
  EXPECT_EQ(shell(check +
                  R"(--scaled --command 'faulty_port | cut -d" " -f1,2' --baseline old --verbose)"),
            3);
  EXPECT_THAT(output, HasSubstr("the baseline has scaled L"));
}

TEST_F(Program, DoesNotBlameSinglePrecisionForAFringe) {
  EXPECT_EQ(shell(check + "--scaled --hunt 0 --command 'faulty_port fringe' --verbose"), 1);
  EXPECT_THAT(output, ::testing::Not(HasSubstr("single-precision")));
}

TEST_F(Program, NamesThePublishedPlanOnlyForAPortThatMayFollowIt) {
  const auto all_that_is_read = [&](const std::string& options) {
    EXPECT_EQ(shell("besselia check --x-range 1:9 --a-range 0:3 --grid 4 --thin 4 --verbose "
                    "--command 'sed -u s/.*/0.5/' " +
                    options),
              1)
        << output;
    return output + contents("besselia-report/index.html");
  };
  const auto names_the_plan =
      ::testing::ContainsRegex("published plan|presumed|<td>S</td>|\"outline\":");
  EXPECT_THAT(all_that_is_read(""), names_the_plan);
  EXPECT_THAT(all_that_is_read("--no-plan"), ::testing::Not(names_the_plan));
  EXPECT_THAT(summary()["sample"]["command"].get<std::string>(), HasSubstr("--no-plan"));
  EXPECT_THAT(all_that_is_read("--family jy"),
              ::testing::Not(::testing::AnyOf(names_the_plan, HasSubstr("unscaled"))));
}

TEST_F(Program, HuntsDownAPeakThatTheMapMisses) {
  const std::string peak =
      "besselia check --domain D1 --grid 8 --scaled --command 'faulty_port peak' --hunt ";
  EXPECT_EQ(shell(peak + "0"), 0) << output;
  EXPECT_EQ(shell(peak + "4000"), 1) << output;
}

TEST_F(Program, NeverPassesAPortThatDoesNotAnswer) {
  for (const char* port : {"faulty_port tired", "true", "yes", "sleep 100", "faulty_port; exit 1",
                           "faulty_port | sed 7d", "cat /dev/zero"}) {
    EXPECT_EQ(shell(fmt::format("besselia check --domain D1 --grid 8 --scaled --timeout 0.2 "
                                "--start-timeout 0.5 --command '{}'",
                                port)),
              1)
        << port << output;
  }
}

TEST_F(Program, PassesTheExamplePorts) {
  for (
      const char* port :
      {R"(--command 'python3 "$SOURCE"/examples/ports/series_port.py' --x-range 0.01:2 --a-range 0.5:20)",
       "--command trapezoid_port --x-range 3:100 --a-range 0:3",
       R"(--library "$LIB"/libfraction_port.so --x-range 5:100 --a-range 0:5)",
       R"(--library "$LIB"/libbesselia_toms831.so)"}) {
    EXPECT_EQ(shell(std::string("besselia check --grid 16 ") + port), 0) << output;
  }
}

TEST_F(Program, TestsALibrarysFlags) {
  const std::string library =
      R"(besselia check --verbose --grid 16 --library "$LIB"/libfaulty_library.so --k-symbol )";
  EXPECT_EQ(shell(library + "gives_up_in_time"), 0) << output;
  for (const auto [routine, finding] : {Planted{"accepts_anything", "IERRO must be 2"},
                                        {"hides_underflow", "incident: missing flag"},
                                        {"gives_up_early", "incident: range flag"},
                                        {"crashes", "crash at x = 200, a = 0: signal 6"}}) {
    EXPECT_EQ(shell(library + routine), 1);
    EXPECT_THAT(output, HasSubstr(finding));
  }
  EXPECT_EQ(shell(library + "absent"), 2);
}

}  // namespace
}  // namespace besselia::cli
