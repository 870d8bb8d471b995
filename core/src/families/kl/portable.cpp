// The compiled calls of besselia.hpp and batch.hpp.
#include "batch/dispatch.hpp"
#include "besselia/detail/kl/entry.hpp"
#include "kernel.hpp"

namespace besselia {
namespace {

bool run_kl(detail::BatchInput a, std::span<const double> x, const BatchOutput& output,
            Scaling scaling, Target target) {
  const bool wants_k = !output.k.empty() || !output.kp.empty();
  const bool wants_l = !output.l.empty() || !output.lp.empty();
  const auto one_pair = wants_k ? Functions::k : Functions::l;
  return detail::compiled_batch<Result<double>>(
      {a, x}, {output.k, output.kp, output.l, output.lp}, output.status,
      {scaling, wants_k == wants_l ? Functions::both : one_pair}, target);
}

}  // namespace

Result<double> detail::evaluate_compiled(double a, double x, Scaling scaling,
                                         Functions functions) noexcept {
  return compiled_point<Result<double>>({a, x}, {scaling, functions});
}

bool evaluate_batch(std::span<const double> a, std::span<const double> x, const BatchOutput& output,
                    Scaling scaling, Target target) noexcept {
  return run_kl(a, x, output, scaling, target);
}

bool evaluate_batch(double a, std::span<const double> x, const BatchOutput& output, Scaling scaling,
                    Target target) noexcept {
  return run_kl(a, x, output, scaling, target);
}

}  // namespace besselia
