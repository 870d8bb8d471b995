// Compiled with -mavx2 -mfma.
#include "batch_kernel.hpp"
#include "interleaved.hpp"

namespace besselia::detail {

[[gnu::flatten]] Result<double> point_avx2(double a, double x, Scaling scaling,
                                           Functions functions) noexcept {
  return evaluate_tuned(a, x, scaling, functions);
}

void batch_avx2(const BatchJob& job) noexcept {
  BatchKernel<Interleaved<xsimd::batch<double, xsimd::avx2>>>(job).run();
}

}  // namespace besselia::detail
