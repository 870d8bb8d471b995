// Reads tables of numbers as people save them. docs/formats.md lists what is accepted.
#pragma once

#include <array>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "besselia/validation/family.hpp"

namespace besselia::validation {

inline constexpr std::size_t longest_line = std::size_t{1} << 16;
inline constexpr std::size_t largest_table = std::size_t{1} << 30;

/// A number with what its spelling says about its rounding.
struct Number {
  double value = 0;       ///< The nearest double.
  std::string text = {};  ///< In C's spelling, or as p/q; kept where the double may not do.
  short digits = 0;       ///< Significant digits, trailing zeros included. 0 if it has none.
  short trailing_zeros = 0;
  short last_place = 0;  ///< The power of ten of the last digit.
  bool has_exponent = false;
  std::string imaginary = {};  ///< As `text`, with "+/-" and any radius, if it is complex.
  std::string radius = {};     ///< In C's spelling, if the real part is a ball.
};

/// Reads the spellings of docs/formats.md, with a decimal point or comma.
std::optional<Number> parse_number(std::string_view text, bool keep_text = false);

/// The same for an order, which may be "i" alone. It keeps its text.
std::optional<Number> parse_order(std::string_view text);

/// Zero for a real number.
Number imaginary_part_of(const Number& number, bool keep_text = false);

/// Encloses the number that a `Number::text` spells.
reference::Ball exact_value(const std::string& text, long bits = 1024);

/// Takes the blanks out of numbers such as "1.08 E-7", "0.3 - 8e-58*I" and "[0.3 +/- 1e-9]", so
/// that a line may be split at blanks.
std::string close_up_numbers(std::string_view line);

struct SkippedLine {
  std::size_t number = 0;
  std::string text;
  bool could_be_row = false;
};

enum class RowFlag : std::uint8_t { none, range, error };

struct Table {
  std::string source;
  std::vector<Number> x;  ///< Re z, if the table has `z_imaginary`.
  std::vector<Number> a;
  std::array<std::vector<Number>, 4> values;  ///< Empty where there is no column.
  std::vector<RowFlag> flags;
  std::vector<std::string> unused_columns;
  std::vector<SkippedLine> skipped = {};
  std::vector<std::string> notes = {};  ///< How it was read, where there was a choice.
  /// Of a complex family's values, however the table gives them.
  std::array<std::vector<Number>, 4> imaginary = {};
  FamilyHandle family = default_family();  ///< With the form and the σ that the table has.
  std::optional<Number> sigma = {};        ///< As the table writes it, if all rows have the same.

  // Only with `TableOptions::takes_any_point`.
  std::vector<Number> sigmas = {};       ///< Of each row, if they differ.
  std::vector<Number> z_imaginary = {};  ///< Of each row, if z is complex. A zero keeps its sign.
};

struct TableOptions {
  std::string columns = {};          ///< Names, separated by commas, for a table without a header.
  bool wants_values = true;          ///< If not, only x and a are read.
  std::optional<Number> order = {};  ///< Of every row, for a table with no column for it.
  FamilyChoice family = {};
  /// Rows may have a complex z and a σ of their own, if the family allows. Else those are refused.
  bool takes_any_point = false;
  bool is_order_whole = false;  ///< `order` is σ + ia even if it is real.
};

/// Throws InputError with the line and the cause. The path "-" is standard input.
Table read_table(const std::string& path, const TableOptions& options = {});
Table read_table(std::istream& input, const std::string& source, const TableOptions& options = {});

/// The one row that has `options.order`. With `is_z` its argument is complex, however it is
/// written.
Table table_of_point(const Number& argument, bool is_z, const TableOptions& options);

}  // namespace besselia::validation
