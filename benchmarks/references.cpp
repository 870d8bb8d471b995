// The certified values beside Arb, and the wide types beside the certified values.
#include "besselia/reference/detail/complex_ball.hpp"
#include "besselia/reference/many.hpp"
#include "besselia/validation/scalar_types.hpp"
#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

using reference::detail::ComplexBall;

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

/// K at one order as Maass forms need it, with a and x given to all digits. Arb works at that
/// precision and no more, so its balls are often wider.
void add_long_values(Harness& harness, int digits, std::size_t count, std::size_t count_for_arb) {
  using reference::Ball;
  const int bits = digits * 10 / 3;
  const reference::Precision precision(bits);
  const Ball a = Ball::parse("9.53").value();
  std::vector<Ball> xs(count);
  for (std::size_t i = 0; const double x : uniform(99 * 7, count).x) {
    arb_get_mid_arb(xs[i++], 1 + Ball(x) / 7);
  }
  const auto peer = fmt::format("arb/K/{}-digits", digits);
  harness.add({peer}, count_for_arb, [=] {
    ComplexBall k;
    for (const Ball& x : std::span(xs).first(count_for_arb)) {
      acb_hypgeom_bessel_k(k, ComplexBall(0, a), ComplexBall(x), bits);
    }
  });
  harness.add({fmt::format("reference/K/{}-digits", digits), peer}, count, [=] {
    benchmark::DoNotOptimize(
        evaluate_many(a, xs, {bits}, {.k_alone = true, .scale = reference::Scale::unscaled}));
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
  add_long_values(harness, 50, 2000, 200);
  add_long_values(harness, 1000, 2000, 20);
  add_long_values(harness, 10'000, 1, 1);
  add_wide_type(harness, "float128");
  add_wide_type(harness, "mpfr50");
}

}  // namespace besselia::benchmarks
