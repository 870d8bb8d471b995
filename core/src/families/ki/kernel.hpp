// K and I of a positive x, for the compiled calls.
#pragma once

#include "batch/family.hpp"
#include "besselia/ki.hpp"
#include "queues.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <>
struct FamilyKernel<KiResult<double>> : KernelShape<3, 8, KiRequest> {
  static constexpr std::size_t queues = ki::queue_count<double>;

  [[gnu::flatten]] static KiResult<double> point(At<double> at, KiRequest request) {
    return ki::evaluate(at[0], at[1], at[2], request);
  }

  static KiResult<double> refused(Status status) { return ki::refused<double>(status); }

  static std::array<double, outputs> values_of(const KiResult<double>& result) {
    return std::bit_cast<std::array<double, outputs>>(
        std::array{result.k, result.kp, result.i, result.ip});
  }

  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    const auto& [sigma, a, x] = at;
    Pack queue = ki::queue_at<Pack>({abs(sigma), abs(a)}, x);
    queue = select(queue <= double{ki::temme_queue} && ki::reflection_cancels(sigma, abs(a), x),
                   Pack(double{ki::reflected_temme_queue}), queue);
    return select(ki::in_domain(sigma, a, x), queue, Pack(double{queues}));
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, KiRequest request,
                      const auto& results) {
    const auto& [sigma, a, x] = at;
    const auto values = ki::scaled_values(ki::method_of(queue), sigma, a, x, request.scaling);
    const auto finished = ki::final_values(values, sigma, a);
    const std::array sources{&values.k, &values.kp, &values.i, &values.ip};
    const std::size_t end = request.functions == Functions::k ? 2 : 4;
    for (std::size_t f = request.functions == Functions::l ? 2 : 0; f < end; ++f) {
      ki::store(results, 2 * f, finished[f], *sources[f]);
    }
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
