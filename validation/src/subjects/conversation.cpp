#include "conversation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace besselia::validation::detail {
namespace {

/// More lines than this beside the answers are a flood.
constexpr std::size_t most_other_lines = 500;

std::string input_lines(std::span<const Point> points) {
  std::string text;
  for (const auto [x, a] : points) {
    fmt::format_to(std::back_inserter(text), "{} {}\n", x, a);
  }
  return text;
}

std::string joined(std::span<const std::string> lines) {
  return fmt::format("{}", fmt::join(lines, " "));
}

bool is_numeric(std::string_view line) {
  return std::ranges::all_of(
      fields_of(line), [](const std::string& field) { return parse_number(field).has_value(); });
}

}  // namespace

std::vector<std::string> fields_of(std::string_view line) {
  constexpr std::string_view separators = " \t\r,";
  // A list or a tuple, as an interpreter prints it.
  line = line.substr(0, line.find_last_not_of(separators) + 1);
  line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
  const bool is_tuple =
      line.starts_with('(') && line.ends_with(')') && line.find(',') < line.find(')');
  const auto first_item = line.substr(0, line.find(']'));
  const bool starts_with_a_ball = line.starts_with('[') &&
                                  first_item.find_first_of("[,", 1) == std::string_view::npos &&
                                  first_item.find("+/-") != std::string_view::npos;
  if (is_tuple || (line.starts_with('[') && line.ends_with(']') && !starts_with_a_ball) ||
      (line.starts_with('{') && line.ends_with('}'))) {
    line = line.substr(1, line.size() - 2);
  }
  const std::string text = close_up_numbers(line);
  std::vector<std::string> fields;
  for (auto start = text.find_first_not_of(separators); start != std::string::npos;) {
    const auto end = text.find_first_of(separators, start);
    fields.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return fields;
}

/// The lines of one exchange, sorted into answers and other text.
class Conversation::Transcript {
 public:
  Transcript(const Conversation& owner, bool has_banner)
      : owner_(owner), banner_left_(has_banner ? owner.banner_.size() : 0) {}

  void add(std::string line) {
    // A banner may change from run to run, so its lines are known by their place and kind.
    if (banner_left_ > 0 &&
        (!owner_.is_answer_(line) ||
         owner_.is_answer_(owner_.banner_[owner_.banner_.size() - banner_left_]))) {
      --banner_left_;
      return;
    }
    banner_left_ = 0;
    if (owner_.lines_in_an_answer_ > 1 && is_numeric(line)) {
      if (record_.push_back(std::move(line)); record_.size() < owner_.lines_in_an_answer_) {
        return;
      }
      line = joined(std::exchange(record_, {}));
    }
    if (owner_.is_answer_(line)) {
      ++answers_;
      entries_.push_back({std::move(line)});
    } else {
      entries_.push_back({{}, {Fault::stray_text, fmt::format("{:.200}", line)}});
    }
  }

  /// At the program's orderly end.
  void drop_farewell() {
    for (auto line = owner_.farewell_.rbegin();
         line != owner_.farewell_.rend() && !entries_.empty(); ++line) {
      const bool is_answer = entries_.back().trouble.fault == Fault::none;
      if (!is_answer || owner_.is_answer_(*line)) {
        answers_ -= is_answer ? 1 : 0;
        entries_.pop_back();
      }
    }
  }

  [[nodiscard]] std::size_t answers() const { return answers_; }
  [[nodiscard]] std::size_t others() const { return entries_.size() - answers_; }
  /// Text before the first answer may be a longer banner.
  [[nodiscard]] bool is_clean() const {
    return answers_ == 0 || entries_.size() - answers_ == leading();
  }

  /// The replies to `count` points, if the lines can be put in step with them.
  std::optional<std::vector<Reply>> replies_to(std::size_t count) {
    if (answers_ != count) {  // Then a line of text may stand for an answer.
      return entries_.size() == count ? std::optional(std::move(entries_)) : std::nullopt;
    }
    std::vector<Reply> replies;
    std::optional<Reply> interruption;
    for (Reply& entry : entries_) {
      if (entry.trouble.fault == Fault::none) {
        replies.push_back(std::exchange(interruption, std::nullopt).value_or(std::move(entry)));
      } else if (!replies.empty()) {
        interruption = std::move(entry);
      }
    }
    return replies;
  }

  /// The last words before a crash are not stray: they are its message.
  std::string take_last_words() {
    std::string words;
    for (; !entries_.empty() && entries_.back().trouble.fault != Fault::none; entries_.pop_back()) {
      words = fmt::format("{:.300}", fmt::format("{} {}", entries_.back().trouble.detail, words));
    }
    return words;
  }

 private:
  [[nodiscard]] std::size_t leading() const {
    return std::ranges::find(entries_, Fault::none,
                             [](const Reply& entry) { return entry.trouble.fault; }) -
           entries_.begin();
  }

  const Conversation& owner_;
  std::size_t banner_left_;
  std::vector<std::string> record_;
  std::vector<Reply> entries_;
  std::size_t answers_ = 0;
};

Conversation::Conversation(std::vector<std::string> program, IsAnswer is_answer,
                           const PortOptions& options, bool must_start)
    : program_(std::move(program)), is_answer_(std::move(is_answer)), options_(options) {
  std::optional<std::string> refusal;
  bool only_fails = true;
  never_spoke_ = true;
  for (const auto& [p, q] : {options.trial, std::array<Point, 2>{{{2, 1}, {3, 2.5}}}}) {
    const Stopwatch watch;
    start();
    process_->send(input_lines(std::array{p, q, q, p}));
    process_->end_input();
    std::vector<std::string> lines;
    while (lines.size() < most_other_lines) {
      auto line = process_->next_line(sample_ || std::ranges::any_of(lines, is_answer_)
                                          ? std::max(options.timeout, watch.seconds())
                                          : std::max(options.start_timeout, options.timeout));
      if (!line) {
        break;
      }
      lines.push_back(std::move(*line));
    }
    const auto exit = process_->exit();
    const auto last_words =
        process_->errors().empty() && !lines.empty() ? lines.back() : process_->errors();
    never_spoke_ = never_spoke_ && !exit && !process_->floods() &&
                   !std::ranges::any_of(lines, is_answer_) && lines.size() < most_other_lines;
    process_.reset();
    pace_.seconds_to_start = exit ? watch.seconds() : pace_.seconds_to_start;
    pace_.restarts = exit && !exit->failure.empty();
    point_of_sample_ = std::ranges::any_of(lines, is_answer_) || !sample_ ? p : point_of_sample_;
    if (learn_from(lines)) {
      return;
    }
    pace_.restarts = false;
    only_fails = only_fails && exit && !exit->failure.empty() && !sample_;
    if (only_fails) {
      refusal = fmt::format("{}: {}", exit->failure, last_words);
      if (exit->is_not_runnable) {
        break;
      }
    }
  }
  if (must_start && only_fails) {
    throw InputError(fmt::format("cannot run the command {}: it gives no answer, and ends with {}",
                                 shell_word(program_.back()), refusal.value_or("")));
  }
}

/// The trial's points are p, q, q, p. Answers in that pattern tell a banner from an answer, even
/// one made of numbers. A port whose answers vary gives at least four in a row.
bool Conversation::learn_from(const std::vector<std::string>& lines) {
  constexpr std::size_t most_lines_in_an_answer = 5;
  for (const bool needs_pattern : {true, false}) {
    for (std::size_t wrap = 1; wrap <= (needs_pattern ? most_lines_in_an_answer : 1); ++wrap) {
      for (std::size_t first = 0; first + 4 * wrap <= lines.size(); ++first) {
        std::array<std::string, 4> texts;
        for (std::size_t i = 0; i < texts.size(); ++i) {
          texts[i] = joined(std::span(lines).subspan(first + i * wrap, wrap));
        }
        const auto rest = std::span(lines).subspan(first + 4 * wrap);
        // The middle of a longer record can show the pattern too, but leaves as many numbers over.
        const bool is_whole =
            std::ranges::count_if(lines, is_numeric) < static_cast<std::ptrdiff_t>(4 * wrap + 4);
        if (is_whole && std::ranges::all_of(texts, is_answer_) &&
            (!needs_pattern || (texts[0] == texts[3] && texts[1] == texts[2]))) {
          sample_ = texts[0];
          banner_.assign(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(first));
          farewell_.assign(rest.begin(), rest.end());
          lines_in_an_answer_ = wrap;
          return true;
        }
      }
    }
  }
  if (const auto any = std::ranges::find_if(lines, is_answer_); any != lines.end()) {
    sample_ = *any;
  }
  return false;
}

void Conversation::start() {
  process_ = std::make_unique<Process>(program_, options_.control.cancellation);
}

double Conversation::allowed_silence(std::size_t points, bool is_first_line, bool is_search) const {
  const double timeout =
      is_search && points > 1 ? std::min(options_.timeout, 1.0) : options_.timeout;
  // Until a batch has been timed, each point may take the trial's whole time for four.
  const double a_point = longest_timed_ > 0 ? pace_.seconds_a_point : pace_.seconds_to_start / 4;
  // A program that buffers may hold back all its answers, and any that it has not shown may.
  const bool may_buffer = pace_.restarts || longest_timed_ == 0;
  return timeout + (is_first_line ? 3 * pace_.seconds_to_start : 0) +
         (may_buffer ? 4 * a_point * static_cast<double>(points) : 0);
}

std::optional<Trouble> Conversation::trouble_at_end(double waited) const {
  const auto errors =
      process_->errors().empty() ? "" : "; standard error ends: " + process_->errors();
  if (const auto& exit = process_->exit()) {
    return exit->failure.empty() ? std::nullopt
                                 : std::optional(Trouble{Fault::crash, exit->failure + errors});
  }
  if (waited == 0 || process_->floods()) {
    return Trouble{Fault::stray_text, "far more output than was asked for"};
  }
  return Trouble{Fault::hang,
                 fmt::format("no answer for {:.3g} s (see --timeout){}", waited, errors)};
}

Exchange Conversation::ask(std::span<const Point> points, bool is_search,
                           const std::function<void(std::size_t)>& progress) {
  const std::size_t count = points.size();
  const bool is_fresh = !process_ || !process_->takes_input();
  const Stopwatch watch;
  if (is_fresh) {
    start();
  }
  process_->send(input_lines(points));
  if (pace_.restarts) {
    process_->end_input();
  }

  Transcript transcript(*this, is_fresh);
  const double patience = 1 + 2 * pace_.seconds_to_start;
  double first_answer_at = 0;
  double last_answer_at = 0;
  double waited = 0;
  bool was_prodded = false;
  while (transcript.answers() + transcript.others() <= 4 * count + most_other_lines) {
    const double allowed = allowed_silence(count, is_fresh && transcript.answers() == 0, is_search);
    const bool is_complete = transcript.answers() >= count && process_->takes_input();
    auto line = process_->next_line(is_complete               ? 0
                                    : process_->takes_input() ? std::min(patience, allowed)
                                                              : allowed);
    if (!line && is_complete) {
      break;
    }
    if (!line && process_->takes_input() &&
        !process_->floods()) {  // It may wait for its input to end.
      process_->end_input();
      was_prodded = transcript.answers() + transcript.others() < count;
      line = process_->next_line(std::max(allowed - patience, std::min(patience, allowed)));
    }
    if (!line) {
      waited = allowed;
      break;
    }
    const std::size_t before = transcript.answers();
    transcript.add(std::move(*line));
    if (transcript.answers() > before) {
      last_answer_at = watch.seconds();
      first_answer_at = before == 0 ? last_answer_at : first_answer_at;
      pace_.restarts = pace_.restarts || (was_prodded && transcript.answers() <= count);
      progress(before);
    }
  }

  const bool goes_on = process_->takes_input() && transcript.answers() == count;
  Exchange exchange;
  if (!goes_on) {
    exchange.trouble = trouble_at_end(waited);
    const auto errors = process_->errors();
    process_.reset();
    if (!exchange.trouble) {
      transcript.drop_farewell();
    }
    if (!exchange.trouble && transcript.answers() != count &&
        transcript.answers() + transcript.others() != count) {
      exchange.trouble = {transcript.answers() < count && transcript.others() == 0
                              ? Fault::early_end
                              : Fault::stray_text,
                          fmt::format("{} answers to {} points. {}{}", transcript.answers(), count,
                                      transcript.take_last_words(), errors)};
    }
  }
  if (!exchange.trouble) {
    exchange.replies = transcript.replies_to(count).value_or(std::vector<Reply>());
    if (count > std::max<std::size_t>(longest_timed_, 1)) {
      longest_timed_ = count;
      const double seconds =
          pace_.restarts
              ? std::max(last_answer_at - (was_prodded ? patience : pace_.seconds_to_start),
                         0.03 * last_answer_at)
              : last_answer_at - first_answer_at;
      pace_.seconds_a_point = seconds / static_cast<double>(count - 1);
    }
    return exchange;
  }

  if (const auto words = transcript.take_last_words(); !words.empty()) {
    exchange.trouble->detail += "; output ends: " + words;
  }
  const std::size_t answered = transcript.answers();
  exchange.suspect = std::min(answered, count - 1);
  const bool has_stopped =
      exchange.trouble->fault == Fault::crash || exchange.trouble->fault == Fault::hang;
  if (has_stopped && answered == count) {  // It failed only after its last answer.
    exchange.is_located = true;
    exchange.replies = transcript.replies_to(answered).value_or(std::vector<Reply>());
    exchange.replies.resize(count - 1);
  } else if (has_stopped && answered < count && transcript.is_clean() && !pace_.restarts &&
             (longest_timed_ > 0 || answered > 0)) {
    exchange.is_located = true;
    exchange.replies = transcript.replies_to(answered).value_or(std::vector<Reply>());
  } else {
    exchange.is_located = count == 1;
  }
  return exchange;
}

std::vector<std::string> Conversation::notes() const {
  std::vector<std::string> notes;
  for (const auto& [lines, when] :
       {std::pair(&banner_, "before its first"), {&farewell_, "after its last"}}) {
    if (!lines->empty()) {
      notes.push_back(fmt::format("{} prints text {} answer, which is passed over: {:.200}",
                                  options_.name, when, joined(*lines)));
    }
  }
  return notes;
}

}  // namespace besselia::validation::detail
