// The queue in which a point waits for K and L, or for their derivatives in the order.
#pragma once

#include "besselia/detail/calls/statuses.hpp"
#include "besselia/detail/kl/plans.hpp"
#include "besselia/detail/shared/short_series.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

class KlQueues {
  /// A point that needs more than each of these numbers of terms, or of orders, waits in a later
  /// queue.
  static constexpr std::array<std::size_t, 4> debye_terms_of_queues{6, 8, 10, 14};
  static constexpr std::size_t few_airy_orders = 4;

  /// Each kind has a queue for either side of x = a. The kinds of one method stand together.
  enum Kind : std::uint8_t {
    debye_kind,
    airy_near_kind = debye_terms_of_queues.size() + 1,
    airy_near_small_order_kind,
    airy_far_kind,
    few_terms_kind,
    series_kind,
    tabulated_step_kind,
    anchors_kind,
    kinds
  };

 public:
  static constexpr std::size_t queues = 2 * kinds;

  /// For a ≥ 0. Points that are refused, or far out, go singly.
  template <class Pack>
  static Pack queue_at(const Pack& a, const Pack& x) {
    const auto key_among = [&](auto may_serve) {
      const auto kind = [&](Method method) { return kind_of(method, a, x); };
      return mul_add(tabulated_plan(a, x, key_of_first_method(kind, may_serve)), Pack(2.0),
                     select(x < a, Pack(1.0), Pack(0.0)));
    };
    // Neither expansion serves this corner, so its points need no distance from x = a.
    if (all(x > 0.0 && x < StepTable::x_limit && a < double{small_orders})) {
      return key_among([](Method method) { return method == Method::series; });
    }
    return select(in_domain(a, x, Plan::tuned, huge_x_start),
                  key_among([](Method /*method*/) { return true; }), Pack(double{queues}));
  }

  static Method method_of(std::size_t queue) {
    const std::size_t kind = queue / 2;
    if (kind < airy_near_kind) return Method::debye;
    if (kind < few_terms_kind) return Method::uniform_airy;
    return kind < tabulated_step_kind ? Method::series : Method::anchors;
  }

 private:
  /// The kind of each point, if a method serves it.
  template <class Pack>
  static Pack kind_of(Method method, const Pack& a, const Pack& x) {
    const auto kind = [](Kind value) { return Pack(static_cast<double>(value)); };
    switch (method) {
      case Method::series:
        return select(x <= few_terms_limit, kind(few_terms_kind), kind(series_kind));
      case Method::debye: {
        const Pack distance = turning_distance(a, x);
        Pack debye = kind(debye_kind);
        for (const std::size_t terms : debye_terms_of_queues) {
          debye += select(distance < generated::debye.reach[terms / 2 - 1], Pack(1.0), Pack(0.0));
        }
        return debye;
      }
      case Method::uniform_airy: {
        const Pack near = select(a < generated::uniform.reach[few_airy_orders - 1],
                                 kind(airy_near_small_order_kind), kind(airy_near_kind));
        return select(uniform_series_applies(a, x), near, kind(airy_far_kind));
      }
      default: return select(x < StepTable::x_limit, kind(tabulated_step_kind), kind(anchors_kind));
    }
  }
};

}  // namespace besselia::detail::inline BESSELIA_ISA
