#include "case_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <locale>
#include <regex>
#include <utility>

#include "besselia/validation/settings.hpp"
#include "besselia/validation/table.hpp"

namespace besselia::validation::detail {
namespace {

constexpr int hard_cases_format = 2;

std::string_view without(std::string_view ends, std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(ends), text.size()));
  return text.substr(0, text.find_last_not_of(ends) + 1);
}

/// What the pattern's group matches at the last place where `word` starts a match.
std::string captured(std::string_view line, std::string_view word, const std::regex& pattern) {
  constexpr std::size_t longest_match = 80;
  const std::string tail(line.substr(std::min(line.rfind(word), line.size()), longest_match));
  std::smatch found;
  return std::regex_search(tail, found, pattern) ? found[1].str() : "";
}

/// A spreadsheet may have put its own delimiter in place of the comma.
std::optional<Number> format_named_in(std::string_view line) {
  static const std::regex heading(R"(^besselia hard cases\W+format (\d+))");
  return parse_number(captured(line, "besselia hard cases", heading));
}

std::optional<double> sigma_named_in(std::string_view line) {
  static const std::regex equation(R"(^sigma ?= ?([-+]?\d*[.,]?\d+(e[-+]?\d+)?))");
  const auto sigma = parse_number(captured(line, "sigma", equation));
  return sigma ? std::optional(sigma->value) : std::nullopt;
}

std::optional<double> plain_number(std::string_view text) {
  const auto number = parse_number(text);
  return number && number->imaginary.empty() && number->radius.empty()
             ? std::optional(number->value)
             : std::nullopt;
}

}  // namespace

CaseList::CaseList(std::string_view bytes, const std::string& source)
    : encoding_(bytes.starts_with("\xFF\xFE")   ? Encoding::little_endian
                : bytes.starts_with("\xFE\xFF") ? Encoding::big_endian
                                                : Encoding::narrow) {
  const std::string text = narrowed(bytes);
  std::string_view rest = text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const auto line = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(line.size());
    if (ends_its_line_ = !rest.empty(); ends_its_line_) {
      line_end_ = rest.substr(0, rest.starts_with("\r\n") ? 2 : 1);
      rest.remove_prefix(line_end_.size());
    }
    const auto content = without(" \t,;|\"", line);
    const bool is_remark = content.empty() || content.find_first_of("#%!/") == 0;
    if (const auto format = is_remark ? format_named_in(line) : std::nullopt) {
      if (format->value > hard_cases_format) {
        throw InputError(fmt::format("{} has format {}, but this besselia reads formats 1 to {}",
                                     source, format->value, hard_cases_format));
      }
      has_heading_ = true;
    } else if (!has_header()) {
      read_header(without("#%!/", line));  // NumPy puts it in a remark.
    } else if (const auto cause = is_remark ? "" : read_row(line);
               !cause.empty() && !read_header(line) && flaw_.empty()) {
      flaw_ = fmt::format("{}:{}: {}", source, number, cause);
    }
  }
}

std::string CaseList::opening(bool has_sigma) {
  return fmt::format("# besselia hard cases, format {}\nx,a,{}why\n", hard_cases_format,
                     has_sigma ? "sigma," : "");
}

bool CaseList::is_another_table() const {
  return has(Column::other) && !has(Column::why) && !has_heading_;
}

/// Only ASCII has a meaning here, so the other characters of UTF-16 need not survive.
std::string CaseList::narrowed(std::string_view bytes) const {
  if (encoding_ == Encoding::narrow) {
    return std::string(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0));
  }
  const std::size_t low = encoding_ == Encoding::little_endian ? 0 : 1;
  std::string text;
  for (std::size_t unit = 2; unit + 1 < bytes.size(); unit += 2) {
    text += bytes[unit + 1 - low] == 0 ? bytes[unit + low] : '?';
  }
  return text;
}

std::string CaseList::encoded(const std::string& ascii) const {
  std::string bytes;
  for (const char c : ascii) {
    bytes.append(encoding_ == Encoding::big_endian ? 1 : 0, '\0');
    bytes += c;
    bytes.append(encoding_ == Encoding::little_endian ? 1 : 0, '\0');
  }
  return bytes;
}

/// A blank as the delimiter stands for any run of blanks.
std::vector<CaseList::Field> CaseList::fields_in(std::string_view line, char delimiter) {
  std::vector<Field> fields;
  const std::string ends = delimiter == ' ' ? " \t" : std::string(1, delimiter);
  for (std::size_t start = 0, end = 0; end < line.size(); start = end + 1) {
    end = line.find_first_not_of(' ', start);
    const bool is_quoted = end < line.size() && line[end] == '"';
    while (end < line.size() && line[end] == '"') {  // Within quotes, a quote is doubled.
      end = std::min(line.find('"', end + 1), line.size()) + 1;
    }
    end = std::min(line.find_first_of(ends, end), line.size());
    const auto text = without(" \t\"", line.substr(start, end - start));
    if (!text.empty() || is_quoted || delimiter != ' ') {
      fields.push_back({text, is_quoted});
    }
  }
  return fields;
}

/// A second header must be like the first, as in files that were joined.
bool CaseList::read_header(std::string_view line) {
  const auto column_of = [](const Field& field) {
    std::string name(field.text);
    std::ranges::transform(name, name.begin(),
                           [](char c) { return std::tolower(c, std::locale::classic()); });
    if (name == "x") return Column::x;
    if (name == "a") return Column::a;
    if (name == "sigma" || name == "σ") return Column::sigma;
    constexpr std::array reasons{"why", "reason", "note", "comment", "remark"};
    return std::ranges::count(reasons, name) > 0 ? Column::why : Column::other;
  };
  for (const char delimiter : std::string_view("\t;|, ")) {
    auto fields = fields_in(line, delimiter);
    while (!fields.empty() && fields.back().text.empty()) {
      fields.pop_back();
    }
    std::vector<Column> columns;
    std::ranges::transform(fields, std::back_inserter(columns), column_of);
    // A remark may speak of x and a too, but then has many other words.
    const auto others = std::ranges::count(columns, Column::other);
    if (std::ranges::count(columns, Column::x) == 1 &&
        std::ranges::count(columns, Column::a) == 1 && (delimiter != ' ' || others == 0)) {
      if (has_header()) {
        return columns == columns_;
      }
      columns_ = columns;
      delimiter_ = delimiter;
      quotes_words_ = fields.back().is_quoted;
      return true;
    }
  }
  return false;
}

std::string CaseList::read_row(std::string_view line) {
  auto fields = fields_in(has(Column::why) ? line : line.substr(0, line.find(" #")), delimiter_);
  while (!fields.empty() && fields.back().text.empty()) {
    fields.pop_back();
  }
  // A reason may hold the delimiter. A number in its place shows that the fields have slipped.
  if (fields.size() > columns_.size() &&
      (columns_.back() != Column::why || parse_number(fields[columns_.size() - 1].text))) {
    return fmt::format("{} fields for {} columns in '{:.60}'", fields.size(), columns_.size(),
                       line);
  }
  fields.resize(columns_.size());
  HardCase row;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const auto [text, is_quoted] = fields[i];
    // A row x,a,why, as in format 1, may stand under any header.
    const bool is_reason = i + 2 == columns_.size() && columns_.back() == Column::why &&
                           fields.back().text.empty() && text.find_first_of("+-.0123456789") > 0;
    if (columns_[i] > Column::sigma ||
        (columns_[i] == Column::sigma && (text.empty() || is_reason))) {
      continue;
    }
    const auto number = plain_number(text.substr(0, text.find(" #")));
    if (!number) {
      return fmt::format("'{:.60}' in the column {} is not a real number", text,
                         std::array{"x", "a", "sigma"}[static_cast<std::size_t>(columns_[i])]);
    }
    (columns_[i] == Column::x   ? row.point.x
     : columns_[i] == Column::a ? row.point.a
                                : row.sigma.emplace()) = *number;
    quotes_numbers_ = is_quoted;
    decimal_mark_ = text.find(',') == std::string_view::npos ? decimal_mark_ : ',';
  }
  row.sigma = row.sigma ? row.sigma : sigma_named_in(line);
  cases_.push_back(row);
  return {};
}

std::string CaseList::row_for(const HardCase& added, std::string why) {
  const bool needs_words = added.sigma && !has(Column::sigma);
  why += needs_words ? fmt::format(" at sigma = {}", *added.sigma) : "";
  std::vector<std::string> fields;
  for (const Column column : columns_) {
    const auto number = column == Column::x       ? added.point.x
                        : column == Column::a     ? added.point.a
                        : column == Column::sigma ? added.sigma
                                                  : std::nullopt;
    std::string text = number ? fmt::format("{}", *number) : column == Column::why ? why : "";
    std::ranges::replace(text, '.', number ? decimal_mark_ : '.');
    const bool must_quote =
        text.find(delimiter_) != std::string::npos || (text.empty() && delimiter_ == ' ');
    fields.push_back(must_quote || (number ? quotes_numbers_ : quotes_words_) ? '"' + text + '"'
                                                                              : text);
  }
  return encoded(fmt::format("{}{}{}{}", std::exchange(ends_its_line_, true) ? "" : line_end_,
                             fmt::join(fields, std::string(1, delimiter_)),
                             needs_words && !has(Column::why) ? " # " + why : "", line_end_));
}

}  // namespace besselia::validation::detail
