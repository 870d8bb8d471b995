#include "besselia/validation/subject.hpp"

#include <fmt/format.h>

#include <locale>

#include "besselia/validation/subjects.hpp"

namespace besselia::validation {

namespace {

/// Returns the number, or the midpoint of a ball, whose radius it notes.
Ball take_part(Answer& answer, std::size_t value, bool is_imaginary, const Number& number) {
  if (number.radius.empty()) {
    return number.text.empty() ? number.value : exact_value(number.text);
  }
  answer.radii.resize(answer.values.size(), {HUGE_VAL, HUGE_VAL});
  answer.radii[value][is_imaginary ? 1 : 0] = exact_value(number.radius, 64);
  constexpr long finer_than_a_printed_ball = 8000;
  return number.text.empty() ? number.value : exact_value(number.text, finer_than_a_printed_ball);
}

}  // namespace

Methods Subject::methods_at(Point point) const { return traits_.family->presumed_methods(point); }

Answers Subject::answer_all(const Batch& batch, std::size_t count) const {
  Answers answers;
  for (const Scaling scaling : std::span(traits_.scalings).first(count)) {
    answers.push_back(answer(batch, scaling));
  }
  return answers;
}

TypedPoint Subject::typed(const Batch& batch, std::size_t index) const {
  return {fmt::format("{}", batch.points[index].x), fmt::format("{}", batch.points[index].a)};
}

std::vector<FamilyHandle> PortOptions::forms_that_give(const Number& first) const {
  // A real function that is computed in complex arithmetic has a far smaller imaginary part.
  const bool is_complex = std::abs(imaginary_part_of(first).value) > 1e-3 * std::abs(first.value);
  auto forms = forms_of(family);
  std::erase_if(forms, [&](const FamilyHandle& form) {
    return !(values.empty() && is_complex && form->traits().is_complex);
  });
  return forms.empty() ? std::vector{family} : forms;
}

SubjectTraits port_traits(const PortOptions& options, const std::vector<std::size_t>& values) {
  SubjectTraits traits{.name = options.name,
                       .scalings = {options.scaling},
                       .offers = {},
                       .absolute = options.absolute,
                       .family = options.family};
  for (const std::size_t value : values) {
    traits.offers.at(value) = true;
  }
  return traits;
}

void set_value(Answer& answer, std::size_t value, const Number& number) {
  answer.values[value] = take_part(answer, value, false, number);
  if (!number.imaginary.empty()) {
    set_imaginary_part(answer, value, imaginary_part_of(number));
  }
}

void set_imaginary_part(Answer& answer, std::size_t value, const Number& number) {
  answer.imaginary.resize(answer.values.size());
  answer.imaginary[value] = take_part(answer, value, true, number);
}

std::string scaling_argument(Scaling scaling) {
  constexpr std::array arguments{"", "--scaled ", "--maass ", "--scaling exp "};
  return arguments[static_cast<std::size_t>(scaling)];
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return std::isalnum(c, std::locale::classic()) ||
           std::string_view("_-+=./,:").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) {
    quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  }
  return quoted + "'";
}

}  // namespace besselia::validation
