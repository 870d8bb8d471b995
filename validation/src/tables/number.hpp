// What the readers of lines and tables need to know of complex numbers.
#pragma once

#include "real_number.hpp"

namespace besselia::validation::detail {

/// Reads a number that is closed up already.
std::optional<Number> parse_word(std::string_view word, bool keep_text = false);

/// Spreadsheets put a negative number in brackets, so "(5,0)" and "(1,234.50)" may be no pairs.
bool may_be_a_negative_amount(std::string_view text);

/// Whether the number, or its real part, is exactly zero.
bool is_zero(const Number& number);

}  // namespace besselia::validation::detail
