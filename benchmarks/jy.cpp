// J̃ and Ỹ beside K and L, their batches beside their single calls, and both beside Arb.
#include "besselia/jy.hpp"

#include "harness.hpp"

namespace besselia::benchmarks {
namespace {

/// The complex J holds both J̃ and Ỹ, but not their derivatives.
double arb_double_j(double a, double x) { return by_arb<arb_fpwrap_cdouble_bessel_j>(a, x, 0); }

void add_jy(Harness& harness) {
  for (const auto& [domain, side] : named_squares) {
    const auto points = uniform(side, many);
    harness.add_each({fmt::format("jy/{}", domain), fmt::format("scaled/{}", domain)}, points,
                     [](double a, double x) { return bessel_jy(a, x); });
    harness.add_batches<JyBatchOutput>("jy/batch", domain, fmt::format("jy/{}", domain), points,
                                       [](auto& a, auto& x, auto& output, Target target) {
                                         return evaluate_jy_batch(a, x, output, target);
                                       });
    const auto peer = fmt::format("arb/double-J/{}", domain);
    harness.add_each({peer}, uniform(side, 256), arb_double_j);
    harness.add_each({fmt::format("jy/complex-J/{}", domain), peer}, points,
                     [](double a, double x) { return bessel_j(a, x); });
  }
}

const Registration jy(add_jy);

}  // namespace
}  // namespace besselia::benchmarks
