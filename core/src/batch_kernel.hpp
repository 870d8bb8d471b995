// Runs a batch on vectors. Points wait in queues, sorted by the way that they take through the
// tuned plan, so that the lanes of a vector share their method and nearly their number of terms.
#pragma once

#include "besselia/detail/evaluate.hpp"
#include "kernels.hpp"
#include "pack.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class Pack>
class BatchKernel {
 public:
  explicit BatchKernel(const BatchJob& job) : job_(job) {}

  void run() {
    for (std::size_t start = 0; start < job_.count; start += block) {
      const std::size_t count = std::min(block, job_.count - start);
      enqueue(start, count);
      for (std::size_t key = 0; key < queues_.size(); ++key) {
        if (sizes_[key] >= block) {
          drain(key, sizes_[key] / width * width);
        }
      }
    }
    for (std::size_t key = 0; key < queues_.size(); ++key) {
      drain(key, sizes_[key]);
    }
  }

 private:
  static constexpr std::size_t width = Pack::size;
  static constexpr std::size_t block = 64;

  /// A point that needs more than each of these numbers of terms, or of orders, waits in a later
  /// queue.
  static constexpr std::array<std::size_t, 4> debye_terms_of_queues{6, 8, 10, 14};
  static constexpr std::size_t few_airy_orders = 4;

  /// Each kind has a queue for either side of x = a.
  enum Kind : std::uint8_t {
    debye_kind,
    airy_near_kind = debye_terms_of_queues.size() + 1,
    airy_near_small_order_kind,
    airy_far_kind,
    few_terms_kind,
    series_kind,
    tabulated_step_kind,
    anchors_kind,
    single_kind,  ///< Refused, or far out: left to the call for one point.
    kinds
  };

  struct Queue {
    std::array<double, 2 * block + width> a;
    std::array<double, 2 * block + width> x;
    std::array<std::size_t, 2 * block + width> index;
  };

  static Pack key_of(const Pack& a, const Pack& x) {
    const auto kind = [](Kind value) { return Pack(static_cast<double>(value)); };
    const Pack distance = turning_distance(a, x);
    Pack debye = kind(debye_kind);
    for (const std::size_t terms : debye_terms_of_queues) {
      debye += select(distance < generated::debye.reach[terms / 2 - 1], Pack(1.0), Pack(0.0));
    }
    const Pack near = select(a < generated::uniform.reach[few_airy_orders - 1],
                             kind(airy_near_small_order_kind), kind(airy_near_kind));
    const Pack airy = select(uniform_series_applies(a, x), near, kind(airy_far_kind));
    const Pack series = select(x <= few_terms_limit, kind(few_terms_kind), kind(series_kind));
    const Pack anchored =
        select(x < StepTable::x_limit, kind(tabulated_step_kind), kind(anchors_kind));
    Pack key = select(uniform_airy_suffices(a, x), airy, anchored);
    key = select(debye_suffices(a, x), debye, key);
    key = select(short_series_suffices(a, x), series, key);
    key = select(in_domain(a, x, Plan::tuned, far_x_start), key, kind(single_kind));
    return mul_add(key, Pack(2.0), select(x < a, Pack(1.0), Pack(0.0)));
  }

  void enqueue(std::size_t start, std::size_t count) {
    if (job_.a_stride == 0) {
      a_.fill(*job_.a);
    } else {
      std::copy_n(job_.a + start, count, a_.begin());
    }
    std::copy_n(job_.x + start, count, x_.begin());
    std::array<double, block> keys;
    for (std::size_t i = 0; i < count; i += width) {
      const Pack a = abs(Pack::load_unaligned(&a_[i]));
      a.store_unaligned(&a_[i]);
      key_of(a, Pack::load_unaligned(&x_[i])).store_unaligned(&keys[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const auto key = static_cast<unsigned>(keys[i]);
      const std::size_t slot = sizes_[key]++;
      queues_[key].a[slot] = a_[i];
      queues_[key].x[slot] = x_[i];
      queues_[key].index[slot] = start + i;
    }
  }

  /// Computes the last `count` points of a queue. A part vector is filled with copies.
  void drain(std::size_t key, std::size_t count) {
    auto& queue = queues_[key];
    const std::size_t end = sizes_[key];
    sizes_[key] -= count;
    for (std::size_t i = end; (i - sizes_[key]) % width != 0; ++i) {
      queue.a[i] = queue.a[end - 1];
      queue.x[i] = queue.x[end - 1];
      queue.index[i] = queue.index[end - 1];
    }
    for (std::size_t i = sizes_[key]; i < end; i += width) {
      if (key / 2 == single_kind) {
        for (std::size_t lane = i; lane < i + width; ++lane) {
          compute_one(job_, queue.a[lane], queue.x[lane], queue.index[lane]);
        }
      } else {
        compute(Pack::load_unaligned(&queue.a[i]), Pack::load_unaligned(&queue.x[i]),
                &queue.index[i]);
      }
    }
  }

  [[gnu::flatten, gnu::noinline]] void compute(const Pack& a, const Pack& x,
                                               const std::size_t* index) {
    const auto store = [&](const Scaled<Pack>& scaled, const auto& point) {
      const auto values = final_values(scaled, point, job_.scaling);
      for (std::size_t i = 0; i < 4; ++i) {
        scatter(job_.values[i], lanes_of(values[i]), index);
      }
      if (job_.status != nullptr) {
        scatter(job_.status, statuses(values, scaled, point.oscillatory), index);
      }
    };
    run_tabulated_method(tabulated_method(a, x), a, x, job_.functions, store);
  }

  [[nodiscard]] std::array<Status, width> statuses(const std::array<Pack, 4>& values,
                                                   const Scaled<Pack>& scaled,
                                                   bool oscillatory) const {
    std::array<Status, width> result{};
    const std::array scaled_values{scaled.k, scaled.x_kp, scaled.l, scaled.lp};
    const std::size_t end = job_.functions == Functions::k ? 2 : 4;
    for (std::size_t i = job_.functions == Functions::l ? 2 : 0; i < end; ++i) {
      if (all(is_finite(values[i]) && abs(values[i]) >= std::numeric_limits<double>::min())) {
        continue;
      }
      const auto lanes = lanes_of(values[i]);
      const auto scaled_lanes = lanes_of(scaled_values[i]);
      for (std::size_t lane = 0; lane < width; ++lane) {
        const bool at_zero = oscillatory && scaled_lanes[lane] == 0;
        result[lane] = std::max(result[lane], range_status(lanes[lane], at_zero));
      }
    }
    return result;
  }

  template <class Value>
  static void scatter(Value* target, const std::array<Value, width>& lanes,
                      const std::size_t* index) {
    for (std::size_t lane = 0; target != nullptr && lane < width; ++lane) {
      target[index[lane]] = lanes[lane];
    }
  }

  BatchJob job_;
  std::array<double, block> a_{};
  std::array<double, block> x_{};
  std::array<std::size_t, 2 * kinds> sizes_{};
  std::array<Queue, 2 * kinds> queues_;
};

}  // namespace besselia::detail::inline BESSELIA_ISA
