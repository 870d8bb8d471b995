// How a family gets its compiled calls in double. It adds the folder core/src/families/NAME/, and
// changes no other file. families/jy/ is an example.
//
//   kernel.hpp        specialises `FamilyKernel`.
//   portable.cpp      defines the public calls, by dispatch.hpp. c.map exports the names
//                     `detail::evaluate_NAME_compiled` and `evaluate_NAME_batch`.
//   vectors.cpp       instantiates `vector_kernels` of queues.hpp, for AVX2 with FMA or for NEON.
//   avx512.cpp        does so for AVX-512, if the family `has_avx512`.
//   c_interface.cpp   goes into libbesselia.so, and has the helpers of c_calls.hpp.
//
// The files of one name are compiled as one unit, so the families' own names must differ. Whatever
// a kernel calls must be inlined, or else be in the namespace BESSELIA_ISA: the linker could hand
// any other function's AVX2 copy to a processor that has no AVX2.
#pragma once

#include <cstring>

#include "besselia/batch.hpp"
#include "besselia/detail/calls/config.hpp"

namespace besselia::detail {
inline namespace BESSELIA_ISA {

/// A family is known by the type of its result, which begins with its outputs. It derives from
/// `KernelShape`, and has the constant `queues` and these static functions:
///
///   point(at, request)    Any point, with its domain checked. [[gnu::flatten]] buys speed with
///                         compile time.
///   refused(status)       A result of NaNs.
///   queue_of(at)          The queue of each lane of a vector, as a whole number. The lanes may
///                         hold anything, even NaN. Those with the number `queues` go to `point`.
///                         It may take the request too.
///   compute(queue, at, request, results)
///                         Gives a vector of the points of one queue to a `VectorResults`.
template <class Values>
struct FamilyKernel;

/// A complex number counts twice. The request is what all points of a batch share, such as a
/// scaling, and its type must lie outside BESSELIA_ISA.
template <std::size_t Inputs, std::size_t Outputs, class RequestType>
struct KernelShape {
  using Request = RequestType;
  template <class R>
  using At = std::array<R, Inputs>;
  static constexpr std::size_t inputs = Inputs;
  static constexpr std::size_t outputs = Outputs;

  /// Without kernels of its own, which cost compile time, AVX-512 runs those of AVX2.
  static constexpr bool has_avx512 = false;
  /// AVX2 runs two vectors side by side, which pays unless one already fills the registers.
  static constexpr bool interleaves = true;
  /// Whether the points that go singly in a batch on vectors may take the kernel with FMA.
  static constexpr bool fuses_lone_points = true;
};

}  // namespace BESSELIA_ISA

template <class Values>
using InputsOf = std::array<double, FamilyKernel<Values>::inputs>;

template <class Values>
using RequestOf = typename FamilyKernel<Values>::Request;

template <class Values>
using PointKernel = Values (*)(InputsOf<Values>, RequestOf<Values>) noexcept;

/// A batch, as plain pointers that code for any instruction set may read.
template <class Values>
struct Job {
  using Kernel = FamilyKernel<Values>;

  std::array<const double*, Kernel::inputs> inputs;
  std::array<std::size_t, Kernel::inputs> strides;  ///< 0 where one number serves all, or else 1
  std::size_t count;
  std::array<double*, Kernel::outputs> values;  ///< null where not wanted
  Status* status;                               ///< likewise
  RequestOf<Values> request;
  PointKernel<Values> point;  ///< For the points that go singly
};

template <class Values>
struct Kernels {
  PointKernel<Values> point;  ///< Null for a target that would not improve on another's
  void (*batch)(const Job<Values>&) noexcept;
};

template <class Values, Target For>
Kernels<Values> vector_kernels() noexcept;

inline namespace BESSELIA_ISA {

template <class Values>
[[gnu::noinline]] Values point_kernel(InputsOf<Values> at, RequestOf<Values> request) noexcept {
  return FamilyKernel<Values>::point(at, request);
}

template <class Values>
void compute_singly(const Job<Values>& job, InputsOf<Values> at, std::size_t index) {
  const Values result = job.point(at, job.request);
  std::array<double, FamilyKernel<Values>::outputs> values;
  std::memcpy(values.data(), &result, sizeof values);
  if constexpr (requires { result.exponent; }) {
    values.back() = static_cast<double>(result.exponent);
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (job.values[i] != nullptr) {
      job.values[i][index] = values[i];
    }
  }
  if (job.status != nullptr) {
    job.status[index] = result.status;
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
