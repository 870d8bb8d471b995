// A port behind a program that answers each line "x a" with its values.
#include <fmt/format.h>

#include "besselia/validation/parallel.hpp"
#include "besselia/validation/readings.hpp"
#include "besselia/validation/settings.hpp"
#include "besselia/validation/subjects.hpp"
#include "library_server.hpp"
#include "line_port.hpp"

namespace besselia::validation {
namespace {

using ValueOrder = std::vector<std::size_t>;

struct LineLayout : Reading {
  /// A complex form of a real family, which a port shows only by writing each value as (1.5,-2.0).
  FamilyHandle shown_by_brackets = {};
};

/// The values, then perhaps a flag as in Algorithm 831: 0, 1 for out of range, or another number.
std::optional<Answer> read_line(std::string_view line, const LineLayout& layout) {
  const auto fields = detail::fields_of(line);
  const std::size_t each = layout.has_halves ? 2 : 1;
  const std::size_t count = layout.numbers();
  if (fields.size() != count && fields.size() != count + 1) {
    return std::nullopt;
  }
  if (layout.shown_by_brackets && (std::ranges::count(line, '(') != std::ssize(layout.values) ||
                                   line.find(", ") != std::string_view::npos)) {
    return std::nullopt;
  }
  Answer answer;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    std::string field = fields[i];
    if (layout.has_halves && !parse_number(field)) {  // Of "(1.5,-2.0)".
      std::erase_if(field, [](char c) { return c == '(' || c == ')'; });
    }
    const auto number = parse_number(field);
    if (!number || (i == count && number->value != std::trunc(number->value)) ||
        (layout.has_halves && !number->imaginary.empty())) {
      return std::nullopt;
    }
    if (i < count) {
      (i % each == 0 ? set_value : set_imaginary_part)(answer, layout.values[i / each], *number);
    } else if (number->value != 0) {
      answer.faults.fill(number->value == 1 ? Fault::range_flag : Fault::error_flag);
    }
  }
  return answer;
}

/// The layouts that a port's lines may have, the likeliest first.
std::vector<LineLayout> layouts_for(const PortOptions& options) {
  std::vector<LineLayout> layouts;
  const auto add = [&](bool has_halves, const FamilyHandle& shown_by_brackets) {
    for (const ValueOrder& values : options.values.empty()
                                        ? std::vector<ValueOrder>{{0, 1, 2, 3}, {0, 1}, {0}}
                                        : std::vector<ValueOrder>(1, options.values)) {
      layouts.push_back({{values, has_halves}, shown_by_brackets});
    }
  };
  for (const FamilyHandle& form : forms_of(options.family)) {
    if (form->traits().is_complex && (form == options.family || options.values.empty())) {
      add(true, form == options.family ? nullptr : form);
    }
  }
  add(false, nullptr);
  return layouts;
}

class CommandSubject : public Subject {
 public:
  CommandSubject(SubjectTraits traits, std::unique_ptr<detail::LinePort> port, LineLayout layout,
                 std::string replay, std::vector<std::string> notes)
      : Subject(std::move(traits)),
        port_(std::move(port)),
        layout_(std::move(layout)),
        replay_(std::move(replay)),
        notes_(std::move(notes)) {
    port_->conversation().expect(
        [this](std::string_view line) { return read_line(line, layout_).has_value(); });
  }

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch, Scaling /*scaling*/) const override {
    const auto replies = port_->ask(batch);
    std::vector<Answer> answers(replies.size());
    parallel_for(replies.size(), [&](std::size_t i) {
      answers[i] = read_line(replies[i].text, layout_).value_or(answer_of(replies[i].trouble));
    });
    return answers;
  }

  [[nodiscard]] std::string replay(Point point, Scaling /*scaling*/) const override {
    return fmt::format("echo '{} {}' | {}", point.x, point.a, replay_);
  }
  void restart() const override { port_->conversation().restart(); }
  [[nodiscard]] std::optional<Pace> pace() const override { return port_->conversation().pace(); }
  [[nodiscard]] std::vector<std::string> notes() const override {
    auto notes = port_->conversation().notes();
    notes.insert(notes.begin(), notes_.begin(), notes_.end());
    return notes;
  }

 private:
  std::unique_ptr<detail::LinePort> port_;
  LineLayout layout_;
  std::string replay_;
  std::vector<std::string> notes_;
};

std::unique_ptr<Subject> program_subject(std::vector<std::string> program, std::string replay,
                                         const PortOptions& options, bool is_shell_command) {
  const auto layouts = layouts_for(options);
  const auto has_a_layout = [layouts](std::string_view line) {
    return std::ranges::any_of(
        layouts, [&](const LineLayout& layout) { return read_line(line, layout).has_value(); });
  };
  auto port = std::make_unique<detail::LinePort>(std::move(program), has_a_layout, options,
                                                 is_shell_command);
  const std::string sample = port->conversation().sample().value_or("");
  auto possible = layouts;
  std::erase_if(possible, [&](const LineLayout& layout) { return !read_line(sample, layout); });
  if (possible.empty()) {
    possible.push_back(*std::ranges::find(layouts, nullptr, &LineLayout::shown_by_brackets));
  }
  const auto fields = detail::fields_of(sample);
  const auto forms =
      options.forms_that_give(parse_number(fields.empty() ? "" : fields[0]).value_or(Number()));
  std::vector<LineLayout> choices;
  std::vector<std::pair<Reading, Answer>> readings;
  for (LineLayout layout : possible) {
    for (const auto& form :
         layout.shown_by_brackets ? std::vector{layout.shown_by_brackets} : forms) {
      layout.form = form;
      choices.push_back(layout);
      readings.emplace_back(layout, read_line(sample, layout).value_or(Answer()));
    }
  }
  auto [index, notes] =
      choose_reading(readings, port->conversation().point_of_sample(), options.name, "--values ");
  SubjectTraits traits = port_traits(options, choices[index].values);
  traits.family = choices[index].form;
  traits.may_read_decimals = is_shell_command;
  return std::make_unique<CommandSubject>(std::move(traits), std::move(port), choices[index],
                                          std::move(replay), std::move(notes));
}

}  // namespace

std::unique_ptr<Subject> command_subject(const std::string& command, const PortOptions& options) {
  return program_subject({"/bin/sh", "-c", command}, "sh -c " + shell_word(command), options, true);
}

std::unique_ptr<Subject> function_subject(const LibraryInterface& library,
                                          const std::filesystem::path& host, PortOptions options) {
  std::vector<std::string> program{host, "serve-library"};
  std::string names;
  for (const std::string& text : library.functions) {
    names += (names.empty() ? "" : ",") + parse_function(text).value;
    program.insert(program.end(), {"--function", text});
  }
  options.name_values(names, "--function");
  program.push_back(library.file);
  static_cast<void>(detail::probe_library(program, options));
  return program_subject(program, detail::command_line_of(program), options, false);
}

}  // namespace besselia::validation
