// table  = {title | remark} [header] {row | remark | header again}
// row    = [row name] fields, on one line or wrapped alike over several
// remark = a line that starts with #, %, ! or / and is no row
#include "outline.hpp"

#include <fmt/format.h>

#include <set>

#include "besselia/validation/settings.hpp"
#include "text.hpp"

namespace besselia::validation::detail {
namespace {

constexpr std::string_view delimiters = "\t;|, ";
constexpr std::string_view remark_marks = "#%!/";

bool is_number(std::string_view text) { return parse_number(text).has_value(); }
bool is_input(Role role) { return role == Role::x || role == Role::a; }
/// x and a must be numbers for a line to be a row.
bool suits(Role role, std::string_view field) {
  return !is_input(role) || parse_order(field).has_value();
}
/// NumPy pads a complex number as in "0.5 +3.j", which gives a line one field too many.
bool may_end_a_sum(std::string_view field) {
  return field.starts_with('+') && !parse_number(field).value_or(Number()).imaginary.empty();
}

struct Line {
  std::size_t number;
  std::string_view text;

  [[nodiscard]] std::string_view from_mark() const {
    return text.substr(text.find_first_not_of(" \t\""));
  }
  [[nodiscard]] bool is_marked() const {
    return remark_marks.find(from_mark()[0]) != std::string_view::npos &&
           !starts_with_error_value(from_mark());
  }
  [[nodiscard]] std::string_view unmarked() const {
    return is_marked() ? from_mark().substr(std::min(from_mark().find_first_not_of(remark_marks),
                                                     from_mark().size()))
                       : text;
  }
};

/// All lines but the empty ones, rules, and Markdown's fences.
std::vector<Line> lines_of(std::string_view text, const Origin& origin) {
  std::vector<Line> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const auto line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (line.size() > longest_line) {
      origin.refuse(number,
                    fmt::format("the line is longer than the limit of {} bytes", longest_line));
    }
    const bool is_fence =
        line.starts_with("```") && line.find_first_of("0123456789") == std::string_view::npos;
    if (line.find_first_not_of(" \t,;|\"-=+:") != std::string_view::npos && !is_fence) {
      lines.push_back({number, line});
    }
  }
  return lines;
}

class Walker {
 public:
  Walker(std::vector<Line> lines, const Origin& origin, const TableOptions& options, Table& table)
      : lines_(std::move(lines)),
        origin_(origin),
        has_columns_(!options.columns.empty()),
        has_one_order_(options.order.has_value()),
        table_(table) {
    header_ = has_columns_ ? Header::find_in(options.columns, has_one_order_, table_.family)
                           : std::nullopt;
    if (has_columns_ && !header_) {
      throw InputError("--columns must name x and a, as in --columns x,a," +
                       table_.family->columns());
    }
  }

  bool walk(const RowReader& read_row) {
    std::size_t at = 0;
    for (; at < lines_.size() && !starts_the_rows(at); ++at) {
      read_above(lines_[at]);
    }
    while (at < lines_.size()) {
      const Line& line = lines_[at];
      const auto again = [&] {
        const auto found = Header::find_in(line.unmarked(), has_one_order_, table_.family);
        return found && found->roles == header().roles;
      };
      if (const auto fields = row_at(at, header().delimiter)) {
        read_row(header(), *fields, line.number);
        at += wrap_.size() > 1 ? wrap_.size() - 1 : 0;
      } else if (line.is_marked() || again()) {  // Joined files may repeat their header.
        skip(line);
      } else {
        explain(line);
      }
      ++at;
    }
    return header_.has_value();
  }

 private:
  [[nodiscard]] const Header& header() const {
    return header_.value();
  }  // NOLINT(bugprone-unchecked-optional-access)

  /// Whether a line has numbers where a row would, or is mostly numbers.
  [[nodiscard]] bool could_be_row(const Line& line) const {
    const auto starts_as_number = [](std::string_view field) {
      return !field.empty() && field.find_first_of("0123456789") <=
                                   std::min<std::size_t>(field.find_first_not_of("+-."), 2);
    };
    const std::size_t inputs_in_a_row = has_one_order_ && header_ ? 1 : 2;
    return std::ranges::any_of(delimiters, [&](char delimiter) {
      const auto fields = split(line.unmarked(), delimiter);
      const auto numbers = static_cast<std::size_t>(std::ranges::count_if(fields, is_number));
      std::size_t inputs = 0;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        const bool is_place =
            header_ ? i < header_->roles.size() && is_input(header_->roles[i]) : i < 2;
        inputs +=
            is_place && (line.is_marked() ? is_number(fields[i]) : starts_as_number(fields[i])) ? 1
                                                                                                : 0;
      }
      if (line.is_marked()) {
        // "# x = 1 a = 2" has a number in every third field. A sentence with a date has fewer.
        const bool is_dense = 4 * numbers > fields.size();
        return header_ &&
               (inputs >= inputs_in_a_row || (is_dense && numbers >= header_->roles.size()));
      }
      const bool has_shape = header_ && fields.size() == header_->roles.size() && numbers > 0;
      return inputs >= inputs_in_a_row || has_shape ||
             (numbers >= 2 && 2 * numbers > fields.size()) ||
             (header_ && inputs == 1 && starts_as_number(fields[0]));
    });
  }

  void skip(const Line& line) {
    table_.skipped.push_back({line.number, printable_line(fmt::format("{:.60}", line.text)),
                              line.is_marked() && could_be_row(line)});
  }

  /// A title, a remark or the header. NumPy and gnuplot put the header in a remark.
  void read_above(const Line& line) {
    auto found = Header::find_in(line.unmarked(), has_one_order_, table_.family);
    if (found && !(line.is_marked() && has_plain_header_)) {
      if (header_line_) {
        skip(*header_line_);
      }
      header_line_ = line;
      has_plain_header_ = !line.is_marked();
      header_ = has_columns_ ? header_ : std::move(found);
    } else if (line.is_marked() || !(has_plain_header_ || could_be_row(line))) {
      skip(line);
    } else if (header_) {
      explain(line);
    } else {
      origin_.refuse(line.number,
                     "numbers come before any header that names x and a; if there is none, use "
                     "--columns, as in --columns x,a," +
                         table_.family->columns() + ". For a table of one order, give it with -a");
    }
  }

  /// Tries each delimiter and layout on a line, and keeps those that make it a row.
  bool starts_the_rows(std::size_t at) {
    for (const char delimiter : header_ ? header_->delimiter + std::string(delimiters) : "") {
      if (row_at(at, delimiter) || finds_row_names(at, delimiter) ||
          finds_wrapping(at, delimiter)) {
        header_->delimiter = delimiter;
        return true;
      }
    }
    return false;
  }

  /// R and pandas name no column over the names of rows. Such names are all different, and are
  /// words, are in quotes, or count the rows.
  bool finds_row_names(std::size_t at, char delimiter) {
    if (has_columns_ || lines_[at].is_marked()) {
      return false;
    }
    std::set<std::string_view> names;
    for (const Line& line : std::span(lines_).subspan(at)) {
      if (line.is_marked()) {
        continue;
      }
      const auto fields = split(line.text, delimiter);
      if (fields.size() != header().roles.size() + 1 || fields.back().empty()) {
        return false;
      }
      const auto first = split(lines_[at].text, delimiter)[0];
      const bool counts = fields[0] == std::to_string(names.size() + (first == "0" ? 0 : 1)) &&
                          (delimiter == ' ' || first == "0" || at + 1 < lines_.size());
      if (std::ranges::any_of(fields, may_end_a_sum) ||
          !(counts || !is_number(fields[0]) || trimmed(line.text).starts_with('"')) ||
          !names.insert(fields[0]).second) {
        return false;
      }
    }
    has_row_names_ = true;
    has_row_names_ = row_at(at, delimiter).has_value();
    if (has_row_names_) {
      table_.notes.emplace_back(
          "The first field of each row has no header, and was read as the row's name.");
    }
    return has_row_names_;
  }

  /// Fortran fills a line with at least three numbers, and goes on in the next.
  bool finds_wrapping(std::size_t at, char delimiter) {
    std::size_t total = 0;
    for (std::size_t i = at; delimiter == ' ' && i < lines_.size() && total < header().roles.size();
         ++i) {
      const auto fields = split(lines_[i].text, ' ');
      if (lines_[i].is_marked() || !std::ranges::all_of(fields, is_number) ||
          (i == at && fields.size() < 3)) {
        break;
      }
      wrap_.push_back(fields.size());
      total += fields.size();
    }
    if (wrap_.size() > 1 && total == header().roles.size()) {
      table_.notes.push_back(fmt::format("Each row was read from {} lines.", wrap_.size()));
      return true;
    }
    wrap_.clear();
    return false;
  }

  [[nodiscard]] std::optional<Fields> row_at(std::size_t at, char delimiter) const {
    if (!wrap_.empty()) {
      Fields joined;
      for (const std::size_t count : wrap_) {
        const auto fields = at < lines_.size() ? split(lines_[at++].text, ' ') : Fields();
        if (fields.size() != count) {
          return std::nullopt;
        }
        joined.insert(joined.end(), fields.begin(), fields.end());
      }
      return fitted(joined, ' ');
    }
    // A remark may follow the fields.
    const auto text = lines_[at].text;
    const auto fields = fitted(
        split(text.substr(0, std::min(text.find(" #"), text.find(" !"))), delimiter), delimiter);
    return fields ? fields : fitted(split(text, delimiter), delimiter);
  }

  /// The fields, if they fit the header and x and a are numbers.
  [[nodiscard]] std::optional<Fields> fitted(Fields fields, char delimiter) const {
    const auto& roles = header().roles;
    if (has_row_names_ && !fields.empty()) {
      fields.erase(fields.begin());
    }
    while (fields.size() > roles.size() && fields.back().empty()) {
      fields.pop_back();
    }
    while (delimiter != ' ' && fields.size() < roles.size() &&
           roles[fields.size()] == Role::unused) {
      fields.emplace_back();
    }
    bool fits = fields.size() == roles.size();
    for (std::size_t i = 0; fits && i < roles.size(); ++i) {
      fits = suits(roles[i], fields[i]);
    }
    return fits ? std::optional(std::move(fields)) : std::nullopt;
  }

  [[noreturn]] void explain(const Line& line) const {
    const auto& [names, roles, delimiter, family] = header();
    const auto fields = split(line.text, delimiter);
    if (!wrap_.empty()) {
      origin_.refuse(
          line.number,
          fmt::format("this row is not wrapped over {} lines as the first is", wrap_.size()));
    }
    for (std::size_t i = 0; fields.size() == roles.size() && i < fields.size(); ++i) {
      if (!suits(roles[i], fields[i])) {
        origin_.refuse(line.number, why_no_number(fields[i], names[i]));
      }
    }
    const bool are_numbers = std::ranges::all_of(fields, is_number);
    const char* advice = "start the line with # if it is a remark";
    if (fields.size() == roles.size() + 1 && are_numbers) {
      advice =
          "one column has no name (of row names, perhaps), or a number has a decimal comma; name "
          "every column with --columns";
    } else if (fields.size() > roles.size() && are_numbers && delimiter == ',') {
      advice = "decimal commas need quotes or another delimiter";
    } else if (could_be_row(line)) {
      advice =
          "it could be a row, with a value that is missing, is no number or runs into the next";
    }
    origin_.refuse(line.number, fmt::format("{} fields for {} columns in '{:.60}'; {}",
                                            fields.size(), roles.size(), line.text, advice));
  }

  std::vector<Line> lines_;
  const Origin& origin_;
  bool has_columns_;
  bool has_one_order_;
  Table& table_;
  std::optional<Header> header_;
  std::optional<Line> header_line_;
  bool has_plain_header_ = false;
  bool has_row_names_ = false;
  std::vector<std::size_t> wrap_;  ///< The fields on each line of a row, if it has several.
};

}  // namespace

Header::Header(Fields fields, char separator, const FamilyHandle& expected)
    : names(std::move(fields)), delimiter(separator) {
  while (!names.empty() && names.back().empty()) {
    names.pop_back();
  }
  family = form_named_by(expected, names);
  roles = roles_of(*family, names);
}

std::optional<Header> Header::find_in(std::string_view line, bool has_one_order,
                                      const FamilyHandle& family) {
  for (const char delimiter : delimiters) {
    Header header(split(line, delimiter), delimiter, family);
    // In "x 1 a 2" or "x = 1, a = 2, K = 3" the names are labels within a row.
    if (std::ranges::count(header.roles, Role::x) > 0 &&
        (has_one_order || std::ranges::count(header.roles, Role::a) > 0) &&
        std::ranges::count_if(header.names, is_number) < 2) {
      return header;
    }
  }
  return std::nullopt;
}

std::string why_no_number(std::string_view field, std::string_view column) {
  if (field.empty()) {
    return fmt::format("the column {} is empty here", column);
  }
  const bool is_in_brackets = field.size() > 2 && field.starts_with('(') && field.ends_with(')') &&
                              is_number(field.substr(1, field.size() - 2));
  return fmt::format("'{:.60}' in the column {} {}", field, column,
                     is_in_brackets
                         ? "is in brackets, which may mean a minus sign; write it without them"
                         : "is not a number");
}

void Origin::refuse(std::size_t line, const std::string& cause) const {
  throw InputError(is_json ? fmt::format("{}: record {}: {}", source, line - 1, cause)
                           : fmt::format("{}:{}: {}", source, line, cause));
}

bool walk_table(std::string_view text, const Origin& origin, const TableOptions& options,
                const RowReader& read_row, Table& table) {
  return Walker(lines_of(text, origin), origin, options, table).walk(read_row);
}

}  // namespace besselia::validation::detail
