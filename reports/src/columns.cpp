#include "columns.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "besselia/validation/plain_text.hpp"

namespace besselia::reports::detail {
namespace {

/// Of the character that a byte starts. Combining marks take none, and East Asian ones two.
std::size_t columns_of_byte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return (code & 0xC0U) == 0x80 || code == 0xCC ? 0 : code >= 0xE3 ? 2 : 1;
}

}  // namespace

std::vector<std::string> unbroken_pieces(std::string_view text) {
  constexpr std::array relations{"=", "≈", "<", "≤", ">", "≥"};
  std::vector<std::string> pieces;
  std::istringstream words(validation::printable(text));
  bool follows_relation = false;
  for (std::string word; words >> word;) {
    const bool is_relation = std::ranges::count(relations, word) > 0;
    if ((is_relation || follows_relation) && !pieces.empty()) {
      pieces.back() += ' ' + word;
    } else {
      pieces.push_back(word);
    }
    follows_relation = is_relation;
  }
  return pieces;
}

std::size_t columns_of(std::string_view text) {
  std::size_t columns = 0;
  for (const char byte : text) {
    columns += columns_of_byte(byte);
  }
  return columns;
}

std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  std::vector<std::string> lines(1);
  for (const std::string& piece : unbroken_pieces(text)) {
    if (!lines.back().empty() && columns_of(lines.back()) + 1 + columns_of(piece) > width) {
      lines.emplace_back();
    }
    lines.back() += (lines.back().empty() ? "" : " ") + piece;
    while (columns_of(lines.back()) > width) {
      const std::string line = lines.back();
      std::size_t end = 0;
      for (std::size_t columns = 0; (columns += columns_of_byte(line[end])) <= width;) {
        ++end;
      }
      const auto blank = line.rfind(' ', end);
      lines.back().resize(std::min(blank, end));
      lines.push_back(line.substr(blank == std::string::npos ? end : blank + 1));
    }
  }
  return lines;
}

std::string paragraph_of(std::string_view text, std::size_t first, std::size_t rest) {
  std::string lines;
  const bool fits = first + columns_of(text) <= terminal_width;
  for (const auto& line : wrapped(text, terminal_width - (fits ? first : std::max(first, rest)))) {
    lines += std::string(lines.empty() ? first : rest, ' ') + line + '\n';
  }
  return lines;
}

std::string row_in_columns(const std::vector<std::string>& cells,
                           const std::vector<std::size_t>& widths) {
  std::vector<std::string> lines;
  for (std::size_t column = 0, left = 0; column < cells.size(); left += widths[column++] + 2) {
    const auto parts = wrapped(cells[column], widths[column]);
    lines.resize(std::max(lines.size(), parts.size()));
    for (std::size_t i = 0; i < parts.size() && !parts[i].empty(); ++i) {
      lines[i] += std::string(left - columns_of(lines[i]), ' ') + parts[i];
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += line + '\n';
  }
  return text;
}

}  // namespace besselia::reports::detail
