// Holds each primitive to the bound that its comment states, against MPFR, on seeded inputs of
// random magnitudes. BESSELIA_TEST_MULTIPLIER lengthens the run.
#include <gtest/gtest.h>

#include <boost/multiprecision/mpfr.hpp>
#include <random>

#include "besselia/detail/kl/growth_exponent.hpp"
#include "besselia/detail/shared/airy.hpp"
#include "besselia/reference/ball.hpp"

namespace besselia::detail {
namespace {

using Exact = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<120>,
                                            boost::multiprecision::et_off>;

template <class T>
constexpr double u = static_cast<double>(std::numeric_limits<T>::epsilon()) / 2;

int trials() {
  const char* multiplier =
      std::getenv("BESSELIA_TEST_MULTIPLIER");  // NOLINT(concurrency-mt-unsafe)
  return 2000 * (multiplier == nullptr ? 1 : std::stoi(multiplier));
}

template <class T>
class Primitives : public ::testing::Test {
 protected:
  /// Positive, with a binary exponent in the range given.
  T number(int low, int high) {
    return std::ldexp(std::uniform_real_distribution<T>(1, 2)(engine_),
                      std::uniform_int_distribution(low, high - 1)(engine_));
  }
  T sign() { return engine_() % 2 == 0 ? 1 : -1; }
  TwoWord<T> words(int low, int high, T sign = 1) {
    const T hi = sign * number(low, high);
    return fast_two_sum<T>(hi, hi * this->sign() * number(-2, 0) * u<T>);
  }

  static Exact exact(const TwoWord<T>& value) { return Exact(value.hi) + value.lo; }
  static double distance(const Exact& a, const Exact& b) { return static_cast<double>(abs(a - b)); }
  static double relative(const Exact& a, const Exact& b) { return distance(a / b, 1); }

 private:
  std::mt19937_64 engine_{831};
};

using Types = ::testing::Types<double, long double>;
TYPED_TEST_SUITE(Primitives, Types, );

TYPED_TEST(Primitives, TransformWithoutError) {
  for (int i = 0; i < trials(); ++i) {
    const TypeParam a = this->sign() * this->number(-40, 40);
    const TypeParam b = this->sign() * this->number(-40, 40);
    ASSERT_EQ(this->exact(two_sum(a, b)), Exact(a) + b);
    ASSERT_EQ(this->exact(abs(a) < abs(b) ? fast_two_sum(b, a) : fast_two_sum(a, b)), Exact(a) + b);
    ASSERT_EQ(this->exact(two_prod(a, b)), Exact(a) * b);
    ASSERT_EQ(Exact(residual<TypeParam>(a * b, a, b)), a * b - Exact(a) * b);
    ASSERT_EQ(nearest_integer(a), std::nearbyint(a));
    const int exponent = i % 2400 - 1200;
    ASSERT_EQ(scaleb<TypeParam>(a, exponent), std::ldexp(a, exponent));
  }
}

TYPED_TEST(Primitives, ComputeInTwoWords) {
  constexpr double u2 = u<TypeParam> * u<TypeParam>;
  for (int i = 0; i < trials(); ++i) {
    const int spread = 1 + i % 100;
    const auto a = this->words(-spread, spread);
    const auto b = this->words(-spread, spread, this->sign());
    const Exact x = this->exact(a);
    const Exact y = this->exact(b);
    ASSERT_LE(this->distance(this->exact(a + b), x + y), 4 * u2 * (a.hi + abs(b.hi)));
    ASSERT_LE(this->relative(this->exact(a * b), x * y), 9 * u2);
    ASSERT_LE(this->relative(this->exact(a / b), x / y), 24 * u2);
    ASSERT_LE(this->relative(this->exact(sqrt(a)), sqrt(x)), 6 * u2);
    const double k = this->relative(cbrt(a.hi), cbrt(Exact(a.hi))) / u<TypeParam>;
    ASSERT_LE(this->relative(this->exact(cbrt(a)), cbrt(x)), 2 * (k + 2) * (k + 2) * u2);
  }
}

TYPED_TEST(Primitives, GiveLogarithmsAndAngles) {
  for (int i = 0; i < trials(); ++i) {
    const int spread = i % 2 == 0 ? 3 : 899;
    const auto a = this->words(-spread, spread);
    const TypeParam b = this->number(i % 4 == 1 ? -1074 : -spread, spread);
    const Exact logarithm = log(this->exact(a) / b);
    ASSERT_LE(this->distance(this->exact(log_of_ratio(a, b)), logarithm),
              0x1p-21 * u<TypeParam> + 16 * u<TypeParam> * u<TypeParam> * abs(logarithm));
    const auto run = this->words(-spread, spread);
    ASSERT_LE(this->distance(this->exact(atan2_two_word(a, run)),
                             atan2(this->exact(a), this->exact(run))),
              0x1p-20 * u<TypeParam>);
    const auto t = this->words(-12, -7, this->sign());
    ASSERT_LE(this->relative(this->exact(atan_kernel(t, -1)), atan(this->exact(t))),
              0x1p-13 * u<TypeParam>);
  }
}

TYPED_TEST(Primitives, GiveSinesAndExponentials) {
  for (int i = 0; i < trials(); ++i) {
    const auto angle = this->words(-10, i % 2 == 0 ? 27 : 40, this->sign());
    const Exact sine = sin(this->exact(angle));
    const Exact cosine = cos(this->exact(angle));
    ASSERT_LE(this->distance(sincos(angle).sine, sine), 2 * u<TypeParam>);
    ASSERT_LE(this->distance(sincos(angle).cosine, cosine), 2 * u<TypeParam>);
    if (i % 2 == 0) {
      ASSERT_LE(this->distance(this->exact(sincos_two_word(angle).sine), sine),
                0x1p-15 * u<TypeParam>);
      ASSERT_LE(this->distance(this->exact(sincos_two_word(angle).cosine), cosine),
                0x1p-15 * u<TypeParam>);
    }
    const auto t = this->words(-12, 9);
    const TypeParam value = this->number(-100, 100);
    const Exponential<TypeParam> power(t);
    ASSERT_LE(this->relative(power.grow(value), value * exp(this->exact(t))), 3 * u<TypeParam>);
    ASSERT_LE(this->relative(power.shrink(value), value * exp(-this->exact(t))), 3 * u<TypeParam>);
    ASSERT_LE(this->relative(power.complement(), 1 - exp(-this->exact(t))), 4 * u<TypeParam>);
  }
}

using GrowthExponent = Primitives<double>;

TEST_F(GrowthExponent, IsWithinItsBound) {
  for (int i = 0; i < 5 * trials(); ++i) {
    const double x = number(i % 4 == 0 ? -1074 : -3, 2);
    const double part = number(i % 8 < 4 ? -4 : -60, 0);
    const double a = x * (i % 3 == 0 ? 1 - part : part);
    const Exact xi = sqrt(Exact(x) * x - Exact(a) * a) - a * acos(Exact(a) / x);
    ASSERT_LE(abs(exact(small_growth_exponent<double>({a, x})) - xi),
              2 * u<double> * xi + 0x1p-1073)
        << a << ' ' << x;
  }
}

// MPFR has no Bi, so here the reference is Arb.
using AiryFunctions = Primitives<double>;

TEST_F(AiryFunctions, AreWithinTheirBound) {
  using reference::Ball;
  const reference::Precision precision(200);
  for (int i = 0; i < trials(); ++i) {
    const double y = sign() * number(-4, i % 4 == 0 ? 20 : 5);
    const Ball xi = 2 * std::abs(y) * reference::sqrt(std::abs(y)) / 3;
    const Ball scale = y > 0 ? exp(xi) : 1;
    std::array<Ball, 4> truth;
    arb_hypgeom_airy(truth[0], truth[1], truth[2], truth[3], Ball(y), 200);
    const auto [ai, ai_slope, bi, bi_slope] =
        scaled_airy<double>({y}, {xi.to_double(), (xi - xi.to_double()).to_double()});
    const std::array computed{ai / scale, ai_slope / scale, bi * scale, bi_slope * scale};
    for (std::size_t f = 0; f < truth.size(); ++f) {
      const Ball partner = y > 0 ? 0 : truth[(f + 2) % 4];
      const Ball error =
          abs(computed[f] - truth[f]) / sqrt(truth[f] * truth[f] + partner * partner);
      ASSERT_LE(error.to_double(), 8 * u<double>) << y;
    }
  }
}

}  // namespace
}  // namespace besselia::detail
