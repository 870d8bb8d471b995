// The text of a file of hard cases: its rows, and the dialect in which to write more.
#pragma once

#include "besselia/validation/hard_cases.hpp"

namespace besselia::validation::detail {

/// A table with a row on each line, under a header that names x and a. Unlike the reader of other
/// tables it lets σ change from row to row, and reads the reasons.
class CaseList {
 public:
  /// Throws InputError for a later format.
  CaseList(std::string_view bytes, const std::string& source);

  /// The first lines of a new file.
  static std::string opening(bool has_sigma);

  [[nodiscard]] const std::vector<HardCase>& cases() const { return cases_; }
  [[nodiscard]] bool has_header() const { return !columns_.empty(); }
  /// Why the first line that is neither a row nor a remark is not, with its place. Else empty.
  [[nodiscard]] const std::string& flaw() const { return flaw_; }
  /// Whether it has other columns, and nothing to show that it is meant for hard cases.
  [[nodiscard]] bool is_another_table() const;

  /// The bytes to append for one more row.
  std::string row_for(const HardCase& added, std::string why);

 private:
  enum class Column : std::uint8_t { x, a, sigma, why, other };
  enum class Encoding : std::uint8_t { narrow, little_endian, big_endian };

  struct Field {
    std::string_view text;
    bool is_quoted = false;
  };

  static std::vector<Field> fields_in(std::string_view line, char delimiter);
  [[nodiscard]] std::string narrowed(std::string_view bytes) const;
  [[nodiscard]] std::string encoded(const std::string& ascii) const;
  [[nodiscard]] bool has(Column column) const { return std::ranges::count(columns_, column) > 0; }
  bool read_header(std::string_view line);
  /// Returns why the line is no row, or nothing.
  std::string read_row(std::string_view line);

  std::vector<HardCase> cases_;
  std::string flaw_;
  std::vector<Column> columns_;
  bool has_heading_ = false;
  Encoding encoding_ = Encoding::narrow;
  char delimiter_ = ',';
  char decimal_mark_ = '.';
  bool quotes_numbers_ = false;
  bool quotes_words_ = false;
  std::string line_end_ = "\n";
  bool ends_its_line_ = true;
};

}  // namespace besselia::validation::detail
