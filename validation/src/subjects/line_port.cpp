#include "line_port.hpp"

#include <fmt/format.h>

namespace besselia::validation::detail {
namespace {

// The time lost to faults is measured in timeouts. Past the first budget a faulty batch is no
// longer searched for its culprit; past the second the port is no longer started.
constexpr double search_budget = 4;
constexpr double total_budget = 8;

Answer faulty(Fault fault, std::string detail) {
  Answer answer;
  answer.faults = {fault, fault};
  answer.detail = std::move(detail);
  return answer;
}

}  // namespace

std::vector<std::string_view> fields_of(std::string_view line) {
  constexpr std::string_view separators = " \t\r,";
  std::vector<std::string_view> fields;
  for (auto start = line.find_first_not_of(separators); start != std::string_view::npos;) {
    const auto end = line.find_first_of(separators, start);
    fields.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(separators, end);
  }
  return fields;
}

std::string input_lines(std::span<const Point> points) {
  std::string text;
  for (const auto [x, a] : points) {
    fmt::format_to(std::back_inserter(text), "{} {}\n", x, a);
  }
  return text;
}

struct LinePort::Run {
  std::vector<Answer> answers;  ///< One for each line that was read as an answer or stands for one.
  std::optional<Answer> fault;
  std::size_t suspect = 0;  ///< The point at which the output went wrong.
};

LinePort::Run LinePort::run(const std::vector<std::string>& program, std::span<const Point> points,
                            bool is_retry) const {
  // A search for a hang need not wait much longer than whole batches have taken.
  const double slowest = slowest_clean_run_;
  const double patience =
      is_retry && slowest > 0 ? std::min(timeout_, 0.25 + 4 * slowest) : timeout_;
  const auto output =
      run_process(program, input_lines(points), {patience, 4 * points.size() + 100, cancellation_});
  const bool line_for_line =
      output.ending == Ending::success && output.lines.size() == points.size();

  Run result;
  for (const auto& line : output.lines) {
    auto answer = reader_(line);
    auto stray = [&] { return faulty(Fault::stray_text, fmt::format("{:.200}", line)); };
    if (answer || line_for_line) {
      result.answers.push_back(answer ? std::move(*answer) : stray());
    } else if (!result.fault) {
      result.fault = stray();
      result.suspect = result.answers.size();
    }
  }
  const std::size_t answered = result.answers.size();
  if (output.ending != Ending::success) {
    constexpr std::array faults{Fault::none, Fault::crash, Fault::hang, Fault::stray_text};
    result.fault = faulty(faults[static_cast<std::size_t>(output.ending)], output.detail);
    result.suspect = answered;
  } else if (!result.fault && answered != points.size()) {
    result.fault =
        faulty(answered < points.size() ? Fault::early_end : Fault::stray_text,
               fmt::format("{} answers to {} points. {}", answered, points.size(), output.detail));
    result.suspect = answered;
  }
  result.suspect = std::min(result.suspect, points.size() - 1);

  if (result.fault || is_retry) {
    seconds_lost_ += output.seconds;
  }
  if (!result.fault && output.seconds > slowest) {
    slowest_clean_run_ = output.seconds;
  }
  return result;
}

bool LinePort::ask(const std::vector<std::string>& program, std::span<const Point> points,
                   std::span<Answer> answers, int depth) const {
  const auto give_up = [&] {
    std::ranges::fill(
        answers, faulty(Fault::not_asked, "the time allowed for the port's faults was used up"));
  };
  if (seconds_lost_ > total_budget * timeout_) {
    give_up();
    return true;
  }
  auto result = run(program, points, depth > 0);
  if (result.answers.size() == points.size()) {
    std::ranges::move(result.answers, answers.begin());
  } else if (points.size() == 1) {
    answers[0] = {};
  } else if (seconds_lost_ > search_budget * timeout_) {
    give_up();
    result.fault->detail += " (at this point or a later one of its batch)";
  } else {
    // Lines may have been skipped or lost in a buffer, so none is trusted: ask again in halves.
    const std::size_t half = points.size() / 2;
    const bool in_first = ask(program, points.first(half), answers.first(half), depth + 1);
    const bool in_second = ask(program, points.subspan(half), answers.subspan(half), depth + 1);
    const auto is_same_fault = [&](const Answer& answer) {
      return answer.faults == result.fault->faults;
    };
    if ((in_first || in_second) && std::ranges::any_of(answers, is_same_fault)) {
      return true;
    }
    result.fault->detail += " (not repeated in a smaller batch)";
  }
  if (result.fault) {
    answers[result.suspect] = std::move(*result.fault);
  }
  return result.fault.has_value();
}

std::vector<Answer> LinePort::ask(const std::vector<std::string>& program,
                                  std::span<const Point> points) const {
  std::vector<Answer> answers(points.size());
  if (!points.empty()) {
    ask(program, points, answers, 0);
  }
  return answers;
}

}  // namespace besselia::validation::detail
