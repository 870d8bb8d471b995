// Signs of life from a long run, where there is no terminal to draw a bar on.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace besselia::validation {

/// Tells the latest stage from a thread of its own, so that a line comes even while a port is
/// silent. The pauses grow with the run, to keep a log short.
class ProgressLines {
 public:
  using Tell = std::function<void(const std::string& line)>;

  explicit ProgressLines(Tell tell,
                         std::chrono::milliseconds least_pause = std::chrono::seconds(10));
  ProgressLines(const ProgressLines&) = delete;
  ProgressLines& operator=(const ProgressLines&) = delete;
  ~ProgressLines();

  /// From any thread.
  void note(std::string_view stage, double share);

 private:
  void tell_now_and_then(const Tell& tell, std::chrono::milliseconds least_pause);

  std::mutex mutex_;
  std::condition_variable ends_;
  bool has_ended_ = false;
  std::string stage_ = "starting";
  double share_ = 0;
  std::thread thread_;
};

}  // namespace besselia::validation
