// A port in any language, behind a shell command.
#include <fmt/format.h>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/subjects.hpp"
#include "line_port.hpp"

namespace besselia::validation {
namespace {

std::vector<std::string> shell(const std::string& command) { return {"/bin/sh", "-c", command}; }

/// The values, then perhaps a flag as in Algorithm 831: 0, 1 for out of range, or another number.
std::optional<Answer> read_line(std::string_view line, const std::vector<std::size_t>& layout) {
  const auto fields = detail::fields_of(line);
  if (fields.size() != layout.size() && fields.size() != layout.size() + 1) {
    return std::nullopt;
  }
  Answer answer;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const auto number = parse_number(fields[i]);
    if (!number || (i == layout.size() && number->value != std::trunc(number->value))) {
      return std::nullopt;
    }
    if (i < layout.size()) {
      answer.values[layout[i]] = number->text.empty()
                                     ? number->value
                                     : Ball::parse(number->text, 1024).value_or(number->value);
    } else if (number->value != 0) {
      answer.faults.fill(number->value == 1 ? Fault::range_flag : Fault::error_flag);
    }
  }
  return answer;
}

/// Tries a few easy points, to see whether the port gives two values or four.
std::vector<std::size_t> find_layout(const std::string& command, const PortOptions& options) {
  const std::vector<std::vector<std::size_t>> layouts{{0, 1, 2, 3}, {0, 1}};
  for (const Point point : {Point{2, 1}, Point{30, 45}}) {
    const auto output = detail::run_process(shell(command), detail::input_lines({&point, 1}),
                                            {options.timeout, 100, options.control.cancellation});
    // The shell's own statuses for a command that it cannot find or run.
    if (output.exit_status == 127 || output.exit_status == 126) {
      throw InputError(
          fmt::format("cannot run the command {}: {}", shell_word(command), output.detail));
    }
    for (const auto& layout : layouts) {
      if (std::ranges::any_of(output.lines, [&](const auto& line) {
            return read_line(line, layout).has_value();
          })) {
        return layout;
      }
    }
  }
  return layouts.front();
}

SubjectTraits command_traits(const PortOptions& options) {
  SubjectTraits traits{options.name, {options.convention}, {}};
  for (const std::size_t value : options.values) {
    traits.offers[value] = true;
  }
  return traits;
}

class CommandSubject : public Subject {
 public:
  CommandSubject(std::string command, const PortOptions& options)
      : Subject(command_traits(options)),
        command_(std::move(command)),
        port_([layout = options.values](std::string_view line) { return read_line(line, layout); },
              options) {}

  [[nodiscard]] std::vector<Answer> answer(const Batch& batch,
                                           Convention /*convention*/) const override {
    return port_.ask(shell(command_), batch.points);
  }

  [[nodiscard]] std::string replay(Point point, Convention /*convention*/) const override {
    return fmt::format("echo '{} {}' | sh -c {}", point.x, point.a, shell_word(command_));
  }

 private:
  std::string command_;
  detail::LinePort port_;
};

}  // namespace

std::unique_ptr<Subject> command_subject(const std::string& command, PortOptions options) {
  const auto found = find_layout(command, options);
  if (options.values.empty()) {
    options.values = found;
  }
  return std::make_unique<CommandSubject>(command, options);
}

}  // namespace besselia::validation
