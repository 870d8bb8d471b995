// The six cylinder functions: each route against Arb's own functions, and against the others.
#include "besselia/reference/cylinder.hpp"

#include <gtest/gtest.h>

#include <numbers>
#include <random>
#include <utility>

#include "../src/routes/debye_paths.hpp"
#include "../src/routes/large_argument.hpp"
#include "../src/routes/whole_series.hpp"
#include "arbs_own.hpp"
#include "besselia/reference/interruption.hpp"

namespace besselia::reference {
namespace {

using detail::ComplexBall;
using Rough = std::complex<double>;

constexpr std::array all_cylinders{Cylinder::k, Cylinder::i,  Cylinder::j,
                                   Cylinder::y, Cylinder::h1, Cylinder::h2};

ComplexBall arbs_cylinder(Cylinder function, const ComplexBall& nu, const ComplexBall& z) {
  switch (function) {
    case Cylinder::k: return call(acb_hypgeom_bessel_k, nu, z);
    case Cylinder::i: return call(acb_hypgeom_bessel_i, nu, z);
    case Cylinder::j: return call(acb_hypgeom_bessel_j, nu, z);
    case Cylinder::y: return call(acb_hypgeom_bessel_y, nu, z);
    default:
      return call(acb_hypgeom_bessel_j, nu, z) +
             call(acb_hypgeom_bessel_y, nu, z) * ComplexBall(0, function == Cylinder::h1 ? 1 : -1);
  }
}

/// Above the cut, and far narrower than `bits`.
Quartet cylinder_by_arb(Cylinder function, const CylinderPoint& point, int bits) {
  const ComplexBall nu(point.sigma, point.a);
  const ComplexBall z(point.re, point.im);
  for (slong precision = bits + 256;; precision *= 2) {
    const Precision scope(precision);
    const ComplexBall f = arbs_cylinder(function, nu, z);
    const ComplexBall slope =
        call(acb_div, nu * f, z) +
        arbs_cylinder(function, nu + ComplexBall(1), z) * (function == Cylinder::i ? 1 : -1);
    if (std::min(acb_rel_accuracy_bits(f), acb_rel_accuracy_bits(slope)) > bits + 80) {
      return {f.re(), f.im(), slope.re(), slope.im()};
    }
  }
}

struct Draw {
  Cylinder function;
  Rough nu;
  Rough z;

  [[nodiscard]] CylinderValues by(Route route, int bits) const {
    return evaluate_cylinder(function, cylinder_point(nu, z), {bits, route});
  }
  friend std::ostream& operator<<(std::ostream& out, const Draw& draw) {
    return out << std::setprecision(17) << "function " << static_cast<int>(draw.function)
               << ", order " << draw.nu << ", argument " << draw.z;
  }
};

/// Most have a whole, half-whole, real or imaginary order, or lie on an axis.
std::vector<Draw> draws(std::size_t count, double order, double least, double most) {
  std::mt19937_64 engine(912);
  std::uniform_real_distribution<double> share(0, 1);
  const auto around = [&](double size) {
    return std::polar(size, 2 * std::numbers::pi * share(engine));
  };
  std::vector<Draw> all;
  for (std::size_t i = 0; i < count; ++i) {
    const Rough nu = around(order * share(engine));
    const Rough z = around(least * std::pow(most / least, share(engine)));
    const double on_axis = std::copysign(std::abs(z), z.real());
    const double whole = std::round(nu.real());
    const std::array<Rough, 7> orders{nu,    nu,          nu.real(),          Rough(0, nu.imag()),
                                      whole, whole + 0.5, Rough(whole, 1e-30)};
    const std::array<Rough, 5> arguments{z, z, z, on_axis, Rough(0, on_axis)};
    all.push_back({all_cylinders[i % 6], orders[i % 7], arguments[i % 5]});
  }
  return all;
}

void expect_as_arb(const Draw& draw, Route route, int bits) {
  const CylinderValues values = draw.by(route, bits);
  EXPECT_EQ(values.outcome, Outcome::reached) << draw << " by " << name(route);
  EXPECT_TRUE(testing::holds(values.parts,
                             cylinder_by_arb(draw.function, cylinder_point(draw.nu, draw.z), bits)))
      << draw << " by " << name(route);
}

void expect_overlap(const Draw& draw, Route first, Route second, int bits) {
  const CylinderValues one = draw.by(first, bits);
  const CylinderValues other = draw.by(second, bits);
  EXPECT_EQ(one.outcome, Outcome::reached) << draw << " by " << name(first);
  EXPECT_EQ(other.outcome, Outcome::reached) << draw << " by " << name(second);
  EXPECT_TRUE(testing::holds(one.parts, other.parts)) << draw;
}

TEST(CertifiedCylinder, EachRouteHoldsArbsValuesAlsoAtFewBits) {
  for (const int bits : {1, 70}) {
    for (const Draw& draw : draws(210, 60, 1e-3, 200)) {
      expect_as_arb(draw, Route::series, bits);
    }
    for (const Draw& draw : draws(210, 12, 100, 300)) {
      expect_as_arb(draw, Route::debye, bits);
    }
  }
  for (const Draw& draw : draws(42, 60, 1e-3, 200)) {
    expect_as_arb(draw, Route::integral, 1);
  }
  for (const Draw& draw : draws(12, 2, 1e-20, 2)) {
    expect_as_arb(draw, Route::integral, 1);
  }
}

TEST(CertifiedCylinder, DebyesExpansionsHoldOnEverySheetOrAreUnable) {
  int reached = 0;
  for (const Draw& draw : draws(210, 200, 20, 400)) {
    const CylinderValues values = draw.by(Route::debye, 1);
    if (values.outcome == Outcome::reached) {
      ++reached;
      EXPECT_TRUE(testing::holds(values.parts, draw.by(Route::series, 60).parts)) << draw;
    }
  }
  EXPECT_GT(reached, 150);
  for (const Draw& draw : draws(14, 1e5, 1e4, 3e5)) {
    expect_overlap(draw, Route::debye, Route::integral, 30);
  }
}

TEST(CertifiedCylinder, DebyesBoundHoldsAfterFewTerms) {
  const Precision precision(200);
  int proven = 0;
  for (const Draw& draw : draws(70, 100, 10, 200)) {
    const Rough rough_w(std::abs(draw.z.real()), draw.z.imag());
    const ComplexBall nu(draw.nu.real(), draw.nu.imag());
    const ComplexBall w(rough_w.real(), rough_w.imag());
    const auto paths = detail::progressive_paths(nu, w, 8, draw.nu, std::log(rough_w));
    for (std::size_t p = 0; paths && p < 2; ++p) {
      detail::ProgressivePath path = (*paths)[p];
      if (path.solution.is_k && path.solution.index != 0) {
        continue;
      }
      ++proven;
      path.terms = 2;
      const auto [f, slope] = detail::solution_by_debye(path, nu, w, 100);
      const ComplexBall derivative = call(acb_div, slope, w);
      const Rough order = path.solution.is_k || path.solution.index > 0 ? draw.nu : -draw.nu;
      EXPECT_TRUE(testing::holds({f.re(), f.im(), derivative.re(), derivative.im()},
                                 cylinder_by_arb(path.solution.is_k ? Cylinder::k : Cylinder::i,
                                                 cylinder_point(order, rough_w), 60)))
          << draw;
    }
  }
  EXPECT_GT(proven, 40);
}

TEST(CertifiedCylinder, ReachesFiveHundredDigits) {
  for (const Draw& draw : draws(12, 200, 1, 2000)) {
    expect_as_arb(draw, Route::automatic, 1665);
  }
}

TEST(CertifiedCylinder, TheIntegralsOverlapTheOtherRoutesAtTheEndsOfTheRange) {
  for (const Draw& draw : draws(6, 1e5, 1e-300, 1e3)) {
    expect_overlap(draw, Route::series, Route::integral, 30);
  }
  for (const Draw& draw : draws(6, 1e5, 1e8, 1e100)) {
    expect_overlap(draw, Route::debye, Route::integral, 30);
  }
  for (const Rough turn : {Rough(1, 0), Rough(0, 1), Rough(-0.6, 0.8)}) {  // Turning points
    expect_overlap({Cylinder::y, 1500.25 * turn, 1500.25 * turn}, Route::series, Route::integral,
                   30);
  }
}

TEST(CertifiedCylinder, TheWholeNumbersCoverTheirTailAndRoundings) {
  const Precision precision(2000);
  for (const Draw& draw : draws(210, 40, 0.5, 60)) {
    const ComplexBall nu(draw.nu.real() + 0x1p-20, draw.nu.imag());
    const ComplexBall w(draw.z.real(), draw.z.imag());
    const ComplexBall z = w * w * 0.25;
    const ComplexBall raised = nu + ComplexBall(1);
    const ComplexBall plain = call(acb_hypgeom_0f1, raised, z, 0);
    const ComplexBall weighted =
        call(acb_div, z, raised) * call(acb_hypgeom_0f1, raised + ComplexBall(1), z, 0);
    // Balls that hold the point near their rims
    const ComplexBall around = detail::box(0x1p-26) + ComplexBall(0x0.fp-26, 0x0.fp-26);
    for (const auto& sums :
         {detail::sum_in_whole_numbers(nu, w, 30, 1), detail::sum_in_whole_numbers(nu, w, 3, 1),
          detail::sum_in_whole_numbers(nu, w, -3, 1),
          detail::sum_in_whole_numbers(nu + around, w, -60, 1),
          detail::sum_in_whole_numbers(nu, w + around, -60, 1)}) {
      EXPECT_TRUE(testing::holds({sums[0].re(), sums[0].im(), sums[1].re(), sums[1].im()},
                                 {plain.re(), plain.im(), weighted.re(), weighted.im()}))
          << draw;
    }
  }
}

TEST(CertifiedCylinder, HankelsBoundHoldsAfterAnyNumberOfTerms) {
  const Precision precision(600);
  for (const Draw& draw : draws(70, 4, 2, 30)) {
    const ComplexBall nu(draw.nu.real(), draw.nu.imag());
    const ComplexBall w(std::abs(draw.z.real()), std::abs(draw.z.imag()) + 0.125);
    // The sum is ζ^(ν + ½)·U(ν + ½, 2ν + 1, ζ) at ζ = 2w, and at ζ = −2w.
    const ComplexBall a = nu + ComplexBall(0.5);
    const auto truth = [&](const ComplexBall& zeta) {
      return call(acb_pow, zeta, a) * call(acb_hypgeom_u, a, a * 2, zeta);
    };
    const ComplexBall near = truth(w * 2);
    const ComplexBall far = truth(w * -2);
    for (const slong terms : {1, 2, 5, 20}) {
      const auto sums = detail::large_argument_sums(nu, w, -1, {terms, 200});
      EXPECT_TRUE(testing::holds({sums[0].re(), sums[0].im(), sums[1].re(), sums[1].im()},
                                 {near.re(), near.im(), far.re(), far.im()}))
          << draw << ", terms " << terms;
    }
  }
}

TEST(CertifiedCylinder, TheSignOfZeroPicksTheSideOfTheCut) {
  for (const Cylinder function : all_cylinders) {
    for (const double side : {1.0, -1.0}) {
      const Rough nu(1.25, 0.5);
      const auto on = evaluate_cylinder(function, cylinder_point(nu, {-3, 0 * side}), {40});
      EXPECT_TRUE(testing::holds(
          on.parts, cylinder_by_arb(function, cylinder_point(nu, {-3, 1e-60 * side}), 40)));
    }
  }
  const CylinderPoint across{1.25, 0.5, -3, widened(0, 1e-40)};
  const auto values = evaluate_cylinder(Cylinder::k, across);
  EXPECT_EQ(values.outcome, Outcome::unable);
  EXPECT_EQ(arb_is_finite(values.parts[0]), 0);
}

TEST(CertifiedCylinder, BallsHoldTheValuesAtTheirCorners) {
  constexpr double radius = 0x1p-40;
  for (const Draw& draw : draws(14, 60, 1, 3000)) {
    const Rough z(draw.z.imag() == 0 ? std::abs(draw.z) : draw.z.real(), draw.z.imag());
    const CylinderPoint balls{widened(draw.nu.real(), radius), widened(draw.nu.imag(), radius),
                              widened(z.real(), radius), widened(z.imag(), radius)};
    const auto values = evaluate_cylinder(draw.function, balls, {16});
    EXPECT_EQ(values.outcome, Outcome::reached) << draw;
    for (const Rough step : {Rough(0.5, 0.5) * radius, Rough(-0.5, 0.5) * radius}) {
      const auto corner = cylinder_point(draw.nu + step, z - step);
      EXPECT_TRUE(testing::holds(values.parts, evaluate_cylinder(draw.function, corner).parts))
          << draw;
    }
  }
}

TEST(CertifiedCylinder, TakesDecimals) {
  using testing::typed;
  const CylinderPoint point{typed("-30.1"), typed("0.7"), typed("-25.3"), typed("-41.9")};
  for (const Cylinder function : all_cylinders) {
    const auto values = evaluate_cylinder(function, point, {200});
    EXPECT_EQ(values.outcome, Outcome::reached);
    EXPECT_TRUE(testing::holds(values.parts, cylinder_by_arb(function, point, 200)));
  }
}

TEST(CertifiedCylinder, APairHasBothFunctionsAndTheirScales) {
  const CylinderPoint point = cylinder_point({2.5, -3}, {-4, 7});
  const ComplexBall z(-4, 7);
  const Precision precision(200);
  const Ball maass = 1.5 * Ball::pi();
  const std::array<ComplexBall, 6> of_exp{z,        Ball(-4),          Ball(-7),
                                          Ball(-7), ComplexBall(7, 4), ComplexBall(-7, -4)};
  const std::array<ComplexBall, 6> of_maass{maass, -maass, -maass, -maass, maass, -maass};
  for (std::size_t f = 0; f < 6; ++f) {
    const Quartet truth = cylinder_by_arb(all_cylinders[f], point, 80);
    for (const Scale scale : {Scale::exp, Scale::maass}) {
      const auto pair = evaluate_cylinder_pair(static_cast<CylinderPair>(f / 2), point, {}, scale);
      const auto of = [&](const Octet& parts) {
        const std::size_t i = 4 * (f % 2);
        return Quartet{parts[i], parts[i + 1], parts[i + 2], parts[i + 3]};
      };
      const ComplexBall factor = call(acb_exp, (scale == Scale::exp ? of_exp : of_maass)[f]);
      const ComplexBall value = ComplexBall(truth[0], truth[1]) * factor;
      const ComplexBall slope = ComplexBall(truth[2], truth[3]) * factor;
      EXPECT_TRUE(testing::holds(of(pair.unscaled), truth));
      EXPECT_TRUE(
          testing::holds(of(pair.scaled), {value.re(), value.im(), slope.re(), slope.im()}));
    }
  }
}

TEST(CertifiedCylinder, LetsAHookEvaluateInTheMiddleOfASum) {
  const auto point = cylinder_point(400.5, 420);
  const Quartet truth = cylinder_by_arb(Cylinder::j, point, 70);
  bool is_inside = false;
  const Interruption hook([&] {
    if (!std::exchange(is_inside, true)) {
      evaluate_cylinder(Cylinder::j, cylinder_point(0.3, 1.5), {1000});
      is_inside = false;
    }
    return false;
  });
  EXPECT_TRUE(testing::holds(evaluate_cylinder(Cylinder::j, point, {70}).parts, truth));
}

TEST(CertifiedCylinder, GivesUpAtOnceOnAWideBall) {
  const CylinderPoint point{0, widened(-38.5, 0.5), widened(-1.72, 2), -3.925};
  EXPECT_EQ(evaluate_cylinder(Cylinder::y, point, {1}).outcome, Outcome::unable);
}

TEST(CertifiedCylinder, SaysWhatItCannotDo) {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const double infinity = std::numeric_limits<double>::infinity();
  for (const auto& [nu, z] : std::vector<std::pair<Rough, Rough>>{
           {1, 0}, {100001, 1}, {{0, -100001}, 1}, {nan, 1}, {1, {1, nan}}, {1, infinity}}) {
    EXPECT_EQ(evaluate_cylinder(Cylinder::j, cylinder_point(nu, z)).outcome,
              Outcome::out_of_domain);
  }
  EXPECT_EQ((Draw{Cylinder::k, 1, 1}.by(Route::debye, 80).outcome), Outcome::unable);
  EXPECT_EQ((Draw{Cylinder::k, 1, 1e9}.by(Route::series, 80).outcome), Outcome::unable);
  EXPECT_EQ((Draw{Cylinder::k, 1, 1}.by(Route::mpfr, 80).outcome), Outcome::unable);
  EXPECT_EQ(second_cylinder_route(cylinder_point(1, 1)), Route::integral);
  EXPECT_EQ(second_cylinder_route(cylinder_point(1, 1), {80, Route::integral}), Route::series);
}

}  // namespace
}  // namespace besselia::reference
