// From the bytes of a file to lines and fields.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace besselia::validation::detail {

/// Reads all input within the limits of table.hpp. UTF-16 and UTF-32 become UTF-8, line ends become
/// '\n', and typographic blanks, minus signs and primes become plain ones.
std::string read_text(std::istream& input, const std::string& source);

std::string_view trimmed(std::string_view text);

/// Splits at a delimiter outside double quotes and outside a number such as "(1.5, -2)", and trims
/// and unquotes the fields. A space as the delimiter stands for any run of blanks.
std::vector<std::string_view> split(std::string_view line, char delimiter);

/// Spreadsheets put #NUM!, #N/A, #NAME? and their like, in any language, in place of a value.
bool starts_with_error_value(std::string_view text);

}  // namespace besselia::validation::detail
