#include "process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <system_error>
#include <utility>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::detail {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot open a pipe to the port");
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close_reader();
    close_writer();
  }

  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }
  void close_reader() { close_end(ends_[0]); }
  void close_writer() { close_end(ends_[1]); }

  /// What can be read now. Closes the end once the writer has.
  std::string read_some() {
    std::string text(longest_line, '\0');
    const auto count = read(reader(), text.data(), text.size());
    if (count == 0 || (count < 0 && errno != EINTR)) {
      close_reader();
    }
    text.resize(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    return text;
  }

  /// Writes what fits, and closes the end once all is written or nobody reads.
  void write_some(std::string_view& text) {
    const auto count = write(writer(), text.data(), text.size());
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (text.empty() || (count < 0 && errno != EINTR && errno != EAGAIN)) {
      close_writer();
    }
  }

 private:
  static void close_end(int& end) {
    if (end >= 0) {
      close(std::exchange(end, -1));
    }
  }

  std::array<int, 2> ends_{-1, -1};
};

/// A child in a process group of its own.
class Child {
 public:
  Child(std::vector<std::string> arguments, const std::array<int, 3>& streams) {
    std::vector<char*> argv;
    std::ranges::transform(arguments, std::back_inserter(argv),
                           [](std::string& text) { return text.data(); });
    argv.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int target = 0; const int stream : streams) {
      posix_spawn_file_actions_adddup2(&actions, stream, target++);
    }
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawn(&id_, argv[0], &actions, &attributes, argv.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
      throw std::system_error(error, std::generic_category(), "cannot start " + arguments[0]);
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    kill(-id_, SIGKILL);
    waitpid(id_, nullptr, 0);
  }

  /// Nothing while it runs; then an empty text for success, or how it failed.
  [[nodiscard]] std::optional<std::string> failure() const {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid == 0) {
      return std::nullopt;
    }
    if (info.si_code != CLD_EXITED) {
      return fmt::format("signal {} ({})", info.si_status, strsignal(info.si_status));
    }
    return info.si_status == 0 ? "" : fmt::format("exit status {}", info.si_status);
  }

  [[nodiscard]] int exit_status() const {
    siginfo_t info{};
    waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_code == CLD_EXITED ? info.si_status : 0;
  }

 private:
  pid_t id_ = 0;
};

/// Moves the whole lines of `pending` that are not blank to `lines`.
void take_lines(std::string& pending, std::vector<std::string>& lines) {
  std::size_t start = 0;
  for (std::size_t end = 0; (end = pending.find('\n', start)) != std::string::npos;
       start = end + 1) {
    if (pending.find_first_not_of(" \t\r", start) < end) {
      lines.push_back(pending.substr(start, end - start));
    }
  }
  pending.erase(0, start);
}

}  // namespace

ProcessOutput run_process(const std::vector<std::string>& arguments, std::string_view input,
                          const ProcessLimits& limits) {
  constexpr std::size_t kept_of_errors = 300;
  constexpr int tick_ms = 20;
  static const bool ignores_broken_pipes = std::signal(SIGPIPE, SIG_IGN) != SIG_ERR;
  static_cast<void>(ignores_broken_pipes);

  Pipe in;
  Pipe out;
  Pipe err;
  const auto start = Clock::now();
  const Child child(arguments, {in.reader(), out.writer(), err.writer()});
  in.close_reader();
  out.close_writer();
  err.close_writer();
  fcntl(in.writer(), F_SETFL, O_NONBLOCK);

  ProcessOutput output;
  std::string pending;
  std::string errors;
  for (auto last_line = start;;) {
    limits.cancellation.check();
    const auto failure = child.failure();  // Asked first, so that all its output is read after it.
    std::array<pollfd, 3> polled{
        {{in.writer(), POLLOUT, 0}, {out.reader(), POLLIN, 0}, {err.reader(), POLLIN, 0}}};
    const int ready = poll(polled.data(), polled.size(),
                           failure            ? 0
                           : out.reader() < 0 ? 1
                                              : tick_ms);
    if (polled[0].revents != 0) {
      in.write_some(input);
    }
    if (const auto before = output.lines.size(); polled[1].revents != 0) {
      take_lines(pending += out.read_some(), output.lines);
      last_line = output.lines.size() > before ? Clock::now() : last_line;
    }
    if (polled[2].revents != 0) {
      errors += err.read_some();
      errors.erase(0, errors.size() - std::min(errors.size(), kept_of_errors));
    }

    if (failure && ready == 0) {
      output.ending = failure->empty() ? Ending::success : Ending::failure;
      output.detail = *failure;
      output.exit_status = child.exit_status();
      if (failure->empty()) {
        take_lines(pending += '\n', output.lines);
      }
    } else if (output.lines.size() > limits.lines || pending.size() > longest_line) {
      output.ending = Ending::flood;
      output.detail = "far more output than was asked for";
    } else if (seconds_since(last_line) > limits.silence) {
      output.ending = Ending::silence;
      output.detail = fmt::format("no answer for {:.3g} s (see --timeout)", limits.silence);
    } else {
      continue;
    }
    if (errors.erase(errors.find_last_not_of(" \r\n") + 1); !errors.empty()) {
      output.detail += (output.detail.empty() ? "" : "; ") + ("standard error ends: " + errors);
    }
    output.seconds = seconds_since(start);
    return output;
  }
}

}  // namespace besselia::validation::detail
