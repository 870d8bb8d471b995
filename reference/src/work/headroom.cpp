#include "besselia/reference/detail/headroom.hpp"

#include <chrono>
#include <cstdlib>
#include <new>

namespace besselia::reference::detail {

void require_headroom() {
  // A whole process takes less for one value of 10,000 digits, and a thread's stack takes a third.
  constexpr std::size_t reserve = std::size_t{24} << 20U;
  void* volatile block = std::malloc(reserve);  // It is never touched, and so costs no pages.
  if (block == nullptr) {
    throw std::bad_alloc();
  }
  std::free(block);
}

void watch_headroom() {
  using Clock = std::chrono::steady_clock;
  constexpr unsigned steps_between_clocks = 8;
  thread_local unsigned steps = 0;
  thread_local Clock::time_point next_look;
  if (steps++ % steps_between_clocks == 0 && Clock::now() >= next_look) {
    require_headroom();
    next_look = Clock::now() + std::chrono::milliseconds(1);
  }
}

}  // namespace besselia::reference::detail
