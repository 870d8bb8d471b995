// The way from a public call to a kernel: check the request, enter the default floating-point
// environment, and pick the code for this processor.
#pragma once

#include <algorithm>
#include <atomic>

#include "besselia/detail/calls/self_test.hpp"
#include "family.hpp"

namespace besselia::detail::inline BESSELIA_ISA {

template <class Values>
void portable_batch(const Job<Values>& job) noexcept {
  for (std::size_t index = 0; index < job.count; ++index) {
    InputsOf<Values> at;
    for (std::size_t i = 0; i < at.size(); ++i) {
      at[i] = job.inputs[i][index * job.strides[i]];
    }
    compute_singly(job, at, index);
  }
}

template <class Values>
Values unsound_point(InputsOf<Values> /*at*/, RequestOf<Values> /*request*/) noexcept {
  return FamilyKernel<Values>::refused(Status::unsound_arithmetic);
}

/// For an available target, in the default environment. They refuse every point if the arithmetic
/// fails its self-test.
template <class Values>
Kernels<Values> kernels_for([[maybe_unused]] Target target) {
  if (!has_sound_arithmetic<double>()) {
    return {unsound_point<Values>, portable_batch<Values>};
  }
#ifdef BESSELIA_X86_KERNELS
  if (target != Target::portable) {
    auto kernels = vector_kernels<Values, Target::avx2>();
    if constexpr (FamilyKernel<Values>::has_avx512) {
      if (target == Target::avx512) {
        kernels.batch = vector_kernels<Values, Target::avx512>().batch;
      }
    }
    return kernels;
  }
#elif defined(BESSELIA_NEON_KERNEL)
  if (target != Target::portable) {  // Every 64-bit ARM has FMA, so the portable point has it too.
    return {point_kernel<Values>, vector_kernels<Values, Target::neon>().batch};
  }
#endif
  return {point_kernel<Values>, portable_batch<Values>};
}

/// The first call chooses the kernel, so that later calls go straight there.
template <class Values>
struct ChosenPoint {
  static Values first_call(InputsOf<Values> at, RequestOf<Values> request) noexcept {
    kernel = kernels_for<Values>(best_target()).point;
    return kernel.load()(at, request);
  }

  static inline constinit std::atomic<PointKernel<Values>> kernel = first_call;
};

template <class Values>
Values compiled_point(InputsOf<Values> at, RequestOf<Values> request) noexcept {
  const DefaultEnvironment<double> environment;
  return ChosenPoint<Values>::kernel.load(std::memory_order_relaxed)(at, request);
}

/// An input of a batch: a number for each point, or one for all, which must outlive the batch.
struct BatchInput {
  BatchInput(std::span<const double> each) : numbers(each), stride(1) {}
  BatchInput(const double& shared) : numbers(&shared, 1), stride(0) {}

  std::span<const double> numbers;
  std::size_t stride;
};

/// The rules are those of `evaluate_batch`. The last input sets the count.
template <class Values>
bool compiled_batch(const std::array<BatchInput, FamilyKernel<Values>::inputs>& inputs,
                    const std::array<std::span<double>, FamilyKernel<Values>::outputs>& outputs,
                    std::span<Status> status, RequestOf<Values> request, Target target) noexcept {
  const std::size_t count = inputs.back().numbers.size();
  bool fits = is_available(target);
  const auto wanted = [&](auto span) {
    fits = fits && (span.empty() || span.size() == count);
    return span.empty() ? nullptr : span.data();
  };
  Job<Values> job{{}, {}, count, {}, wanted(status), request, nullptr};
  std::ranges::transform(outputs, job.values.begin(), wanted);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    fits = fits && (inputs[i].stride == 0 || inputs[i].numbers.size() == count);
    job.inputs[i] = inputs[i].numbers.data();
    job.strides[i] = inputs[i].stride;
  }
  if (fits) {
    in_default_environment<double>([&] {
      constexpr bool fuses = FamilyKernel<Values>::fuses_lone_points;
      job.point = kernels_for<Values>(fuses ? target : Target::portable).point;
      kernels_for<Values>(target).batch(job);
    });
  }
  return fits;
}

}  // namespace besselia::detail::inline BESSELIA_ISA
