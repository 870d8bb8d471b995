// The derivatives in the order for AVX2 with FMA, or for NEON.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<KlDaResult<double>> vector_kernels<KlDaResult<double>, vector_target>() noexcept;
}
