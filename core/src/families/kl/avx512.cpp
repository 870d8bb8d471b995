// K and L for AVX-512.
#include "batch/queues.hpp"
#include "kernel.hpp"

namespace besselia::detail {
template Kernels<Result<double>> vector_kernels<Result<double>, Target::avx512>() noexcept;
}
