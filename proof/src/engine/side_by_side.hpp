#pragma once

#include <functional>

namespace besselia::proof::detail {

/// Runs both, on two threads if one is free. The thread sanitizer is told of the fork and the join.
void run_side_by_side(const std::function<void()>& first, const std::function<void()>& second);

}  // namespace besselia::proof::detail
