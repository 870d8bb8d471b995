// J and Y for AVX2 with FMA, or for NEON.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<JyResult<double>> vector_kernels<JyResult<double>, vector_target>() noexcept;
template Kernels<JyComplexResult> vector_kernels<JyComplexResult, vector_target>() noexcept;
}
