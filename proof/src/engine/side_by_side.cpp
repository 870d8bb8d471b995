#include "side_by_side.hpp"

#include <tbb/parallel_invoke.h>

#include "besselia/reference/detail/sanitizer_event.hpp"

namespace besselia::proof::detail {

void run_side_by_side(const std::function<void()>& first, const std::function<void()>& second) {
  reference::detail::SanitizerEvent fork;
  reference::detail::SanitizerEvent join;
  const auto run = [&](const std::function<void()>& job) {
    fork.has_happened();
    job();
    join.happens();
  };
  fork.happens();
  tbb::parallel_invoke([&] { run(first); }, [&] { run(second); });
  join.has_happened();
}

}  // namespace besselia::proof::detail
