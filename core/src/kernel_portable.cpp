// For any processor.
#include "besselia/detail/kl/evaluate.hpp"
#include "kernels.hpp"

namespace besselia::detail {

[[gnu::flatten, gnu::noinline]] Result<double> point_portable(double a, double x, Scaling scaling,
                                                              Functions functions) noexcept {
  return evaluate_tuned(a, x, scaling, functions);
}

void compute_one(const BatchJob& job, double a, double x, std::size_t index) noexcept {
  const auto result = point_portable(a, x, job.scaling, job.functions);
  store_at(job, index, {result.k, result.kp, result.l, result.lp}, result.status);
}

void batch_portable(const BatchJob& job) noexcept {
  for (std::size_t i = 0; i < job.count; ++i) {
    const auto [a, x] = inputs_at(job, i);
    compute_one(job, a, x, i);
  }
}

}  // namespace besselia::detail
