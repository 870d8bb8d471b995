// A run of zeros, as the command line and Python ask for it.
#pragma once

#include "besselia/reference/zeros.hpp"
#include "besselia/types.hpp"

namespace besselia::validation {

/// Zeros in a at x, in x at a, or in a of the cross product at x and x2.
struct ZeroFamily {
  enum class Kind : std::uint8_t { in_a, in_x, cross_product };

  Kind kind;
  ZeroOf function;
  reference::Ball given;
  reference::Ball x2 = {};

  /// Throws InputError, with the cause, if the family has no zeros.
  void require_zeros() const;
  [[nodiscard]] Zero<double> in_double(std::int64_t n) const;
  [[nodiscard]] reference::Zero certified(std::int64_t n, int bits) const;
};

/// The status that a double zero has in the same case.
Status status_of(reference::ZeroOutcome outcome);

}  // namespace besselia::validation
