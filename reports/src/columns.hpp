// Text for a terminal, in lines and columns of limited width.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace besselia::reports::detail {

inline constexpr std::size_t terminal_width = 100;

/// The columns that UTF-8 takes on a terminal.
std::size_t columns_of(std::string_view text);

/// The words, with those of a relation such as "x ≤ 60" joined.
std::vector<std::string> unbroken_pieces(std::string_view text);

/// Breaks between those pieces, and within one only if it is longer than a line.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);

/// Lines within the terminal's width. The first has an indent of `first`, and the others of `rest`.
std::string paragraph_of(std::string_view text, std::size_t first = 0, std::size_t rest = 0);

/// One row of a table, with each cell wrapped to its width and two blanks between them.
std::string row_in_columns(const std::vector<std::string>& cells,
                           const std::vector<std::size_t>& widths);

}  // namespace besselia::reports::detail
