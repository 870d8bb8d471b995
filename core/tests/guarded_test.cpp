// Holds the software float to the bounds that its header states, against MPFR.
#include <gtest/gtest.h>

#include <boost/multiprecision/mpfr.hpp>
#include <random>

#include "besselia/detail/kl/evaluate.hpp"

#ifdef __SIZEOF_INT128__

namespace besselia::detail {
namespace {

using Exact = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<600>,
                                            boost::multiprecision::et_off>;

template <class G>
class GuardedNumbers : public ::testing::Test {
 protected:
  static constexpr int bits = G::size * limb_bits;
  static constexpr int trials = 3000;

  /// Most limbs are of the kinds that carry far, or that spoil the guess of a quotient's digit.
  G number(int spread) {
    constexpr std::array<Limb, 4> awkward{0, 1, Limb{1} << 63, ~Limb{0}};
    Limbs<G::size> limbs{};
    for (Limb& limb : limbs) {
      limb = engine_() % 3 == 0 ? engine_() : awkward[engine_() % awkward.size()];
    }
    limbs.back() |= Limb{1} << 63;
    return {limbs, std::uniform_int_distribution(-spread, spread)(engine_), engine_() % 2 == 0};
  }

  static Exact exact(const G& value) {
    Exact sum = 0;
    for (const Limb limb : value.fraction()) {
      sum = ldexp(sum + limb, -limb_bits);
    }
    return ldexp(value < 0 ? -sum : sum, static_cast<int>(value.exponent()));
  }

  /// In units of δ times the size given.
  static double error(const G& value, const Exact& truth, const Exact& size) {
    return static_cast<double>(ldexp(abs((exact(value) - truth) / size), bits));
  }

 private:
  std::mt19937_64 engine_{831};
};

using Sizes = ::testing::Types<Guarded<113>, Guarded<168>, Guarded<704>>;
TYPED_TEST_SUITE(GuardedNumbers, Sizes, );

TYPED_TEST(GuardedNumbers, StayWithinTheirBounds) {
  for (int i = 0; i < this->trials; ++i) {
    const int spread = i % 2 == 0 ? 1 : i % this->bits;
    const TypeParam a = this->number(spread);
    const TypeParam b = this->number(spread);
    const Exact x = this->exact(a);
    const Exact y = this->exact(b);
    ASSERT_LE(this->error(a + b, x + y, std::max(abs(x), abs(y))), 8);
    ASSERT_LE(this->error(a - b, x - y, std::max(abs(x), abs(y))), 8);
    ASSERT_LE(this->error(a * b, x * y, x * y), 8 * TypeParam::size);
    ASSERT_LE(this->error(a / b, x / y, x / y), 8);
    ASSERT_LE(this->error(sqrt(abs(a)), sqrt(abs(x)), sqrt(abs(x))), 16);
    ASSERT_EQ(this->exact(trunc(a)), trunc(x));
    ASSERT_EQ(a < b, x < y);
    ASSERT_EQ(a == b, x == y);
    ASSERT_LE(abs(static_cast<double>(a) / x - 1), 0x1p-52);
  }
}

TYPED_TEST(GuardedNumbers, AreExactOnShortOperands) {
  for (const double x : {1.0, -3.0, 0.1, 1e5 + 0.25, 5e-324, -1.7e308}) {
    const TypeParam a = x;
    const TypeParam b = 0.7 * x;
    EXPECT_EQ(this->exact(a), x);
    EXPECT_EQ(this->exact(a - b), Exact(x) - 0.7 * x);
    EXPECT_EQ(this->exact(a * b), Exact(x) * (0.7 * x));
    EXPECT_EQ(this->exact(a * b / b), x);
    EXPECT_EQ(this->exact(nearest_integer(a)), std::round(x));
    EXPECT_TRUE((a + -a).is_zero());
  }
}

TYPED_TEST(GuardedNumbers, HandOnANaN) {
  const TypeParam one = 1;
  const TypeParam zero = 0;
  const TypeParam nan = one / zero;
  for (const TypeParam& value : {nan + one, zero - nan, zero * nan, nan / one, one / nan, sqrt(nan),
                                 sqrt(-one), trunc(nan), scaleb(one, nan), TypeParam(HUGE_VAL)}) {
    EXPECT_TRUE(std::isnan(static_cast<double>(value)));
    EXPECT_FALSE(value <= one || value >= one || is_finite(value));
  }
  EXPECT_TRUE(zero - one == -1 && one + zero == 1 && zero * one == 0 && -zero == zero / one);
}

TEST(Widening, IsExactInAndRoundsToNearestOut) {
  using Wide = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<50>,
                                             boost::multiprecision::et_off>;
  for (int i = 1; i < 500; ++i) {
    const Wide a = ldexp(sin(Wide(i)), 1000 * (i - 250));
    const Wide b = exp(Wide(i));
    ASSERT_EQ(narrowed<Wide>(widened(a)), a);
    ASSERT_EQ(narrowed<Wide>(widened(a) * widened(b)), a * b);
  }
  const auto one = widened(Wide(1));
  EXPECT_EQ(narrowed<Wide>(ldexp(one, -(std::int64_t{1} << 41))), 0);
  EXPECT_EQ(narrowed<Wide>(ldexp(-one, std::int64_t{1} << 41)), -HUGE_VAL);
}

// 640 bits fill their limbs, so that only one more was guard bits.
TEST(GuardBits, PayForTheSeriesWhereTaylorStepsCannotStart) {
  using G = Guarded<640>;
  const Point<G> point(G(280.986), G(344.207));
  const auto methods = tuned_methods(point.a, point.x);
  ASSERT_EQ(methods.l, Method::series);
  const auto [k, kp, l, lp] =
      final_values(run_methods(methods, point, run_wide_method<G>), point, Scaling::scaled);
  EXPECT_LT(static_cast<double>(ldexp(abs(point.x * (k * lp - kp * l) - 1), 640)), 100);
}

}  // namespace
}  // namespace besselia::detail

#endif
