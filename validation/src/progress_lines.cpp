#include "besselia/validation/progress_lines.hpp"

#include <fmt/format.h>

namespace besselia::validation {

ProgressLines::ProgressLines(Tell tell, std::chrono::milliseconds least_pause)
    : thread_(
          [this, tell = std::move(tell), least_pause] { tell_now_and_then(tell, least_pause); }) {}

ProgressLines::~ProgressLines() {
  {
    const std::scoped_lock lock(mutex_);
    has_ended_ = true;
  }
  ends_.notify_one();
  thread_.join();
}

void ProgressLines::note(std::string_view stage, double share) {
  const std::scoped_lock lock(mutex_);
  stage_ = stage;
  share_ = share;
}

void ProgressLines::tell_now_and_then(const Tell& tell, std::chrono::milliseconds least_pause) {
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  constexpr Seconds longest_pause(60);
  const auto start = Clock::now();
  const auto elapsed = [&] { return Seconds(Clock::now() - start); };
  std::unique_lock lock(mutex_);
  while (!ends_.wait_for(lock,
                         std::max<Seconds>(least_pause, std::min(elapsed() / 8, longest_pause)),
                         [&] { return has_ended_; })) {
    const std::string line =
        fmt::format("after {:.0f} s: {}{}", elapsed().count(), stage_,
                    share_ > 0 ? fmt::format(", {:.0f}%", std::floor(100 * share_)) : "");
    lock.unlock();  // Telling may wait for a thread that is about to note something.
    tell(line);
    lock.lock();
  }
}

}  // namespace besselia::validation
