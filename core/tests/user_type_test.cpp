// A user's own type works from the header alone, expression templates and all.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "besselia/besselia.hpp"
#include "truth.hpp"

namespace besselia::testing {
namespace {

namespace mp = boost::multiprecision;
using Own = mp::number<mp::cpp_bin_float<40>, mp::et_on>;

static_assert(Scalar<Own> && Scalar<float> && !Scalar<int>);

TEST(UserType, StaysWithinAHundredEpsilons) {
  const reference::Precision precision(256);
  const auto ball = [](const Own& value) {
    return Ball::parse(value.str(60, std::ios::scientific), 256).value();
  };
  const auto limit = static_cast<double>(100 * std::numeric_limits<Own>::epsilon());
  for (const Place place : hard_and_random_places(10)) {
    const auto result = bessel_kl_scaled(Own(place.a), Own(place.x));
    EXPECT_EQ(result.status, Status::ok);
    expect_within(limit, {ball(result.k), ball(result.kp), ball(result.l), ball(result.lp)},
                  true_values(place, Scaling::scaled, 170), place);
  }
}

}  // namespace
}  // namespace besselia::testing
