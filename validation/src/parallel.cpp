// This file is not instrumented, and tells the thread sanitizer of each fork and join. No call of
// the body is ordered after another, so a race between two of them still shows.
#include "besselia/validation/parallel.hpp"

#include <tbb/parallel_for.h>

#include "besselia/reference/ball.hpp"
#include "besselia/reference/detail/sanitizer_event.hpp"

namespace besselia::validation {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body,
                  const Cancellation& cancellation) {
  reference::detail::SanitizerEvent fork;
  reference::detail::SanitizerEvent join;
  const auto call = [&](std::size_t index) {
    fork.has_happened();
    cancellation.check();
    const reference::DefaultEnvironment environment;  // oneTBB passes on that of its first user.
    const auto watch = cancellation.watch_references();
    body(index);
    join.happens();
  };
  fork.happens();
  tbb::parallel_for(std::size_t{0}, count, call, tbb::simple_partitioner());
  join.has_happened();
}

}  // namespace besselia::validation
