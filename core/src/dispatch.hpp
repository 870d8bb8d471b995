// The way from a public call to a kernel: check the request, enter the default floating-point
// environment, and pick the code for this processor.
#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <span>

#include "besselia/batch.hpp"
#include "besselia/detail/calls/self_test.hpp"
#include "job.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

/// Calls `Fused` where the processor has vectors, and else `Portable`. If the arithmetic fails its
/// self-test, every call gives `Refused(Status::unsound_arithmetic)`.
template <auto Portable, auto Fused, auto Refused, class = decltype(Portable)>
class PointDispatch;

template <auto Portable, auto Fused, auto Refused, class Values, class... Argument>
class PointDispatch<Portable, Fused, Refused, Values (*)(Argument...) noexcept> {
 public:
  static Values call(Argument... arguments) noexcept {
    const DefaultEnvironment<double> environment;
    return kernel.load(std::memory_order_relaxed)(arguments...);
  }

 private:
  static Values refuse(Argument... /*arguments*/) noexcept {
    return Refused(Status::unsound_arithmetic);
  }

  /// Chooses the kernel, so that later calls go straight there.
  static Values first_call(Argument... arguments) noexcept {
    const auto best = best_target() == Target::portable ? Portable : Fused;
    kernel = has_sound_arithmetic<double>() ? best : refuse;
    return kernel.load()(arguments...);
  }

  static inline constinit std::atomic<decltype(Portable)> kernel = first_call;
};

/// An input of a batch: a number for each point, or one for all, which must outlive the batch.
struct BatchInput {
  BatchInput(std::span<const double> each) : numbers(each), stride(1) {}
  BatchInput(const double& shared) : numbers(&shared, 1), stride(0) {}

  std::span<const double> numbers;
  std::size_t stride;
};

/// The last input sets the count. There is no job if another span differs from it in length, but
/// for an output that is empty.
template <std::size_t Inputs, std::size_t Outputs>
std::optional<Job<Inputs, Outputs>> make_job(const std::array<BatchInput, Inputs>& inputs,
                                             const std::array<std::span<double>, Outputs>& outputs,
                                             std::span<Status> status, Scaling scaling) {
  const std::size_t count = inputs.back().numbers.size();
  bool fits = true;
  const auto wanted = [&](auto span) {
    fits = fits && (span.empty() || span.size() == count);
    return span.empty() ? nullptr : span.data();
  };
  Job<Inputs, Outputs> job{{}, {}, count, {}, wanted(status), scaling};
  std::ranges::transform(outputs, job.values.begin(), wanted);
  for (std::size_t i = 0; i < Inputs; ++i) {
    fits = fits && (inputs[i].stride == 0 || inputs[i].numbers.size() == count);
    job.inputs[i] = inputs[i].numbers.data();
    job.strides[i] = inputs[i].stride;
  }
  return fits ? std::optional(job) : std::nullopt;
}

/// kernel(job), in the default environment, or else NaNs if the arithmetic fails its self-test.
template <class AnyJob>
void run_soundly(void (*kernel)(const AnyJob&) noexcept, const AnyJob& job) {
  in_default_environment<double>([&] {
    if (has_sound_arithmetic<double>()) {
      kernel(job);
      return;
    }
    std::array<double, std::tuple_size_v<decltype(job.values)>> nothing;
    nothing.fill(std::numeric_limits<double>::quiet_NaN());
    for (std::size_t i = 0; i < job.count; ++i) {
      store_at(job, i, nothing, Status::unsound_arithmetic);
    }
  });
}

}  // namespace besselia::detail::inline BESSELIA_ISA
