// The certified values beside Arb, and the wide types beside the certified values.
#include "../reference/src/complex_ball.hpp"
#include "besselia/validation/scalar_types.hpp"
#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

using reference::detail::ComplexBall;

double arb_double_k(double a, double x) {
  complex_double result{};
  arb_fpwrap_cdouble_bessel_k(&result, {0, a}, {x, 0}, 0);
  return result.real;
}

/// K and I at the orders ia and ia + 1, which give all four values, by doubling the precision.
double arb_precision_loop(double a, double x) {
  ComplexBall result;
  for (const auto function : {acb_hypgeom_bessel_k, acb_hypgeom_bessel_i}) {
    for (const double shift : {0.0, 1.0}) {
      slong bits = 96;
      do {
        function(result, ComplexBall(shift, a), ComplexBall(x), bits);
        bits *= 2;
      } while (arb_rel_accuracy_bits(&result->real) < 80);
    }
  }
  return result.re().to_double();
}

/// Half rows of a 512 × 512 map, as an audit asks for them.
void add_reference_map(Harness& harness, double side) {
  const auto jitter = uniform(1, 256);
  harness.add({"reference/map/D3", "arb/loop/D3"}, 64 * jitter.x.size(), [=] {
    for (int run = 0; run < 64; ++run) {
      auto xs = jitter.x;
      for (int column = run % 2 * 256; double& x : xs) {
        x = side * (column++ + x) / 512;
      }
      benchmark::DoNotOptimize(reference::evaluate_row(side * (run + 0.5) / 64, xs));
    }
  });
}

void add_wide_type(Harness& harness, const std::string& type) {
  const auto& scalar = validation::scalar_type(type);
  scalar.evaluate(100, 100, {});  // Builds the type's tables.
  for (const auto& [domain, side] : {std::pair{"20", 20}, {"D1", 200}, {"D3", 1500}}) {
    const auto points = uniform(side, 256);
    const auto peer = fmt::format("reference/as-{}/{}", type, domain);
    harness.add_each({peer}, points, [&scalar](double a, double x) {
      return reference::evaluate(a, x, {scalar.format.bits});
    });
    harness.add_each(
        {fmt::format("{}/{}", type, domain), peer}, points,
        [&scalar](double a, double x) { return scalar.evaluate(a, x, {Scaling::scaled}); });
  }
}

}  // namespace

void add_references(Harness& harness) {
  harness.add_each({"arb/double-K/D1"}, uniform(200, 1024), arb_double_k);
  const auto points = uniform(1500, 256);
  harness.add_each({"arb/loop/D3"}, points, arb_precision_loop);
  harness.add_each({"reference/scattered/D3", "arb/loop/D3"}, points,
                   [](double a, double x) { return reference::evaluate(a, x); });
  add_reference_map(harness, 1500);
  add_wide_type(harness, "float128");
  add_wide_type(harness, "mpfr50");
}

}  // namespace besselia::benchmarks
