// The public calls of the derivatives in the order, and their kernels for any processor.
#include "batch/dispatch.hpp"
#include "kernel.hpp"

namespace besselia {
namespace {

bool run_kl_da(detail::BatchInput a, std::span<const double> x, const KlDaBatchOutput& output,
               Scaling scaling, Target target) {
  return detail::compiled_batch<KlDaResult<double>>(
      {a, x}, {output.k_da, output.kp_da, output.l_da, output.lp_da}, output.status, scaling,
      target);
}

}  // namespace

KlDaResult<double> detail::evaluate_kl_da_compiled(double a, double x, Scaling scaling) noexcept {
  return compiled_point<KlDaResult<double>>({a, x}, scaling);
}

bool evaluate_kl_da_batch(std::span<const double> a, std::span<const double> x,
                          const KlDaBatchOutput& output, Scaling scaling, Target target) noexcept {
  return run_kl_da(a, x, output, scaling, target);
}

bool evaluate_kl_da_batch(double a, std::span<const double> x, const KlDaBatchOutput& output,
                          Scaling scaling, Target target) noexcept {
  return run_kl_da(a, x, output, scaling, target);
}

}  // namespace besselia
