// One real number or ball, in lower case and without blanks.
#pragma once

#include <algorithm>

#include "besselia/validation/table.hpp"

namespace besselia::validation::detail {

inline constexpr std::size_t longest_number = 2000;
inline constexpr std::string_view plus_or_minus = "+/-";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}
constexpr bool starts_with_sign(std::string_view text) {
  return text.starts_with('+') || text.starts_with('-');
}
constexpr bool is_within(std::string_view text, char open, char close) {
  return text.size() >= 2 && text.front() == open && text.back() == close;
}

std::optional<Number> parse_real(std::string spelling, bool keep_text);

/// Arb's "[0.289+/-4.57e-21]", or "[+/-1e-30]" about zero. The brackets may be left out.
std::optional<Number> parse_ball(std::string_view text);

}  // namespace besselia::validation::detail
