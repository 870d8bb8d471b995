// Finds the header and the delimiter of a table, and reads its rows. It never skips a line that
// might hold data: what it cannot read is an error.
#include "besselia/validation/table.hpp"

#include <fmt/format.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "besselia/validation/settings.hpp"
#include "columns.hpp"
#include "text.hpp"

namespace besselia::validation {
namespace {

using detail::Role;
using Fields = std::vector<std::string_view>;

constexpr std::string_view delimiters = "\t;|, ";
constexpr std::string_view comment_marks = "#%!/";

bool is_number(std::string_view text) { return parse_number(text).has_value(); }

bool equals_any(std::string_view text, std::initializer_list<const char*> words) {
  return std::ranges::any_of(
      words, [&](const char* word) { return strcasecmp(std::string(text).c_str(), word) == 0; });
}

/// Spreadsheets put these in place of a value. At the start of a line they are no comment.
bool starts_with_error_value(std::string_view text) {
  constexpr std::array errors{"#NUM!", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

struct Header {
  Fields names;
  std::vector<Role> roles;
  char delimiter;

  Header(Fields fields, char separator) : names(std::move(fields)), delimiter(separator) {
    while (!names.empty() && names.back().empty()) {
      names.pop_back();
    }
    std::ranges::transform(names, std::back_inserter(roles), detail::role_of);
  }

  [[nodiscard]] bool has(Role role) const { return std::ranges::count(roles, role) > 0; }

  static std::optional<Header> find_in(std::string_view line) {
    for (const char delimiter : delimiters) {
      if (Header header(detail::split(line, delimiter), delimiter);
          header.has(Role::x) && header.has(Role::a)) {
        return header;
      }
    }
    return std::nullopt;
  }
};

class TableReader {
 public:
  TableReader(const std::string& source, const TableOptions& options) : options_(options) {
    table_.source = source;
    if (!options.columns.empty()) {
      header_ = Header::find_in(options.columns);
      if (!header_) {
        throw InputError("--columns must name x and a, as in --columns x,a,K,Kp");
      }
    }
  }

  Table read(std::string_view text) {
    while (!text.empty()) {
      const auto line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(text.size(), line.size() + 1));
      ++line_number_;
      read_line(line);
    }
    if (table_.x.empty() && (options_.wants_values || !header_)) {
      throw InputError(
          fmt::format("{}: no {}", table_.source,
                      header_ ? "rows of numbers"
                              : "header that names x and a; if there is none, use --columns"));
    }
    if (doubtful_comma_ && !has_plain_comma_) {
      line_number_ = doubtful_comma_->first;
      refuse(fmt::format(
          "'{}' may hold a decimal comma or a thousands separator; write it with a point",
          doubtful_comma_->second));
    }
    return std::move(table_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", table_.source, line_number_, cause));
  }

  void read_line(std::string_view line) {
    if (line.size() > longest_line) {
      refuse(fmt::format("the line is longer than the limit of {} bytes", longest_line));
    }
    const auto start = line.find_first_not_of(" \t\"");
    if (line.find_first_not_of(" \t,;|\"-=+:") == std::string_view::npos ||
        line.starts_with("```")) {
      return;  // Empty, a rule, or Markdown's fence.
    }
    const bool is_comment = comment_marks.find(line[start]) != std::string_view::npos &&
                            !starts_with_error_value(line.substr(start));
    if (table_.x.empty()) {
      if (is_comment) {
        read_comment_above(
            line.substr(std::min(line.size(), line.find_first_not_of(comment_marks, start))));
      } else {
        read_line_above(line);
      }
    } else if (const auto fields = is_comment ? std::nullopt : row_in(line, header_->delimiter)) {
      read_row(*fields);
    } else if (const auto again = Header::find_in(line);
               !is_comment && !(again && again->roles == header_->roles)) {
      explain(line);  // Joined files may repeat their header, but nothing else may intrude.
    }
  }

  /// NumPy and gnuplot put the header in a comment.
  void read_comment_above(std::string_view text) {
    if (auto header = Header::find_in(text);
        header && options_.columns.empty() && !has_plain_header_) {
      header_ = std::move(header);
    }
  }

  /// A title, the header, or the first row.
  void read_line_above(std::string_view line) {
    if (auto header = Header::find_in(line)) {
      header_ = options_.columns.empty() ? std::move(header) : header_;
      has_plain_header_ = true;
      return;
    }
    for (const char delimiter : header_ ? header_->delimiter + std::string(delimiters) : "") {
      if (const auto row = row_in(line, delimiter)) {
        header_->delimiter = delimiter;
        check_header();
        read_row(*row);
        return;
      }
    }
    const bool looks_like_data = std::ranges::any_of(delimiters, [&](char delimiter) {
      const auto parts = detail::split(line, delimiter);
      const auto numbers = static_cast<std::size_t>(std::ranges::count_if(parts, is_number));
      return numbers >= 2 && 2 * numbers > parts.size();
    });
    const auto fields = header_ ? detail::split(line, header_->delimiter) : Fields();
    const bool has_shape_of_row =
        header_ && fields.size() == header_->roles.size() && std::ranges::any_of(fields, is_number);
    if (header_ && (looks_like_data || has_shape_of_row || has_plain_header_)) {
      explain(line);
    }
    if (looks_like_data) {
      refuse(
          "numbers come before any header that names x and a; if there is none, use --columns, as "
          "in --columns x,a,K,Kp,L,Lp");
    }
  }

  void check_header() {
    const auto& roles = header_->roles;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      const auto first =
          static_cast<std::size_t>(std::ranges::find(roles, roles[i]) - roles.begin());
      const bool is_used = roles[i] <= Role::a && (options_.wants_values || !is_value(roles[i]));
      if (is_used && first != i) {
        refuse(fmt::format(
            "the columns '{}' and '{}' above mean the same; rename one, or use --columns",
            header_->names[first], header_->names[i]));
      }
      if (roles[i] == Role::unused && !header_->names[i].empty()) {
        table_.unused_columns.emplace_back(header_->names[i]);
      }
    }
    if (options_.wants_values && std::ranges::none_of(roles, detail::is_value)) {
      refuse("no column above is named K, Kp, L or Lp; name them with --columns");
    }
  }

  /// The fields, if they fit the header and x and a are numbers. A comment may follow them.
  [[nodiscard]] std::optional<Fields> row_in(std::string_view line, char delimiter) const {
    const auto& roles = header_->roles;
    const auto comment = std::min(line.find(" #"), line.find(" !"));
    for (const auto text : {line.substr(0, comment), line}) {
      auto fields = detail::split(text, delimiter);
      while (fields.size() > roles.size() && fields.back().empty()) {
        fields.pop_back();
      }
      while (delimiter != ' ' && fields.size() < roles.size() &&
             roles[fields.size()] == Role::unused) {
        fields.emplace_back();
      }
      bool fits = fields.size() == roles.size();
      for (std::size_t i = 0; fits && i < roles.size(); ++i) {
        fits = (roles[i] != Role::x && roles[i] != Role::a) || is_number(fields[i]);
      }
      if (fits) {
        return fields;
      }
    }
    return std::nullopt;
  }

  [[noreturn]] void explain(std::string_view line) const {
    const auto fields = detail::split(line, header_->delimiter);
    for (std::size_t i = 0; fields.size() == header_->roles.size() && i < fields.size(); ++i) {
      if ((header_->roles[i] == Role::x || header_->roles[i] == Role::a) && !is_number(fields[i])) {
        refuse_field(i, fields[i]);
      }
    }
    const bool may_be_commas = header_->delimiter == ',' && fields.size() > header_->roles.size();
    refuse(fmt::format("{} fields for {} columns in '{:.60}'; {}", fields.size(),
                       header_->roles.size(), line,
                       may_be_commas ? "decimal commas need quotes or another delimiter"
                                     : "start the line with # if it is a remark"));
  }

  [[noreturn]] void refuse_field(std::size_t column, std::string_view text) const {
    refuse(fmt::format("'{:.60}' in the column {} is not a number", text, header_->names[column]));
  }

  void read_row(const Fields& fields) {
    RowFlag flag = RowFlag::none;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const Role role = header_->roles[i];
      if (role == Role::x || role == Role::a) {
        (role == Role::x ? table_.x : table_.a).push_back(read_number(i, fields[i]));
      } else if (options_.wants_values && is_value(role)) {
        table_.values[static_cast<std::size_t>(role)].push_back(read_number(i, fields[i]));
      } else if (options_.wants_values && role != Role::unused) {
        flag = std::max(flag, read_flag(role, fields[i]));
      }
    }
    if (options_.wants_values && flag == RowFlag::none &&
        !(std::isfinite(table_.x.back().value) && std::isfinite(table_.a.back().value))) {
      refuse("x or a is not finite, so the row cannot be judged");
    }
    table_.flags.push_back(flag);
  }

  static RowFlag read_flag(Role role, std::string_view text) {
    const auto number = parse_number(text);
    if (number ? number->value == 0 : equals_any(text, {"", "ok", "success"})) {
      return RowFlag::none;
    }
    const bool is_range = number ? role == Role::ierro && number->value == 1
                                 : equals_any(text, {"underflow", "overflow"});
    return is_range ? RowFlag::range : RowFlag::error;
  }

  Number read_number(std::size_t column, std::string_view text) {
    if (auto number = parse_number(text, !options_.wants_values)) {
      note_decimal_mark(text);
      return std::move(*number);
    }
    // A missing answer, as spreadsheets, R and Fortran write it. It counts against the table.
    if (text.find_first_not_of('*') == std::string_view::npos || starts_with_error_value(text) ||
        equals_any(text, {"NA", "N/A", "null", "None"})) {
      return {std::nan("")};
    }
    refuse_field(column, text);
  }

  void note_decimal_mark(std::string_view text) {
    const auto mark = text.find_first_of(".,");
    if (mark == std::string_view::npos) {
      return;
    }
    if (decimal_mark_.value_or(text[mark]) != text[mark]) {
      refuse(
          fmt::format("'{}' has a '{}' where earlier numbers have a '{}'; use one decimal mark and "
                      "no thousands separators",
                      text, text[mark], *decimal_mark_));
    }
    decimal_mark_ = text[mark];
    const auto whole = text.substr(0, mark).substr(text[0] == '-' ? 1 : 0);
    const bool may_be_thousands =
        text.size() == mark + 4 && !whole.empty() && whole.size() <= 3 && whole[0] != '0';
    if (text[mark] == ',' && may_be_thousands && header_->delimiter != ';') {
      doubtful_comma_ = doubtful_comma_.value_or(std::pair(line_number_, text));
    } else if (text[mark] == ',') {
      has_plain_comma_ = true;
    }
  }

  const TableOptions& options_;
  Table table_;
  std::size_t line_number_ = 0;
  std::optional<Header> header_;
  bool has_plain_header_ = false;
  std::optional<char> decimal_mark_;
  std::optional<std::pair<std::size_t, std::string_view>> doubtful_comma_;
  bool has_plain_comma_ = false;
};

}  // namespace

Table read_table(std::istream& input, const std::string& source, const TableOptions& options) {
  TableReader reader(source, options);
  return reader.read(detail::read_text(input, source));
}

Table read_table(const std::string& path, const TableOptions& options) {
  if (path == "-") {
    return read_table(std::cin, "standard input", options);
  }
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path)) {
    throw InputError(fmt::format("cannot read {}: {}", path, std::strerror(file ? EISDIR : errno)));
  }
  if (std::filesystem::is_regular_file(path) && std::filesystem::file_size(path) > largest_table) {
    throw InputError(
        fmt::format("{}: larger than the limit of {} MiB", path, largest_table >> 20U));
  }
  return read_table(file, path, options);
}

}  // namespace besselia::validation
