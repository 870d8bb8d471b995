// The derivatives in the order, for the compiled calls.
#pragma once

#include "batch/family.hpp"
#include "besselia/kl_da.hpp"
#include "families/kl/queues.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <>
struct FamilyKernel<KlDaResult<double>> : KernelShape<2, 4, Scaling>, KlQueues {
  static KlDaResult<double> point(At<double> at, Scaling scaling) {
    // Inlining everything saves a third of the time. Without FMA it is not worth its compilation.
    if constexpr (hardware_fma) {
      return flattened(at[0], at[1], scaling);
    } else {
      return evaluate_kl_da(at[0], at[1], scaling);
    }
  }

  static KlDaResult<double> refused(Status status) { return kl_da_refused<double>(status); }

  /// Points that need two words go singly too.
  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    const Pack a =
        select(abs(at[0]) >= 0.0, order_with_floor<Pack>(abs(at[0])), at[0]);  // NaN stays.
    return select(phase_needs_two_words(a, at[1]), Pack(double{queues}), queue_at(a, at[1]));
  }

  template <class Pack>
  static void compute(std::size_t queue, const At<Pack>& at, Scaling scaling, const auto& results) {
    const Pack a = order_with_floor(Pack(abs(at[0])));
    const Method method = method_of(queue);
    const auto finish = [&](const RawSlopes<Pack>& raw, const auto& where) {
      const auto values = final_slopes(raw, where, Pack(at[0] / a), scaling);
      for (std::size_t i = 0; i < outputs; ++i) {
        results.store(i, values[i]);
        results.judge(values[i], abs(at[0]) <= 0.0 || abs(raw.values[i]) <= 0.0);
      }
    };
    run_slopes({method, method}, a, at[1], finish);
  }

 private:
  template <class T>
  [[gnu::flatten]] static KlDaResult<T> flattened(T a, T x, Scaling scaling) {
    return evaluate_kl_da(a, x, scaling);
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
