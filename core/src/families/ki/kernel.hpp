// K and I of a complex order, for the compiled calls.
#pragma once

#include "batch/family.hpp"
#include "besselia/ki.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <>
struct FamilyKernel<KiResult<double>> : KernelShape<3, 8, Scaling> {
  /// Only Debye's expansions run on vectors. A point that needs more than each of these numbers of
  /// terms waits in a later queue, and either side of x = a has queues of its own.
  static constexpr std::array<std::size_t, 4> terms_of_queues{6, 8, 10, 14};
  static constexpr std::size_t queues = 2 * (terms_of_queues.size() + 1);

  [[gnu::flatten]] static KiResult<double> point(At<double> at, Scaling scaling) {
    return ki::evaluate(at[0], at[1], at[2], scaling);
  }

  static KiResult<double> refused(Status status) { return ki::refused<double>(status); }

  static std::array<double, outputs> values_of(const KiResult<double>& result) {
    return std::bit_cast<std::array<double, outputs>>(
        std::array{result.k, result.kp, result.i, result.ip});
  }

  template <class Pack>
  static Pack queue_of(const At<Pack>& at) {
    const Pack sigma = abs(at[0]);
    const Pack a = abs(at[1]);
    const Pack& x = at[2];
    const ki::Distance<Pack> distance(sigma, a, x);
    Pack queue = select(x < a, Pack(1.0), Pack(0.0));
    for (const std::size_t terms : terms_of_queues) {
      queue +=
          select(distance.d_reaches(generated::debye.reach[terms / 2 - 1]), Pack(0.0), Pack(2.0));
    }
    const Pack singly(double{queues});
    const auto key_of = [&](Method method) { return method == Method::debye ? queue : singly; };
    const auto reader = key_of_first_method(key_of, [](Method /*method*/) { return true; });
    return select(ki::in_domain(sigma, a, x), ki::plan<Pack>(sigma, a, x, reader), singly);
  }

  template <class Pack>
  static void compute(std::size_t /*queue*/, const At<Pack>& at, Scaling scaling,
                      const auto& results) {
    const auto& [sigma, a, x] = at;
    auto values = ki::debye<Pack>({abs(sigma), abs(a)}, x);
    ki::reflect<Pack>(values, sigma, abs(a));
    values = ki::in_scaling<Pack>(values, abs(a), x, scaling);
    const auto finished = ki::final_values(values, sigma, a);
    const std::array sources{&values.k, &values.kp, &values.i, &values.ip};
    for (std::size_t f = 0; f < finished.size(); ++f) {
      const auto& [re, im] = finished[f];
      results.store(2 * f, re);
      results.store(2 * f + 1, im);
      results.judge(ki::larger_part(re, im), sources[f]->mantissa.size() <= 0.0);
    }
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
