#include "../src/boxes/box.hpp"
#include "../src/boxes/interpolation.hpp"
#include "arbs_own.hpp"
#include "besselia/reference/zeros.hpp"

namespace besselia::reference {
namespace {

using testing::by_arb_alone;
using testing::holds;

/// Expects the result to hold the values on a grid. Gives its largest width over their span.
double overestimate(const Ball& a, const Ball& x, Scale scale, int bits = 150) {
  SCOPED_TRACE("a = " + a.to_string(9) + " ± " + a.radius().to_string(2) +
               ", x = " + x.to_string(9) + " ± " + x.radius().to_string(2) + ", scale " +
               std::to_string(static_cast<int>(scale)));
  const auto result = evaluate_many(a, {&x, 1}, {bits}, {.scale = scale})[0].scaled;
  const Precision precision(2000);
  const auto points = [](const Ball& ball) {
    Ball middle;
    arb_get_mid_arb(middle, ball);
    return arb_is_exact(ball) != 0
               ? std::vector{ball}
               : std::vector{middle - ball.radius(), middle, middle + ball.radius()};
  };
  std::optional<Quartet> span;
  for (const Ball& order : points(a)) {
    for (const Ball& argument : points(x)) {
      const auto truth = by_arb_alone(order, argument, bits + 30, scale);
      EXPECT_TRUE(holds(result, truth));
      span = span.value_or(truth);
      for (std::size_t f = 0; f < 4; ++f) {
        arb_union((*span)[f], (*span)[f], truth[f], 2000);
      }
    }
  }
  double largest = 0;
  for (std::size_t f = 0; f < 4; ++f) {
    const double ratio = (result[f].radius() / (*span)[f].radius()).to_double();
    largest = ratio <= largest ? largest : ratio;
  }
  return largest;
}

TEST(WideBalls, NarrowOnesAreAtMostTwiceAsWideAsTheVariation) {
  int turn = 0;
  for (const auto [a, x] : {std::array{9.5, 2.0},
                            {0.0, 17.1},
                            {-30.0, 30.0},
                            {3.0, 90.0},
                            {0.0, 1e-20},
                            {200.0, 150.0},
                            {1.0, 1e9}}) {
    for (const double radius : {1e-15, 1e-4}) {
      const Ball wide_a = widened(a, radius);
      const Ball wide_x = widened(x, radius * std::min(x, 1.0));
      for (const auto& [order, argument] :
           {std::pair{wide_a, Ball(x)}, {a, wide_x}, {wide_a, wide_x}}) {
        EXPECT_LE(overestimate(order, argument, static_cast<Scale>(turn++ % 4), 200), 2.01)
            << a << ' ' << x << ' ' << radius << ' ' << turn;
      }
    }
  }
}

TEST(WideBalls, SoAreThoseAtAnExtremum) {
  for (const Function function : {Function::kp, Function::lp}) {
    Ball place;
    arb_get_mid_arb(place, zero_in_x(function, 2, 9.5, 100).ball);
    EXPECT_LE(overestimate(9.5, widened(place, 1e-12), Scale::unscaled), 2.01);
  }
  // The scaled K′ turns just beyond x = a, where λ is not analytic.
  EXPECT_LE(overestimate(100, widened(100.005, 0.001), Scale::scaled), 2.01);
}

TEST(WideBalls, WideOnesHoldEveryValue) {
  EXPECT_LE(overestimate(0, widened(17.1, 0.02), Scale::unscaled, 60), 2.01);
  EXPECT_LE(overestimate(widened(0.1, 0.3), widened(0.3, 0.05), Scale::scaled, 20), 4);
  EXPECT_LE(overestimate(widened(0.5, 0.006), widened(3e4, 0.006), Scale::scaled), 2.01);
  EXPECT_LE(overestimate(2, widened(1e300, 1e285), Scale::exp, 80), 4);
  EXPECT_LT(overestimate(widened(50, 60), widened(50, 49.9), Scale::scaled, 20), HUGE_VAL);
  EXPECT_EQ(evaluate(1, widened(2, 0.01)).outcome, Outcome::unable);
  EXPECT_EQ(evaluate(1, widened(2, 2)).outcome, Outcome::out_of_domain);
  EXPECT_EQ(evaluate(widened(0, 2e5), 1).outcome, Outcome::out_of_domain);
}

TEST(WideBalls, TheCrudeBoundsHoldOnTheRimsOfTheirDiscs) {
  using detail::ComplexBall;
  const Precision precision(400);
  for (const double a : {0.0, 0.3, 4.0, 40.0}) {
    for (const double x : {1e-30, 0.01, 1.0, 4.0, 39.0, 70.0}) {
      const detail::boxes::Discs discs({a, x}, Scale::unscaled);
      const Quartet inside = discs.bounds_inside(Scale::unscaled);
      const auto expect_below = [&](const Quartet& bounds, const ComplexBall& order,
                                    const ComplexBall& z) {
        const auto at = [&](auto function, double sign, double shift) {
          return call(function, ComplexBall(0, sign) * order + ComplexBall(shift), z);
        };
        const auto k = acb_hypgeom_bessel_k;
        const auto i = acb_hypgeom_bessel_i;
        const std::array values{
            at(k, 1, 0), (at(k, 1, 1) + at(k, 1, -1)) * Ball(0.5),
            (at(i, 1, 0) + at(i, -1, 0)) * Ball(0.5),
            (at(i, 1, 1) + at(i, 1, -1) + at(i, -1, 1) + at(i, -1, -1)) * Ball(0.25)};
        for (std::size_t f = 0; f < 4; ++f) {
          Ball size;
          acb_abs(size, values[f], 60);
          EXPECT_TRUE(arb_le(size, bounds[f].radius())) << a << ' ' << x << ' ' << f;
        }
      };
      for (const ComplexBall& way : {ComplexBall(1), ComplexBall(-1), ComplexBall(0, 1)}) {
        expect_below(inside, ComplexBall(a) + way * discs.radii().a, Ball(x));
        expect_below(discs.bounds_around_x(inside, Scale::unscaled), Ball(a),
                     ComplexBall(x) + way * discs.radii().x);
      }
    }
  }
}

TEST(WideBalls, AnInterpolantCoversItsRemainder) {
  for (std::size_t n = 1; n < 6; ++n) {
    const auto nodes = detail::boxes::interpolation_nodes(n);
    std::vector<Ball> values;
    values.reserve(n);
    for (const double node : nodes) {
      values.push_back(1 / (3 - Ball(node)));  // f⁽ⁿ⁾/n! = (3 − u)^−(n + 1)
    }
    const auto polynomial = detail::boxes::interpolant(
        nodes, values, widened(0, ldexp(Ball(0.5), -static_cast<slong>(n))));
    for (const double u : {-0.9, 0.3, 0.95}) {
      Ball sum;
      for (std::size_t k = polynomial.size(); k-- > 0;) {
        sum = sum * u + polynomial[k];
      }
      EXPECT_TRUE(arb_contains(sum, 1 / (3 - Ball(u)))) << n << ' ' << u;
    }
  }
}

}  // namespace
}  // namespace besselia::reference
