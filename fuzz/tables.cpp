// A table, read with each kind of option. It must be refused, or have whole columns.
#include <cmath>
#include <sstream>

#include "besselia/validation/subjects.hpp"
#include "harness.hpp"

namespace besselia::fuzz {
namespace {

using namespace validation;

void check_columns(const Table& table) {
  const std::size_t rows = table.x.size();
  require(table.a.size() == rows && table.flags.size() == rows, "each row has x, a and a flag");
  for (const auto* columns : {&table.values, &table.imaginary}) {
    for (const auto& column : *columns) {
      require(column.empty() || column.size() == rows, "a column of values has every row");
    }
  }
  for (const auto* column : {&table.x, &table.a}) {
    for (const Number& number : *column) {
      require(number.imaginary.empty() && number.radius.empty(), "x and a are real and exact");
    }
  }
  require(!table.sigma || table.family->record().sigma == table.sigma->value,
          "the family has the table's sigma");
}

void read_with(std::string_view input, const TableOptions& options) try {
  std::istringstream stream{std::string(input)};
  Table table = read_table(stream, "input", options);
  check_columns(table);
  if (options.wants_values) {
    const auto subject = table_subject(std::move(table), {});
    const auto points = subject->fixed_points().value();
    const auto answers = subject->answer({{points.begin(), points.end()}}, Scaling::unscaled);
    require(answers.size() == points.size(), "each row has an answer");
  }
} catch (const InputError& refusal) {
  require(std::string_view(refusal.what()).starts_with("input"), "a refusal names the file");
}

}  // namespace

void try_input(std::string_view input) {
  const FamilyChoice ki{.name = "ki"};
  for (const TableOptions& options :
       {TableOptions{},
        {.family = {.name = "jy"}},
        {.family = ki},
        {.columns = "x,nu,K", .family = ki},
        {.wants_values = false, .order = parse_order("3j"), .family = ki}}) {
    read_with(input, options);
  }
}

}  // namespace besselia::fuzz
