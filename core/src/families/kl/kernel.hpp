// K and L for the compiled calls.
#pragma once

#include "batch/family.hpp"
#include "besselia/detail/kl/evaluate.hpp"
#include "families/kl/queues.hpp"

namespace besselia::detail {

struct KlRequest {
  Scaling scaling;
  Functions functions;
};

inline namespace BESSELIA_ISA {

template <>
struct FamilyKernel<Result<double>> : KernelShape<2, 4, KlRequest>, KlQueues {
  static constexpr bool has_avx512 = true;
  /// So beyond `huge_x_start` a batch has the same bits on every target.
  static constexpr bool fuses_lone_points = false;

  [[gnu::flatten]] static Result<double> point(At<double> at, Request request) {
    return evaluate_tuned(at[0], at[1], request.scaling, request.functions);
  }

  static Result<double> refused(Status status) { return detail::refused<double>(status); }

  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    return queue_at<Pack>(abs(at[0]), at[1]);
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, Request request, const auto& results) {
    const Pack a = abs(at[0]);
    assert(method_of(queue) == tabulated_method(a, at[1]));
    const auto finish = [&](const RawValues<Pack>& raw, const auto& where) {
      const auto values = final_values(raw, where, request.scaling);
      for (std::size_t i = 0; i < outputs; ++i) {
        results.store(i, values[i]);
      }
      const std::array sources{&raw.k, &raw.x_kp, &raw.l, &raw.lp};
      const std::size_t end = !results.wants_statuses()           ? 0
                              : request.functions == Functions::k ? 2
                                                                  : 4;
      for (std::size_t i = request.functions == Functions::l ? 2 : 0; i < end; ++i) {
        results.judge(values[i], at[1] < a && abs(*sources[i]) <= 0.0);
      }
    };
    run_tabulated_method(method_of(queue), a, at[1], request.functions, finish);
  }
};

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
