#include <cfenv>
#include <random>

#include "besselia/besselia.h"
#include "besselia/besselia.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

void expect_inside(const Bounds& bounds, const Ball& truth, const Ball& amplitude) {
  EXPECT_TRUE(arb_lt(Ball(bounds.low), truth) && arb_gt(Ball(bounds.high), truth));
  // Wide enough for any error that the theorem allows, and not much wider.
  const double radius = ((Ball(bounds.high) - bounds.low) / (2 * amplitude)).to_double();
  EXPECT_GE(radius, proven_bound);
  EXPECT_LE(radius, 1.5 * proven_bound);
}

TEST(Enclosure, HoldsTheTrueValuesInAnyRoundingMode) {
  std::mt19937_64 random(831);
  std::uniform_real_distribution<double> decades(-3, 2.3);
  for (int sample = 0; sample < 400; ++sample) {
    const Place place{.a = -std::pow(10, decades(random)),
                      .x = std::pow(10, decades(random) - (sample % 5 == 0 ? 100 : 0))};
    const Scaling scaling = all_scalings[sample % 4];
    const auto result = evaluate(place.a, place.x, {scaling});
    std::fesetround(std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD}[sample % 3]);
    const std::array pairs{enclose(place.a, place.x, result.k, result.kp),
                           enclose(place.a, place.x, result.l, result.lp)};
    std::fesetround(FE_TONEAREST);
    const auto truth = true_values(place, scaling);
    const auto sizes = amplitudes(truth, place);
    for (const std::size_t pair : {0U, 1U}) {
      ASSERT_EQ(pairs[pair].status, Status::ok);
      expect_inside(pairs[pair].value, truth[2 * pair], sizes[2 * pair]);
      expect_inside(pairs[pair].derivative, truth[2 * pair + 1], sizes[2 * pair + 1]);
    }
  }
}

TEST(Enclosure, RefusesWhatIsNotProven) {
  EXPECT_EQ(enclose(1, 2 * proven_range, bessel_k_scaled(1, 2 * proven_range)).status,
            Status::domain_error);
  EXPECT_EQ(enclose(1, 0, 1, 1).status, Status::domain_error);
  EXPECT_EQ(enclose(1, 1, 1, NAN).status, Status::domain_error);
  EXPECT_EQ(enclose(1, 900, bessel_k(1, 900.0)).status, Status::underflow);
  EXPECT_EQ(enclose(1, 900, bessel_l(1, 900.0)).status, Status::overflow);
  EXPECT_TRUE(std::isnan(enclose(1, 900, 0, 0).value.high));
}

TEST(Enclosure, IsInTheCInterface) {
  double k = 0;
  double kp = 0;
  std::array<double, 2> bounds{};
  besselia_k(0, 1, BESSELIA_UNSCALED, &k, &kp);
  EXPECT_EQ(besselia_enclose(0, 1, k, kp, bounds.data(), nullptr), BESSELIA_OK);
  const Ball truth = true_values({.a = 0, .x = 1}, Scaling::unscaled)[0];
  expect_inside({bounds[0], bounds[1]}, truth, truth);
}

}  // namespace
}  // namespace besselia::testing
