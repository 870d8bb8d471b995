// K and I, and the six functions of a complex z, for AVX2 with FMA, or for NEON.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<KiResult<double>> vector_kernels<KiResult<double>, vector_target>() noexcept;
template Kernels<CylinderResult<double>>
vector_kernels<CylinderResult<double>, vector_target>() noexcept;
}  // namespace besselia::detail
