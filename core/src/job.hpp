// The inputs and outputs of a batch, as plain pointers that code for any instruction set may read.
#pragma once

#include <array>
#include <cstddef>

#include "besselia/detail/calls/config.hpp"
#include "besselia/types.hpp"

namespace besselia::detail {

template <std::size_t Inputs, std::size_t Outputs>
struct Job {
  std::array<const double*, Inputs> inputs;
  std::array<std::size_t, Inputs> strides;  ///< 0 where one number serves every point, or else 1
  std::size_t count;
  std::array<double*, Outputs> values;  ///< null where not wanted
  Status* status;                       ///< likewise
  Scaling scaling;
};

inline namespace BESSELIA_ISA {

template <std::size_t Inputs, std::size_t Outputs>
std::array<double, Inputs> inputs_at(const Job<Inputs, Outputs>& job, std::size_t index) {
  std::array<double, Inputs> point;
  for (std::size_t i = 0; i < Inputs; ++i) {
    point[i] = job.inputs[i][index * job.strides[i]];
  }
  return point;
}

template <std::size_t Inputs, std::size_t Outputs>
void store_at(const Job<Inputs, Outputs>& job, std::size_t index,
              const std::array<double, Outputs>& values, Status status) {
  for (std::size_t i = 0; i < Outputs; ++i) {
    if (job.values[i] != nullptr) {
      job.values[i][index] = values[i];
    }
  }
  if (job.status != nullptr) {
    job.status[index] = status;
  }
}

}  // namespace BESSELIA_ISA
}  // namespace besselia::detail
