// Numbers that are typed as arguments.
#pragma once

#include <fmt/format.h>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::cli {

inline validation::Number typed_number(const char* flag, const std::string& text) {
  if (const auto parsed = validation::parse_number(text, true);
      parsed && parsed->imaginary.empty() && parsed->radius.empty() &&
      text.find(',') == std::string::npos) {
    return *parsed;
  }
  throw validation::InputError(
      fmt::format("{}: '{}' is not a number with a decimal point", flag, text));
}

/// An order or a z may also be complex, as in 9.5j, 0.25+3j or (0.25,3).
inline validation::Number typed_order(const char* flag, const std::string& text) {
  const auto order = validation::parse_order(text);
  const bool is_complex = order && !order->imaginary.empty() && order->radius.empty() &&
                          imaginary_part_of(*order).radius.empty();
  return is_complex && text.find(',') >= text.find('(') ? *order : typed_number(flag, text);
}

/// The nearest double, or with `is_exact` the decimals as typed.
inline reference::Ball number_value(const validation::Number& number, bool is_exact) {
  constexpr long finer_than_any_route = 200'000;
  return is_exact && !number.text.empty()
             ? validation::exact_value(number.text, finer_than_any_route)
             : reference::Ball(number.value);
}

}  // namespace besselia::cli
