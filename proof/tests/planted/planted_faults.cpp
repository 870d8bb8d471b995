// Built on a copy of core/ with faults in it. For each, the bound must rise above the error that
// the fault causes, or the proof must stop. The proof remembers results, so each runs in its own
// process.
#include "../support.hpp"
#include "besselia/besselia.hpp"

namespace besselia {
namespace {

std::string_view planted_fault;

}  // namespace

bool is_planted(std::string_view fault) { return fault == planted_fault; }

namespace proof {
namespace {

struct Fault {
  const char* name;
  Box box;  ///< Where it shows.
};

void change_coefficients() {
  namespace tables = besselia::detail::generated;
  if (is_planted("DebyeCoefficient")) {
    tables::debye.polynomials[1][0] *= 1 + 1e-9;
  }
  if (is_planted("GammaCoefficient")) {
    tables::gamma.change[0][2] *= 1 + 1e-13;
  }
  if (is_planted("GrowthCoefficient")) {
    tables::growth[3] += 1e-13;
  }
  if (is_planted("StepCoefficient")) {
    tables::steps.polynomials.back()[2] += 1e4;
  }
  if (is_planted("AnchorCoefficient")) {
    tables::anchors.polynomials[1][0] += 1e-13;
  }
}

[[noreturn]] void test_with(const Fault& fault) {
  planted_fault = fault.name;
  change_coefficients();
  std::mt19937_64 random(831);
  double largest = 0;
  for (int sample = 0; sample < 100; ++sample) {
    const Place place = random_in(fault.box, random);
    double error = 0;
    for (const Scaling scaling : all_scalings) {
      const auto result = evaluate(place.a, place.x, {scaling});
      error = std::max(error,
                       theorem_error({result.k, result.kp, result.l, result.lp}, place, scaling));
    }
    largest = std::max(largest, error);
    const Box point{{place.x, place.x}, {place.a, place.a}};
    const Box nearby{{place.x, place.x * 1.001}, {place.a, place.a * 1.001}};
    if (const double bound = std::min(bound_on(point).bound(), bound_on(nearby).bound());
        bound < error) {
      std::cerr << "the error " << error << " exceeds the bound " << bound << " at a = " << place.a
                << ", x = " << place.x;
      std::exit(1);
    }
  }
  std::cerr << "the largest error is " << largest;
  std::exit(largest > 1.5e-15 ? 0 : 2);  // A fault that does no harm would show nothing.
}

class PlantedDeathTest : public ::testing::TestWithParam<Fault> {};

TEST_P(PlantedDeathTest, RaisesTheBoundOrStopsTheProof) {
  EXPECT_EXIT(test_with(GetParam()), ::testing::ExitedWithCode(0), "the largest error");
}

INSTANTIATE_TEST_SUITE_P(Proof, PlantedDeathTest,
                         ::testing::Values(Fault{"DebyeCoefficient", {{30, 60}, {0.1, 3}}},
                                           Fault{"GammaCoefficient", {{0.1, 0.8}, {0.01, 0.49}}},
                                           Fault{"GrowthCoefficient", {{0.5, 2}, {0.01, 0.4}}},
                                           Fault{"AnchorCoefficient", {{0.96, 1.1}, {0.01, 0.2}}},
                                           Fault{"StepCoefficient", {{1.73, 2.06}, {0.01, 2}}},
                                           Fault{"PhaseWord", {{10, 100}, {500, 1500}}},
                                           Fault{"AiryWord", {{1070, 1080}, {1000, 1001}}},
                                           Fault{"DebyeThreshold", {{14, 20}, {0.01, 1}}},
                                           Fault{"RangeThreshold", {{700.5, 705}, {1, 10}}},
                                           Fault{"TurningThreshold", {{97, 103}, {100, 100}}},
                                           Fault{"SeriesTerms", {{1.8, 2}, {3, 3.5}}},
                                           Fault{"DebyeTerms", {{30, 1500}, {0.1, 3}}},
                                           Fault{"UniformOrders", {{20.5, 60}, {20, 40}}},
                                           Fault{"TaylorTerms", {{2.07, 2.4}, {0.001, 3}}},
                                           Fault{"Overflow", {{3e-308, 6e-308}, {14, 16}}}),
                         [](const auto& fault) { return fault.param.name; });

}  // namespace
}  // namespace proof
}  // namespace besselia
