// The one parallel loop.
#pragma once

#include <cstddef>
#include <functional>

#include "besselia/validation/cancellation.hpp"

namespace besselia::validation {

/// Calls body(0) … body(count − 1) on all threads, in any order. Throws what a body throws, or
/// Interrupted.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body,
                  const Cancellation& cancellation = {});

}  // namespace besselia::validation
