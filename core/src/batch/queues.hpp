// Runs a batch on vectors. Points wait in queues, sorted by the way that they take through a plan,
// so that the lanes of a vector share their method and nearly their number of terms.
#pragma once

#include <algorithm>

#include "besselia/detail/calls/statuses.hpp"
#include "family.hpp"
#include "interleaved.hpp"

namespace besselia::detail {
inline namespace BESSELIA_ISA {

/// Takes the values of a vector of points to their places in a job.
template <class Pack, class Values>
class VectorResults {
 public:
  VectorResults(const Job<Values>& job, const std::size_t* index) : job_(job), index_(index) {}

  void store(std::size_t output, const Pack& value) const {
    double* const target = job_.values[output];
    const auto lanes = lanes_of(value);
    for (std::size_t lane = 0; target != nullptr && lane < Pack::size; ++lane) {
      target[index_[lane]] = lanes[lane];
    }
  }

  [[nodiscard]] bool wants_statuses() const { return job_.status != nullptr; }

  /// Lets a value count for the status, as `range_status` does with `at_zero`, here a mask.
  void judge(const Pack& value, const auto& at_zero) const {
    if (wants_statuses() && !all(is_normal_number(value))) {
      using Limits = std::numeric_limits<double>;
      const auto number = [](Status status) { return Pack(static_cast<double>(status)); };
      const Pack size = abs(value);
      const Pack low = select(at_zero, number(Status::ok), number(Status::underflow));
      const Pack high =
          select(size > Limits::max(), number(Status::overflow), number(Status::no_convergence));
      const Pack status = select(size < Limits::min(), low,
                                 select(size <= Limits::max(), number(Status::ok), high));
      gravest_ = at_least(gravest_, status);
      is_judged_ = true;
    }
  }

  void store_statuses() const {
    const auto lanes = lanes_of(gravest_);
    for (std::size_t lane = 0; is_judged_ && lane < Pack::size; ++lane) {
      job_.status[index_[lane]] = static_cast<Status>(static_cast<int>(lanes[lane]));
    }
  }

 private:
  const Job<Values>& job_;
  const std::size_t* index_;
  mutable Pack gravest_ = Pack(0.0);
  mutable bool is_judged_ = false;
};

/// The queues lie on the stack, and those of K and L take 52 KiB of it.
template <class Pack, class Values>
class Queues {
 public:
  static void batch(const Job<Values>& job) noexcept { Queues(job).run(); }

 private:
  using Kernel = FamilyKernel<Values>;
  using Vectors = std::array<Pack, Kernel::inputs>;

  explicit Queues(const Job<Values>& job) : job_(job) {
    static_assert(sizeof(Queues) <= 80 * std::size_t{1024}, "musl's stack has only 128 KiB");
  }

  /// Every status starts as `ok`, so only the others need be stored.
  void run() {
    if (job_.status != nullptr) {
      std::fill_n(job_.status, job_.count, Status::ok);
    }
    for (std::size_t start = 0; start < job_.count; start += block) {
      const std::size_t end = std::min(start + block, job_.count);
      for (std::size_t first = start; first < end; first += width) {
        enqueue(first);
      }
      for (std::size_t key = 0; key < queues_.size(); ++key) {
        if (sizes_[key] >= long_queue) {
          drain(key, sizes_[key] / width * width);
        }
      }
    }
    for (std::size_t key = 0; key < queues_.size(); ++key) {
      drain(key, sizes_[key]);
    }
  }

  static constexpr std::size_t width = Pack::size;
  /// After each block of points, a queue that is this long is drained.
  static constexpr std::size_t block = Kernel::interleaves ? 64 : 32;
  static constexpr std::size_t long_queue = 16;
  static constexpr std::size_t capacity = long_queue + block + width;
  using Indices = std::array<std::size_t, width>;

  struct Queue {
    std::array<std::array<double, capacity>, Kernel::inputs> inputs;
    std::array<std::size_t, capacity> index;
  };

  /// {make(0), make(1), …}, with an element for each input.
  template <class Make>
  static auto for_each_input(Make make) {
    return [&]<std::size_t... Input>(std::index_sequence<Input...>) {
      return std::array<decltype(make(0)), Kernel::inputs>{make(Input)...};
    }
    (std::make_index_sequence<Kernel::inputs>{});
  }

  /// Queues the vector of points that starts at `first`. Keys, slots and stores each have a loop of
  /// their own, since a load is slow after a store whose address is not yet known.
  void enqueue(std::size_t first) {
    const auto inputs = for_each_input([&](std::size_t i) {
      return job_.strides[i] == 0 ? Pack(*job_.inputs[i]) : load(job_.inputs[i], first);
    });
    Indices keys;
    std::ranges::transform(lanes_of(queue_of(inputs)), keys.begin(),
                           [](double key) { return static_cast<unsigned>(key); });
    Indices slots;
    for (std::size_t lane = 0; lane < width; ++lane) {
      assert(keys[lane] < queues_.size());
      slots[lane] = sizes_[keys[lane]];
      sizes_[keys[lane]] += first + lane < job_.count ? 1 : 0;
    }
    const auto lanes = for_each_input([&](std::size_t i) { return lanes_of(inputs[i]); });
    for (std::size_t lane = 0; lane < width; ++lane) {
      Queue& queue = queues_[keys[lane]];
      for (std::size_t i = 0; i < Kernel::inputs; ++i) {
        queue.inputs[i][slots[lane]] = lanes[i][lane];
      }
      queue.index[slots[lane]] = first + lane;
    }
  }

  /// A vector of the job's inputs. Lanes beyond their end repeat the first.
  [[nodiscard]] Pack load(const double* inputs, std::size_t first) const {
    if (first + width <= job_.count) [[likely]] {
      return Pack::load_unaligned(inputs + first);
    }
    std::array<double, width> lanes;
    lanes.fill(inputs[first]);
    std::copy(inputs + first, inputs + job_.count, lanes.begin());
    return Pack::load_unaligned(lanes.data());
  }

  /// Computes the last `count` points of a queue. A part vector is filled with copies.
  void drain(std::size_t key, std::size_t count) {
    auto& queue = queues_[key];
    const std::size_t end = sizes_[key];
    sizes_[key] -= count;
    if (key == Kernel::queues) {
      for (std::size_t slot = sizes_[key]; slot < end; ++slot) {
        compute_singly(job_, for_each_input([&](std::size_t i) { return queue.inputs[i][slot]; }),
                       queue.index[slot]);
      }
      return;
    }
    for (std::size_t slot = end; (slot - sizes_[key]) % width != 0; ++slot) {
      for (auto& input : queue.inputs) {
        input[slot] = input[end - 1];
      }
      queue.index[slot] = queue.index[end - 1];
    }
    for (std::size_t slot = sizes_[key]; slot < end; slot += width) {
      const auto load_input = [&](std::size_t i) {
        return Pack::load_unaligned(&queue.inputs[i][slot]);
      };
      compute(key, for_each_input(load_input), &queue.index[slot]);
    }
  }

  [[gnu::flatten]] [[nodiscard]] Pack queue_of(const Vectors& at) const {
    if constexpr (requires { Kernel::queue_of(at); }) {
      return Kernel::queue_of(at);
    } else {
      return Kernel::queue_of(at, job_.request);
    }
  }

  [[gnu::flatten, gnu::noinline]] void compute(std::size_t key, const Vectors& at,
                                               const std::size_t* index) const {
    const VectorResults<Pack, Values> results(job_, index);
    Kernel::compute(key, at, job_.request, results);
    results.store_statuses();
  }

  Job<Values> job_;
  std::array<std::size_t, Kernel::queues + 1> sizes_{};
  std::array<Queue, Kernel::queues + 1> queues_;
};

/// The target of each family's vectors.cpp.
#ifdef __aarch64__
inline constexpr Target vector_target = Target::neon;
#else
inline constexpr Target vector_target = Target::avx2;
#endif

}  // namespace BESSELIA_ISA

template <class Values, Target For>
Kernels<Values> vector_kernels() noexcept {
  if constexpr (For == Target::avx2) {
    using Vector = xsimd::batch<double, xsimd::avx2>;
    using Pack = std::conditional_t<FamilyKernel<Values>::interleaves, Interleaved<Vector>, Vector>;
    return {point_kernel<Values>, Queues<Pack, Values>::batch};
  } else {
    using Architecture = std::conditional_t<For == Target::neon, xsimd::neon64, xsimd::avx512f>;
    return {nullptr, Queues<xsimd::batch<double, Architecture>, Values>::batch};
  }
}

}  // namespace besselia::detail
