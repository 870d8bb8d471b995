// For 64-bit ARM.
#include "batch_kernel.hpp"

namespace besselia::detail {

void batch_neon(const BatchJob& job) noexcept {
  BatchKernel<xsimd::batch<double, xsimd::neon64>>(job).run();
}

}  // namespace besselia::detail
