// Stopping one job, from another thread or a signal handler.
#pragma once

#include <atomic>
#include <memory>
#include <stdexcept>

namespace besselia::validation {

class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted: nothing was written, and there is no verdict") {}
};

/// Copies share one flag. Long work that was given a copy throws Interrupted once it is set.
class Cancellation {
 public:
  void request() const noexcept { *is_requested_ = true; }
  void check() const {
    if (*is_requested_) {
      throw Interrupted();
    }
  }

 private:
  std::shared_ptr<std::atomic<bool>> is_requested_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace besselia::validation
