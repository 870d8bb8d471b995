// A progress bar with the time left, on standard error if that is a terminal.
#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <mutex>

namespace besselia::cli {

class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { clear(); }

  void show(std::string_view stage, double share) {
    constexpr int width = 30;
    const std::lock_guard lock(mutex_);
    const auto now = Clock::now();
    if (stage != stage_) {
      stage_ = stage;
      start_ = last_call_;
    } else if (now - last_drawn_ < std::chrono::milliseconds(100)) {
      last_call_ = now;
      return;
    }
    last_call_ = last_drawn_ = now;
    const double left = std::chrono::duration<double>(now - start_).count() * (1 - share) / share;
    draw(share <= 0 ? fmt::format("{}...", stage)
                    : fmt::format("{} [{:<{}}] {:3.0f}%, {:.0f} s left", stage,
                                  std::string(static_cast<std::size_t>(share * width), '#'), width,
                                  100 * share, left));
  }

  [[nodiscard]] bool is_seen() const { return is_terminal_; }
  void clear() const { draw(""); }

 private:
  using Clock = std::chrono::steady_clock;

  void draw(const std::string& text) const {
    if (is_terminal_) {
      std::fputs("\r\033[K", stderr);
      std::fputs(text.c_str(), stderr);
    }
  }

  bool is_terminal_ = isatty(STDERR_FILENO) != 0;
  std::mutex mutex_;
  std::string stage_;
  Clock::time_point last_call_ = Clock::now();
  Clock::time_point start_;
  Clock::time_point last_drawn_;
};

}  // namespace besselia::cli
