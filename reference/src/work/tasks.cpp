#include "besselia/reference/tasks.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "besselia/reference/detail/headroom.hpp"
#include "besselia/reference/interruption.hpp"
#include "stage.hpp"

namespace besselia::reference {
namespace {

/// All three are shares of the thread's task.
struct TaskPosition {
  double stage_start = 0;
  double stage_length = 1;
  double done = 0;
};

thread_local TaskPosition task_position;

/// The tasks of one call, and what its threads know of each other.
class TaskRun {
 public:
  TaskRun(std::size_t count, std::size_t threads, const Work& work,
          const std::function<void(std::size_t)>& task)
      : count_(count), work_(work), task_(task), under_way_(threads), working_(threads) {}
  TaskRun(const TaskRun&) = delete;
  TaskRun& operator=(const TaskRun&) = delete;
  ~TaskRun() {
    should_stop_ = true;
    for (auto& thread : threads_) {
      thread.join();
    }
  }

  void on_this_thread() { take_tasks(0, static_cast<bool>(work_.progress)); }

  void on_new_threads() {
    start_threads();
    if (threads_.empty()) {
      on_this_thread();
    }
    while (!has_ended_within(pause)) {
      check_interruption();
      report();
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds pause{50};

  /// As many as the system allows. No result depends on their number.
  void start_threads() {
    threads_.reserve(under_way_.size());
    try {
      for (std::size_t slot = 0; slot < under_way_.size(); ++slot) {
        detail::require_headroom();
        threads_.emplace_back([this, slot] { work_and_sign_off(slot); });
      }
    } catch (const std::system_error&) {
      const std::lock_guard lock(mutex_);
      working_ -= under_way_.size() - threads_.size();
    }
  }

  void take_tasks(std::size_t slot, bool reports) {
    const Interruption interruption([&] {
      under_way_[slot].share.store(task_position.done, std::memory_order_relaxed);
      detail::watch_headroom();
      if (reports && Clock::now() > last_report_ + pause) {
        report();
      }
      return should_stop_.load(std::memory_order_relaxed);
    });
    for (std::size_t index = next_++; index < count_; index = next_++) {
      task_position.done = 0;
      check_interruption();
      task_(index);
      under_way_[slot].share = 0;
      ++finished_;
    }
  }

  void work_and_sign_off(std::size_t slot) {
    try {
      take_tasks(slot, false);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!should_stop_.exchange(true)) {
        failure_ = std::current_exception();
      }
    }
    const std::lock_guard lock(mutex_);
    --working_;
    signed_off_.notify_one();
  }

  bool has_ended_within(std::chrono::milliseconds time) {
    std::unique_lock lock(mutex_);
    return signed_off_.wait_for(lock, time, [&] { return working_ == 0; });
  }

  void report() {
    last_report_ = Clock::now();
    auto done = static_cast<double>(finished_);
    for (const auto& slot : under_way_) {
      done += slot.share;
    }
    // A second attempt at a point starts again, but the share never falls.
    reported_ = std::clamp(done / static_cast<double>(count_), reported_, 1.0);
    if (work_.progress) {
      work_.progress(reported_);
    }
  }

  /// On a cache line of its own, as its thread writes it all the time.
  struct alignas(64) Slot {
    std::atomic<double> share = 0;
  };

  std::size_t count_;
  const Work& work_;
  const std::function<void(std::size_t)>& task_;
  std::vector<Slot> under_way_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> finished_ = 0;
  std::atomic<bool> should_stop_ = false;
  Clock::time_point last_report_ = Clock::now();
  double reported_ = 0;

  std::mutex mutex_;
  std::condition_variable signed_off_;
  std::size_t working_;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace

namespace detail {

Stage::Stage(double from, double to)
    : outer_start_(task_position.stage_start), outer_length_(task_position.stage_length) {
  task_position.stage_start = outer_start_ + from * outer_length_;
  task_position.stage_length = (to - from) * outer_length_;
}

Stage::~Stage() {
  task_position.stage_start = outer_start_;
  task_position.stage_length = outer_length_;
}

void note_progress(long done, long steps) {
  auto& position = task_position;
  position.done = position.stage_start +
                  position.stage_length * static_cast<double>(done) / static_cast<double>(steps);
  check_interruption();
}

}  // namespace detail

void run_tasks(std::size_t count, const Work& work, const std::function<void(std::size_t)>& task) {
  constexpr std::size_t most_threads = 1024;
  const std::size_t wanted = work.threads == 0 ? std::thread::hardware_concurrency() : work.threads;
  const std::size_t threads = std::max<std::size_t>(1, std::min({wanted, count, most_threads}));
  TaskRun run(count, threads, work, task);
  detail::require_headroom();
  if (threads == 1) {
    run.on_this_thread();
  } else {
    run.on_new_threads();
  }
  if (work.progress) {
    work.progress(1);
  }
}

}  // namespace besselia::reference
