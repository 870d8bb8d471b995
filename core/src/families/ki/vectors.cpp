// K and I for AVX2 with FMA, or for NEON.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<KiResult<double>> vector_kernels<KiResult<double>, vector_target>() noexcept;
}
