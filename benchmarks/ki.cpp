// K and I of a complex order beside K and L, their batches beside their single calls, and Arb.
#include "besselia/ki.hpp"

#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

constexpr double dirac_sigma = 0.5;

/// Arb gives K alone, where `bessel_ki` gives all four values.
double arb_double_complex_k(double a, double x) {
  return by_arb<arb_fpwrap_cdouble_bessel_k>(a, x, dirac_sigma);
}

/// Single calls, also at a σ that needs the reflection and the recurrence for K, and the batch.
void add_ki_on(Harness& harness, const std::string& domain, const Points& points) {
  const auto peer = "ki/peer-kl/" + domain;
  harness.add_each({peer}, points, [](double a, double x) { return bessel_kl_scaled(a, x); });
  for (const double sigma : {dirac_sigma, -7.3}) {
    harness.add_each({fmt::format("ki/{}/{}", sigma, domain), peer}, points,
                     [=](double a, double x) { return bessel_ki(sigma, a, x, Scaling::scaled); });
  }
  harness.add_batches<KiBatchOutput, 8>(
      "ki/batch", domain, fmt::format("ki/{}/{}", dirac_sigma, domain), points,
      [](auto& a, auto& x, auto& output, Target target) {
        return evaluate_ki_batch(dirac_sigma, a, x, output, Scaling::scaled, target);
      });
}

void add_ki(Harness& harness) {
  for (const auto& [domain, side] : named_squares) {
    const auto points = uniform(side, many);
    add_ki_on(harness, domain, points);
    const auto peer = fmt::format("ki/peer-arb/{}", domain);
    harness.add_each({peer}, uniform(side, 256), arb_double_complex_k);
    harness.add_each({fmt::format("ki/unscaled/{}", domain), peer}, points,
                     [](double a, double x) { return bessel_ki(dirac_sigma, a, x); });
  }
  auto far = uniform(1500, many, Method::debye);
  add_ki_on(harness, "Debye", far);
  // K and L are at their fastest for x > a, where their scaled values need no phase or exponent.
  for (std::size_t i = 0; i < many; ++i) {
    far.x[i] += far.x[i] < far.a[i] ? far.a[i] + 100 : 0;
  }
  add_ki_on(harness, "Debye-beyond-a", far);
}

const Registration ki(add_ki);

}  // namespace
}  // namespace besselia::benchmarks
