// Balls as arguments of the families beside K and L.
#include "../src/boxes/box.hpp"
#include "arbs_own.hpp"
#include "besselia/reference/jy.hpp"
#include "besselia/reference/ki.hpp"
#include "besselia/reference/kl_da.hpp"

namespace besselia::reference {
namespace {

using detail::ComplexBall;
using detail::boxes::Box;
using detail::boxes::Discs;

/// The unscaled parts, and then the scaled ones.
using AllParts = std::vector<Ball> (*)(const Box&, int bits);

template <class Result>
std::vector<Ball> both_scales(const Result& values) {
  std::vector<Ball> all(values.unscaled.begin(), values.unscaled.end());
  all.insert(all.end(), values.scaled.begin(), values.scaled.end());
  return all;
}

std::vector<Ball> of_jy(const Box& at, int bits) {
  return both_scales(evaluate_jy(at.a, at.x, {bits}));
}
std::vector<Ball> of_ki(const Box& at, int bits) {
  return both_scales(evaluate_ki(at.sigma, at.a, at.x, {bits}));
}
std::vector<Ball> of_kl_da(const Box& at, int bits) {
  return both_scales(evaluate_kl_da(at.a, at.x, {bits}));
}

std::vector<Ball> ends_and_middle(const Ball& ball) {
  Ball middle;
  arb_get_mid_arb(middle, ball);
  return arb_is_exact(ball) != 0
             ? std::vector{ball}
             : std::vector{middle - ball.radius(), middle, middle + ball.radius()};
}

/// Expects the result to hold the values at exact points, and to be at most so many times as wide.
void expect_enclosure(AllParts family, const Box& box, double most = 2.01) {
  SCOPED_TRACE("a = " + box.a.to_string(9) + ", x = " + box.x.to_string(9) +
               ", sigma = " + box.sigma.to_string(9));
  const auto result = family(box, 150);
  const Precision precision(2000);
  std::vector<Ball> span;
  for (const Ball& sigma : ends_and_middle(box.sigma)) {
    for (const Ball& a : ends_and_middle(box.a)) {
      for (const Ball& x : ends_and_middle(box.x)) {
        const auto truth = family({a, x, sigma}, 180);
        span = span.empty() ? truth : span;
        for (std::size_t f = 0; f < truth.size(); ++f) {
          EXPECT_TRUE(arb_is_finite(result[f]) && arb_overlaps(result[f], truth[f])) << f;
          arb_union(span[f], span[f], truth[f], 2000);
        }
      }
    }
  }
  for (std::size_t f = 0; f < span.size(); ++f) {
    EXPECT_TRUE(arb_le(result[f].radius(), most * span[f].radius() + ldexp(abs(span[f]), -150)))
        << f << ": " << (result[f].radius() / span[f].radius()).to_double();
  }
}

TEST(FamilyBalls, ANarrowOneAboutAZeroHoldsZero) {
  const Ball a = widened(2.105955441606073, 1e-14);
  EXPECT_TRUE(arb_contains_zero(evaluate_jy(a, 1, {60}).unscaled[0]));
  expect_enclosure(of_jy, {a, 1});
  expect_enclosure(of_ki, {0, widened(1.1996786402577337, 1e-14), -1.5});  // I = 0
  expect_enclosure(of_kl_da, {widened(0, 1e-14), 1});
}

TEST(FamilyBalls, AreAtMostTwiceAsWideAsTheVariation) {
  for (const auto [a, x] :
       {std::array{-9.5, 60.0}, {0.0, 2.0}, {30.0, 30.0}, {3.0, 1e-20}, {900.0, 2000.0}}) {
    for (const AllParts family : {of_jy, of_ki, of_kl_da}) {
      expect_enclosure(family, {widened(a, 1e-7), x, 0.25});
      expect_enclosure(family, {a, widened(x, 1e-12 * x), -3});
    }
  }
  expect_enclosure(of_ki, {widened(2, 1e-13), widened(3, 1e-12), widened(-0.5, 1e-14)});
  expect_enclosure(of_ki, {2, 3, widened(0, 1e-9)});
  expect_enclosure(of_ki, {2, widened(3, 1e-9), 0});
  expect_enclosure(of_ki, {2, widened(1e-100, 1e-110), 10});
}

TEST(FamilyBalls, WideOnesHoldEveryValue) {
  expect_enclosure(of_jy, {2, widened(5, 0.1)});
  expect_enclosure(of_kl_da, {widened(-3, 0.02), 2});
  expect_enclosure(of_ki, {1, 2, widened(1, 0.05)});
  EXPECT_TRUE(arb_contains(evaluate_jy(1, widened(1e6, 1e5), {20}).unscaled[0],
                           evaluate_jy(1, 1e6).unscaled[0]));
}

void expect_within(const Ball& bound, const ComplexBall& value) {
  EXPECT_TRUE(arb_le(detail::modulus(value), bound.radius()))
      << detail::modulus(value).to_string(3) << " against " << bound.radius().to_string(3);
}

TEST(FamilyBalls, TheCrudeBoundsHoldOnTheRimsOfTheirDiscs) {
  const Precision precision(400);
  for (const double a : {0.0, 0.3, 4.0, 40.0}) {
    for (const double x : {1e-30, 0.3, 4.0, 39.0}) {
      SCOPED_TRACE(std::to_string(a) + " " + std::to_string(x));
      // A function of Arb at an order, and its derivative but for the sign.
      const auto pair = [&](auto function, const ComplexBall& nu, double sign) {
        const auto at = [&](double shift) {
          return call(function, nu + ComplexBall(shift), ComplexBall(x));
        };
        return std::array{at(0), (at(-1) + at(1) * sign) * 0.5};
      };
      for (const ComplexBall& way : {ComplexBall(1), ComplexBall(-1), ComplexBall(0, 1)}) {
        for (const double sigma : {-9.5, -0.5, 0.1, 1.5, 10.0}) {
          const Discs discs({a, x, sigma}, Scale::unscaled);
          const Quartet bounds = discs.bounds_inside(Scale::unscaled);
          const ComplexBall nu = ComplexBall(sigma, a) + way * discs.radii().sigma;
          for (const std::size_t f : {0U, 1U}) {
            expect_within(bounds[f], pair(acb_hypgeom_bessel_k, nu, 1)[f]);
            expect_within(bounds[2 + f], pair(acb_hypgeom_bessel_i, nu, 1)[f]);
          }
        }
        // J̃ + iỸ = e^(iπν/2)·(J_ν + i·Y_ν)
        Discs discs({a, x}, Scale::unscaled);
        discs.take_bounds_of_jy();
        const ComplexBall nu = ComplexBall(0, a) + way * discs.radii().a;
        for (const std::size_t f : {0U, 1U}) {
          const ComplexBall hankel = pair(acb_hypgeom_bessel_j, nu, -1)[f] +
                                     times_i(pair(acb_hypgeom_bessel_y, nu, -1)[f]);
          expect_within(discs.bounds_inside(Scale::unscaled)[f],
                        hankel * call(acb_exp_pi_i, nu * 0.5));
        }
      }
    }
  }
}

}  // namespace
}  // namespace besselia::reference
