// The compiled calls of ki.hpp.
#include "batch/dispatch.hpp"
#include "kernel.hpp"

namespace besselia {
namespace {

bool run_ki_batch(const std::array<detail::BatchInput, 3>& inputs, const KiBatchOutput& output,
                  detail::KiRequest request, Target target) {
  return detail::compiled_batch<KiResult<double>>(
      inputs,
      {output.k_re, output.k_im, output.kp_re, output.kp_im, output.i_re, output.i_im, output.ip_re,
       output.ip_im},
      output.status, request, target);
}

}  // namespace

KiResult<double> detail::evaluate_ki_compiled(double sigma, double a, double x,
                                              Scaling scaling) noexcept {
  return evaluate_k_or_i_compiled(sigma, a, x, {scaling});
}

KiResult<double> detail::evaluate_k_or_i_compiled(double sigma, double a, double x,
                                                  KiRequest request) noexcept {
  return compiled_point<KiResult<double>>({sigma, a, x}, request);
}

bool evaluate_ki_batch(std::span<const double> sigma, std::span<const double> a,
                       std::span<const double> x, const KiBatchOutput& output, Scaling scaling,
                       Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

bool evaluate_ki_batch(double sigma, std::span<const double> a, std::span<const double> x,
                       const KiBatchOutput& output, Scaling scaling, Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

bool evaluate_ki_batch(double sigma, double a, std::span<const double> x,
                       const KiBatchOutput& output, Scaling scaling, Target target) noexcept {
  return run_ki_batch({sigma, a, x}, output, {scaling}, target);
}

}  // namespace besselia
