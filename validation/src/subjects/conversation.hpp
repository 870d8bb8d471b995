// One exchange with a program that answers each line "x a": what it says besides, and how it ends.
#pragma once

#include "besselia/validation/subjects.hpp"
#include "process.hpp"

namespace besselia::validation::detail {

/// Whether a text has the form of an answer.
using IsAnswer = std::function<bool(std::string_view text)>;

/// The fields of a line, separated by blanks or commas.
std::vector<std::string> fields_of(std::string_view line);

struct Trouble {
  Fault fault = Fault::none;
  std::string detail;
};

/// The text of an answer, or why there is none.
struct Reply {
  std::string text;
  Trouble trouble = {};
};

struct Exchange {
  /// To the first points, surely in step with them.
  std::vector<Reply> replies;
  /// What cut it short. Unless `is_located`, it arose at any of the points.
  std::optional<Trouble> trouble;
  bool is_located = false;
  std::size_t suspect = 0;
};

/// Keeps one process for as long as the program answers without waiting for its input to end.
class Conversation {
 public:
  /// Runs a trial, which finds the program's banner, farewell and time to start. Throws InputError
  /// if `must_start`, and the program only ever ends in failure.
  Conversation(std::vector<std::string> program, IsAnswer is_answer, const PortOptions& options,
               bool must_start);

  /// An answer of the trial, if it got one.
  [[nodiscard]] const std::optional<std::string>& sample() const { return sample_; }
  [[nodiscard]] Point point_of_sample() const { return point_of_sample_; }
  /// From now on, only such texts are answers.
  void expect(IsAnswer is_answer) { is_answer_ = std::move(is_answer); }

  /// `is_search` shortens the wait for a hang whose place is being sought.
  Exchange ask(std::span<const Point> points, bool is_search,
               const std::function<void(std::size_t)>& progress);
  void restart() { process_.reset(); }

  [[nodiscard]] Pace pace() const { return pace_; }
  [[nodiscard]] bool never_spoke() const { return never_spoke_; }
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  class Transcript;

  bool learn_from(const std::vector<std::string>& lines);
  void start();
  [[nodiscard]] double allowed_silence(std::size_t points, bool is_first_line,
                                       bool is_search) const;
  [[nodiscard]] std::optional<Trouble> trouble_at_end(double waited) const;

  std::vector<std::string> program_;
  IsAnswer is_answer_;
  PortOptions options_;
  std::unique_ptr<Process> process_;
  std::optional<std::string> sample_;
  Point point_of_sample_;
  std::vector<std::string> banner_;
  std::vector<std::string> farewell_;
  std::size_t lines_in_an_answer_ = 1;
  Pace pace_;
  std::size_t longest_timed_ = 0;
  bool never_spoke_ = false;
};

}  // namespace besselia::validation::detail
