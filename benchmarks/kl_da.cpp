// The derivatives in the order beside K and L, their batches beside their single calls, and both
// beside Arb.
#include "besselia/kl_da.hpp"

#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

/// Arb has no such derivative. This central difference gives ∂K/∂a alone, to about ten digits.
double arb_difference_of_k(double a, double x) {
  constexpr double step = 0x1p-18;
  return (arb_double_k(a + step, x) - arb_double_k(a - step, x)) / (2 * step);
}

void add_kl_da(Harness& harness) {
  for (const auto& [domain, side] : named_squares) {
    const auto points = uniform(side, many);
    harness.add_each({fmt::format("kl-da/{}", domain), fmt::format("scaled/{}", domain)}, points,
                     [](double a, double x) { return bessel_kl_da(a, x, Scaling::scaled); });
    harness.add_batches<KlDaBatchOutput>("kl-da/batch", domain, fmt::format("kl-da/{}", domain),
                                         points, [](auto& a, auto& x, auto& output, Target target) {
                                           return evaluate_kl_da_batch(a, x, output,
                                                                       Scaling::scaled, target);
                                         });
    const auto peer = fmt::format("arb/difference-K/{}", domain);
    harness.add_each({peer}, uniform(side, 64), arb_difference_of_k);
    harness.add_each({fmt::format("kl-da/unscaled/{}", domain), peer}, points,
                     [](double a, double x) { return bessel_kl_da(a, x); });
  }
}

const Registration kl_da(add_kl_da);

}  // namespace
}  // namespace besselia::benchmarks
