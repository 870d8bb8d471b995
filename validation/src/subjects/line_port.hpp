// Asks a program for one line for each point, and finds the input to blame when it misbehaves.
#pragma once

#include <atomic>
#include <functional>

#include "besselia/validation/subjects.hpp"
#include "process.hpp"

namespace besselia::validation::detail {

/// The answer in a line, or nothing if the line is stray text.
using LineReader = std::function<std::optional<Answer>(std::string_view line)>;

/// The fields of a line, separated by blanks or commas.
std::vector<std::string_view> fields_of(std::string_view line);

std::string input_lines(std::span<const Point> points);

class LinePort {
 public:
  LinePort(LineReader reader, const PortOptions& options)
      : reader_(std::move(reader)),
        timeout_(options.timeout),
        cancellation_(options.control.cancellation) {}

  [[nodiscard]] std::vector<Answer> ask(const std::vector<std::string>& program,
                                        std::span<const Point> points) const;

 private:
  struct Run;

  /// Fills the answers. Returns whether any is a fault of the process.
  bool ask(const std::vector<std::string>& program, std::span<const Point> points,
           std::span<Answer> answers, int depth) const;
  [[nodiscard]] Run run(const std::vector<std::string>& program, std::span<const Point> points,
                        bool is_retry) const;

  LineReader reader_;
  double timeout_;
  Cancellation cancellation_;
  mutable std::atomic<double> slowest_clean_run_ = 0;
  mutable std::atomic<double> seconds_lost_ = 0;
};

}  // namespace besselia::validation::detail
