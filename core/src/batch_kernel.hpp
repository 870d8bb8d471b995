// K and L on vectors: the queue in which each point waits, and how a queue is computed.
#pragma once

#include "besselia/detail/kl/evaluate.hpp"
#include "kernels.hpp"
#include "queues.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// A worker of `Queues`. Its queues lie on the stack, and take 52 KiB of it.
template <class Pack>
class BatchKernel {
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

  explicit BatchKernel(const BatchJob& job) : job_(job) {}

  void run() const { Queues<Pack, BatchKernel, 2, 4>(job_, *this).run(); }

  /// Points that are refused, or far out, go singly.
  [[gnu::flatten]] static Pack key_of(std::array<Pack, 2>& inputs) {
    const Pack a = inputs[0] = abs(inputs[0]);
    const Pack x = inputs[1];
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

  [[gnu::flatten, gnu::noinline]] void compute(std::size_t key, const std::array<Pack, 2>& inputs,
                                               const std::size_t* index) const {
    const Method method = method_of(key / 2);
    assert(method == tabulated_method(inputs[0], inputs[1]));
    const auto store = [&](const RawValues<Pack>& scaled, const auto& point) {
      const auto values = final_values(scaled, point, job_.scaling);
      for (std::size_t i = 0; i < 4; ++i) {
        scatter(job_.values[i], values[i], index);
      }
      if (job_.status != nullptr) {
        flag_ranges(values, scaled, point.oscillatory, index);
      }
    };
    run_tabulated_method(method, inputs[0], inputs[1], job_.functions, store);
  }

  void compute_one(std::array<double, 2> point, std::size_t index) const {
    detail::compute_one(job_, point[0], point[1], index);
  }

 private:
  static constexpr std::size_t width = Pack::size;

  /// The kind of each point, if a method serves it.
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

  static Method method_of(std::size_t kind) {
    if (kind < airy_near_kind) return Method::debye;
    if (kind < few_terms_kind) return Method::uniform_airy;
    return kind < tabulated_step_kind ? Method::series : Method::anchors;
  }

  /// Only a value outside the normal numbers changes a status.
  void flag_ranges(const std::array<Pack, 4>& values, const RawValues<Pack>& scaled,
                   bool oscillatory, const std::size_t* index) const {
    const std::array scaled_values{&scaled.k, &scaled.x_kp, &scaled.l, &scaled.lp};
    const std::size_t end = job_.functions == Functions::k ? 2 : 4;
    for (std::size_t i = job_.functions == Functions::l ? 2 : 0; i < end; ++i) {
      if (all(is_normal_number(values[i]))) {
        continue;
      }
      const auto lanes = lanes_of(values[i]);
      const auto scaled_lanes = lanes_of(*scaled_values[i]);
      for (std::size_t lane = 0; lane < width; ++lane) {
        const bool at_zero = oscillatory && scaled_lanes[lane] == 0;
        Status& status = job_.status[index[lane]];
        status = std::max(status, range_status(lanes[lane], at_zero));
      }
    }
  }

  BatchJob job_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
