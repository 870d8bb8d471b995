// K and L for AVX2 with FMA, or for NEON.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<Result<double>> vector_kernels<Result<double>, vector_target>() noexcept;
}
