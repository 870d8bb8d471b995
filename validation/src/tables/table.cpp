// Reads the fields of a table's rows as numbers and flags.
#include "besselia/validation/table.hpp"

#include <fmt/format.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <utility>

#include "besselia/validation/settings.hpp"
#include "json_records.hpp"
#include "number.hpp"
#include "orders.hpp"
#include "outline.hpp"
#include "text.hpp"

namespace besselia::validation {
namespace {

using detail::Fields;
using detail::Role;

bool equals_any(std::string_view text, std::initializer_list<const char*> words) {
  return std::ranges::any_of(
      words, [&](const char* word) { return strcasecmp(std::string(text).c_str(), word) == 0; });
}

FamilyHandle family_of(const Table& table, FamilyChoice family, const TableOptions& options) {
  if (!family.sigma && table.sigma) {
    family.sigma = table.sigma->value;
  }
  return options.takes_any_point ? make_family_for_any_point(family) : make_family(family);
}

bool takes_any_argument(const Table& table, const TableOptions& options) {
  return options.takes_any_point && table.family->traits().at_any_point;
}

bool is_truly_complex(const Number& number) { return !detail::is_zero(imaginary_part_of(number)); }

std::string who_takes_a_complex_argument(const TableOptions& options) {
  return options.takes_any_point ? "a complex argument needs " + families_at_any_point()
                                 : "only eval and reference take a complex argument";
}

const char* option_of_order(const TableOptions& options) {
  return options.is_order_whole ? "--nu" : "-a";
}

/// Leaves the real part of each argument in `x`. If `is_complex`, keeps the other too.
void split_arguments(Table& table, bool is_complex) {
  for (std::size_t row = 0; row < table.x.size(); ++row) {
    if (is_complex && table.z_imaginary.size() == row) {
      table.z_imaginary.push_back(imaginary_part_of(table.x[row], true));
    }
    table.x[row].imaginary.clear();
  }
  if (!is_complex) {
    table.z_imaginary.clear();
  }
}

class TableReader {
 public:
  TableReader(const detail::Origin& origin, const TableOptions& options)
      : origin_(origin), options_(options) {
    table_.source = origin.source;
    table_.family = family_of(table_, options.family, options);
  }

  Table read(std::string_view text) {
    const auto read_next = [&](const detail::Header& header, const Fields& fields,
                               std::size_t line) {
      line_number_ = line;
      if (std::exchange(header_, &header) == nullptr) {
        check_header();
        form_ = header.family->record().form;
        delimiter_ = header.delimiter;
      }
      lines_.push_back(line);
      read_row(fields);
    };
    const bool has_header = walk_table(text, origin_, options_, read_next, table_);
    if (table_.x.empty() && (options_.wants_values || !has_header)) {
      throw InputError(
          fmt::format("{}: no {}", table_.source,
                      has_header ? "rows of numbers"
                                 : "header that names x and a; if there is none, use --columns"));
    }
    if (doubtful_comma_ && !has_plain_comma_) {
      origin_.refuse(
          doubtful_comma_->first,
          fmt::format(
              "'{}' may hold a decimal comma or a thousands separator; write it with a point",
              doubtful_comma_->second));
    }
    settle_pairs(text);
    const auto refuse_row = [&](std::size_t row, const std::string& cause) {
      origin_.refuse(lines_[row], cause);
    };
    split_arguments(table_, takes_any_argument(table_, options_) && has_complex_arguments());
    settle_orders(std::move(orders_), options_, refuse_row, table_);
    FamilyChoice family = options_.family;
    family.form = form_;
    table_.family = family_of(table_, family, options_);
    return std::move(table_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { origin_.refuse(line_number_, cause); }

  /// A negative number is on the cut if it is written as complex, or is named z. As an x it is out
  /// of the domain.
  [[nodiscard]] bool has_complex_arguments() const {
    return !table_.z_imaginary.empty() || std::ranges::any_of(table_.x, [&](const Number& z) {
      return is_truly_complex(z) || (z.value < 0 && (is_named_z_ || !z.imaginary.empty()));
    });
  }

  void check_header() {
    const auto& roles = header_->roles;
    const auto& names = header_->family->record().functions;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      const auto first =
          static_cast<std::size_t>(std::ranges::find(roles, roles[i]) - roles.begin());
      const bool is_used = roles[i] <= Role::a && (options_.wants_values || !is_value(roles[i]));
      if (is_used && first != i) {
        refuse(fmt::format(
            "the columns '{}' and '{}' above mean the same; rename one, or use --columns",
            header_->names[first], header_->names[i]));
      }
      if (roles[i] == Role::a) {
        orders_.column = header_->names[i];
      }
      if (roles[i] == Role::x) {
        is_named_z_ = detail::names_any_argument(header_->names[i]);
      }
      if (roles[i] == Role::unused && !header_->names[i].empty()) {
        table_.unused_columns.push_back(printable_line(header_->names[i]));
        const Role alone = detail::roles_of(*header_->family, {&header_->names[i], 1}).front();
        if (options_.wants_values && (alone == Role::x || alone == Role::z_imaginary)) {
          spare_arguments_.emplace_back(i, alone);
        }
      }
    }
    if (options_.order && std::ranges::count(roles, Role::a) > 0) {
      refuse(fmt::format("a column above holds the order, so leave out {}",
                         option_of_order(options_)));
    }
    if (options_.wants_values && std::ranges::none_of(roles, detail::is_value)) {
      refuse(fmt::format(
          "no column above is named {}, {}, {} or {}; name them with --columns, or see --family",
          names[0], names[1], names[2], names[3]));
    }
    if (const auto lone = detail::lone_part_among(*header_->family, header_->names);
        lone && options_.wants_values) {
      refuse(fmt::format(
          "the column '{}' above is one part of a complex value, and none holds the other", *lone));
    }
  }

  /// Values at a complex z must not be judged at an x that stands beside it, such as |z|.
  void check_spare_arguments(const Fields& fields) const {
    for (const auto& [column, role] : spare_arguments_) {
      const Number number = parse_number(fields[column]).value_or(Number());
      if (role == Role::x ? is_truly_complex(number) : !detail::is_zero(number)) {
        refuse(fmt::format("'{:.60}' in the column {} makes z complex; {}", fields[column],
                           header_->names[column], who_takes_a_complex_argument(options_)));
      }
    }
  }

  void read_row(const Fields& fields) {
    check_spare_arguments(fields);
    RowFlag flag = RowFlag::none;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const Role role = header_->roles[i];
      if (role == Role::x) {
        table_.x.push_back(read_input(i, fields[i]));
      } else if (role == Role::z_imaginary) {
        table_.z_imaginary.push_back(read_input(i, fields[i]));
      } else if (role == Role::a) {
        orders_.orders.push_back(read_input(i, fields[i]));
      } else if (options_.wants_values && is_value(role)) {
        read_value(role, read_number(i, fields[i]));
      } else if (role == Role::sigma) {
        orders_.sigmas.push_back(read_input(i, fields[i]));
      } else if (options_.wants_values && role != Role::unused) {
        flag = std::max(flag, read_flag(role, fields[i]));
      }
    }
    if (options_.order) {
      orders_.orders.push_back(*options_.order);
    }
    const Number& order = orders_.orders.back();
    if (options_.wants_values && flag == RowFlag::none &&
        !(std::isfinite(table_.x.back().value) && std::isfinite(order.value) &&
          std::isfinite(imaginary_part_of(order).value))) {
      refuse("x or a is not finite, so the row cannot be judged");
    }
    table_.flags.push_back(flag);
  }

  /// A complex family's values are kept as two parts, each with digits of its own.
  void read_value(Role role, Number number) {
    const Quantity q = quantity_in(role);
    const auto of_imaginary_part = static_cast<Role>(q + all_quantities.size());
    if (std::ranges::count(header_->roles, of_imaginary_part) > 0) {
      if (!detail::is_zero(imaginary_part_of(number))) {
        refuse(fmt::format("{} has a column for each part, so each must be real",
                           header_->family->name_of(q)));
      }
      number.imaginary.clear();
    } else if (header_->family->traits().is_complex) {
      table_.imaginary[q].push_back(imaginary_part_of(number));
      number.imaginary.clear();
    }
    (is_imaginary_part(role) ? table_.imaginary : table_.values)[q].push_back(std::move(number));
  }

  /// The argument, the order, or a part of one.
  Number read_input(std::size_t column, std::string_view text) {
    const Role role = header_->roles[column];
    const auto name = header_->names[column];
    auto number = role == Role::a || role == Role::x ? parse_order(text) : parse_number(text, true);
    if (!number || (role == Role::sigma && std::isnan(number->value))) {
      refuse(detail::why_no_number(text, name));
    }
    const Number imaginary = imaginary_part_of(*number);
    note_marks(text, role != Role::x || is_truly_complex(*number));
    if (!number->radius.empty() || !imaginary.radius.empty()) {
      refuse(fmt::format("'{:.60}' is a ball; x and the order must be exact", text));
    }
    const bool is_whole =
        role == Role::a ||
        (role == Role::x && std::ranges::count(header_->roles, Role::z_imaginary) == 0);
    if (!is_whole) {
      if (is_truly_complex(*number)) {
        refuse(fmt::format("'{:.60}' is complex, but the column {} must be real", text, name));
      }
      number->imaginary.clear();
    }
    if (!takes_any_argument(table_, options_) &&
        (role == Role::x ? is_truly_complex(*number)
                         : role == Role::z_imaginary && !detail::is_zero(*number))) {
      refuse(fmt::format("'{:.60}' {}, but the column {} must be {}; {}", text,
                         role == Role::x ? "is complex" : "makes z complex", name,
                         role == Role::x ? "real" : "0", who_takes_a_complex_argument(options_)));
    }
    return std::move(*number);
  }

  static RowFlag read_flag(Role role, std::string_view text) {
    const auto number = parse_number(text);
    if (number ? number->value == 0 : equals_any(text, {"", "ok", "success", "null"})) {
      return RowFlag::none;
    }
    const bool is_range = number ? role == Role::ierro && number->value == 1
                                 : equals_any(text, {"underflow", "overflow"});
    return is_range ? RowFlag::range : RowFlag::error;
  }

  Number read_number(std::size_t column, std::string_view text) {
    if (auto number = parse_number(text)) {
      note_marks(text, true);
      return std::move(*number);
    }
    // A missing answer, as spreadsheets, R and Fortran write it. It counts against the table.
    if (text.find_first_not_of('*') == std::string_view::npos ||
        detail::starts_with_error_value(text) ||
        equals_any(text, {"NA", "N/A", "null", "None", "Indeterminate", "missing"})) {
      return {std::nan("")};
    }
    refuse(detail::why_no_number(text, header_->names[column]));
  }

  void note_marks(std::string_view text, bool may_be_negative) {
    note_decimal_mark(text);
    if (text.starts_with('(') && text.find(',') != std::string_view::npos) {
      if (may_be_negative && detail::may_be_a_negative_amount(text)) {
        doubtful_pair_ = doubtful_pair_.value_or(std::pair(line_number_, text));
      } else {
        has_sure_pair_ = true;
      }
    }
  }

  /// "(5,0)" is complex beside other pairs, or in a layout that no spreadsheet writes.
  void settle_pairs(std::string_view text) {
    if (!doubtful_pair_) {
      return;
    }
    const auto [line, pair] = *doubtful_pair_;
    const bool is_of_a_program =
        (delimiter_ == ' ' || delimiter_ == ',') && text.find("\"(") == std::string_view::npos;
    if (decimal_mark_ == ',' || !(has_sure_pair_ || is_of_a_program)) {
      origin_.refuse(line, fmt::format("'{:.60}' may be a complex number, or its brackets may mean "
                                       "a minus sign; write it as 1+2i or as -1.2",
                                       pair));
    }
    if (!has_sure_pair_) {
      table_.notes.push_back(
          fmt::format("{:.60} was read as a complex number, not as a negative one.", pair));
    }
  }

  void note_decimal_mark(std::string_view text) {
    const auto mark = text.substr(0, text.find_first_of("`(")).find_first_of(".,");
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

  const detail::Origin& origin_;
  const TableOptions& options_;
  Table table_;
  std::string form_ = options_.family.form;
  std::size_t line_number_ = 0;
  const detail::Header* header_ = nullptr;
  char delimiter_ = ',';
  bool is_named_z_ = false;
  std::vector<std::pair<std::size_t, Role>> spare_arguments_;  ///< Columns of z beside one of x.
  std::vector<std::size_t> lines_;                             ///< Of each row.
  detail::WrittenOrders orders_;
  std::optional<char> decimal_mark_;
  std::optional<std::pair<std::size_t, std::string_view>> doubtful_comma_;
  bool has_plain_comma_ = false;
  std::optional<std::pair<std::size_t, std::string_view>> doubtful_pair_;
  bool has_sure_pair_ = false;
};

}  // namespace

Table read_table(std::istream& input, const std::string& source, const TableOptions& options) try {
  std::string text = detail::read_text(input, source);
  const detail::Origin origin{source, detail::is_json(text)};
  if (origin.is_json && !options.columns.empty()) {
    throw InputError(
        fmt::format("{} is JSON, whose keys name the columns; leave out --columns", source));
  }
  if (origin.is_json) {
    text = detail::tabulate_json(text, source);
  }
  text = close_up_numbers(text);
  return TableReader(origin, options).read(text);
} catch (const std::bad_alloc&) {
  throw InputError(fmt::format("{}: there is not enough memory for this table", source));
}

Table table_of_point(const Number& argument, bool is_z, const TableOptions& options) {
  Table table;
  table.x = {argument};
  table.flags = {RowFlag::none};
  table.family = family_of(table, options.family, options);
  if (is_truly_complex(argument) && !takes_any_argument(table, options)) {
    throw InputError("-z: " + who_takes_a_complex_argument(options));
  }
  split_arguments(table, is_z && takes_any_argument(table, options));
  const auto refuse = [&](std::size_t /*row*/, const std::string& cause) {
    throw InputError(fmt::format("{}: {}", option_of_order(options), cause));
  };
  detail::settle_orders({.orders = {options.order.value_or(Number())}}, options, refuse, table);
  table.family = family_of(table, options.family, options);
  return table;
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
