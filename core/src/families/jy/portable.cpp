// The compiled calls of jy.hpp.
#include "batch/dispatch.hpp"
#include "besselia/jy.hpp"
#include "kernel.hpp"

namespace besselia {

JyResult<double> detail::evaluate_jy_compiled(double a, double x) noexcept {
  return compiled_point<JyResult<double>>({a, x}, {});
}

bool evaluate_jy_batch(std::span<const double> a, std::span<const double> x,
                       const JyBatchOutput& output, Target target) noexcept {
  return detail::compiled_batch<JyResult<double>>(
      {a, x}, {output.j, output.jp, output.y, output.yp}, output.status, {}, target);
}

bool evaluate_jy_batch(double a, std::span<const double> x, const JyBatchOutput& output,
                       Target target) noexcept {
  return detail::compiled_batch<JyResult<double>>(
      {a, x}, {output.j, output.jp, output.y, output.yp}, output.status, {}, target);
}

detail::JyComplexResult detail::evaluate_jy_complex_compiled(Cylinder function, double a,
                                                             double x) noexcept {
  return compiled_point<JyComplexResult>({a, x}, function);
}

bool evaluate_jy_complex_batch(Cylinder function, std::span<const double> a,
                               std::span<const double> x, const CylinderBatchOutput& output,
                               Target target) noexcept {
  return function <= Cylinder::y &&
         detail::compiled_batch<detail::JyComplexResult>(
             {a, x}, {output.re, output.im, output.derivative_re, output.derivative_im},
             output.status, function, target);
}

}  // namespace besselia
