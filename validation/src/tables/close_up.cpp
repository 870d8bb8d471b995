// Takes the blanks out of the numbers in a text, so that its lines may be split at blanks.
#include <fmt/format.h>

#include <iterator>
#include <locale>

#include "number.hpp"

namespace besselia::validation {
namespace detail {
namespace {

/// The length of the exponent, such as "E-7", that `text` starts with as a word; else 0.
std::size_t lone_exponent(std::string_view text) {
  const std::size_t digits = text.size() > 1 && (text[1] == '-' || text[1] == '+') ? 2 : 1;
  const auto end = std::min(text.find_first_not_of("0123456789", digits), text.size());
  return (text.starts_with('E') || text.starts_with('e')) && end > digits ? end : 0;
}

/// "1.08 E-7", "2.25 I" and "[0.3 +/- 1e-9]".
std::string close_up_terms(std::string_view line) {
  std::string text;
  const auto follows_number = [&] {
    return !text.empty() && (is_digit(text.back()) || text.back() == '.');
  };
  for (std::size_t i = 0; i < line.size(); ++i) {
    const auto next = line.substr(i + 1);
    const bool is_unit = next.starts_with('I') &&
                         (next.size() == 1 || !std::isalnum(next[1], std::locale::classic()));
    const bool is_in_a_ball =
        line[i] == ' ' && (next.starts_with(plus_or_minus) || text.ends_with(plus_or_minus));
    if (!is_in_a_ball &&
        (line[i] != ' ' || !follows_number() || !(lone_exponent(next) > 0 || is_unit))) {
      text += line[i];
    }
  }
  return text;
}

/// The length of the word that some characters start with, read in either direction. It ends at a
/// separator, or at a bracket that it has not opened.
template <std::input_iterator Iterator>
std::size_t length_of_word(Iterator at, const Iterator& end, std::string_view opening,
                           std::string_view closing) {
  std::size_t length = 0;
  for (int depth = 0; at != end && length <= longest_number; ++at, ++length) {
    const auto is_among = [&](std::string_view marks) {
      return marks.find(*at) != std::string_view::npos;
    };
    depth += is_among(opening) ? 1 : is_among(closing) ? -1 : 0;
    if (depth < 0 || is_among(" \t\n,;|\"'")) {
      break;
    }
  }
  return length;
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, length_of_word(text.begin(), text.end(), "([{", ")]}"));
}

std::string_view last_word(std::string_view text) {
  return text.substr(text.size() - length_of_word(text.rbegin(), text.rend(), ")]}", "([{"));
}

/// Whether the last word of `before` and the first of `after` are the parts of one number.
bool is_one_sum(std::string_view before, char sign, std::string_view after) {
  const auto left = last_word(before);
  const auto is_sum_with = [&](std::size_t length) {
    const auto sum = parse_word(std::string(left).append(1, sign).append(after.substr(0, length)));
    return sum && !sum->imaginary.empty();
  };
  const std::size_t length = first_word(after).size();
  const bool may_have_decimals = after.substr(length).starts_with(',');
  return !left.empty() && length > 0 &&
         (is_sum_with(length) ||
          (may_have_decimals &&
           is_sum_with(length + 1 + first_word(after.substr(length + 1)).size())));
}

/// "0.25 +  3i" and "0.25+ 3i". In "0.25 +3i" the sign may start a number of its own.
std::string close_up_sums(std::string_view line) {
  std::string text;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if ((c == '+' || c == '-') && line.substr(i + 1).starts_with(' ')) {
      const std::size_t end = text.find_last_not_of(' ') + 1;
      const std::size_t next = std::min(line.find_first_not_of(' ', i + 1), line.size());
      if (is_one_sum(std::string_view(text).substr(0, end), c, line.substr(next))) {
        text.resize(end);
        i = next - 1;
      }
    }
    text += c;
  }
  return text;
}

/// "mpc(real='0.25', imag='3.0')" becomes a sum, which holds no delimiter.
std::string close_up_named_pairs(std::string_view line) {
  std::string text;
  std::size_t done = 0;
  for (auto open = line.find('('); open != std::string_view::npos;
       open = line.find('(', open + 1)) {
    std::size_t start = open;
    while (start > done && std::isalpha(line[start - 1], std::locale::classic())) {
      --start;
    }
    const auto close = line.find_first_of("()\n", open + 1);
    if (start == open || close == std::string_view::npos) {
      continue;
    }
    const auto call = line.substr(start, close + 1 - start);
    const auto pair =
        call.find(',') == std::string_view::npos ? std::nullopt : parse_word(call, true);
    if (pair && !pair->imaginary.empty() && pair->radius.empty()) {
      text.append(line.substr(done, start - done));
      text += fmt::format("({}+{}j)", pair->text.empty() ? std::to_string(pair->value) : pair->text,
                          pair->imaginary);
      done = close + 1;
    }
  }
  return text.append(line.substr(done));
}

}  // namespace
}  // namespace detail

std::string close_up_numbers(std::string_view line) {
  return detail::close_up_named_pairs(detail::close_up_sums(detail::close_up_terms(line)));
}

}  // namespace besselia::validation
