#include "besselia/reference/detail/headroom.hpp"

#include <chrono>
#include <cstdlib>
#include <new>

namespace besselia::reference::detail {

namespace {

/// Whether so many blocks can be had at once. They are never touched, and so cost no pages.
bool can_allocate(std::size_t blocks, std::size_t size) {
  void* volatile block = std::malloc(size);
  const bool can = block != nullptr && (blocks == 1 || can_allocate(blocks - 1, size));
  std::free(block);
  return can;
}

}  // namespace

void require_headroom() {
  // A whole process takes less for one value of 10,000 digits, and a thread's stack takes a third.
  constexpr std::size_t megabytes = 24;
  constexpr std::size_t megabyte = std::size_t{1} << 20U;
  // One block is quicker to ask for, but the free memory may lie in pieces.
  if (!can_allocate(1, megabytes * megabyte) && !can_allocate(megabytes, megabyte)) {
    throw std::bad_alloc();
  }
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
